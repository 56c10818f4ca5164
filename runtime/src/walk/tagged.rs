//! Walks over tagged DFA tables.

use core::ops::ControlFlow::Continue;

use super::{Attempt, Slot, Verdict, dfa};
use crate::program::{PastId, Place, TaggedTable, limits, span_tag};

/// Matches from `at`, and writes `slots` if there is a match.
pub fn attempt(tagged: &TaggedTable, text: &[u8], at: usize, slots: &mut [Slot]) -> Attempt {
    // Clearing registers is much of a short walk, so they come in a few sizes.
    match tagged.registers {
        0..=24 => walk(tagged, text, at, &mut [Slot::UNSET; 24], slots),
        25..=96 => with_registers::<96>(tagged, text, at, slots),
        97..=256 => with_registers::<256>(tagged, text, at, slots),
        _ => with_registers::<{ limits::REGISTERS }>(tagged, text, at, slots),
    }
}

/// The table, for a walk whose start has this `past`.
#[inline(always)]
pub fn entered(tagged: &TaggedTable, past: PastId) -> TaggedTable {
    TaggedTable { dfa: tagged.dfa.entered(past), ..*tagged }
}

/// Matches from `at` on a DFA whose moves give the end of its match.
pub fn attempt_with_tails(tagged: &TaggedTable, text: &[u8], at: usize) -> Attempt {
    let mut ends = [Slot::UNSET; span_tag::COUNT];
    let attempt = attempt(tagged, text, at, &mut ends);
    let end = ends[span_tag::END as usize].offset();
    Attempt { verdict: end.map_or(attempt.verdict, Verdict), ..attempt }
}

#[inline(never)]
fn with_registers<const N: usize>(
    tagged: &TaggedTable,
    text: &[u8],
    at: usize,
    slots: &mut [Slot],
) -> Attempt {
    walk(tagged, text, at, &mut [Slot::UNSET; N], slots)
}

#[inline(never)]
fn walk(
    tagged: &TaggedTable,
    text: &[u8],
    at: usize,
    registers: &mut [Slot],
    slots: &mut [Slot],
) -> Attempt {
    dfa::walk_past::<true>(Some(tagged.labels), &tagged.dfa, text, at, |edge| {
        make_moves(tagged, edge, registers, slots);
        Continue(())
    })
}

/// Makes the moves of `edge`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn make_moves(
    tagged: &TaggedTable,
    edge: dfa::Visit,
    registers: &mut [Slot],
    slots: &mut [Slot],
) {
    let word = |index: usize| u16::from_le_bytes(tagged.moves[index]);
    let label = tagged.dfa.packing.entry(tagged.labels, edge.index) as usize;
    if label == 0 {
        return;
    }
    for index in 0..word(label) as usize {
        let value = match Place::decode(word(label + 2 + 2 * index)) {
            Place::Register(register) => registers[register as usize],
            Place::Here => Slot::at(edge.at),
            Place::Slot(_) | Place::Unset => Slot::UNSET,
        };
        match Place::decode(word(label + 1 + 2 * index)) {
            Place::Register(register) => registers[register as usize] = value,
            Place::Slot(tag) => slots[tag as usize] = value,
            Place::Here | Place::Unset => {}
        }
    }
}
