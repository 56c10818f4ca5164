//! The loop of attempts, with an instance for each operation and each kind of starts.

use super::compiled::{Compiled, Earliest, Find, Found};
use super::starts::{
    self, AFTER_BYTE, ANY, EVERYWHERE, FROM_END, INNER, PREFIX, StartsKind, TEXT_START, is,
};
use crate::program::{
    Attempts, Ends, Engine, Fallback, Groups, NfaTable, Program, Span, Starts, limits,
};
use crate::walk::Cache;
use crate::walk::by_end::{self, Wanted};
use crate::walk::{self, Accept, Attempt, Ending, Need, Slot, Verdict};
use crate::{steps, utf8};

/// What a failed attempt costs besides the bytes that it reads again, in steps of a DFA.
const ATTEMPT_STEPS: usize = 5;
/// What a byte costs on the NFA.
const NFA_STEPS: usize = 8;
/// How many bytes a stricter prefilter scans in the time of a step.
const SCANNED_PER_STEP: usize = 16;
/// By how many steps failed attempts may exceed the cost of the fallback before it takes over.
const ALLOWANCE: usize = 256;
/// A pattern has an unanchored search if a match can nest in a longer stretch of another than this.
const NESTING_REACH: usize = 4 * limits::WASTED_SYMBOLS as usize;

/// The instances for `starts`.
pub(super) const fn searches(starts: &Starts) -> (Earliest, Find) {
    instances_for(starts::kind_of(starts))
}

pub(super) const fn instances_for(kind: StartsKind) -> (Earliest, Find) {
    // A generic function would be compiled again in each user's crate, at that crate's level.
    macro_rules! instances {
        ($kind:ident) => {{
            #[inline(never)]
            fn earliest_by(
                compiled: &Compiled,
                text: &[u8],
                at: usize,
                need: Need,
            ) -> Option<Found> {
                earliest::<$kind>(compiled, text, at, need)
            }
            #[inline(never)]
            fn find_by(
                compiled: &Compiled,
                text: &[u8],
                at: usize,
                cache: &mut Cache,
                slots: &mut [Slot],
            ) -> Option<Span> {
                find::<$kind>(compiled, text, at, cache, slots)
            }
            (earliest_by, find_by)
        }};
    }
    match kind {
        TEXT_START => instances!(TEXT_START),
        EVERYWHERE => instances!(EVERYWHERE),
        PREFIX => instances!(PREFIX),
        AFTER_BYTE => instances!(AFTER_BYTE),
        INNER => instances!(INNER),
        _ => instances!(FROM_END),
    }
}

/// The search for a program with a prefix prefilter and a whole DFA, which neither overshoots nor is tied
/// to the end. Its first attempt mostly settles it, and that takes half the instructions outside the loop.
pub(super) fn find_by_first_hit(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let program = compiled.program;
    let mut start = at;
    if let (Starts::Prefix(prefilter), false) =
        (program.starts, starts::is_short(program, text, at))
    {
        start = starts::fire(compiled, prefilter, text, at, cache)?;
        if slots.is_empty() && text.get(start).is_some_and(|&byte| !utf8::is_continuation(byte)) {
            let outcome = compiled.attempt(text, start, false);
            steps::add(1 + outcome.stop - start);
            if let Some(end) = outcome.end() {
                return Some(Span { start, end });
            }
            start += !outcome.has_quit() as usize;
        }
    }
    (const { instances_for(PREFIX).1 })(compiled, text, start, cache, slots)
}

/// The search for a match, for generated code to inline with a constant. Where matches are many and
/// short, that saves a good share of the time of each.
#[inline(always)]
pub fn find_inline(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let has_groups = !matches!(compiled.program.groups, Groups::None);
    find::<ANY>(compiled, text, at, cache, if has_groups { slots } else { &mut [] })
}

