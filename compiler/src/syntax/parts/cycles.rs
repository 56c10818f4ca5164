//! Finds parts that contain themselves.

use prex_automata::Error;
use prex_automata::interner::Interner;

use super::scan::Reference;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

/// A reference that closes a cycle among `parts`, each a name with its references: the index of the
/// part that holds it, and an error at its place. Names that are not among `parts` lead nowhere.
pub fn cycle(parts: &[(&str, &[Reference])]) -> Option<(usize, Error)> {
    // Of the parts with one name, the last counts.
    let (mut names, mut indices) = (Interner::default(), vec![0; parts.len()]);
    for (index, (name, _)) in parts.iter().enumerate() {
        indices[names.intern_name(name)] = index;
    }
    let mut visits = vec![Visit::New; parts.len()];
    for root in 0..parts.len() {
        let mut path = vec![(root, parts[root].1.iter())];
        while let Some((index, references)) = path.last_mut() {
            let index = *index;
            visits[index] = Visit::Open;
            let Some(reference) = references.next() else {
                visits[index] = Visit::Done;
                path.pop();
                continue;
            };
            let Some(number) = names.find_name(&reference.name) else { continue };
            let next = indices[number];
            match visits[next] {
                Visit::New => path.push((next, parts[next].1.iter())),
                Visit::Done => {}
                Visit::Open => {
                    let ring = path.iter().map(|step| step.0).skip_while(|step| *step != next);
                    let ring: Vec<&str> = ring.map(|step| parts[step].0).collect();
                    let (name, ring) = (parts[index].0, ring.join(" → "));
                    let message = format!("the part `{name}` contains itself: {name} → {ring}");
                    let hint = "a pattern cannot recurse; use a repeat, or write out each level";
                    return Some((index, Error::at(reference.span, message).with_hint(hint)));
                }
            }
        }
    }
    None
}
