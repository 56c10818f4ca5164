//! A pattern's tables, with the functions that run them.

use core::num::NonZeroU16;

use super::tables::another_walker;
use crate::kernels::Scan;
use crate::program::{Program, Simulation, Span};
use crate::walk::{Accept, Attempt, Backtrack, Cache, Ending, Need, Slot};

/// Walks a DFA from an offset to its last match, or if the flag is set, to its first.
pub type Walk = fn(&[u8], usize, bool, &Program) -> Attempt;

/// Matches from an offset, and writes the slots if there is a match.
pub type TaggedWalk = fn(&[u8], usize, &mut [Slot], &Program) -> Attempt;

/// A match, and whether an attempt found it. If not, its groups are still to be found.
pub struct Found {
    pub(super) span: Span,
    pub(super) attempted: bool,
}

/// The first match to be certain, of those that start at or after an offset.
pub type Earliest = fn(&Compiled, &[u8], usize, Need) -> Option<Found>;

/// The earliest end of any of those.
pub(super) type Shortest = fn(&Compiled, &[u8], usize) -> Option<usize>;

/// The first match that starts at or after an offset, with its groups unless there are no slots.
pub type Find = fn(&Compiled, &[u8], usize, &mut Cache, &mut [Slot]) -> Option<Span>;

/// Searches on from a start whose attempt had no answer, or after attempts that wasted too much.
pub(super) type Takeover = fn(&Compiled, &[u8], usize, &mut Cache, Need) -> Ending;

/// Whether the NFA matches from an offset. If so, it fills the slots.
pub(super) type NfaAttempt =
    fn(&Simulation, Option<Backtrack>, &[u8], usize, Accept, &mut [Slot], &mut Cache) -> bool;

/// A pattern's tables, with the functions that run them.
///
/// Each function is generated code, or one of the runtime's. They are chosen while a constant is
/// evaluated, so a program links only those that its patterns need, and the searches that call them
/// are compiled once for all patterns.
pub struct Compiled {
    /// The tables.
    pub program: &'static Program,
    pub(super) earliest: Earliest,
    /// The anchored DFA.
    pub(super) forwards: Option<Walk>,
    /// The reverse DFA, from the end of the text.
    pub(super) backwards: Option<Walk>,
    pub(super) tagged: Option<TaggedWalk>,
    /// The backtracker, if it is code.
    pub(super) backtrack: Option<Backtrack>,
    /// The kernel for the prefilter of the starts.
    pub(super) scan: Option<Scan>,
    /// The kernel for an inner prefilter's prefix.
    pub(super) scan_prefix: Option<Scan>,
    /// The kernel for the fallback's prefilter.
    pub(super) scan_other: Option<Scan>,
    pub(super) fallback: Option<Takeover>,
    pub(super) nfa: Option<NfaAttempt>,
    /// How far beyond its match an attempt may read before an iteration remembers it, if one ever does.
    pub(super) overshoot: Option<NonZeroU16>,
}

impl Compiled {
    /// Matches from `start`, up to the first match or the preferred one.
    #[inline(always)]
    pub(super) fn attempt(&self, text: &[u8], start: usize, earliest: bool) -> Attempt {
        match self.forwards {
            Some(walk) => walk(text, start, earliest, self.program),
            None => Attempt::quit(start),
        }
    }

    /// Matches from `start`, and writes `slots` if there is a match.
    #[inline(always)]
    pub(super) fn attempt_with_groups(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut [Slot],
    ) -> Attempt {
        match self.tagged {
            Some(walk) => walk(text, start, slots, self.program),
            None => Attempt::quit(start),
        }
    }

    /// Matches from `start` on `nfa`, which a variant has wherever its DFA may quit.
    #[inline(always)]
    pub(super) fn attempt_on_nfa(
        &self,
        nfa: Option<&Simulation>,
        text: &[u8],
        start: usize,
        accept: Accept,
        slots: &mut [Slot],
        cache: &mut Cache,
    ) -> bool {
        let (Some(attempt), Some(nfa)) = (self.nfa, nfa) else { another_walker() };
        attempt(nfa, self.backtrack, text, start, accept, slots, cache)
    }
}
