//! The searches, written once for tables and for generated code.
//!
//! A search finds an offset where a match may start and makes an anchored attempt there. The start
//! is then known, so no reverse pass is needed, and the attempt can be straight code. Attempts that
//! fail say how far the next may skip. What they waste is counted, and once an unanchored search would
//! have been cheaper, one takes over for a while. A pattern has none only if its attempts are proved
//! linear.
//!
//! For generated code all of this is inlined into one function for each search, with the
//! [`Program`] a constant, so only the branches that the pattern needs remain.

mod compiled;
mod starts;

pub use compiled::Compiled;

use crate::program::{Program, Span, Starts, Unanchored, limits};
use crate::strategy::{Cache, Slot, Strategy};
use crate::walk::memo::OVERSHOOT;
use crate::walk::{self, Accept, Attempt, Ending, Need, Verdict};
use crate::{steps, utf8};

/// What a failed attempt costs besides the bytes that it reads again, in steps of a DFA.
const ATTEMPT_STEPS: usize = 5;
/// What a step of the NFA costs.
const NFA_STEPS: usize = 16;
/// By how many steps failed attempts may exceed the cost of an unanchored search before it takes over.
const ALLOWANCE: usize = 256;
/// A pattern has an unanchored search if a match can nest in a longer stretch of another than this.
const NESTING_REACH: usize = 4 * limits::WASTED_SYMBOLS as usize;

impl Compiled for Program {
    #[inline(always)]
    fn program(&self) -> &Program {
        self
    }

    #[inline(always)]
    fn existence(&self, text: &[u8], at: usize) -> Option<bool> {
        self.existence.map(|simpler| simpler.is_match(text, at))
    }
}

impl<P: Compiled> Strategy for P {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        match self.existence(text, at) {
            Some(answer) => answer,
            None => is_match(self, text, at),
        }
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        shortest(self.program(), text, at)
    }

    fn find(&self, text: &[u8], at: usize, cache: &mut Cache) -> Option<Span> {
        find(self, text, at, cache)
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cache: &mut Cache,
        slots: &mut [Slot],
    ) -> Option<Span> {
        if P::MAY_HAVE_GROUPS && self.program().has_groups {
            captures(self, text, at, cache, slots)
        } else {
            self.find(text, at, cache)
        }
    }

    fn is_full_match(&self, text: &[u8]) -> bool {
        is_full_match(self.program(), text)
    }

    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool {
        full_captures(self.program(), text, slots)
    }
}

