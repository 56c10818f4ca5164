//! The two kinds of probe, for a vector of positions at once.

use super::vector::Vector;
use crate::kernels::naive;
use crate::program::{ByteProbe, TeddyMask};

/// A prefilter's probes. The vectors that `test` makes from them are hoisted out of the scan's loop.
pub(super) trait Probes {
    type Data: 'static;

    /// The offset of the probe whose loads get aligned, and the highest offset of any.
    fn offsets(data: &Self::Data) -> (usize, usize);

    fn passes(data: &Self::Data, text: &[u8], at: usize) -> bool;

    /// A bit for each position from `from` on that passes. With `only`, the others are not read and
    /// their bits are unspecified.
    ///
    /// # Safety
    ///
    /// The processor must have `V`'s instructions, and each position that is read must be
    /// readable at every probe's offset.
    unsafe fn test<V: Vector>(data: &Self::Data, from: *const u8, only: Option<u64>) -> u64;
}

/// # Safety
///
/// As for [`Probes::test`].
#[inline(always)]
unsafe fn load<V: Vector>(from: *const u8, offset: u8, only: Option<u64>) -> V {
    // SAFETY: the caller vouches for the instructions and the memory.
    unsafe {
        let from = from.add(offset as usize);
        match only {
            Some(bits) if V::MASKED => V::load_first(from, bits),
            _ => V::load(from),
        }
    }
}

pub(super) struct Bytes<const N: usize>;

impl<const N: usize> Probes for Bytes<N> {
    type Data = [ByteProbe; N];

    #[inline(always)]
    fn offsets(data: &Self::Data) -> (usize, usize) {
        (data[0].offset as usize, data.iter().fold(0, |max, probe| max.max(probe.offset as usize)))
    }

    #[inline(always)]
    fn passes(data: &Self::Data, text: &[u8], at: usize) -> bool {
        naive::bytes_pass(data, text, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn test<V: Vector>(data: &Self::Data, from: *const u8, only: Option<u64>) -> u64 {
        // SAFETY: the caller vouches for the instructions and the memory.
        unsafe {
            let mut differences = V::splat(0);
            for probe in data {
                let folded = load::<V>(from, probe.offset, only).or(V::splat(probe.fold));
                differences = differences.or(folded.xor(V::splat(probe.value)));
            }
            differences.zeros()
        }
    }
}

pub(super) struct Sets<const N: usize>;

impl<const N: usize> Probes for Sets<N> {
    type Data = [TeddyMask; N];

    #[inline(always)]
    fn offsets(data: &Self::Data) -> (usize, usize) {
        (data[0].offset as usize, data.iter().fold(0, |max, probe| max.max(probe.offset as usize)))
    }

    #[inline(always)]
    fn passes(data: &Self::Data, text: &[u8], at: usize) -> bool {
        naive::sets_pass(data, text, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn test<V: Vector>(data: &Self::Data, from: *const u8, only: Option<u64>) -> u64 {
        // SAFETY: the caller vouches for the instructions and the memory.
        unsafe {
            let mut buckets = V::splat(0xFF);
            for probe in data {
                let bytes = load::<V>(from, probe.offset, only);
                let low = bytes.by_low_nibble(V::table(&probe.low));
                let high = bytes.shift_nibble().by_low_nibble(V::table(&probe.high));
                buckets = buckets.and(low).and(high);
            }
            buckets.nonzeros()
        }
    }
}
