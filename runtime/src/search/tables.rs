//! Attempts by a pattern's tables, wherever it has no generated function.

use super::compiled::{TaggedWalk, Walk};
use crate::program::{Attempts, DfaTable, Entries, PastId, Program};
use crate::walk::{Attempt, Slot, dfa, past, tagged};

/// The function that walks the DFA of attempts. Chosen in a constant, it is the only one that gets linked.
pub(super) const fn span_walker(attempts: &Attempts) -> Walk {
    match (attempts, attempts.table().entries) {
        (Attempts::Tails(..), _) | (_, Entries::ByPast(_)) => with_conditions,
        (Attempts::Packed(_), _) => packed,
        (Attempts::Plain(_) | Attempts::Remembering(_), _) => plain,
    }
}

/// The same for the tagged DFA.
pub(super) const fn group_walker(table: &DfaTable) -> TaggedWalk {
    if matches!(table.entries, Entries::ByPast(_)) { groups::<true> } else { groups::<false> }
}

fn packed(text: &[u8], start: usize, earliest: bool, program: &Program) -> Attempt {
    let Some(Attempts::Packed(table)) = program.engine.attempts() else { another_walker() };
    dfa::attempt(table, text, start, earliest)
}

fn plain(text: &[u8], start: usize, earliest: bool, program: &Program) -> Attempt {
    let Some(Attempts::Plain(table) | Attempts::Remembering(table)) = program.engine.attempts()
    else {
        another_walker()
    };
    dfa::plain_attempt(table, text, start, earliest)
}

/// With tails, the first match to be certain has no known end, so `earliest` is then ignored.
fn with_conditions(text: &[u8], start: usize, earliest: bool, program: &Program) -> Attempt {
    let Some(attempts) = program.engine.attempts() else { another_walker() };
    let table = attempts.table();
    let Some(past) = past_for(&table, text, start) else { return Attempt::quit(start) };
    match attempts {
        Attempts::Tails(own, _) => {
            tagged::attempt_with_tails(&tagged::entered(own, past), text, start)
        }
        _ => dfa::attempt(&table.entered(past), text, start, earliest),
    }
}

fn groups<const BY_PAST: bool>(
    text: &[u8],
    start: usize,
    slots: &mut [Slot],
    program: &Program,
) -> Attempt {
    let Some(table) = program.groups.table() else { another_walker() };
    if !BY_PAST {
        return tagged::attempt(table, text, start, slots);
    }
    let Some(past) = past_for(&table.dfa, text, start) else { return Attempt::quit(start) };
    tagged::attempt(&tagged::entered(table, past), text, start, slots)
}

/// As much of the past of `start` as `table` asks for, unless that lies too far back.
#[inline(always)]
fn past_for(table: &DfaTable, text: &[u8], start: usize) -> Option<PastId> {
    match table.entries {
        Entries::ByPast(entries) => past::nearby(entries.pasts, text, start),
        Entries::Same(_) | Entries::ByContext(_) => Some(PastId::FIRST),
    }
}

#[cold]
pub(super) fn another_walker() -> ! {
    panic!("the function is for another kind of program")
}
