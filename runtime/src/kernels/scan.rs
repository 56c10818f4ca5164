//! Scanning a text for the positions that pass a prefilter. No load reaches beyond the text.
//!
//! The loops count by hand and wrap, so that they stay tight with overflow checks on.

use super::isa;
use super::naive;
use super::probes::Probe;
use super::vector::{Kernel, Vector};
use super::window::{BLOCK, Window};
use crate::program::{Prefilter, TeddyMask};

/// A load that straddles two lines costs double.
const CACHE_LINE: usize = 64;
/// How far ahead a scan asks for lines. The probes that are not aligned reach into the next line,
/// and such a load is slow if that line is not yet in the first cache.
const PREFETCH_DISTANCE: usize = 512;
/// After this many bytes with no hit, a scan tries its rarest probe alone, which is two or three times as quick
/// if the text lacks that byte.
const FIRST_PATIENCE: usize = 8 * 1024;
/// If that does not get this far, it has not paid for its branches, and the next try waits longer.
const WORTHWHILE: usize = 1024;
const MOST_PATIENCE: usize = u16::MAX as usize;
/// The longest run that is scanned for with vectors, which must advance by half a block.
pub(super) const LONGEST_RUN: u8 = 32;
/// Every position of a block.
pub(super) const ALL: u64 = u64::MAX;

/// The verdict on a vector of positions from `at` on.
///
/// # Safety
///
/// The processor must have `V`'s instructions. With `PART`, the conditions of
/// [`Vector::load_part`] must hold; without, every probe's bytes must lie in the text.
#[inline(always)]
unsafe fn verdict<V: Vector, P: Probe, const N: usize, const PART: bool>(
    probes: &[P; N],
    text: &[u8],
    at: usize,
    wanted: u64,
) -> V {
    // SAFETY: the caller vouches for the instructions and the memory.
    unsafe {
        let (mut verdict, mut index) = (V::splat(P::UNTESTED), 0);
        while index < N {
            let at = at.wrapping_add(probes[index].offset());
            let bytes = if PART {
                V::load_part(text, at, wanted)
            } else {
                V::load(text.as_ptr().wrapping_add(at))
            };
            verdict = probes[index].add(verdict, bytes);
            index += 1;
        }
        verdict
    }
}

/// A bit for each position of the block at `at` that passes.
///
/// # Safety
///
/// As for [`verdict`], for the whole block.
#[inline(always)]
pub(super) unsafe fn block<V: Vector, P: Probe, const N: usize, const PART: bool>(
    probes: &[P; N],
    text: &[u8],
    at: usize,
    wanted: u64,
) -> u64 {
    let (mut bits, mut lane) = (0, 0);
    while lane < BLOCK {
        // SAFETY: the vector's positions are in the block.
        bits |= unsafe {
            P::passed(verdict::<V, P, N, PART>(probes, text, at.wrapping_add(lane), wanted >> lane))
        } << lane;
        lane += V::BYTES;
    }
    bits
}

/// Whether none of `len` positions from `at` on passes. Gathering bits is slow on some processors with
/// narrow vectors, and this does it once.
///
/// # Safety
///
/// As for [`verdict`] without `PART`, for all of them. They must fill whole vectors.
#[inline(always)]
unsafe fn is_quiet<V: Vector, P: Probe, const N: usize>(
    probes: &[P; N],
    text: &[u8],
    at: usize,
    len: usize,
) -> bool {
    // SAFETY: each vector's positions are among them.
    unsafe {
        let (mut any, mut lane) = (V::splat(!P::UNTESTED), 0);
        while lane < len {
            any =
                P::either(any, verdict::<V, P, N, false>(probes, text, at.wrapping_add(lane), ALL));
            lane += V::BYTES;
        }
        P::passed(any) == 0
    }
}

/// Moves `at` over the pairs of blocks, short of `end`, in which `probe` passes nowhere.
///
/// # Safety
///
/// The processor must have `V`'s instructions, and the probe must fit in the text at each position before `end`.
#[inline(always)]
unsafe fn pass_quiet<V: Vector, P: Probe>(
    probe: &P,
    text: &[u8],
    mut at: usize,
    end: usize,
) -> usize {
    while end.wrapping_sub(at) > 2 * BLOCK
        // SAFETY: both blocks end before `end`.
        && unsafe { is_quiet::<V, P, 1>(core::array::from_ref(probe), text, at, 2 * BLOCK) }
    {
        at = at.wrapping_add(2 * BLOCK);
    }
    at
}

/// Tests the positions from `at` up to `end`: at least one, and at most a block.
///
/// # Safety
///
/// The processor must have `V`'s instructions, and `end` plus the highest offset must be the length
/// of `text`, or with narrow vectors, at most that. With wide ones, it must pass [`Vector::can_mask`].
#[inline(always)]
pub(super) unsafe fn part<V: Vector, P: Probe, const N: usize>(
    probes: &[P; N],
    text: &[u8],
    at: usize,
    end: usize,
) -> u64 {
    if V::MASKED {
        debug_assert!(V::can_mask(text));
        let wanted = ALL >> (BLOCK - (end - at));
        // SAFETY: the text has a position, and ends within a block and an offset of it.
        return unsafe { block::<V, P, N, true>(probes, text, at, wanted) } & wanted;
    }
    let (mut bits, mut next) = (0, at);
    while next < end {
        if end < V::BYTES {
            bits |= (P::all_pass(probes, text, next) as u64) << (next - at);
            next += 1;
        } else {
            let from = next.min(end - V::BYTES);
            // SAFETY: the vector's positions end at or before `end`.
            let found = unsafe { P::passed(verdict::<V, P, N, false>(probes, text, from, ALL)) };
            bits |= found >> (next - from) << (next - at);
            next += V::BYTES;
        }
    }
    bits
}

