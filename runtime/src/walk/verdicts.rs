//! Deciding a tail ahead of time, and remembering the answer.
//!
//! Each match of `a(?=.*b)` in `aaa…b` is certain only at the `b`. But a tail is deterministic, so
//! what holds of one node at one offset holds of its successor at the next. The answer is found once
//! and then carried along, and later threads that come to the same node have it at once.

use crate::program::{ClassId, NfaTable, NodeId, Step};
use crate::steps;

/// Where a symbol takes a tail.
enum Outcome {
    Decided(bool),
    Open(NodeId),
}

/// The outcome for the tail at `node` of a symbol of `class`, or else of the end of the text.
fn step(nfa: &NfaTable, mut node: NodeId, class: Option<ClassId>) -> Outcome {
    loop {
        steps::add(1);
        let (option, rest) = match nfa.node(node) {
            (Step::Split(first), rest) => (nfa.node(first), Some(rest)),
            last => (last, None),
        };
        match (option, class, rest) {
            ((Step::Match(_), _), ..) | ((Step::Look(_), _), None, _) => {
                return Outcome::Decided(true);
            }
            ((Step::Read(set), next), Some(class), _) if nfa.reads(set, class) => {
                return Outcome::Open(next);
            }
            (.., Some(rest)) => node = rest,
            _ => return Outcome::Decided(false),
        }
    }
}

/// Whether each of up to four tails will match, all at one offset. A word holds one more than the
/// node, above the answer.
#[derive(Clone, Copy)]
pub(super) struct Verdicts(pub [u16; 4]);

impl Verdicts {
    pub const NONE: Verdicts = Verdicts([0; 4]);

    fn word(node: NodeId, verdict: bool) -> Option<u16> {
        u16::try_from((node.0 + 1) << 1 | verdict as u32).ok()
    }

    fn each(self) -> impl Iterator<Item = (NodeId, bool)> {
        self.0
            .into_iter()
            .filter(|&word| word != 0)
            .map(|word| (NodeId((word >> 1) as u32 - 1), word & 1 == 1))
    }

    fn of(self, node: NodeId) -> Option<bool> {
        self.each().find(|known| known.0 == node).map(|known| known.1)
    }

    fn add(&mut self, node: NodeId, verdict: bool) {
        if let (None, Some(word)) = (self.of(node), Verdicts::word(node, verdict))
            && let Some(free) = self.0.iter_mut().find(|known| **known == 0)
        {
            *free = word;
        }
    }

    /// Adds as many of `others` as there is room for.
    pub fn extend(&mut self, others: Verdicts) {
        others.each().for_each(|(node, verdict)| self.add(node, verdict));
    }

    /// What is known after a symbol of `class`.
    pub fn after(self, nfa: &NfaTable, class: ClassId) -> Verdicts {
        let mut later = Verdicts::NONE;
        for (node, verdict) in self.each() {
            if let Outcome::Open(next) = step(nfa, node, Some(class)) {
                later.add(next, verdict);
            }
        }
        later
    }

    /// Whether the tail at `node` matches from `at`, and how far it took reading to tell.
    ///
    /// It reads only if it has room for the answer, which then keeps its place for as long as it read.
    /// So a search reads each symbol ahead at most four times.
    pub fn decide(
        &mut self,
        nfa: &NfaTable,
        node: NodeId,
        text: &[u8],
        mut at: usize,
    ) -> Option<(bool, usize)> {
        if let Some(verdict) = self.of(node) {
            return Some((verdict, at));
        }
        if !self.0.contains(&0) {
            return None;
        }
        let (mut known, mut current) = (*self, node);
        let verdict = loop {
            let symbol = (at < text.len()).then(|| nfa.alphabet.read(text, at));
            match (step(nfa, current, symbol.map(|symbol| symbol.0)), symbol) {
                (Outcome::Open(next), Some((class, len))) => {
                    (known, current, at) = (known.after(nfa, class), next, at + len);
                }
                (outcome, _) => break matches!(outcome, Outcome::Decided(true)),
            }
            if let Some(verdict) = known.of(current) {
                break verdict;
            }
        };
        self.add(node, verdict);
        Some((verdict, at))
    }

    /// Whether every tail of an NFA with this many fits a word.
    pub fn can_name(tails: u32) -> bool {
        Verdicts::word(NodeId(tails), true).is_some()
    }
}
