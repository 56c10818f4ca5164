//! How a trace ends: the match and its groups, or how far a match got.

use std::collections::BTreeSet;
use std::ops::Range;

use prex_automata::nfa::{NodeId, Step, Truth};

use super::Question;
use super::rows::Rows;
use crate::{show, text};

const MATCH_COLUMNS: usize = 200;
const LISTED_EXPECTATIONS: usize = 12;
const TEXT_END: &str = "the end of the text";

pub fn lines(question: Question<'_>, answer: Option<&[Option<Range<usize>>]>) -> Vec<String> {
    let Some(groups) = answer else { return no_match(question) };
    let names = &question.compiled.pattern.names;
    let line = |(number, group): (usize, &Option<Range<usize>>)| {
        let title = match &names[number] {
            _ if number == 0 => "match".to_owned(),
            Some(name) => format!("group {number} ({})", show::visible(name)),
            None => format!("group {number}"),
        };
        let found = group.as_ref().map(|span| stretch(question, span));
        format!("{title}: {}", found.as_deref().unwrap_or("took no part"))
    };
    groups.iter().enumerate().map(line).collect()
}

fn stretch(question: Question<'_>, span: &Range<usize>) -> String {
    format!("{span:?} {}", show::quoted(&question.text[span.clone()], MATCH_COLUMNS))
}

fn no_match(question: Question<'_>) -> Vec<String> {
    let (span, nodes) = furthest(question);
    let found = match &question.text[span.end..] {
        [] => TEXT_END.to_owned(),
        rest => show::quoted(&rest[..text::unit_len(rest, 0)], MATCH_COLUMNS),
    };
    let mut expected = expectations(question, nodes, span.end);
    if expected.len() > LISTED_EXPECTATIONS {
        let more = expected.drain(LISTED_EXPECTATIONS..).count();
        expected.push(format!("{more} more"));
    }
    let expected =
        if expected.is_empty() { "nothing".to_owned() } else { show::alternatives(&expected) };
    vec![
        "no match".to_owned(),
        format!("furthest: offset {}, after reading {}", span.end, stretch(question, &span)),
        format!("expected next: {expected}"),
        format!("found: {found}"),
    ]
}

/// The earliest of the attempts that read the most characters, and its threads when it stopped.
fn furthest(question: Question<'_>) -> (Range<usize>, Vec<NodeId>) {
    let mut offsets = Vec::new();
    let mut best = None;
    for row in Rows::new(question) {
        offsets.push(row.unit.start);
        let Some(start) = row.threads.iter().map(|&(_, start)| start).min() else { continue };
        let read = offsets.len() - offsets.partition_point(|&offset| offset <= start);
        if best.as_ref().is_none_or(|&(most, _)| read > most) {
            let own = row.threads.iter().filter(|thread| thread.1 == start);
            best = Some((read, (start..row.unit.start, own.map(|thread| thread.0).collect())));
        }
    }
    best.expect("an attempt starts at offset 0").1
}

/// What would have let a path from `pending` go on at `at`, in the order of the pattern.
fn expectations(question: Question<'_>, mut pending: Vec<NodeId>, at: usize) -> Vec<String> {
    let (compiled, (behind, ahead)) =
        (question.compiled, question.compiled.contexts(question.text, at));
    let machine = &compiled.plan.machine;
    let (mut seen, mut wanted) = (BTreeSet::new(), BTreeSet::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let (node, span) = (machine.nfa.nodes[id.0 as usize], machine.nfa.spans[id.0 as usize]);
        let (place, words) = match node.step {
            Step::Read(set) if machine.alphabet().sets[set.0 as usize].is_empty() => continue,
            // Conditions narrow what the pattern writes there.
            Step::Read(set) if compiled.plan.machine.conditions.is_some() => {
                let classes = &machine.alphabet().sets[set.0 as usize];
                (span.start, format!("`{}`", show::classes(machine.alphabet(), classes)))
            }
            Step::Look(Truth([0, 0, 0, 0, 0, 0, 0]))
                if compiled.plan.machine.conditions.is_some() =>
            {
                continue;
            }
            Step::Read(_) => (span.start, format!("`{}`", compiled.excerpt(span))),
            Step::Match(_) => (usize::MAX, TEXT_END.to_owned()),
            Step::Look(truth) if !truth.holds(behind, ahead) => {
                match &*compiled.assertion(truth, span) {
                    r"\z" => (usize::MAX, TEXT_END.to_owned()),
                    r"\A" => (span.start, "the start of the text".to_owned()),
                    written => (span.start, format!("a place where `{written}` holds")),
                }
            }
            step => {
                pending.push(node.next);
                if let Step::Split(first) = step {
                    pending.push(first);
                }
                continue;
            }
        };
        wanted.insert((place, words));
    }
    let mut said = BTreeSet::new();
    wanted.into_iter().map(|(_, words)| words).filter(|words| said.insert(words.clone())).collect()
}
