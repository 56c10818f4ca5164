//! What takes over from attempts. The span of a match means only as much as `need` asks for.

use super::compiled::{Compiled, Takeover};
use super::starts;
use super::tables::another_walker;
use crate::program::limits::PREFILTER_REACH;
use crate::program::{Engine, Fallback, Prefilter, Program, Span};
use crate::steps::{self, Path};
use crate::walk::memo::FAR_OVERSHOOT;
use crate::walk::nfa::NfaSearch;
use crate::walk::{self, Cache, Ending, Need, past};

/// How far the stricter prefilter scans before it offers the search back to the quicker one.
const STINT: usize = 4096;
/// One attempt from the start of a longer text than this is likely to be over before a scan of it.
const LONGEST_CHECKED: usize = 1024;

/// What takes over in `program`, and the prefilter that it scans with.
pub(super) const fn of(
    program: &'static Program,
) -> (Option<Takeover>, Option<&'static Prefilter>) {
    let by_nfa: Takeover = if program.pasts().is_some() { by_nfa::<true> } else { by_nfa::<false> };
    match program.engine {
        Engine::Dfa(_, _, Fallback::None) => (None, None),
        Engine::Dfa(_, _, Fallback::Stricter(prefilter)) => (Some(by_prefilter), Some(prefilter)),
        Engine::Dfa(_, _, Fallback::TwoPasses(..)) => (Some(in_two_passes), None),
        Engine::Dfa(_, _, Fallback::OnePass(..)) => (Some(in_one_pass), None),
        Engine::Nfa(_, required) => (Some(by_nfa), required),
        Engine::Branches(..) => (Some(by_literals), None),
        Engine::Dfa(_, _, Fallback::Nfa(_)) | Engine::Partial(..) => (Some(by_nfa), None),
    }
}

/// An unanchored DFA finds the end, and then the reverse one the start.
fn in_two_passes(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    _: &mut Cache,
    need: Need,
) -> Ending {
    let Engine::Dfa(_, _, Fallback::TwoPasses(forward, reverse)) = compiled.program.engine else {
        another_walker()
    };
    match (walk::unanchored::search(forward, text, start, need != Need::Span), reverse) {
        (Ending::Match(Span { end, .. }), Some(reverse)) if need == Need::Span => {
            steps::note(Path::TwoPasses);
            let start = walk::dfa::start_of(reverse, text, start, end, false).unwrap_or(start);
            Ending::Match(Span { start, end })
        }
        (other, _) => other,
    }
}

/// A tagged DFA finds both, unless an earlier search has read far beyond its match. Only the NFA can
/// remember what that one learnt.
fn in_one_pass(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    cache: &mut Cache,
    need: Need,
) -> Ending {
    let program = compiled.program;
    let (&Engine::Dfa(_, _, Fallback::OnePass(table, _)), Some(pasts)) =
        (&program.engine, program.pasts())
    else {
        another_walker()
    };
    if start < cache.memoize_until || past::is_inside(pasts, text, start) {
        return by_nfa::<true>(compiled, text, start, cache, need);
    }
    steps::note(Path::OnePass);
    let past = past::remembered(pasts, text, start, cache);
    let (ending, stop) =
        walk::unanchored::search_with_tags(table, past, text, start, need != Need::Span);
    if let Ending::Match(span) = ending {
        cache.note_overshoot(span.end, stop, FAR_OVERSHOOT);
    }
    ending
}

#[inline(always)]
fn on_nfa<'t>(compiled: &Compiled, text: &'t [u8], need: Need) -> NfaSearch<'t> {
    let Some(simulation) = compiled.program.engine.nfa() else { another_walker() };
    NfaSearch { simulation, code: compiled.backtrack, text, need }
}

/// The NFA finds both. `CONDITIONS` says whether it has them.
fn by_nfa<const CONDITIONS: bool>(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    cache: &mut Cache,
    need: Need,
) -> Ending {
    if lacks_required(compiled, text, start) {
        return Ending::Idle(start + 1);
    }
    let next_start = |at, cache: &mut Cache| starts::next_of_any(compiled, text, at, cache);
    on_nfa(compiled, text, need).run::<CONDITIONS>(
        start,
        compiled.forwards.is_some(),
        cache,
        &next_start,
    )
}

/// Whether a check finds that the text from `start` lacks what every match holds.
#[inline(always)]
pub(super) fn lacks_required(compiled: &Compiled, text: &[u8], start: usize) -> bool {
    let (&Engine::Nfa(_, Some(required)), Some(scan)) =
        (&compiled.program.engine, compiled.scan_other)
    else {
        return false;
    };
    let reach = &text[..text.len().min(start.saturating_add(compiled.program.max_len))];
    let lacks =
        reach.len() - start <= LONGEST_CHECKED && scan(required, reach, start).first().is_none();
    if lacks {
        steps::note(Path::Precheck);
    }
    lacks
}

/// Each branch of an alternation, near its literals.
fn by_literals(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    _: &mut Cache,
    need: Need,
) -> Ending {
    let Engine::Branches(simulation, table) = compiled.program.engine else { another_walker() };
    NfaSearch { simulation, code: compiled.backtrack, text, need }.run_branches(
        table,
        start,
        compiled.program.is_aligned(),
    )
}

/// The attempt from `start` has failed. The next is where the stricter prefilter fires.
fn by_prefilter(compiled: &Compiled, text: &[u8], start: usize, _: &mut Cache, _: Need) -> Ending {
    let (&Engine::Dfa(_, _, Fallback::Stricter(stricter)), Some(scan)) =
        (&compiled.program.engine, compiled.scan_other)
    else {
        another_walker()
    };
    let end = start + STINT;
    let stint = &text[..text.len().min(end + PREFILTER_REACH)];
    let next = scan(stricter, stint, start + 1).first().map_or(end, |next| next.min(end));
    steps::note(Path::Stricter);
    steps::add(next.min(text.len()) - start);
    Ending::Idle(next)
}
