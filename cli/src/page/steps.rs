//! What the page lights up at each step.

use std::collections::BTreeSet;

use prex_automata::dfa::StateId;
use prex_automata::nfa::{NodeId, Step};
use serde_json::{Value, json};

use super::PATTERN_CHARS;
use crate::graph::Graph;
use crate::graph::automata::state_name;
use crate::show;
use crate::trace::Question;
use crate::trace::rows::Row;
use crate::trace::table::live_places;
use crate::tree::Tree;

/// The parts of a pattern that are on the page. A step names no others, which bounds its size.
pub struct Lights<'a> {
    question: Question<'a>,
    tree: &'a Tree<'a>,
    tree_keys: BTreeSet<usize>,
    nfa_keys: BTreeSet<usize>,
}

impl<'a> Lights<'a> {
    pub fn new(
        question: Question<'a>,
        tree: &'a Tree<'a>,
        drawn_tree: &Graph,
        drawn_nfa: &Graph,
    ) -> Self {
        let keys = |graph: &Graph| graph.vertices.iter().filter_map(|vertex| vertex.key).collect();
        Lights { question, tree, tree_keys: keys(drawn_tree), nfa_keys: keys(drawn_nfa) }
    }

    /// For each part of the page, the keys that get each class.
    pub fn step(&self, row: &Row) -> Value {
        let compiled = self.question.compiled;
        let places = live_places(compiled, row);
        let pattern = |takes: bool| -> Vec<usize> {
            let shown =
                compiled.pattern.source.char_indices().take(PATTERN_CHARS).map(|(at, _)| at);
            let lit = |&at: &usize| {
                let last = prex_automata::expr::Span { start: at, end: usize::MAX };
                let place = places.range(..=last).next_back();
                place.is_some_and(|(span, &own)| at < span.end && own == takes)
            };
            shown.filter(lit).collect()
        };
        let leaves = |takes: bool| -> Vec<usize> {
            let lit = |key: &usize| {
                let node = &self.tree.nodes[*key];
                node.reads() && places.get(&node.expr.span) == Some(&takes)
            };
            self.tree_keys.iter().copied().filter(lit).collect()
        };
        let above = leaves(true).into_iter().flat_map(|key| {
            std::iter::successors(self.tree.nodes[key].parent, |up| self.tree.nodes[up.0].parent)
        });
        let above: BTreeSet<usize> = above.map(|node| node.0).collect();
        let nodes = |nodes: &[NodeId]| -> BTreeSet<usize> {
            nodes
                .iter()
                .map(|node| node.0 as usize)
                .filter(|key| self.nfa_keys.contains(key))
                .collect()
        };
        let (live, taking) = (nodes(&row.live), nodes(&row.taking));
        let is_match = |key: &&usize| {
            row.accepted.is_some()
                && matches!(compiled.plan.machine.nfa.nodes[**key].step, Step::Match(_))
        };
        let states: Vec<usize> =
            row.attempts.iter().filter_map(|one| Some(one.state?.index())).collect();
        let (current, later) = states.split_at(states.len().min(1));
        let later: BTreeSet<&usize> = later.iter().filter(|key| !current.contains(key)).collect();
        json!({
            "offset": row.unit.start,
            "accepted": row.accepted.as_ref().map(|span| [span.start, span.end]),
            "words": self.words(row),
            "move": self.dfa_move(row).map(|(from, to)| [from.index(), to.index()]),
            "lights": {
                "pattern": { "takes": pattern(true), "waits": pattern(false) },
                "tree": { "takes": leaves(true), "waits": leaves(false), "above": above },
                "nfa": {
                    "waits": Vec::from_iter(live.difference(&taking)),
                    "takes": taking,
                    "accepts": Vec::from_iter(self.nfa_keys.iter().filter(is_match)),
                },
                "dfa": { "current": current, "later": later },
            },
        })
    }

    /// The arrow by which the earliest attempt leaves its state.
    fn dfa_move(&self, row: &Row) -> Option<(StateId, StateId)> {
        let (state, dfa) = (row.attempts.first()?.state?, self.question.dfa()?);
        let (class, _) = self.question.symbol(row.unit.start)?;
        Some((state, dfa.row(state)[class.0 as usize].target))
    }

    fn words(&self, row: &Row) -> String {
        let text = self.question.text;
        let mut words = format!("Offset {}: ", row.unit.start);
        words += &match (&text[row.unit.clone()], row.attempts.is_empty() && row.live.is_empty()) {
            ([], _) => "the end of the text.".to_owned(),
            (_, true) => "nothing is live.".to_owned(),
            (unit, false) => {
                let (live, taking) =
                    (show::count(row.live.len(), "live NFA state"), row.taking.len());
                format!("{} is taken by {taking} of {live}.", show::quoted(unit, usize::MAX))
            }
        };
        if let Some((attempt, state)) = row.attempts.first().and_then(|one| Some((one, one.state?)))
        {
            words += &match state {
                StateId::QUIT => " The DFA was not built this far.".to_owned(),
                _ => format!(" Begun at {}, the DFA is in {}.", attempt.start, state_name(state)),
            };
        }
        if let Some(span) = &row.accepted {
            words += &format!(" Accepted {span:?} {}.", show::quoted(&text[span.clone()], 24));
        }
        words
    }
}
