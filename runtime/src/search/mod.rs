//! The searches, written once for tables and for generated code.
//!
//! A search finds an offset where a match may start and makes an anchored attempt there. The start
//! is then known, so no reverse pass is needed, and the attempt can be straight code. Attempts that
//! fail say how far the next may skip. What they waste is counted, and once a sweep would have been
//! cheaper, one takes over for a while. A pattern has no sweep only if its attempts are proved linear.
//!
//! For generated code all of this is inlined into one function for each search, with the
//! [`Program`] a constant, so only the branches that the pattern needs remain.

mod cursor;
mod engines;
mod starts;

pub use cursor::Cursor;
pub use engines::{Code, Specialised};

use crate::engine::{Slot, Span};
use crate::program::{Program, Starts, Sweep};
use crate::walk::{self, Attempt, Goal, Need, Swept};

/// What a failed attempt costs besides the bytes that it reads again, in steps of a DFA.
const ATTEMPT_STEPS: usize = 5;
/// What a step of the NFA costs.
const NFA_STEPS: usize = 16;
/// By how many steps failed attempts may exceed the cost of a sweep before it takes over.
const ALLOWANCE: usize = 256;
/// How far an attempt must read beyond its match for later ones to be made carefully.
const OVERSHOOT: usize = 32;
/// The compiler provides a sweep if a match can nest in a longer stretch of another than this.
pub const NESTING_REACH: usize = 4 * 64;

/// A pattern's program and its anchored attempts.
pub(crate) trait Attempts: Copy {
    fn program(&self) -> &Program;
    fn plain<const EARLIEST: bool>(self, text: &[u8], start: usize) -> Attempt;
    fn backwards<const EARLIEST: bool>(self, text: &[u8]) -> Attempt;
    fn tagged(self, text: &[u8], start: usize, slots: &mut [Slot]) -> Attempt;
}

