//! Packing shapes into the eight buckets of a nibble lookup, as in Hyperscan's Teddy.
//!
//! A bucket lets through every byte whose two nibbles it has seen. Many shapes must share buckets;
//! a few can spread over the spare ones, which makes a class such as `\w` exact.

use super::SetProbe;
use super::frequency::Frequencies;
use super::probes::index_of_least;
use crate::expr::ByteSet;

const BUCKETS: usize = 8;

/// A set of bytes for each probe.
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
    bucket.iter().map(|&set| frequencies.chance(widened(set))).product()
}

fn union(first: &[ByteSet], second: &[ByteSet]) -> Bucket {
    first.iter().zip(second).map(|(first, second)| first.union(*second)).collect()
}

/// The probes at `offsets` that let every shape through.
pub(super) fn probes(
    offsets: &[usize],
    shapes: Vec<Bucket>,
    frequencies: &Frequencies,
) -> Vec<SetProbe> {
    let mut buckets: Vec<(Bucket, f32)> = Vec::new();
    let shapes = match offsets {
        [_] => vec![shapes.iter().fold(vec![ByteSet::EMPTY], |all, one| union(&all, one))],
        _ => shapes,
    };
    for shape in shapes {
        let holds = |(bucket, _): &(Bucket, f32)| {
            shape.iter().zip(bucket).all(|(own, all)| own.minus(*all).is_empty())
        };
        if buckets.iter().any(holds) {
            continue;
        }
        let own_rate = rate(&shape, frequencies);
        buckets.push((shape, own_rate));
        if buckets.len() > BUCKETS {
            merge_closest(&mut buckets, frequencies);
        }
    }
    while buckets.len() < BUCKETS && split_one(&mut buckets, frequencies) {}

    let mut probes = Vec::new();
    for (index, &offset) in offsets.iter().enumerate() {
        let mut probe = SetProbe { offset: offset as u8, low: [0; 16], high: [0; 16] };
        for (bit, (bucket, _)) in buckets.iter().enumerate() {
            let (low, high) = nibbles(bucket[index]);
            for nibble in 0..16 {
                probe.low[nibble] |= (low >> nibble & 1) as u8 * (1 << bit);
                probe.high[nibble] |= (high >> nibble & 1) as u8 * (1 << bit);
            }
        }
        probes.push(probe);
    }
    probes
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
    let (mut most, mut best) = (total * 0.01, None);
    for (index, (bucket, own)) in buckets.iter().enumerate() {
        for (probe, &set) in bucket.iter().enumerate() {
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
                let gain = own * (1.0 - left / frequencies.chance(whole));
                if gain > most {
                    (most, best) = (gain, Some((index, probe, part)));
                }
            }
        }
    }
    let Some((index, probe, part)) = best else { return false };
    let mut other = buckets[index].0.clone();
    buckets[index].0[probe] = other[probe].minus(part);
    buckets[index].1 = rate(&buckets[index].0, frequencies);
    other[probe] = part;
    let other_rate = rate(&other, frequencies);
    buckets.push((other, other_rate));
    true
}
