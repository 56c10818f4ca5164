//! Walks over tagged DFA tables.

use super::{Attempt, dfa};
use crate::engine::Slot;
use crate::program::Tagged;

/// Matches from `at`, and writes `slots` if there is a match.
pub fn attempt(tagged: &Tagged, text: &[u8], at: usize, slots: &mut [Slot]) -> Attempt {
    match tagged.registers {
        0..=24 => walk(tagged, text, at, &mut [Slot::UNSET; 24], slots),
        25..=96 => with_registers::<96>(tagged, text, at, slots),
        97..=256 => with_registers::<256>(tagged, text, at, slots),
        _ => with_registers::<{ Tagged::MAX_REGISTERS }>(tagged, text, at, slots),
    }
}

#[inline(never)]
fn with_registers<const N: usize>(
    tagged: &Tagged,
    text: &[u8],
    at: usize,
    slots: &mut [Slot],
) -> Attempt {
    walk(tagged, text, at, &mut [Slot::UNSET; N], slots)
}

#[inline(never)]
fn walk(
    tagged: &Tagged,
    text: &[u8],
    at: usize,
    registers: &mut [Slot],
    slots: &mut [Slot],
) -> Attempt {
    let word = |index: usize| u16::from_le_bytes(tagged.moves[index]) as usize;
    dfa::walk::<false>(tagged.dfa, text, at, |cell, offset| {
        let label = u16::from_le_bytes(tagged.labels[cell]) as usize;
        if label == 0 {
            return;
        }
        for index in 0..word(label) {
            let value = match word(label + 2 + 2 * index) {
                Tagged::HERE => Slot::at(offset),
                Tagged::UNSET => Slot::UNSET,
                register => registers[register],
            };
            match word(label + 1 + 2 * index) {
                slot @ Tagged::SLOT.. => slots[slot - Tagged::SLOT] = value,
                register => registers[register] = value,
            }
        }
    })
}
