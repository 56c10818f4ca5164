//! A shortest match of a pattern with look-around, from its NFA.

use std::collections::VecDeque;

use prex_automata::alphabet::{Alphabet, ClassId};
use prex_automata::around::Automata;
use prex_automata::nfa::Step;
use prex_automata::options::Text;

/// A text with the fewest symbols in which the pattern finds a match, if there is one.
pub fn shortest(automata: &Automata, kind: Text) -> Option<Vec<u8>> {
    let (nfa, alphabet) = (automata.existence(false), &automata.spelling.alphabet);
    let mut seen = vec![false; nfa.nodes.len()];
    // Texts share their beginnings: each entry is an earlier one and a symbol.
    let (mut texts, mut queue) =
        (Vec::<(Option<usize>, Vec<u8>)>::new(), VecDeque::from([(nfa.start, None)]));
    while let Some((id, text)) = queue.pop_front() {
        if std::mem::replace(&mut seen[id.0 as usize], true) {
            continue;
        }
        let node = nfa.nodes[id.0 as usize];
        match node.step {
            Step::Match(_) => {
                let chain =
                    Vec::from_iter(std::iter::successors(text, |&index: &usize| texts[index].0));
                return Some(
                    chain.iter().rev().flat_map(|&index| texts[index].1.clone()).collect(),
                );
            }
            Step::Read(set) => {
                if let Some(symbol) = sample(alphabet, &alphabet.sets[set.0 as usize], kind) {
                    texts.push((text, symbol));
                    queue.push_back((node.next, Some(texts.len() - 1)));
                }
            }
            Step::Split(first) => {
                [node.next, first].into_iter().for_each(|way| queue.push_front((way, text)))
            }
            // The one assertion is the end of the text, and only the match follows it.
            _ => queue.push_front((node.next, text)),
        }
    }
    None
}

/// The most readable symbol of `classes`.
fn sample(alphabet: &Alphabet, classes: &[ClassId], text: Text) -> Option<Vec<u8>> {
    let bytes = classes.iter().flat_map(|class| alphabet.classes[class.0 as usize].bytes.bytes());
    let byte = bytes.min_by_key(|byte| {
        (!byte.is_ascii_lowercase(), !byte.is_ascii_alphanumeric(), byte.is_ascii_control(), *byte)
    });
    let kind = alphabet.kind_classes.iter().position(|class| classes.contains(class));
    let wide = kind.and_then(|kind| char::from_u32(alphabet.wide.samples[kind]));
    let is_stray =
        text == Text::Bytes && alphabet.invalid().is_some_and(|class| classes.contains(&class));
    byte.map(|byte| vec![byte])
        .or(wide.map(|wide| wide.to_string().into_bytes()))
        .or(is_stray.then(|| vec![0xFF]))
}
