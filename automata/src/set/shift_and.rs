//! The tables of a set's shift-and prefilter.

use std::rc::Rc;

use super::factors::{self, PLACES};
use crate::costs::Costs;
use crate::costs::scans::{MOST_LIKELY, USELESS_FACTORS};
use crate::expr::{ByteSet, Expr, Look};
use crate::program::{Owned, ShiftAnd, Static};

pub(super) fn table(members: &[(usize, &Expr)], costs: &Costs) -> ShiftAnd<Owned> {
    let (mut places, mut openers) = ([0; 256 * PLACES * 8], [0; 256 * 4]);
    let (mut short, mut ascii_only, mut either, mut unfiltered, mut empty) =
        ([0; PLACES - 1], 0, 0, 0, 0);
    // Patterns that are little more than a common factor, each with how often a line has that.
    let mut common: Vec<(f32, u8)> = Vec::new();
    for (number, &(_, expr)) in members.iter().enumerate() {
        let (pair, lengths) = (factors::best_pair(expr, costs), expr.lengths());
        for (factor, bit) in
            pair.factors.iter().zip([number, number + ShiftAnd::<Static>::PATTERNS])
        {
            (0..PLACES).for_each(|place| mark(&mut places, factor.sets[place], 64 * place + bit));
            (0..factor.spare.min(PLACES - 1)).for_each(|place| short[place] |= 1 << bit);
            ascii_only |= (factor.ascii_only as u64) << bit;
        }
        either |= (pair.either as u32) << number;
        // A pattern that passes with no byte at all has the chance 1, so it is among these.
        unfiltered |= ((pair.chance > USELESS_FACTORS) as u32) << number;
        empty |= ((lengths.min == 0) as u32) << number;
        let is_opened = lengths.min > 0 && expr.requires(Look::Start);
        let first = if is_opened { expr.first_bytes() } else { ByteSet::ALL };
        mark(&mut openers, first, number);
        let is_short = lengths.max.is_some_and(|max| max as usize <= PLACES);
        if is_short
            && first == ByteSet::ALL
            && !expr.requires(Look::End)
            && pair.rate > USELESS_FACTORS
        {
            let place = common.partition_point(|&(rate, _)| rate >= pair.rate);
            common.insert(place, (pair.rate, number as u8));
        }
    }
    let likely = common.iter().take(MOST_LIKELY).map(|&(_, number)| number).collect();
    let (places, openers) = (Rc::new(places), Rc::new(openers));
    let patterns = members.iter().map(|member| crate::lower::word(member.0 as u16)).collect();
    ShiftAnd { patterns, places, openers, short, ascii_only, either, unfiltered, likely, empty }
}

/// Sets `bit` in the rows of `bytes`, in a table with a row for every byte.
fn mark(table: &mut [u8], bytes: ByteSet, bit: usize) {
    let row = table.len() / 256;
    for byte in bytes.bytes() {
        table[byte as usize * row + bit / 8] |= 1 << (bit % 8);
    }
}
