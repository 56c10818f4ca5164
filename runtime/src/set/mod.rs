//! Asking which of many patterns match.
//!
//! One DFA for all of them seldom fits, and a table walk waits for a load at every byte. So most patterns
//! are ruled out first, and only the rest run their own searches: in a large set by one pass for a
//! literal from each, and otherwise by a shift-and prefilter. DFAs serve long texts, which defeat that
//! prefilter, and patterns that are tied to an end of the text, where a walk is soon over.

mod matches;
mod shift_and;
mod union;

pub use matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

use self::union::Origin;
use crate::kernels::{self, Window};
use crate::program::{SetTable, ShiftAnd, UnionTable};
use crate::search::Compiled;
use crate::utf8;

/// The longest text that is prefiltered where there is also a DFA.
const LONGEST_FILTERED: usize = 256;

/// A set's tables, and the own search of each pattern that needs one.
#[derive(Clone, Copy)]
pub(crate) struct Set {
    pub table: &'static SetTable,
    pub members: &'static [Option<&'static Compiled>],
}

impl Set {
    pub const EMPTY: Set = Set {
        table: &SetTable {
            patterns: &[],
            aligned: false,
            anchored: &[],
            from_end: false,
            literals: None,
            union: None,
            prefilters: &[],
        },
        members: &[],
    };

    /// Whether a match of any pattern starts at or after `at`.
    #[inline]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        let at = self.aligned(text, at);
        let is_large = !self.table.anchored.is_empty() | self.table.literals.is_some();
        if is_large && self.any_anchored_or_by_literals(text, at) {
            return true;
        }
        match self.union_for(text, at) {
            Some(union) => union::is_match(union, Origin::Anywhere, text, at),
            None => self
                .table
                .prefilters
                .iter()
                .any(|table| self.prefiltered::<true>(table, u32::MAX, text, at) != 0),
        }
    }

    /// Adds the patterns of which a match starts at or after `at`. With `FIRST`, only the lowest is sure
    /// to be among them.
    #[inline]
    pub(crate) fn add_matches<const FIRST: bool>(
        &self,
        text: &[u8],
        at: usize,
        found: &mut SetMatches,
    ) {
        let (at, mut lowest) = (self.aligned(text, at), usize::MAX);
        if self.table.literals.is_some() {
            let mut candidates = SetMatches::none_of(found.len());
            self.for_each_literal(text, at, |pattern| {
                candidates.insert(pattern);
                false
            });
            for pattern in candidates.iter().filter(|&pattern| self.confirms(pattern, text, at)) {
                found.insert(pattern);
                if FIRST {
                    lowest = pattern;
                    break;
                }
            }
        }
        for union in self.table.anchored {
            union::add_matches(union, self.origin(), text, at, found);
        }
        if let Some(union) = self.union_for(text, at) {
            return union::add_matches(union, Origin::Anywhere, text, at, found);
        }
        for table in self.table.prefilters {
            let number = |index: usize| u16::from_le_bytes(table.patterns[index]) as usize;
            let mut wanted = u32::MAX;
            if FIRST {
                wanted = (0..table.patterns.len())
                    .rev()
                    .fold(0, |bits, index| 2 * bits + (number(index) < lowest) as u32);
            }
            let mut bits = self.prefiltered::<false>(table, wanted, text, at);
            while bits != 0 {
                let pattern = number(bits.trailing_zeros() as usize);
                found.insert(pattern);
                (lowest, bits) = (lowest.min(pattern), bits & (bits - 1));
            }
        }
    }

    #[inline(always)]
    fn aligned(&self, text: &[u8], mut at: usize) -> usize {
        while at > 0 && self.table.aligned && at < text.len() && utf8::is_continuation(text[at]) {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn origin(&self) -> Origin {
        if self.table.from_end { Origin::TextEnd } else { Origin::TextStart }
    }

    #[inline(always)]
    fn confirms(&self, pattern: usize, text: &[u8], at: usize) -> bool {
        self.members[pattern].as_ref().is_some_and(|member| member.is_match(text, at))
    }

    #[inline(always)]
    fn prefiltered<const ANY: bool>(
        &self,
        table: &ShiftAnd,
        wanted: u32,
        text: &[u8],
        at: usize,
    ) -> u32 {
        let confirms = |index: u32| {
            self.confirms(u16::from_le_bytes(table.patterns[index as usize]) as usize, text, at)
        };
        shift_and::search::<ANY>(table, wanted, &text[at..], confirms)
    }

    /// Shows `settles` the pattern of each literal in the text, until it says that it is enough.
    #[inline(always)]
    fn for_each_literal(
        &self,
        text: &[u8],
        mut at: usize,
        mut settles: impl FnMut(usize) -> bool,
    ) -> bool {
        let Some(index) = &self.table.literals else { return false };
        loop {
            let window = kernels::candidates(index, text, at, text.len());
            if window == Window::EMPTY {
                return false;
            }
            if window.into_iter().any(|offset| index.numbers_at(text, offset).any(&mut settles)) {
                return true;
            }
            at = window.end();
        }
    }

    /// Out of line, so that a small set does not pay for its frame.
    #[inline(never)]
    fn any_anchored_or_by_literals(&self, text: &[u8], at: usize) -> bool {
        self.table.anchored.iter().any(|union| union::is_match(union, self.origin(), text, at))
            || (self.table.literals.is_some() && self.any_by_literals(text, at))
    }

    fn any_by_literals(&self, text: &[u8], at: usize) -> bool {
        let mut tried = SetMatches::none_of(self.table.patterns.len());
        self.for_each_literal(text, at, |pattern| {
            let is_new = !tried.matched(pattern);
            tried.insert(pattern);
            is_new && self.confirms(pattern, text, at)
        })
    }

    /// The unanchored DFA, if it should search.
    #[inline(always)]
    fn union_for(&self, text: &[u8], at: usize) -> Option<&UnionTable> {
        self.table
            .union
            .as_ref()
            .filter(|_| self.table.prefilters.is_empty() || text.len() - at > LONGEST_FILTERED)
    }
}