/// A match, and whether an attempt found it. If not, its groups are still to be found.
struct Found {
    span: Span,
    attempted: bool,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn search(
    pattern: impl Attempts,
    text: &[u8],
    from: usize,
    cursor: &mut Cursor,
    need: Need,
    mut attempt: impl FnMut(usize, &mut Cursor) -> Attempt,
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
    if let Starts::FromEnd(reverse) = program.starts {
        let walked = match need {
            _ if from > 0 => Attempt::quit(at),
            Need::Existence | Need::EarliestEnd => pattern.backwards::<true>(text),
            Need::Span => pattern.backwards::<false>(text),
        };
        let start = if walked.end == Attempt::QUIT {
            let floor = starts::next(Starts::Everywhere, program.aligned, text, at, cursor)?;
            walk::dfa::start_of(reverse, text, floor, text.len(), need != Need::Span)?
        } else {
            walked.matched().then_some(walked.end)?
        };
        return Some(Found { span: Span { start, end: text.len() }, attempted: false });
    }
    // Most searches end here, so this comes before the loop and all that it must set up.
    starts::prime(program.starts, program.min_len, text, at, cursor)?;
    // How far a sweep would have come for the price of the attempts so far.
    let mut spent = at;
    while at <= last_start {
        let start = starts::next(program.starts, program.aligned, text, at, cursor)?;
        let outcome = attempt(start, cursor);
        if outcome.matched() {
            return Some(Found { span: Span { start, end: outcome.end }, attempted: true });
        }
        if outcome.end != Attempt::QUIT && matches!(program.starts, Starts::TextStart) {
            return None;
        }
        at = start + 1;
        if outcome.end == Attempt::ALL_FAILED {
            at = at.max(outcome.stop);
        }
        let Some(sweep) = program.sweep else { continue };
        let steps = ATTEMPT_STEPS + outcome.stop.saturating_sub(at);
        spent += if matches!(sweep, Sweep::Nfa(_)) { steps / NFA_STEPS } else { steps };
        if outcome.end == Attempt::QUIT || spent > start + ALLOWANCE {
            match run_sweep(sweep, program.starts, program.aligned, text, start, cursor, need) {
                Swept::Match(span) => return Some(Found { span, attempted: false }),
                Swept::Idle(next) => (at, spent) = (next, next),
            }
        }
    }
    None
}

/// The span of a match means only as much as `need` asks for.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_sweep(
    sweep: Sweep,
    starts: Starts,
    aligned: bool,
    text: &[u8],
    start: usize,
    cursor: &mut Cursor,
    need: Need,
) -> Swept {
    let stop_early = need != Need::Span;
    match sweep {
        Sweep::Dfa { forward, reverse } => {
            match walk::unanchored::sweep(forward, text, start, stop_early) {
                Swept::Match(Span { end, .. }) if !stop_early => {
                    let start =
                        walk::dfa::start_of(reverse, text, start, end, false).unwrap_or(start);
                    Swept::Match(Span { start, end })
                }
                other => other,
            }
        }
        Sweep::Nfa(nfa) => {
            // A copy keeps the caller's cursor in registers.
            let mut copy = cursor.clone();
            let swept = starts::sweep_nfa(nfa, starts, aligned, text, start, need, &mut copy);
            *cursor = copy;
            swept
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn earliest(pattern: impl Attempts, text: &[u8], at: usize, need: Need) -> Option<Found> {
    search(
        pattern,
        text,
        at,
        &mut Cursor::new(),
        need,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, _| pattern.plain::<true>(text, start),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_match(pattern: impl Attempts, text: &[u8], at: usize) -> bool {
    earliest(pattern, text, at, Need::Existence).is_some()
}

fn shortest(program: &Program, text: &[u8], at: usize) -> Option<usize> {
    let Found { span, attempted } = earliest(program, text, at, Need::EarliestEnd)?;
    if !attempted || !program.nests {
        return Some(span.end);
    }
    if let Some(sweep) = program.sweep {
        let (starts, cursor) = (program.starts, &mut Cursor::new());
        return match run_sweep(
            sweep,
            starts,
            program.aligned,
            text,
            span.start,
            cursor,
            Need::EarliestEnd,
        ) {
            Swept::Match(first) => Some(first.end),
            Swept::Idle(_) => Some(span.end),
        };
    }
    let mut end = span.end;
    for start in span.start + 1..span.end.min(span.start + NESTING_REACH + 1) {
        if start < end && !(program.aligned && crate::utf8::is_continuation(text[start])) {
            end = end.min(program.plain::<true>(text, start).end);
        }
    }
    Some(end)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find(pattern: impl Attempts, text: &[u8], at: usize, cursor: &mut Cursor) -> Option<Span> {
    let program = pattern.program();
    let found = search(
        pattern,
        text,
        at,
        cursor,
        Need::Span,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, cursor| {
            let Some(dfa) = program.anchored.filter(|_| program.overshoots) else {
                return pattern.plain::<false>(text, start);
            };
            let outcome = if start < cursor.careful_until {
                walk::careful::attempt(
                    dfa,
                    text,
                    start,
                    &mut cursor.doomed,
                    program.sweep.is_some(),
                )
            } else {
                pattern.plain::<false>(text, start)
            };
            if outcome.matched() && outcome.stop - outcome.end > OVERSHOOT {
                cursor.careful_until = cursor.careful_until.max(outcome.stop);
            }
            outcome
        },
    )?;
    Some(found.span)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn captures(
    pattern: impl Attempts,
    text: &[u8],
    at: usize,
    cursor: &mut Cursor,
    slots: &mut [Slot],
) -> Option<Span> {
    let program = pattern.program();
    let Found { span, attempted } = search(
        pattern,
        text,
        at,
        cursor,
        Need::Span,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |start, _| {
            if program.tags_first {
                pattern.tagged(text, start, slots)
            } else {
                pattern.plain::<false>(text, start)
            }
        },
    )?;
    let filled = match program.tagged {
        None => false,
        Some(_) if attempted && program.tags_first => true,
        // After a sweep the tables will do, which spares a second copy of the code.
        Some(tables) if program.tags_first && program.sweep.is_some() => {
            walk::tagged::attempt(tables, text, span.start, slots).matched()
        }
        Some(_) => pattern.tagged(text, span.start, slots).matched(),
    };
    if let (false, Some(nfa)) = (filled, program.nfa) {
        walk::nfa::captures(nfa, text, span.start, Goal::Preferred, slots);
    }
    Some(span)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is_full_match(program: &Program, text: &[u8]) -> bool {
    if !(program.min_len..=program.max_len).contains(&text.len()) {
        return false;
    }
    let end = program.full.map_or(Attempt::QUIT, |dfa| walk::dfa::longest(dfa, text, 0).end);
    match (end, program.nfa) {
        (Attempt::QUIT, Some(nfa)) => walk::nfa::is_full_match(nfa, text),
        _ => end == text.len(),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn full_captures(program: &Program, text: &[u8], slots: &mut [Slot]) -> bool {
    if !program.has_groups {
        return is_full_match(program, text);
    }
    let end = match program.full_tagged {
        Some(tagged) => walk::tagged::attempt(tagged, text, 0, slots).end,
        None => Attempt::QUIT,
    };
    if let (Attempt::QUIT, Some(nfa)) = (end, program.nfa) {
        return walk::nfa::captures(nfa, text, 0, Goal::Whole, slots);
    }
    if end != text.len() {
        slots.fill(Slot::UNSET);
    }
    end == text.len()
}
