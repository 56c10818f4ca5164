//! Teddy masks in front of an index.
//!
//! Vectors test an offset ten times as fast as hashing does, but eight buckets tell few literals apart. So the
//! literals are sorted, which puts those that begin alike side by side, and dealt into several Teddies.

use crate::costs::frequency::{Frequencies, given_others};
use crate::costs::{Cost, scans};
use crate::expr::ByteSet;
use crate::program::{Literal, LiteralIndex, Static, TeddyMask};

const MASKS: usize = LiteralIndex::<Static>::TEDDY_MASKS;
const BUCKETS: usize = TeddyMask::BUCKETS;
/// The offsets that are tested at once.
const BLOCK: f32 = u64::BITS as f32;

/// The masks with which `literals` are quickest to find, which may be none, and the cost of each byte then.
pub fn cheapest_masks(literals: &[Literal], frequencies: &Frequencies) -> (Vec<TeddyMask>, Cost) {
    let mut best = (Vec::new(), scans::HASHING);
    let beginning = |literal: &Literal| {
        ((literal.value as u32).swap_bytes() as u64) << 32 | literal.fold as u32 as u64
    };
    let mut sorted: Vec<u64> = literals.iter().map(beginning).collect();
    sorted.sort_unstable();
    sorted.dedup();
    for teddies in 1..=scans::MOST_TEDDIES {
        let scan = scans::INDEX_TEDDY * teddies as f32;
        if scan >= best.1 {
            break;
        }
        let (masks, rate) = dealt(&sorted, teddies, frequencies);
        let cost = scan + scans::BLOCK_WITH_HIT * (BLOCK * rate).min(1.0) + scans::TEDDY_HIT * rate;
        if cost < best.1 {
            best = (masks, cost);
        }
    }
    best
}

/// The masks of so many Teddies, and the share of offsets that they let through. Each of `sorted` has four
/// bytes, the first highest, above their folds.
fn dealt(sorted: &[u64], teddies: usize, frequencies: &Frequencies) -> (Vec<TeddyMask>, f32) {
    let (buckets, mut masks, mut total) = (teddies * BUCKETS, Vec::new(), 0.0);
    for index in 0..teddies * MASKS {
        masks.push(TeddyMask { offset: (index % MASKS) as u8, low: [0; 16], high: [0; 16] });
    }
    for bucket in 0..buckets {
        let own = &sorted[sorted.len() * bucket / buckets..sorted.len() * (bucket + 1) / buckets];
        let mut rate = 1.0;
        for offset in 0..MASKS {
            let (mut low, mut high) = (0, 0);
            for &one in own {
                let (value, fold) = ((one >> (56 - 8 * offset)) as u8, (one >> (8 * offset)) as u8);
                low |= nibbles(value & 15, fold & 15);
                high |= nibbles(value >> 4, fold >> 4);
            }
            masks[bucket / BUCKETS * MASKS + offset].admit(bucket % BUCKETS, low, high);
            let chance = frequencies.chance(ByteSet::from_rows(high, low));
            rate *= if offset == 0 { chance } else { given_others(chance, true) };
        }
        total += rate;
    }
    (masks, total)
}

/// A bit for each nibble that is `value` once the bits of `fold` are set.
fn nibbles(value: u8, fold: u8) -> u16 {
    let (mut all, mut varied) = (1 << value, fold);
    while varied != 0 {
        all |= 1 << (value ^ varied);
        varied = (varied - 1) & fold;
    }
    all
}
