//! What takes over from attempts. The span of a match means only as much as `need` asks for.

use super::compiled::Compiled;
use super::starts::{self, ANY};
use crate::cache::Cache;
use crate::program::{Fallback, Program, Span};
use crate::walk::{self, Accept, Ending, Need, Slot};

/// An unanchored DFA finds the end, and then the reverse one the start.
pub(super) fn by_dfa(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    _: &mut Cache,
    need: Need,
) -> Ending {
    let (Some(Fallback::Dfa(forward)), Some(reverse)) =
        (compiled.program.fallback, compiled.program.reverse)
    else {
        return Ending::Idle(start + 1);
    };
    match walk::unanchored::search(forward, text, start, need != Need::Span) {
        Ending::Match(Span { end, .. }) if need == Need::Span => {
            let start = walk::dfa::start_of(reverse, text, start, end, false).unwrap_or(start);
            Ending::Match(Span { start, end })
        }
        other => other,
    }
}

/// The NFA finds both.
pub(super) fn by_nfa(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    cache: &mut Cache,
    need: Need,
) -> Ending {
    let Some(nfa) = compiled.program.nfa else { return Ending::Idle(start + 1) };
    walk::nfa::search(nfa, text, start, need, &mut |at| {
        starts::next::<ANY>(compiled, text, at, cache)
    })
}

pub(super) fn attempt_on_nfa(
    program: &Program,
    text: &[u8],
    start: usize,
    accept: Accept,
    slots: &mut [Slot],
) -> bool {
    match program.nfa {
        Some(nfa) if slots.is_empty() => walk::nfa::is_full_match(nfa, text),
        Some(nfa) => walk::nfa::captures(nfa, text, start, accept, slots),
        None => false,
    }
}
