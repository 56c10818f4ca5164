//! The functions that a search calls where the pattern has look-around or atomic groups.
//!
//! The compiler has worked those into the states of its automata, so the loop of attempts and the
//! prefilters are those of any pattern. These functions are chosen while a constant is evaluated, so a
//! program without look-around links none of them.

mod by_end;
mod dfa;
mod past;
mod simulate;
pub mod token;
mod verdicts;

pub use past::nearby as past_nearby;
pub(crate) use past::walk as past_from;

use self::by_end::Wanted;
use super::attempts;
use super::compiled::Compiled;
use crate::cache::Cache;
use crate::program::{AroundTables, NfaTable, Program, Span};
use crate::walk::memo::FAR_OVERSHOOT;
use crate::walk::{self, Accept, Attempt, Ending, Need, Slot};

/// `compiled`, with the functions for `tables` wherever it has no generated one.
pub(super) const fn adapted(mut compiled: Compiled, tables: &AroundTables) -> Compiled {
    if compiled.forwards.is_none() && tables.attempts.is_some() {
        compiled.forwards = Some(attempt);
    }
    compiled.fallback = if compiled.program.overshoots { Some(unanchored) } else { None };
    compiled.nfa = if tables.full_nfa.is_some() { Some(full_match) } else { None };
    compiled
}

fn attempt(text: &[u8], start: usize, earliest: bool, program: &Program) -> Attempt {
    let Some(AroundTables { attempts: Some(table), pasts, .. }) = program.around else {
        return Attempt::quit(start);
    };
    let past =
        if table.entries.is_empty() { Some(past::ANY) } else { past::nearby(pasts, text, start) };
    past.map_or(Attempt::quit(start), |past| dfa::attempt(table, past, text, start, earliest))
}

/// Follows every start at once: on the DFA, unless an earlier search has read far beyond its match.
/// Only the NFA can remember what that one learnt.
fn unanchored(
    compiled: &Compiled,
    text: &[u8],
    start: usize,
    cache: &mut Cache,
    need: Need,
) -> Ending {
    let Some(tables @ AroundTables { span_nfa: Some(nfa), .. }) = compiled.program.around else {
        return Ending::Idle(start + 1);
    };
    let stop_early = need != Need::Span;
    let past = past::remembered(&tables.pasts, text, start, cache);
    let (ending, stop) = match tables.unanchored {
        Some(table)
            if start >= cache.memoize_until && !past::is_inside(&tables.pasts, text, start) =>
        {
            dfa::unanchored(table, past, text, start, stop_early)
        }
        _ => {
            let search = simulate::Search { nfa, pasts: &tables.pasts, text, stop_early };
            search.run(start, past, cache)
        }
    };
    if matches!(ending, Ending::Match(span) if stop > span.end + FAR_OVERSHOOT) {
        cache.memoize_until = cache.memoize_until.max(stop);
    }
    ending
}

/// The earliest end of a match, for a pattern with tails. None starts before the first does.
pub(super) fn shortest(compiled: &Compiled, text: &[u8], at: usize) -> Option<usize> {
    let (tables, cache) = (compiled.program.around?, &mut Cache::new());
    let start = attempts::find_inline(compiled, text, at, cache)?.start;
    let past = past::remembered(&tables.pasts, text, start, cache);
    by_end::end(tables.span_nfa?, &tables.pasts, text, start, past, Wanted::Earliest)
}

/// Finds the span, and then goes over it again for the groups, if they are wanted.
pub(super) fn find(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let span = attempts::find_inline(compiled, text, at, cache)?;
    let tables = compiled.program.around?;
    if !slots.is_empty() && compiled.attempt_with_groups(text, span.start, slots).has_quit() {
        let past = past::remembered(&tables.pasts, text, span.start, cache);
        let walked = tables.groups.map(|table| dfa::groups(table, past, text, span.start, slots));
        if let (true, Some(nfa)) = (walked.is_none_or(Attempt::has_quit), tables.group_nfa) {
            let table = NfaTable { start: nfa.entry(past).0, ..nfa.table };
            walk::nfa::simulated_attempt(&table, text, span.start, Accept::Anywhere, slots);
        }
    }
    Some(span)
}

fn full_match(program: &Program, text: &[u8], _: usize, _: Accept, slots: &mut [Slot]) -> bool {
    let nfa = program.around.and_then(|tables| tables.full_nfa);
    nfa.is_some_and(|nfa| walk::nfa::simulated_attempt(nfa, text, 0, Accept::AtEnd, slots))
}
