//! An anchored walk that remembers where earlier walks read on in vain.
//!
//! `.*[^A-Z]|[A-Z]` reads to the end of `AAAA…` before it settles for one letter, which makes
//! iteration quadratic. But the state in which a walk left its last match is doomed at that offset.
//! Later walks step the doomed states along and stop on meeting one. A table of every doomed pair
//! (Reps 1998) would need memory in proportion to the text; a few states cover real patterns.

use super::{Attempt, dfa::stopped};
use crate::program::{ClassId, Dfa, StateId};

/// Up to four states from which nothing matches any more, all at one offset.
#[derive(Clone, Copy, Debug, Default)]
pub struct Doomed {
    /// Sixteen bits for each, from the lowest up; no live state is 0.
    states: u64,
    at: usize,
}

impl Doomed {
    /// No state.
    pub const NONE: Doomed = Doomed { states: 0, at: 0 };

    #[inline(always)]
    fn holds(self, state: StateId, at: usize) -> bool {
        const LANES: u64 = 0x0001_0001_0001_0001;
        let differences = self.states ^ (state.0 as u64 * LANES);
        self.at == at && differences.wrapping_sub(LANES) & !differences & (LANES << 15) != 0
    }

    #[inline(always)]
    fn with(self, state: StateId, at: usize) -> Doomed {
        if self.holds(state, at) {
            return self;
        }
        Doomed { states: if self.at == at { self.states << 16 } else { 0 } | state.0 as u64, at }
    }

    #[inline(always)]
    fn after(mut self, dfa: &Dfa, class: ClassId, len: usize) -> Doomed {
        let mut next = Doomed { states: 0, at: self.at + len };
        while self.states != 0 {
            let target = dfa.edge(StateId(self.states as u16), class).target();
            if !target.stops() {
                next = next.with(target, next.at);
            }
            self.states >>= 16;
        }
        next
    }
}

/// Matches from `start`. With `may_fail_early`, a walk stops even before its first match; it then
/// cannot tell how far later starts would get.
pub fn attempt(
    dfa: &Dfa,
    text: &[u8],
    start: usize,
    known: &mut Doomed,
    may_fail_early: bool,
) -> Attempt {
    let mut doomed = *known;
    while doomed.at < start && doomed.states != 0 {
        let (class, len) = dfa.read(text, doomed.at);
        doomed = doomed.after(dfa, class, len);
    }
    let mut state = dfa.start(text, start);
    let (mut at, mut end, mut kept) = (start, Attempt::FAILED, doomed);
    let outcome = loop {
        let (class, len) = dfa.read(text, at);
        let edge = dfa.edge(state, class);
        state = edge.target();
        if edge.accepts() {
            (end, kept) = (at, doomed);
        }
        if state.stops() {
            break stopped(state, end, at);
        }
        if doomed.at == at {
            doomed = doomed.after(dfa, class, len);
        }
        // Doomed unless a later edge accepts, and that edge then replaces this.
        if edge.accepts() || at == start {
            kept = doomed.with(state, at + len);
        }
        at += len;
        if (may_fail_early || end != Attempt::FAILED) && doomed.holds(state, at) {
            break Attempt::dead(end, at);
        }
    };
    *known = if outcome.end == Attempt::QUIT { Doomed::NONE } else { kept };
    outcome
}
