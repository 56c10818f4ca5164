//! An anchored walk that remembers where earlier walks read on in vain.
//!
//! `.*[^A-Z]|[A-Z]` reads to the end of `AAAA…` before it settles for one letter, which makes
//! iteration quadratic. But the state in which a walk left its last match is doomed at that offset.
//! Later walks step the doomed states along and stop on meeting one. A table of every doomed pair
//! (Reps 1998) would need memory in proportion to the text; a few states cover real patterns.

use super::{Attempt, dfa::stopped};
use crate::program::{ClassId, Dfa, StateId};

/// States from which nothing matches any more, all at one offset. Free places hold a dead state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Doomed {
    states: [StateId; 4],
    at: usize,
}

impl Doomed {
    /// No state.
    pub const NONE: Doomed = Doomed { states: [StateId::DEAD; 4], at: 0 };

    #[inline(always)]
    fn step(&mut self, dfa: &Dfa, class: ClassId, len: usize) {
        for state in &mut self.states {
            if !state.stops() {
                *state = dfa.edge(*state, class).target();
            }
        }
        self.at += len;
    }

    #[inline(always)]
    fn with(mut self, state: StateId, at: usize) -> Doomed {
        if self.at != at {
            self = Doomed { at, ..Doomed::NONE };
        }
        if !self.states.contains(&state) {
            let free = self.states.iter().position(|known| known.stops());
            self.states[free.unwrap_or(0)] = state;
        }
        self
    }
}

/// Matches from `start`. With `may_fail_early`, a walk stops even before its first match; it then
/// cannot tell how far later starts would get.
#[inline]
pub fn attempt(
    dfa: &Dfa,
    text: &[u8],
    start: usize,
    known: &mut Doomed,
    may_fail_early: bool,
) -> Attempt {
    while known.at < start && known.states.iter().any(|state| !state.stops()) {
        let (class, len) = dfa.read(text, known.at);
        known.step(dfa, class, len);
    }
    let mut doomed = *known;
    let mut state = dfa.start(text, start);
    let mut end = Attempt::FAILED;
    let mut at = start;
    loop {
        let (class, len) = dfa.read(text, at);
        let edge = dfa.edge(state, class);
        state = edge.target();
        if edge.accepts() {
            end = at;
        }
        if state.stops() {
            if edge.accepts() || state == StateId::QUIT {
                *known =
                    if doomed.at == at && state != StateId::QUIT { doomed } else { Doomed::NONE };
            }
            return stopped(state, end, at);
        }
        if doomed.at == at {
            doomed.step(dfa, class, len);
        }
        let first_step = at == start;
        at += len;
        // Doomed unless a later edge accepts, and that edge then overwrites this.
        if edge.accepts() || first_step {
            *known = doomed.with(state, at);
        }
        let settled = may_fail_early || end != Attempt::FAILED;
        if settled && doomed.at == at && doomed.states.contains(&state) {
            return Attempt::dead(end, at);
        }
    }
}
