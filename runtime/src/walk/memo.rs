//! An anchored walk that remembers where earlier walks read on in vain.
//!
//! `.*[^A-Z]|[A-Z]` reads to the end of `AAAA…` before it settles for one letter, which makes
//! iteration quadratic. But from the state in which a walk left its last match, nothing matches at that
//! offset. Later walks step such states along and stop on meeting one. Reps (1998) memoizes every such
//! pair of state and offset, in memory in proportion to the text; a few states cover real patterns.

use core::ops::ControlFlow::{Break, Continue};

use super::Attempt;
use super::dfa::{self, Visit};
use crate::program::{ClassId, DfaTable, PlainDfa, StateId};
use crate::steps;

/// How far a walk must read in vain before a memo pays for its upkeep.
pub const OVERSHOOT: usize = 32;

/// The same with look-around, where remembering takes the NFA.
pub const FAR_OVERSHOOT: usize = 256;

/// Up to four live states: sixteen bits for each, the newest lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct StateSet(u64);

impl StateSet {
    const EMPTY: StateSet = StateSet(0);

    #[inline(always)]
    fn contains(self, state: StateId) -> bool {
        const LANES: u64 = 0x0001_0001_0001_0001;
        let differences = self.0 ^ (state.0 as u64 * LANES);
        differences.wrapping_sub(LANES) & !differences & (LANES << 15) != 0
    }

    /// The set with `state`, at the cost of the oldest if it is full.
    #[inline(always)]
    fn with(self, state: StateId) -> StateSet {
        if self.contains(state) { self } else { StateSet(self.0 << 16 | state.0 as u64) }
    }

    /// The live states that these lead to on `class`.
    #[inline(always)]
    fn after(mut self, dfa: &DfaTable, class: ClassId) -> StateSet {
        let mut next = StateSet::EMPTY;
        while self != StateSet::EMPTY {
            let target = dfa.edge(StateId(self.0 as u16 as u32), class).target();
            if !target.stops() {
                next = next.with(target);
            }
            self.0 >>= 16;
        }
        next
    }
}

/// States from which nothing matches any more, all at one offset.
#[derive(Clone, Copy, Debug, Default)]
pub struct FailureMemo {
    states: StateSet,
    at: usize,
}

impl FailureMemo {
    /// No state.
    pub const NONE: FailureMemo = FailureMemo { states: StateSet::EMPTY, at: 0 };

    /// A memo that holds four words of a search on the NFA, in place of states.
    pub(crate) fn from_words(words: [u16; 4], at: usize) -> FailureMemo {
        let states = words.into_iter().fold(0, |all, word| all << 16 | word as u64);
        FailureMemo { states: StateSet(states), at }
    }

    /// What [`FailureMemo::from_words`] was given.
    pub(crate) fn words(self) -> ([u16; 4], usize) {
        ([48, 32, 16, 0].map(|shift| (self.states.0 >> shift) as u16), self.at)
    }

    #[inline(always)]
    fn states_at(self, at: usize) -> StateSet {
        if self.at == at { self.states } else { StateSet::EMPTY }
    }

    /// Matches from `start`. With `may_fail_early`, a walk stops even before its first
    /// match; it then cannot tell how far later starts would get.
    pub fn attempt(
        &mut self,
        dfa: &PlainDfa,
        text: &[u8],
        start: usize,
        may_fail_early: bool,
    ) -> Attempt {
        steps::note(steps::Path::Memo);
        self.walk(dfa, text, start, may_fail_early).0
    }

    /// The same with that flag, and with the index of the last cell that accepted.
    pub fn labelled_attempt(
        &mut self,
        dfa: &PlainDfa,
        text: &[u8],
        start: usize,
    ) -> (Attempt, Option<usize>) {
        self.walk(dfa, text, start, true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(
        &mut self,
        dfa: &PlainDfa,
        text: &[u8],
        start: usize,
        may_fail_early: bool,
    ) -> (Attempt, Option<usize>) {
        let (dfa, mut memo) = (&dfa.table(), *self);
        while memo.at < start && memo.states != StateSet::EMPTY {
            let (class, len) = dfa.read(text, memo.at);
            memo = FailureMemo { states: memo.states.after(dfa, class), at: memo.at + len };
            steps::add(1);
        }
        let (mut kept, mut accepted) = (memo, None);
        let attempt = dfa::walk::<false>(
            dfa,
            text,
            start,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |Visit { index, cell, class, at, next }| {
                if cell.accepts() {
                    (accepted, kept) = (Some(index), memo);
                }
                if cell.target().stops() {
                    return Continue(());
                }
                if memo.at == at {
                    memo = FailureMemo { states: memo.states.after(dfa, class), at: next };
                }
                // The target fails unless a later edge accepts, and that edge then replaces this.
                if cell.accepts() || at == start {
                    kept =
                        FailureMemo { states: memo.states_at(next).with(cell.target()), at: next };
                }
                let may_stop = may_fail_early || accepted.is_some();
                if may_stop && memo.states_at(next).contains(cell.target()) {
                    Break(())
                } else {
                    Continue(())
                }
            },
        );
        *self = if attempt.has_quit() { FailureMemo::NONE } else { kept };
        (attempt, accepted)
    }
}
