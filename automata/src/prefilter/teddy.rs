//! Hyperscan's Teddy: a few offsets, at which the prefixes are packed into the eight buckets of a nibble lookup.
//!
//! A bucket lets through every byte whose two nibbles it has seen. Many prefixes must share buckets;
//! a few can spread over the spare ones, which makes a class such as `\w` exact.

use super::spot::{Design, Priced, Spot};
use crate::costs::frequency::{Frequencies, NEAR_PENALTY, Odds, given_others, index_of_least};
use crate::costs::{effort, scans};
use crate::expr::ByteSet;
use crate::program::TeddyMask;
use crate::required::Prefix;

const BUCKETS: usize = TeddyMask::BUCKETS;

/// A set of bytes for each mask.
type Bucket = Vec<ByteSet>;

/// The cheapest Teddy at `spot`.
pub(super) fn price(spot: &Spot<'_>) -> Option<Priced> {
    let mut best = None;
    price_for(&spot.prefixes, spot, &mut best);
    // Prefixes that overlap are counted twice above, so their union is priced too.
    if spot.prefixes.len() > 1 {
        price_for(Prefix::union(&spot.prefixes).as_slice(), spot, &mut best);
    }
    best
}

/// Offers Teddies for `prefixes` with ever more masks, each at the offset that then rules out most.
fn price_for(prefixes: &[Prefix], spot: &Spot<'_>, best: &mut Option<Priced>) {
    let (count, depth) = (prefixes.len(), spot.depth());
    // For each offset and prefix: the odds as a first test, and the chance as a further one.
    let mut table: Vec<(Odds, f32)> = Vec::with_capacity(depth * count);
    let mut last = (ByteSet::EMPTY, (Odds::SURE, 1.0));
    for offset in 0..depth {
        for prefix in prefixes {
            let set = prefix.at(offset);
            if set != last.0 {
                let odds = spot.frequencies.odds(set);
                last = (set, (odds, given_others(odds.chance, false)));
            }
            table.push(last.1);
        }
    }
    let (mut passed, mut offsets) = (vec![Odds::SURE; count], Vec::<usize>::new());
    // Prefixes that share a bucket also let mixtures of their bytes through.
    let (crowding, mut crowded) = ((count as f32 / BUCKETS as f32).max(1.0).sqrt(), 1.0);
    while offsets.len() < depth.min(TeddyMask::AT_ONCE) {
        let is_first = offsets.is_empty();
        let mut totals = vec![0.0; depth];
        for (offset, total) in totals.iter_mut().enumerate() {
            let mut prefix = 0;
            while prefix < count {
                let (first, further) = table[offset * count + prefix];
                *total += passed[prefix].chance * if is_first { first.chance } else { further };
                prefix += 1;
            }
        }
        for &taken in &offsets {
            let near = &mut totals[taken.saturating_sub(2)..depth.min(taken + 3)];
            near.iter_mut().for_each(|total| *total *= NEAR_PENALTY);
            totals[taken] = f32::INFINITY;
        }
        let rarest = index_of_least(&totals);
        offsets.push(rarest);
        let (mut odds, mut all) =
            (Odds { chance: totals[rarest] * crowded, foreign: 0.0 }, ByteSet::EMPTY);
        for (prefix, own) in passed.iter_mut().enumerate() {
            let (first, further) = table[rarest * count + prefix];
            *own = own.and(if is_first { first } else { Odds { chance: further, ..first } });
            odds.foreign = odds.foreign.max(own.foreign);
            all = all.union(prefixes[prefix].at(rarest));
        }
        let odds = if is_first { spot.frequencies.odds(all) } else { odds };
        let at_offsets =
            |prefix: &Prefix| offsets.iter().map(|&offset| prefix.at(offset)).collect();
        let design = Design::Teddy(offsets.clone(), prefixes.iter().map(at_offsets).collect());
        spot.priced(design, scans::LOAD + scans::TEDDY_MASK * offsets.len() as f32, odds)
            .rival(best);
        crowded *= crowding;
    }
}

/// The low and the high nibbles of a set, a bit for each.
fn nibbles(set: ByteSet) -> (u16, u16) {
    let words = set.words();
    let (mut low, mut high, mut row) = (0, 0, 0);
    while row < 16 {
        let bits = (words[row / 4] >> (16 * (row % 4))) as u16;
        low |= bits;
        high |= ((bits != 0) as u16) << row;
        row += 1;
    }
    (low, high)
}

/// Every byte that a bucket holding `set` lets through.
fn widened(set: ByteSet) -> ByteSet {
    let (low, high) = nibbles(set);
    ByteSet::from_rows(high, low)
}