/// What `kernel` makes of `rest`, the last block of a text that fails [`Vector::can_mask`].
#[cold]
#[inline(never)]
pub(super) fn in_a_copy<K: Kernel>(kernel: K, rest: &[u8]) -> K::Output {
    /// A block and the reach of a probe, early in a page.
    #[repr(align(512))]
    struct Room([u8; BLOCK + u8::MAX as usize]);
    let mut room = Room([0; BLOCK + u8::MAX as usize]);
    room.0[..rest.len()].copy_from_slice(rest);
    isa::dispatch(kernel, &room.0[..rest.len()], 0)
}

/// Finds the next positions that pass every probe.
impl<P: Probe, const N: usize> Kernel for &'static [P; N] {
    type Output = Window;
    const SHUFFLES: bool = P::SHUFFLES;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], mut at: usize) -> Window {
        let (mut reach, mut index) = (0, 0);
        while index < N {
            (reach, index) = (reach.max(self[index].offset()), index + 1);
        }
        let end = text.len().saturating_sub(reach);
        if at >= end {
            return Window::EMPTY;
        }
        let (mut patience, mut alone_from) = (FIRST_PATIENCE, at + FIRST_PATIENCE);
        // SAFETY: each block that is tested ends before `end`, and `at` stays below `end`.
        unsafe {
            while end - at > BLOCK {
                let bits = block::<V, P, N, false>(self, text, at, ALL);
                if bits != 0 {
                    return Window { base: at, bits };
                }
                at += CACHE_LINE - (text.as_ptr().addr() + at + self[0].offset()) % CACHE_LINE;
                while !V::MASKED
                    && end.wrapping_sub(at) > BLOCK
                    && is_quiet::<V, P, N>(self, text, at, BLOCK)
                {
                    at = at.wrapping_add(BLOCK);
                }
                if V::MASKED && N > 1 && at >= alone_from {
                    let from = at;
                    at = pass_quiet::<V, P>(&self[0], text, at, end);
                    patience = if at - from < WORTHWHILE {
                        MOST_PATIENCE.min(4 * patience)
                    } else {
                        BLOCK
                    };
                    alone_from = at + 2 * BLOCK + patience;
                }
                let stint_end = if N > 1 { end.min(alone_from + 2 * BLOCK) } else { end };
                while V::MASKED && at + 2 * BLOCK < stint_end {
                    let ahead = text.as_ptr().wrapping_add(at).wrapping_add(PREFETCH_DISTANCE);
                    V::prefetch(ahead);
                    V::prefetch(ahead.wrapping_add(CACHE_LINE));
                    let next = at.wrapping_add(BLOCK);
                    let low = block::<V, P, N, false>(self, text, at, ALL);
                    let high = block::<V, P, N, false>(self, text, next, ALL);
                    if low | high != 0 {
                        let (base, bits) = if low != 0 { (at, low) } else { (next, high) };
                        return Window { base, bits };
                    }
                    at = next.wrapping_add(BLOCK);
                }
            }
            if V::MASKED && !V::can_mask(text) {
                return in_a_copy(self, &text[at..]).later_by(at);
            }
            Window { base: at, bits: part::<V, P, N>(self, text, at, end) }
        }
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], at: usize) -> Window {
        P::scan_without_vectors(self, text, at)
    }
}

/// Finds the next positions that begin this many bytes of the set, from 1 to [`LONGEST_RUN`].
#[derive(Clone, Copy)]
pub(super) struct ClassRun(pub &'static TeddyMask, pub u8);

impl Kernel for ClassRun {
    type Output = Window;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], mut at: usize) -> Window {
        let ClassRun(probe, len) = self;
        let probes = &[TeddyMask { offset: 0, ..*probe }];
        // Each shift doubles the length of the runs that the bits stand for, up to `len`.
        let shift = |known: u8| len.saturating_sub(known).min(known) as u32;
        let shifts = [shift(1), shift(2), shift(4), shift(8), shift(16)];
        while at < text.len() {
            // SAFETY: the probe's offset is 0, and each call has the positions that it needs.
            let mut bits = unsafe {
                if text.len() - at >= BLOCK {
                    block::<V, _, 1, false>(probes, text, at, ALL)
                } else if V::MASKED && !V::can_mask(text) {
                    return in_a_copy(self, &text[at..]).later_by(at);
                } else {
                    part::<V, _, 1>(probes, text, at, text.len())
                }
            };
            let mut index = 0;
            while index < shifts.len() {
                (bits, index) = (bits & bits.wrapping_shr(shifts[index]), index + 1);
            }
            if bits != 0 || text.len() - at <= BLOCK {
                return Window { base: at, bits };
            }
            at += BLOCK + 1 - len as usize;
        }
        Window::EMPTY
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], at: usize) -> Window {
        naive::scan(&Prefilter::Run(self.0, self.1), text, at)
    }
}
