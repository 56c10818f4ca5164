//! The table in which the runtime finds literals.

use crate::costs::shapes::{BUCKETS_PER_LITERAL, FEWEST_BUCKETS};
use crate::limits;
use crate::lower::{long_words, word};
use crate::program::{Literal, LiteralIndex, Owned, Static, TeddyMask};

/// The index of `literals`, behind `masks`, unless they are too many.
pub fn index(literals: &[Literal], masks: Vec<TeddyMask>) -> Option<LiteralIndex<Owned>> {
    if literals.len() > limits::INDEXED_LITERALS {
        return None;
    }
    let buckets = (BUCKETS_PER_LITERAL * literals.len())
        .next_power_of_two()
        .clamp(FEWEST_BUCKETS, LiteralIndex::<Static>::BUCKETS);
    let (mut fourths, mut order) = (vec![0; buckets], Vec::new());
    for (number, literal) in literals.iter().enumerate() {
        let bucket = Literal::bucket(literal.value as u32, buckets);
        let (value, fold) = ((literal.value >> 24) as u32 % 32, (literal.fold >> 24) as u32 % 32);
        fourths[bucket] |= (0..32)
            .filter(|fourth| fourth | fold == value)
            .fold(0, |bits, fourth| bits | 1 << fourth);
        order.push((bucket as u64) << 32 | number as u64);
    }
    order.sort_unstable();
    let (mut firsts, mut passed) = (Vec::new(), 0);
    for bucket in 0..=buckets as u64 {
        while passed < order.len() && order[passed] >> 32 < bucket {
            passed += 1;
        }
        firsts.push(word(passed as u16));
    }
    let literals = order.iter().map(|&key| literals[key as u32 as usize].encode()).collect();
    Some(LiteralIndex { masks, fourths: long_words(&fourths), firsts, literals })
}
