//! Hyperscan's Teddy: a few offsets, at which the prefixes are packed into the eight buckets of a nibble lookup.
//!
//! A bucket lets through every byte whose two nibbles it has seen. Many prefixes must share buckets;
//! a few can spread over the spare ones, which makes a class such as `\w` exact.

use super::spot::{Design, Priced, Spot};
use super::{Test, offsets};
use crate::costs::frequency::{Frequencies, Odds, index_of_least};
use crate::costs::{effort, scans};
use crate::expr::ByteSet;
use crate::program::TeddyMask;
use crate::required::Prefix;

const BUCKETS: usize = TeddyMask::BUCKETS;

/// A set of bytes for each mask.
type Bucket = Vec<ByteSet>;

/// The cheapest Teddy at `spot`.
pub(super) fn price(spot: &Spot<'_>) -> Option<Priced> {
    let (mut best, together) = (None, [Prefix::union(&spot.prefixes)?]);
    // Prefixes that overlap are counted twice, so their union is priced too.
    for prefixes in [&spot.prefixes[..], &together].into_iter().take(spot.prefixes.len()) {
        // Prefixes that share a bucket also let mixtures of their bytes through.
        let (crowding, mut crowded) =
            ((prefixes.len() as f32 / BUCKETS as f32).max(1.0).sqrt(), 1.0);
        let (mut offsets, mut buckets) = (Vec::new(), vec![Bucket::new(); prefixes.len()]);
        for (offset, odds) in offsets::rarest(prefixes, spot.depth(), Test::Teddy, spot.frequencies)
        {
            offsets.push(offset);
            buckets.iter_mut().zip(prefixes).for_each(|(own, prefix)| own.push(prefix.at(offset)));
            let scan = scans::LOAD + scans::TEDDY_MASK * offsets.len() as f32;
            let odds = Odds { chance: odds.chance * crowded, ..odds };
            spot.offer(Design::Teddy(offsets.clone(), buckets.clone()), scan, odds, &mut best);
            crowded *= crowding;
        }
    }
    best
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
        let own_rate = odds(&prefix, frequencies).total();
        buckets.push((prefix, own_rate));
        if buckets.len() > BUCKETS {
            merge_closest(&mut buckets, frequencies);
        }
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
            growth.push(odds(&union(one, other), frequencies).total() - one_rate - other_rate);
        }
    }
    let (first, second) = pairs[index_of_least(&growth)];
    let (other, _) = buckets.swap_remove(second);
    let merged = union(&buckets[first].0, &other);
    let merged_rate = odds(&merged, frequencies).total();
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
    buckets[index].1 = odds(&buckets[index].0, frequencies).total();
    other[mask] = part;
    let other_rate = odds(&other, frequencies).total();
    buckets.push((other, other_rate));
    true
}
