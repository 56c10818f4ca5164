//! The prefilter for runs of sets, bit-parallel over offsets (Cameron et al. 2014).
//!
//! A mask holds the offsets from which the rest of the sequence can follow. It begins full, and each run,
//! from the last to the first, turns it into the offsets from which that run can lead into it. The first
//! offset is the highest bit, so that the carry of an addition travels back along a run. Whatever lies
//! beyond the two blocks in hand counts as passing.

use super::members::members;
use super::window::{BLOCK, Window};
use crate::program::{Nibbles, Sequence, SequenceRun, Static};

/// The bytes from 0x80 to 0xBF.
static CONTINUATIONS: Nibbles = {
    let (mut set, mut column) = ([0; 32], 16);
    while column < 32 {
        (set[column], column) = (0b1111, column + 1);
    }
    set
};

/// The offsets that lie `distance` before one of `mask`.
#[inline(always)]
fn before(mask: u128, distance: u32) -> u128 {
    !(!mask).wrapping_shl(distance)
}

/// The offsets from which any number of bytes of `set` lead into `mask`.
#[inline(always)]
fn over_any(set: u128, mask: u128) -> u128 {
    let lasts = set & before(mask, 1);
    ((lasts.wrapping_add(set) ^ set) | lasts) & set | mask
}

/// The same for exactly `count` bytes.
#[inline(always)]
fn over_exactly(mut set: u128, count: u32, mask: u128) -> u128 {
    let mut known = 1;
    while known < count {
        let more = known.min(count - known);
        (set, known) = (set & before(set, more), known + more);
    }
    if count == 0 { mask } else { set & before(mask, count) }
}

/// The next offsets from `at` on at which `sequence` may begin.
pub(super) fn scan(sequence: &Sequence, text: &[u8], mut at: usize) -> Window {
    const CONTINUING: usize = Sequence::<Static>::SETS;
    // For each set, its mask, and the offset of the later block in that.
    let mut masks = [(0_u128, usize::MAX); CONTINUING + 1];
    'blocks: while at < text.len() {
        let mut mask_of = |index: usize| {
            let set = sequence.sets.get(index).unwrap_or(&CONTINUATIONS);
            let block = |at: usize| {
                if at < text.len() { members(set, text, at).reverse_bits() as u128 } else { 0 }
            };
            let (mask, later) = &mut masks[index];
            if *later != at + BLOCK {
                *mask = if *later == at { *mask } else { block(at) } << BLOCK | block(at + BLOCK);
                *later = at + BLOCK;
            }
            *mask
        };
        let mut mask = u128::MAX;
        for &SequenceRun { set, min, more, is_wide, is_fixed } in sequence.runs {
            let (set, continuing) =
                (mask_of(set as usize), if is_wide { mask_of(CONTINUING) } else { 0 });
            if more == SequenceRun::ANY || (more > 0 && continuing != 0) {
                mask = over_any(set | continuing, mask);
            } else {
                (0..more).for_each(|_| mask |= set & before(mask, 1));
            }
            if continuing == 0 {
                mask = over_exactly(set, min as u32, mask);
            } else {
                (0..min).for_each(|_| mask = set & before(over_any(continuing, mask), 1));
            }
            // Then nothing beyond the two blocks can lead back into the first.
            if is_fixed && mask == 0 {
                at += BLOCK;
                continue 'blocks;
            }
        }
        let bits = ((mask >> BLOCK) as u64).reverse_bits()
            & u64::MAX >> BLOCK.saturating_sub(text.len() - at);
        if bits != 0 {
            return Window { base: at, bits };
        }
        at += BLOCK;
    }
    Window::EMPTY
}
