//! Walks over DFA tables.

use super::Attempt;
use crate::kernels;
use crate::program::{ClassId, Context, Dfa, StateId};

/// Walks forwards from `at`, telling `on_edge` each cell taken and the offset of its symbol.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk<const EARLIEST: bool>(
    dfa: &Dfa,
    text: &[u8],
    mut at: usize,
    mut on_edge: impl FnMut(usize, usize),
) -> Attempt {
    let mut state = dfa.start(text, at);
    let mut end = Attempt::FAILED;
    loop {
        let (class, len) = dfa.read(text, at);
        on_edge(dfa.cell(state, class), at);
        let edge = dfa.edge(state, class);
        if edge.accepts() {
            end = at;
            if EARLIEST {
                return Attempt::dead(end, at);
            }
        }
        let next = edge.target();
        if !dfa.is_special(next) {
            at += len;
        } else if next.stops() {
            return stopped(next, end, at);
        } else if next == state {
            // One ordinary round first: short runs stay cheap, and an earliest match is not missed.
            at = kernels::skip_any(dfa.skip(next), text, at + len);
        } else {
            at += len;
        }
        state = next;
    }
}

#[inline(always)]
pub(super) fn stopped(state: StateId, end: usize, stop: usize) -> Attempt {
    match state {
        StateId::DEAD => Attempt::dead(end, stop),
        StateId::ALL_DEAD => Attempt::all_dead(end, stop),
        _ => Attempt::quit(stop),
    }
}

/// The last match of an anchored DFA from `at`.
pub fn longest(dfa: &Dfa, text: &[u8], at: usize) -> Attempt {
    walk::<false>(dfa, text, at, |_, _| {})
}

/// The first match of an anchored DFA from `at`.
pub fn earliest(dfa: &Dfa, text: &[u8], at: usize) -> Attempt {
    walk::<true>(dfa, text, at, |_, _| {})
}

/// The lowest offset, from `floor` up, at which a reverse DFA run from `end` accepts; with
/// `stop_early`, the highest.
pub fn start_of(
    dfa: &Dfa,
    text: &[u8],
    floor: usize,
    end: usize,
    stop_early: bool,
) -> Option<usize> {
    let alphabet = dfa.alphabet;
    let mut state =
        dfa.start_after(if dfa.looks_behind { alphabet.after(text, end) } else { Context::Edge });
    let mut start = None;
    let mut at = end;
    while at > 0 {
        let (mut class, len) = alphabet.read_back(text, at);
        if alphabet.word.is_some() && class == alphabet.invalid() {
            class = stray_class(dfa, text, at);
        }
        let edge = dfa.edge(state, class);
        if edge.accepts() {
            start = Some(at);
        }
        let next = edge.target();
        if next.stops() || at - floor < len || (stop_early && start.is_some()) {
            return start;
        }
        at -= len;
        if dfa.is_special(next) && next == state {
            at = floor + kernels::skip_back(dfa.skip(next), &text[floor..at]);
        }
        state = next;
    }
    if dfa.edge(state, dfa.end_class()).accepts() { Some(0) } else { start }
}

/// Two classes follow that of invalid bytes, for those that a word boundary sees through.
fn stray_class(dfa: &Dfa, text: &[u8], at: usize) -> ClassId {
    ClassId(
        dfa.alphabet.invalid().0
            + match dfa.alphabet.before(text, at) {
                Context::UnicodeWord => 1,
                Context::Other => 2,
                _ => 0,
            },
    )
}