/// The same for the first match to be certain.
#[inline(always)]
pub fn earliest_inline(compiled: &Compiled, text: &[u8], at: usize, need: Need) -> Option<Found> {
    earliest::<ANY>(compiled, text, at, need)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn search<const KIND: StartsKind>(
    compiled: &Compiled,
    text: &[u8],
    from: usize,
    cache: &mut Cache,
    need: Need,
    mut attempt: impl FnMut(usize, &mut Cache) -> Attempt,
) -> Option<Found> {
    let program = compiled.program;
    let last_start = text.len().checked_sub(program.min_len)?;
    let mut at = from.max(text.len().saturating_sub(program.max_to_end));
    if at > last_start {
        return None;
    }
    if let (true, Starts::FromEnd(reverse)) = (is::<KIND>(FROM_END, program), program.starts) {
        let walked = match compiled.backwards {
            Some(walk) if from == 0 => walk(text, text.len(), need != Need::Span, program),
            _ => Attempt::quit(at),
        };
        let start = if walked.has_quit() {
            let floor = starts::next::<EVERYWHERE>(compiled, text, at, cache)?;
            walk::dfa::start_of(reverse, text, floor, text.len(), need != Need::Span)?
        } else {
            walked.end()?
        };
        return Some(Found { span: Span { start, end: text.len() }, attempted: false });
    }
    // Most searches end here, so this comes before the loop and all that it must set up.
    starts::prime::<KIND>(compiled, text, at, cache)?;
    // How far the fallback would have come for the price of the attempts so far.
    let mut spent = at;
    while at <= last_start {
        let start = starts::next::<KIND>(compiled, text, at, cache)?;
        let outcome = attempt(start, cache);
        steps::add(1 + outcome.stop - start);
        if let Some(end) = outcome.end() {
            return Some(Found { span: Span { start, end }, attempted: true });
        }
        if !outcome.has_quit() && is::<KIND>(TEXT_START, program) {
            return None;
        }
        at = start + 1;
        if outcome.verdict == Verdict::ALL_FAILED {
            at = at.max(outcome.stop);
        }
        let Some(fallback) = compiled.fallback else { continue };
        let steps = ATTEMPT_STEPS + outcome.stop.saturating_sub(at);
        spent += match program.engine {
            Engine::Dfa(_, _, Fallback::Stricter(_)) => steps * SCANNED_PER_STEP,
            Engine::Dfa(_, _, Fallback::Nfa(_)) | Engine::Partial(..) => steps / NFA_STEPS,
            _ => steps,
        };
        if outcome.has_quit() || spent > start + ALLOWANCE {
            // A copy keeps a cache that is the search's own in registers.
            let mut copy = cache.clone();
            let ending = fallback(compiled, text, start, &mut copy, need);
            *cache = copy;
            match ending {
                Ending::Match(span) => return Some(Found { span, attempted: false }),
                Ending::Idle(next) => (at, spent) = (next, next),
            }
        }
    }
    None
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn earliest<const KIND: StartsKind>(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    need: Need,
) -> Option<Found> {
    search::<KIND>(compiled, text, at, &mut Cache::new(), need, |start, _| {
        compiled.attempt(text, start, true)
    })
}

pub(super) fn shortest(compiled: &Compiled, text: &[u8], at: usize) -> Option<usize> {
    let program = compiled.program;
    let Found { span, attempted } = (compiled.earliest)(compiled, text, at, Need::EarliestEnd)?;
    let is_in_order = matches!(program.starts, Starts::TextStart)
        || matches!(program.engine, Engine::Dfa(_, Ends::InOrder, _));
    if !attempted || is_in_order {
        return Some(span.end);
    }
    if let (Some(fallback), true) = (compiled.fallback, program.engine.follows_all_starts()) {
        return match fallback(compiled, text, span.start, &mut Cache::new(), Need::EarliestEnd) {
            Ending::Match(first) => Some(first.end),
            Ending::Idle(_) => Some(span.end),
        };
    }
    let mut end = span.end;
    for start in span.start + 1..span.end.min(span.start + NESTING_REACH + 1) {
        if start < end && !(program.is_aligned() && utf8::is_continuation(text[start])) {
            end = compiled.attempt(text, start, true).end().map_or(end, |other| end.min(other));
        }
    }
    Some(end)
}

/// The NFA that can tell the earliest end, where matches may become certain in another order than they end.
pub(super) const fn nfa_of_ends(program: &Program) -> Option<&'static NfaTable> {
    let simulation = match program.engine {
        Engine::Dfa(Attempts::Tails(_, nfa), ..)
        | Engine::Partial(_, nfa)
        | Engine::Nfa(nfa, _) => nfa,
        Engine::Dfa(..) | Engine::Branches(..) => return None,
    };
    if simulation.nfa.conditions.is_some() { Some(&simulation.nfa) } else { None }
}

/// The earliest end of a match, on that NFA. None starts before the first does.
pub(super) fn shortest_by_end(compiled: &Compiled, text: &[u8], at: usize) -> Option<usize> {
    let first = (compiled.earliest)(compiled, text, at, Need::Span)?;
    by_end::end(nfa_of_ends(compiled.program)?, text, first.span.start, Wanted::Earliest)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find<const KIND: StartsKind>(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let program = compiled.program;
    let tags_first = matches!(program.groups, Groups::WithSpan(_)) && !slots.is_empty();
    let Found { span, attempted } = search::<KIND>(
        compiled,
        text,
        at,
        cache,
        Need::Span,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, cache| {
            if tags_first {
                return compiled.attempt_with_groups(text, start, slots);
            }
            let outcome = match program.engine {
                _ if compiled.overshoot.is_none() || start >= cache.memoize_until => {
                    compiled.attempt(text, start, false)
                }
                Engine::Dfa(Attempts::Remembering(dfa), ..) => {
                    cache.memo.attempt(dfa, text, start, program.engine.follows_all_starts())
                }
                // With conditions, it is the fallback that remembers.
                _ => Attempt::quit(start),
            };
            if let (Some(far), Some(end)) = (compiled.overshoot, outcome.end()) {
                cache.note_overshoot(end, outcome.stop, far.get() as usize);
            }
            outcome
        },
    )?;
    let lacks_groups = !(slots.is_empty() || attempted && tags_first);
    if lacks_groups && compiled.attempt_with_groups(text, span.start, slots).has_quit() {
        compiled.attempt_on_nfa(
            program.groups.nfa(),
            text,
            span.start,
            Accept::Anywhere,
            slots,
            cache,
        );
    }
    Some(span)
}
