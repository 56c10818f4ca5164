//! Asking which of many patterns match.
//!
//! One DFA for all of them takes one pass, but it seldom fits, and a table walk waits for a load at
//! every byte. So a shift-and prefilter first rules most patterns out, at a third of that cost, and only the
//! rest run their own searches. The DFA serves long texts, which defeat a prefilter, and large sets.

mod matches;
mod shift_and;

use core::ops::ControlFlow::Continue;

pub use matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

use crate::program::{SetTable, ShiftAnd, Static, UnionTable};
use crate::search::Existence;
use crate::{utf8, walk};

/// The longest text that is prefiltered where there is also a DFA.
const LONGEST_FILTERED: usize = 256;

/// A set's tables, and its patterns' own searches if it has prefilters.
#[derive(Clone, Copy)]
pub(crate) struct Set {
    pub table: &'static SetTable,
    pub members: &'static [Existence],
}

impl Set {
    pub const EMPTY: Set = Set {
        table: &SetTable { patterns: &[], aligned: false, union: None, prefilters: &[] },
        members: &[],
    };

    #[inline]
    fn shares(&self) -> impl Iterator<Item = (&ShiftAnd, &[Existence])> {
        self.table.prefilters.iter().zip(self.members.chunks(ShiftAnd::<Static>::PATTERNS))
    }

    /// Whether a match of any pattern starts at or after `at`.
    #[inline]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        match self.union_for(text, at) {
            Some((union, at)) => any_in_union(union, text, at),
            None => self
                .shares()
                .any(|(table, members)| shift_and::search::<true>(table, members, text, at) != 0),
        }
    }

    /// Adds the patterns of which a match starts at or after `at`.
    #[inline]
    pub(crate) fn add_matches(&self, text: &[u8], at: usize, found: &mut SetMatches) {
        if let Some((union, at)) = self.union_for(text, at) {
            return all_in_union(union, text, at, found);
        }
        for (word, (table, members)) in found.words.iter_mut().zip(self.shares()) {
            *word = shift_and::search::<false>(table, members, text, at);
        }
    }

    /// The DFA and where it starts, if it should search.
    #[inline]
    fn union_for(&self, text: &[u8], mut at: usize) -> Option<(&UnionTable, usize)> {
        let union = self.table.union.as_ref()?;
        if !self.members.is_empty() && text.len() - at <= LONGEST_FILTERED {
            return None;
        }
        while self.table.aligned && at < text.len() && utf8::is_continuation(text[at]) {
            at += 1;
        }
        Some((union, at))
    }
}

// The DFA dies at invalid UTF-8 where only the text can say what lies behind the next start, so a
// search may take several walks.
fn any_in_union(union: &UnionTable, text: &[u8], mut at: usize) -> bool {
    while at <= text.len() {
        let attempt = walk::dfa::earliest(&union.dfa, text, at);
        if attempt.end().is_some() {
            return true;
        }
        at = attempt.stop + 1;
    }
    false
}

fn all_in_union(union: &UnionTable, text: &[u8], mut at: usize, found: &mut SetMatches) {
    let mut last = 0;
    let mut on_edge = |edge: walk::dfa::Visit| {
        let list = u16::from_le_bytes(union.labels[edge.index]) as usize;
        if list != 0 && list != last {
            last = list;
            let len = u16::from_le_bytes(union.lists[list]) as usize;
            for &pattern in &union.lists[list + 1..][..len] {
                found.insert(u16::from_le_bytes(pattern) as usize);
            }
        }
        Continue(())
    };
    while at <= text.len() {
        at = walk::dfa::walk::<true>(&union.dfa, text, at, &mut on_edge).stop + 1;
    }
}