/// The odds that `bucket` fires.
fn odds(bucket: &[ByteSet], frequencies: &Frequencies) -> Odds {
    bucket.iter().fold(Odds::SURE, |all, &set| all.and(frequencies.odds(widened(set))))
}

fn rate(bucket: &[ByteSet], frequencies: &Frequencies) -> f32 {
    odds(bucket, frequencies).total()
}

fn union(first: &[ByteSet], second: &[ByteSet]) -> Bucket {
    first.iter().zip(second).map(|(first, second)| first.union(*second)).collect()
}

/// The masks at `offsets` that let every prefix through.
pub(super) fn masks(
    offsets: &[usize],
    prefixes: Vec<Bucket>,
    frequencies: &Frequencies,
) -> Vec<TeddyMask> {
    let mut buckets: Vec<(Bucket, f32)> = Vec::new();
    let prefixes = match offsets {
        [_] => vec![prefixes.iter().fold(vec![ByteSet::EMPTY], |all, one| union(&all, one))],
        _ => prefixes,
    };
    for prefix in prefixes {
        let holds = |(bucket, _): &(Bucket, f32)| {
            prefix.iter().zip(bucket).all(|(own, all)| own.minus(*all).is_empty())
        };
        if buckets.iter().any(holds) {
            continue;
        }
        let own_rate = rate(&prefix, frequencies);
        buckets.push((prefix, own_rate));
        if buckets.len() > BUCKETS {
            merge_closest(&mut buckets, frequencies);
        }
    }
    // A bucket that fires mostly in other scripts gains more by a split than a merge loses.
    let floods = |(bucket, rate): &(Bucket, f32)| 2.0 * odds(bucket, frequencies).foreign > *rate;
    if buckets.len() == BUCKETS && buckets.iter().any(floods) {
        merge_closest(&mut buckets, frequencies);
    }
    while buckets.len() < BUCKETS && split_one(&mut buckets, frequencies) {}

    let mut masks = Vec::new();
    for (index, &offset) in offsets.iter().enumerate() {
        let mut mask = TeddyMask { offset: offset as u8, low: [0; 16], high: [0; 16] };
        for (bit, (bucket, _)) in buckets.iter().enumerate() {
            let (low, high) = nibbles(bucket[index]);
            mask.admit(bit, low, high);
        }
        masks.push(mask);
    }
    masks
}

/// Merges the two buckets that together let the least more through.
fn merge_closest(buckets: &mut Vec<(Bucket, f32)>, frequencies: &Frequencies) {
    let (mut pairs, mut growth) = (Vec::new(), Vec::new());
    for (second, (other, other_rate)) in buckets.iter().enumerate() {
        for (first, (one, one_rate)) in buckets[..second].iter().enumerate() {
            pairs.push((first, second));
            growth.push(rate(&union(one, other), frequencies) - one_rate - other_rate);
        }
    }
    let (first, second) = pairs[index_of_least(&growth)];
    let (other, _) = buckets.swap_remove(second);
    let merged = union(&buckets[first].0, &other);
    let merged_rate = rate(&merged, frequencies);
    buckets[first] = (merged, merged_rate);
}

/// Splits the rows with equal low nibbles off the set where that gains most, if any gains enough.
fn split_one(buckets: &mut Vec<(Bucket, f32)>, frequencies: &Frequencies) -> bool {
    let total: f32 = buckets.iter().map(|(_, rate)| rate).sum();
    let (mut most, mut best) = (total * effort::LEAST_GAIN, None);
    for (index, (bucket, own)) in buckets.iter().enumerate() {
        for (mask, &set) in bucket.iter().enumerate() {
            if *own <= most || widened(set) == set {
                continue;
            }
            let others =
                odds(&bucket[..mask], frequencies).and(odds(&bucket[mask + 1..], frequencies));
            let with = |set: ByteSet| others.and(frequencies.odds(set)).total();
            let rows: Vec<u16> = (0..16).map(|row| set.row(row)).collect();
            for (row, &low) in rows.iter().enumerate() {
                if low == 0 || rows[..row].contains(&low) {
                    continue;
                }
                let alike = (row..16)
                    .fold(0, |alike, other| alike | ((rows[other] == low) as u16) << other);
                let part = ByteSet::from_rows(alike, low);
                let gain = own - with(part) - with(widened(set.minus(part)));
                if gain > most {
                    (most, best) = (gain, Some((index, mask, part)));
                }
            }
        }
    }
    let Some((index, mask, part)) = best else { return false };
    let mut other = buckets[index].0.clone();
    buckets[index].0[mask] = other[mask].minus(part);
    buckets[index].1 = rate(&buckets[index].0, frequencies);
    other[mask] = part;
    let other_rate = rate(&other, frequencies);
    buckets.push((other, other_rate));
    true
}
