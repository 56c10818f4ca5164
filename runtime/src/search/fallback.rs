//! What takes over from attempts. The span of a match means only as much as `need` asks for.

use super::compiled::Compiled;
use super::starts::{self, ANY};
use crate::cache::Cache;
use crate::program::limits::PREFILTER_REACH;
use crate::program::{Fallback, Span};
use crate::walk::{self, Ending, Need};

/// How far the stricter prefilter scans before it offers the search back to the quicker one.
const STINT: usize = 4096;
/// One attempt from the start of a longer text than this is likely to be over before a scan of it.
const LONGEST_CHECKED: usize = 1024;

/// An unanchored DFA finds the end, and then the reverse one the start.
pub(super) fn by_dfa(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    _: &mut Cache,
    need: Need,
) -> Ending {
    let Some(Fallback::Dfa(forward)) = compiled.program.fallback else {
        return Ending::Idle(start + 1);
    };
    let ending = walk::unanchored::search(forward, text, start, need != Need::Span);
    match (ending, compiled.program.reverse) {
        (Ending::Match(Span { end, .. }), Some(reverse)) if need == Need::Span => {
            let start = walk::dfa::start_of(reverse, text, start, end, false).unwrap_or(start);
            Ending::Match(Span { start, end })
        }
        (other, _) => other,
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
    walk::nfa::search(compiled.program, nfa, text, start, need, &mut |at| {
        starts::next::<ANY>(compiled, text, at, cache)
    })
}

/// The NFA, unless the text lacks what every match holds.
pub(super) fn by_nfa_if_present(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    cache: &mut Cache,
    need: Need,
) -> Ending {
    let reach = &text[..text.len().min(start.saturating_add(compiled.program.max_len))];
    if let (Some(Fallback::NfaIfPresent(required)), Some(scan)) =
        (compiled.program.fallback, compiled.scan_other)
        && reach.len() - start <= LONGEST_CHECKED
        && scan(required, reach, start).first().is_none()
    {
        return Ending::Idle(start + 1);
    }
    by_nfa(compiled, text, start, cache, need)
}

/// Each branch of an alternation, near its literals.
pub(super) fn by_literals(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    _: &mut Cache,
    need: Need,
) -> Ending {
    let Some(Fallback::Alternation(table)) = compiled.program.fallback else {
        return Ending::Idle(start + 1);
    };
    walk::nfa::search_alternation(compiled.program, table, text, start, need)
}

/// The attempt from `start` has failed. The next is where the stricter prefilter fires.
pub(super) fn by_prefilter(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    _: &mut Cache,
    _: Need,
) -> Ending {
    let (Some(Fallback::Prefilter(stricter)), Some(scan)) =
        (compiled.program.fallback, compiled.scan_other)
    else {
        return Ending::Idle(start + 1);
    };
    let end = start + STINT;
    let stint = &text[..text.len().min(end + PREFILTER_REACH)];
    let next = scan(stricter, stint, start + 1).first().map_or(end, |next| next.min(end));
    crate::steps::add(next.min(text.len()) - start);
    Ending::Idle(next)
}