/// A match, and whether an attempt found it. If not, its groups are still to be found.
struct Found {
    span: Span,
    attempted: bool,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn search(
    pattern: &impl Compiled,
    text: &[u8],
    from: usize,
    cache: &mut Cache,
    need: Need,
    mut attempt: impl FnMut(usize, &mut Cache) -> Attempt,
) -> Option<Found> {
    let program = pattern.program();
    let last_start = text.len().checked_sub(program.min_len)?;
    let mut at = from;
    if program.ends_at_end {
        at = at.max(text.len().saturating_sub(program.max_len));
    }
    if at > last_start {
        return None;
    }
    if let (Starts::FromEnd, Some(reverse)) = (program.starts, program.reverse) {
        let walked = match need {
            _ if from > 0 => Attempt::quit(at),
            Need::Existence | Need::EarliestEnd => pattern.backwards::<true>(text, text.len()),
            Need::Span => pattern.backwards::<false>(text, text.len()),
        };
        let start = if walked.has_quit() {
            let floor = starts::next(Starts::Everywhere, program.aligned, text, at, cache)?;
            walk::dfa::start_of(reverse, text, floor, text.len(), need != Need::Span)?
        } else {
            walked.end()?
        };
        return Some(Found { span: Span { start, end: text.len() }, attempted: false });
    }
    // Most searches end here, so this comes before the loop and all that it must set up.
    starts::prime(program.starts, program.min_len, text, at, cache)?;
    // How far an unanchored search would have come for the price of the attempts so far.
    let mut spent = at;
    while at <= last_start {
        let start = starts::next(program.starts, program.aligned, text, at, cache)?;
        let outcome = attempt(start, cache);
        steps::add(1 + outcome.stop - start);
        if let Some(end) = outcome.end() {
            return Some(Found { span: Span { start, end }, attempted: true });
        }
        if !outcome.has_quit() && matches!(program.starts, Starts::TextStart) {
            return None;
        }
        at = start + 1;
        if outcome.verdict == Verdict::ALL_FAILED {
            at = at.max(outcome.stop);
        }
        let Some(unanchored) = program.unanchored else { continue };
        let steps = ATTEMPT_STEPS + outcome.stop.saturating_sub(at);
        spent += if matches!(unanchored, Unanchored::Nfa(_)) { steps / NFA_STEPS } else { steps };
        if outcome.has_quit() || spent > start + ALLOWANCE {
            match search_unanchored(unanchored, program, text, start, cache, need) {
                Ending::Match(span) => return Some(Found { span, attempted: false }),
                Ending::Idle(next) => (at, spent) = (next, next),
            }
        }
    }
    None
}

/// The span of a match means only as much as `need` asks for.
#[cfg_attr(not(debug_assertions), inline(always))]
fn search_unanchored(
    unanchored: Unanchored,
    program: &Program,
    text: &[u8],
    start: usize,
    cache: &mut Cache,
    need: Need,
) -> Ending {
    let stop_early = need != Need::Span;
    match unanchored {
        Unanchored::Dfa(forward) => {
            match walk::unanchored::search(forward, text, start, stop_early) {
                Ending::Match(Span { end, .. }) if !stop_early => {
                    let start = program
                        .reverse
                        .and_then(|dfa| walk::dfa::start_of(dfa, text, start, end, false))
                        .unwrap_or(start);
                    Ending::Match(Span { start, end })
                }
                other => other,
            }
        }
        Unanchored::Nfa(nfa) => {
            // A copy keeps the caller's cache in registers.
            let mut copy = cache.clone();
            let ending = starts::search_nfa(
                nfa,
                program.starts,
                program.aligned,
                text,
                start,
                need,
                &mut copy,
            );
            *cache = copy;
            ending
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn earliest(pattern: &impl Compiled, text: &[u8], at: usize, need: Need) -> Option<Found> {
    search(
        pattern,
        text,
        at,
        &mut Cache::new(),
        need,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, _| pattern.forwards::<true>(text, start),
    )
}

/// Whether a match starts at or after `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_match(pattern: &impl Compiled, text: &[u8], at: usize) -> bool {
    earliest(pattern, text, at, Need::Existence).is_some()
}

fn shortest(program: &Program, text: &[u8], at: usize) -> Option<usize> {
    let Found { span, attempted } = earliest(program, text, at, Need::EarliestEnd)?;
    if !attempted || !program.nests {
        return Some(span.end);
    }
    if let Some(unanchored) = program.unanchored {
        return match search_unanchored(
            unanchored,
            program,
            text,
            span.start,
            &mut Cache::new(),
            Need::EarliestEnd,
        ) {
            Ending::Match(first) => Some(first.end),
            Ending::Idle(_) => Some(span.end),
        };
    }
    let mut end = span.end;
    for start in span.start + 1..span.end.min(span.start + NESTING_REACH + 1) {
        if start < end && !(program.aligned && utf8::is_continuation(text[start])) {
            end = program.forwards::<true>(text, start).end().map_or(end, |other| end.min(other));
        }
    }
    Some(end)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find(pattern: &impl Compiled, text: &[u8], at: usize, cache: &mut Cache) -> Option<Span> {
    let program = pattern.program();
    let found = search(
        pattern,
        text,
        at,
        cache,
        Need::Span,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, cache| {
            let Some(dfa) = program.anchored.filter(|_| program.overshoots) else {
                return pattern.forwards::<false>(text, start);
            };
            let outcome = if start < cache.memoize_until {
                cache.memo.attempt(dfa, text, start, program.unanchored.is_some()).0
            } else {
                pattern.forwards::<false>(text, start)
            };
            if outcome.end().is_some_and(|end| outcome.stop - end > OVERSHOOT) {
                cache.memoize_until = cache.memoize_until.max(outcome.stop);
            }
            outcome
        },
    )?;
    Some(found.span)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn captures(
    pattern: &impl Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let program = pattern.program();
    let Found { span, attempted } = search(
        pattern,
        text,
        at,
        cache,
        Need::Span,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, _| {
            if program.tags_first {
                pattern.tagged(text, start, slots)
            } else {
                pattern.forwards::<false>(text, start)
            }
        },
    )?;
    let filled = match program.tagged {
        None => false,
        Some(_) if attempted && program.tags_first => true,
        // After an unanchored search the tables will do, which spares a second copy of the code.
        Some(tables) if program.tags_first && program.unanchored.is_some() => {
            walk::tagged::attempt(tables, text, span.start, slots).end().is_some()
        }
        Some(_) => pattern.tagged(text, span.start, slots).end().is_some(),
    };
    if let (false, Some(nfa)) = (filled, program.nfa) {
        walk::nfa::captures(nfa, text, span.start, Accept::Anywhere, slots);
    }
    Some(span)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_full_match(program: &Program, text: &[u8]) -> bool {
    if !(program.min_len..=program.max_len).contains(&text.len()) {
        return false;
    }
    let end = program.full.map_or(Verdict::QUIT, |dfa| walk::dfa::longest(dfa, text, 0).verdict);
    match (end, program.nfa) {
        (Verdict::QUIT, Some(nfa)) => walk::nfa::is_full_match(nfa, text),
        _ => end == Verdict(text.len()),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn full_captures(program: &Program, text: &[u8], slots: &mut [Slot]) -> bool {
    if !program.has_groups {
        return is_full_match(program, text);
    }
    let end = match program.full_tagged {
        Some(tagged) => walk::tagged::attempt(tagged, text, 0, slots).verdict,
        None => Verdict::QUIT,
    };
    if let (Verdict::QUIT, Some(nfa)) = (end, program.nfa) {
        return walk::nfa::captures(nfa, text, 0, Accept::AtEnd, slots);
    }
    if end != Verdict(text.len()) {
        slots.fill(Slot::UNSET);
    }
    end == Verdict(text.len())
}
