//! The graphs of the NFA and of a DFA.

use std::collections::{BTreeMap, BTreeSet};

use prex_automata::alphabet::{ClassId, Symbols};
use prex_automata::dfa::{Dfa, StateId};
use prex_automata::nfa::{Mark, Step};

use super::{Exit, Graph, Shape, Stage, Vertex};
use crate::compiled::Compiled;
use crate::show;

/// What lies behind a start, in the order of `Context::ALL`.
const BEHIND: [&str; 7] =
    ["text start", r"\n", r"\r", "ASCII word", "other word", "non-word", "invalid UTF-8"];

/// What a state is called in every view.
pub fn state_name(state: StateId) -> String {
    match state {
        StateId::QUIT => "NFA".to_owned(),
        _ if state.stops() => "dead".to_owned(),
        _ => format!("s{}", state.index() - StateId::FIRST_LIVE),
    }
}

fn entry(exits: Vec<Exit>) -> (Vertex, Vec<Exit>) {
    (Vertex { key: None, label: String::new(), shape: Shape::Entry }, exits)
}

/// The ways in: `first` at the start of the text, and with look-behind, `others`.
fn by_past(first: usize, others: impl Iterator<Item = usize>) -> Vec<Exit> {
    let others = BTreeSet::from_iter(others.filter(|&other| other != first));
    let label = if others.is_empty() { "" } else { "as at text start" };
    let others = others.into_iter().map(|other| (other, "after other text".to_owned(), false));
    [(first, label.to_owned(), false)].into_iter().chain(others).collect()
}

/// Names for sets of classes. One too large to list is named as the pattern writes it, if it does.
fn set_names(compiled: &Compiled) -> impl Fn(&[ClassId]) -> String {
    let machine = &compiled.plan.machine;
    let (alphabet, mut written) = (machine.alphabet(), BTreeMap::new());
    // With look-around, a node reads only the part of what is written that its conditions allow.
    for (node, &span) in machine
        .nfa
        .nodes
        .iter()
        .zip(&machine.nfa.spans)
        .filter(|_| compiled.plan.machine.conditions.is_none())
    {
        if let (Step::Read(set), Symbols::Chars) = (node.step, alphabet.symbols) {
            written.insert(&alphabet.sets[set.0 as usize][..], span);
        }
    }
    move |classes| match (show::classes(alphabet, classes), written.get(classes)) {
        (long, Some(&span)) if long.ends_with("…]") => compiled.excerpt(span),
        (listed, _) => listed,
    }
}

impl Graph {
    pub fn of_nfa(compiled: &Compiled, most: usize) -> Graph {
        let (machine, name) = (&compiled.plan.machine, set_names(compiled));
        let nfa = &machine.nfa;
        let describe = |key: usize| {
            let node = nfa.nodes[key];
            let mut exits = vec![(node.next.0 as usize, String::new(), false)];
            let (shape, label) = match node.step {
                Step::Read(set) => (Shape::Box, name(&machine.alphabet().sets[set.0 as usize])),
                Step::Split(first) => {
                    exits[0].2 = true;
                    exits.insert(0, (first.0 as usize, String::new(), false));
                    (Shape::Pill, "ε".to_owned())
                }
                Step::Look(truth) => (Shape::Pill, compiled.assertion(truth, nfa.spans[key])),
                Step::Mark(_) if nfa.conditional.is_some() => (Shape::Pill, "end".to_owned()),
                Step::Mark(Mark::Set(tag)) if tag % 2 == 0 => {
                    (Shape::Pill, format!("({}", tag / 2 + 1))
                }
                Step::Mark(Mark::Set(tag)) => (Shape::Pill, format!("{})", tag / 2 + 1)),
                Step::Mark(Mark::Clear(..)) => (Shape::Pill, "reset".to_owned()),
                Step::Open(_) => (Shape::Pill, "«".to_owned()),
                Step::Close(_) => (Shape::Pill, "»".to_owned()),
                Step::Match(_) => {
                    exits.clear();
                    (Shape::Accepting, "∎".to_owned())
                }
            };
            (Vertex { key: Some(key), label, shape }, exits)
        };
        let entries =
            nfa.conditional.iter().flat_map(|own| &own.entries).map(|entry| entry.0 as usize);
        let first = entry(by_past(nfa.start.0 as usize, entries));
        Graph::explore(Stage::Nfa, (nfa.nodes.len(), most), first, &describe)
    }

    /// Arrows to the dead state are left out.
    pub fn of_dfa(compiled: &Compiled, dfa: &Dfa, most: usize) -> Graph {
        let name = set_names(compiled);
        let drawn = |state: StateId| !state.stops() || state == StateId::QUIT;
        let describe = |key: usize| {
            let state = StateId(key as u32);
            let row = dfa.row(state);
            let mut by_target: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
            for (class, edge) in (0..).map(ClassId).zip(&row[..row.len() - 1]) {
                if !state.stops() && drawn(edge.target) {
                    by_target.entry(edge.target).or_default().push(class);
                }
            }
            let shape = match row.iter().filter(|edge| edge.accepts).count() {
                _ if state.stops() => Shape::Box,
                0 => Shape::State,
                all if all == row.len() => Shape::Accepting,
                _ => Shape::SometimesAccepting,
            };
            let exits = by_target.iter().map(|(to, classes)| (to.index(), name(classes), false));
            (Vertex { key: Some(key), label: state_name(state), shape }, exits.collect())
        };
        let mut starts: BTreeMap<StateId, Vec<&str>> = BTreeMap::new();
        for (&state, behind) in dfa.starts.iter().zip(BEHIND).filter(|(state, _)| drawn(**state)) {
            starts.entry(state).or_default().push(behind);
        }
        let exits = starts.iter().map(|(state, behind)| {
            let others = BEHIND.into_iter().filter(|other| !behind.contains(other));
            let (lead, listed) = match behind.len() {
                7 => ("", Vec::new()),
                4.. => ("not after ", others.collect()),
                _ => ("after ", behind.clone()),
            };
            let label = format!("{lead}{}", listed.join(", ").replace("ASCII word, other ", ""));
            (state.index(), label, false)
        });
        let mut exits: Vec<Exit> = exits.collect();
        if !dfa.entries.is_empty() || compiled.plan.machine.alphabet().own_contexts().is_some() {
            let others = dfa.entries.iter().chain(&dfa.starts).map(|entry| entry.index());
            exits = by_past(dfa.starts[0].index(), others);
            exits.retain(|exit| drawn(StateId(exit.0 as u32)));
        }
        Graph::explore(Stage::Dfa, (dfa.live_states(), most), entry(exits), &describe)
    }
}
