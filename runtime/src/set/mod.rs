//! Asking which of many patterns match.
//!
//! One DFA for all of them takes one pass, but it seldom fits, and a table walk waits for a load at
//! every byte. So a [`Sieve`] first rules most patterns out, at a third of that cost, and only the
//! rest run their own searches. The DFA serves long texts, which defeat a sieve, and large sets.

mod matches;
mod sieve;

use core::panic::RefUnwindSafe;

pub use matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use sieve::Sieve;

use crate::engine::Engine;
use crate::program::Dfa;
use crate::{utf8, walk};

/// The most patterns in a set. The compiler has the same figure.
pub const MOST_PATTERNS: usize = 2048;

/// The longest text that is sifted where there is also a DFA.
const LONGEST_SIFTED: usize = 256;

/// The one search that a set asks of a pattern, so that the others are never compiled.
pub trait Member: Sync + RefUnwindSafe {
    /// Whether a match starts at or after `at`.
    fn occurs(&self, text: &[u8], at: usize) -> bool;
}

impl<E: Engine> Member for E {
    fn occurs(&self, text: &[u8], at: usize) -> bool {
        self.is_match(text, at)
    }
}

/// A compiled set. It has a DFA, sieves or both.
pub struct Set {
    /// The patterns as written.
    pub patterns: &'static [&'static str],
    /// Whether a start inside a character moves on to the next one.
    pub aligned: bool,
    /// Finds every pattern in one pass.
    pub union: Option<Union>,
    /// One for each 32 patterns.
    pub sieves: &'static [Sieve],
}

/// An unanchored DFA whose edges say which patterns have matched.
#[derive(Debug)]
pub struct Union {
    /// The states and edges.
    pub dfa: &'static Dfa,
    /// For each cell, where its list begins; 0 if it has none.
    pub labels: &'static [[u8; 2]],
    /// Lists of patterns, each after its length.
    pub lists: &'static [[u8; 2]],
}

impl Set {
    /// The set of no patterns.
    pub const EMPTY: &Set = &Set { patterns: &[], aligned: false, union: None, sieves: &[] };

    /// Whether a match of any pattern starts at or after `at`.
    #[inline]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        match self.union_for(text, at) {
            Some((union, at)) => union.is_match(text, at),
            None => self.sieves.iter().any(|sieve| sieve.search::<true>(text, at) != 0),
        }
    }

    /// Adds the patterns of which a match starts at or after `at`.
    #[inline]
    pub(crate) fn add_matches(&self, text: &[u8], at: usize, found: &mut SetMatches) {
        if let Some((union, at)) = self.union_for(text, at) {
            return union.add_matches(text, at, found);
        }
        for (word, sieve) in found.words.iter_mut().zip(self.sieves) {
            *word = sieve.search::<false>(text, at);
        }
    }

    /// The DFA and where it starts, if it should search.
    #[inline]
    fn union_for(&self, text: &[u8], mut at: usize) -> Option<(&Union, usize)> {
        let union = self.union.as_ref()?;
        if !self.sieves.is_empty() && text.len() - at <= LONGEST_SIFTED {
            return None;
        }
        while self.aligned && at < text.len() && utf8::is_continuation(text[at]) {
            at += 1;
        }
        Some((union, at))
    }
}

// The DFA dies at invalid UTF-8 where only the text can say what lies behind the next start, so a
// search may take several walks.
impl Union {
    fn is_match(&self, text: &[u8], mut at: usize) -> bool {
        while at <= text.len() {
            let attempt = walk::dfa::earliest(self.dfa, text, at);
            if attempt.matched() {
                return true;
            }
            at = attempt.stop + 1;
        }
        false
    }

    fn add_matches(&self, text: &[u8], mut at: usize, found: &mut SetMatches) {
        let mut last = 0;
        let mut on_edge = |cell: usize, _| {
            let list = u16::from_le_bytes(self.labels[cell]) as usize;
            if list != 0 && list != last {
                last = list;
                let len = u16::from_le_bytes(self.lists[list]) as usize;
                for &pattern in &self.lists[list + 1..][..len] {
                    found.insert(u16::from_le_bytes(pattern) as usize);
                }
            }
        };
        while at <= text.len() {
            at = walk::dfa::walk::<false>(self.dfa, text, at, &mut on_edge).stop + 1;
        }
    }
}
