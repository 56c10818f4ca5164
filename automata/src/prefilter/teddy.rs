//! Packing prefixes into the eight buckets of a nibble lookup, as in Hyperscan's Teddy.
//!
//! A bucket lets through every byte whose two nibbles it has seen. Many prefixes must share buckets;
//! a few can spread over the spare ones, which makes a class such as `\w` exact.

use crate::expr::ByteSet;
use crate::frequency::{Frequencies, index_of_least};
use crate::program::TeddyMask;

/// One for each bit of a byte.
pub(super) const BUCKETS: usize = 8;
/// A split must spare this share of the candidates, or it is not worth the compiler's time.
const LEAST_GAIN: f32 = 0.01;
/// What a bucket that floods a text in another script adds to the rate, though most texts are not.
const FLOOD_RATE: f32 = 0.005;

/// A set of bytes for each mask.
type Bucket = Vec<ByteSet>;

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

fn rate(bucket: &[ByteSet], frequencies: &Frequencies) -> f32 {
    let own: f32 = bucket.iter().map(|&set| frequencies.chance(widened(set))).product();
    if floods(bucket) { own + FLOOD_RATE } else { own }
}

/// Whether `bucket` fires all over a Russian text. The first bytes of `\d` have the nibbles for that.
fn floods(bucket: &[ByteSet]) -> bool {
    let [lead, continuation] = *"\u{43E}".as_bytes() else { return false };
    let lets_through = |set: ByteSet| set.contains(lead) || set.contains(continuation);
    bucket.iter().all(|&set| lets_through(widened(set)))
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
    if buckets.len() == BUCKETS && buckets.iter().any(|(bucket, _)| floods(bucket)) {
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
    let (mut most, mut best) = (total * LEAST_GAIN, None);
    for (index, (bucket, own)) in buckets.iter().enumerate() {
        let flood = if floods(bucket) { FLOOD_RATE } else { 0.0 };
        for (mask, &set) in bucket.iter().enumerate() {
            let whole = widened(set);
            if whole == set || *own <= most {
                continue;
            }
            let rows: Vec<u16> = (0..16).map(|row| set.row(row)).collect();
            for (row, &low) in rows.iter().enumerate() {
                if low == 0 || rows[..row].contains(&low) {
                    continue;
                }
                let alike = (row..16)
                    .fold(0, |alike, other| alike | ((rows[other] == low) as u16) << other);
                let part = ByteSet::from_rows(alike, low);
                let left = frequencies.chance(part) + frequencies.chance(widened(set.minus(part)));
                let is_stemmed = !floods(&[part]) && !floods(&[set.minus(part)]);
                let gain = (own - flood) * (1.0 - left / frequencies.chance(whole))
                    + if is_stemmed { flood } else { 0.0 };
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
