//! Scanning a text for the positions that pass a prefilter. No load reaches beyond the text.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::probes::{Probes, Sets};
use super::vector::{Sse, Vector};
use crate::kernels::Window;
use crate::program::TeddyMask;

/// Asks for the two lines that a scan at `at` will soon need. The probes that are not aligned reach
/// into the next line, and such a load is slow if that line is not yet in the first cache.
#[inline(always)]
fn prefetch(text: &[u8], at: usize) {
    for ahead in [512, 576] {
        // SAFETY: this module is built only with SSE2, and a prefetch may name any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(at + ahead).cast()) }
    }
}

/// Tests the 64 positions from `at` on.
///
/// # Safety
///
/// The processor must have `V`'s instructions, and `at + 64` plus the highest offset must not
/// exceed the length of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn block<V: Vector, P: Probes>(data: &P::Data, text: &[u8], at: usize) -> u64 {
    let mut bits = 0;
    for lane in 0..64 / V::BYTES {
        // SAFETY: the vector's positions are among the 64.
        bits |= unsafe { P::test::<V>(data, text.as_ptr().add(at + lane * V::BYTES), None) }
            << (lane * V::BYTES);
    }
    bits
}

/// Tests the one to 64 positions from `at` up to `end`.
///
/// # Safety
///
/// The processor must have `V`'s instructions, and `end` plus the highest offset must not exceed
/// the length of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn tail<V: Vector, P: Probes>(data: &P::Data, text: &[u8], at: usize, end: usize) -> u64 {
    if V::MASKED {
        let only = u64::MAX >> (64 - (end - at));
        // SAFETY: only positions below `end` are read.
        return unsafe { P::test::<V>(data, text.as_ptr().add(at), Some(only)) } & only;
    }
    let mut bits = 0;
    let mut next = at;
    while next < end {
        if end < Sse::BYTES {
            bits |= (P::passes(data, text, next) as u64) << (next - at);
            next += 1;
        } else {
            let from = next.min(end - Sse::BYTES);
            // SAFETY: the 16 positions end at or before `end`, and every `V` includes `Sse`.
            let found = unsafe { P::test::<Sse>(data, text.as_ptr().add(from), None) };
            bits |= found >> (next - from) << (next - at);
            next += Sse::BYTES;
        }
    }
    bits
}

/// The next positions from `at` on that pass every probe.
///
/// # Safety
///
/// The processor must have `V`'s instructions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn probed<V: Vector, P: Probes>(
    data: &P::Data,
    text: &[u8],
    mut at: usize,
) -> Window {
    let (aligned_offset, highest_offset) = P::offsets(data);
    let end = text.len().saturating_sub(highest_offset);
    if at >= end {
        return Window::EMPTY;
    }
    while end - at > 64 {
        // SAFETY: 64 positions remain before `end`.
        let bits = unsafe { block::<V, P>(data, text, at) };
        if bits != 0 {
            return Window { base: at, bits };
        }
        // A load that straddles two cache lines costs double.
        at += 64 - (text.as_ptr().addr() + at + aligned_offset) % 64;
        while end - at > 128 {
            prefetch(text, at);
            // SAFETY: 128 positions remain before `end`.
            let (low, high) =
                unsafe { (block::<V, P>(data, text, at), block::<V, P>(data, text, at + 64)) };
            if low | high != 0 {
                return if low != 0 {
                    Window { base: at, bits: low }
                } else {
                    Window { base: at + 64, bits: high }
                };
            }
            at += 128;
        }
    }
    // SAFETY: one to 64 positions remain before `end`.
    Window { base: at, bits: unsafe { tail::<V, P>(data, text, at, end) } }
}

/// The next positions from `at` on that begin `len` bytes of the set, for `len` from 1 to 32.
///
/// # Safety
///
/// The processor must have `V`'s instructions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn run<V: Vector>(
    probe: &TeddyMask,
    len: u8,
    text: &[u8],
    mut at: usize,
) -> Window {
    let data = &[TeddyMask { offset: 0, ..*probe }];
    // Each shift doubles the length of the runs that the bits stand for, up to `len`.
    let shift = |known: u8| len.saturating_sub(known).min(known);
    let shifts = [shift(1), shift(2), shift(4), shift(8), shift(16)];
    while at < text.len() {
        // SAFETY: the probe's offset is 0, and each call has the positions that it needs.
        let mut bits = unsafe {
            if text.len() - at >= 64 {
                block::<V, Sets<1>>(data, text, at)
            } else {
                tail::<V, Sets<1>>(data, text, at, text.len())
            }
        };
        for shift in shifts {
            bits &= bits >> shift;
        }
        if bits != 0 || text.len() - at <= 64 {
            return Window { base: at, bits };
        }
        at += 65 - len as usize;
    }
    Window::EMPTY
}
