//! Skipping through a state that loops. Runs are mostly short, so this uses the vectors that need no
//! dispatch, inline; with a constant [`Accelerator`] it folds to a few instructions for each range.

use super::vector::{Kernel, Vector};
use super::{isa, naive, words};
use crate::program::Accelerator;

/// The narrowest vector. A shorter text is read byte by byte.
const SHORTEST_TEXT: usize = 16;
/// A walker is as quick on fewer bytes than this as a call.
const FEWEST_LEFT: usize = 4;
/// With less ahead, the text is probably a field, whose length the processor predicts.
const LONG_TEXT: usize = 128;

/// The first offset from `at` on whose byte ends the run, or else the length of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip(run: &Accelerator, text: &[u8], at: usize) -> usize {
    isa::baseline(Forward(run), text, at)
}

/// The offset after the last byte of `text` that ends the run, or else 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_back(run: &Accelerator, text: &[u8]) -> usize {
    isa::baseline(Backward(run), text, text.len())
}

/// [`skip`], for callers whose `Accelerator` is not a constant. It leaves the last few bytes to them.
#[inline(never)]
pub fn skip_any(run: &Accelerator, text: &[u8], at: usize) -> usize {
    let worthwhile = text.len() >= SHORTEST_TEXT && at <= text.len() - FEWEST_LEFT;
    if worthwhile { skip(run, text, at) } else { at }
}

/// Moves over one vector of a run at most, without a branch on its length, if the text is long.
#[inline(always)]
pub fn skip_word(run: &Accelerator, text: &[u8], at: usize) -> usize {
    match text.get(at..).and_then(<[u8]>::first_chunk::<LONG_TEXT>) {
        Some(ahead) => at + skip(run, &ahead[..SHORTEST_TEXT], 0),
        None => at,
    }
}

/// A bit for each byte of the vector at `at` that ends the run.
///
/// # Safety
///
/// The processor must have `V`'s instructions, and the vector must lie in the text.
#[inline(always)]
unsafe fn stops<V: Vector>(run: &Accelerator, text: &[u8], at: usize) -> u64 {
    // SAFETY: the caller vouches for the instructions and the memory.
    unsafe {
        let bytes = V::load(text.as_ptr().wrapping_add(at));
        let (mut distance, mut index) = (V::splat(u8::MAX), 0);
        while index < run.ranges.len() / 2 {
            if index < run.count as usize {
                let (first, last) = run.range(index);
                let above_first = bytes.wrapping_sub(V::splat(first));
                distance =
                    distance.min(above_first.saturating_sub(V::splat(last.wrapping_sub(first))));
            }
            index += 1;
        }
        if run.stop_inside { distance.zeros() } else { distance.nonzeros() }
    }
}

#[derive(Clone, Copy)]
struct Forward<'a>(&'a Accelerator);

impl Kernel for Forward<'_> {
    type Output = usize;
    const SHUFFLES: bool = false;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], mut at: usize) -> usize {
        const { assert!(V::BYTES < 32, "the bits of a vector and one more are kept in a `u32`") };
        let Some(last) = text.len().checked_sub(V::BYTES) else {
            return naive::skip(self.0, text, at);
        };
        while at < last {
            // SAFETY: more than a vector remains from `at` on.
            let bits = unsafe { stops::<V>(self.0, text, at) } as u32;
            if bits != 0 {
                return at + bits.trailing_zeros() as usize;
            }
            at += V::BYTES;
        }
        // SAFETY: the text has a vector at `last`.
        let bits = unsafe { stops::<V>(self.0, text, last) } as u32 | 1 << V::BYTES;
        at.wrapping_add(bits.wrapping_shr((at - last) as u32).trailing_zeros() as usize)
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], at: usize) -> usize {
        words::skip(self.0, text, at)
    }
}

#[derive(Clone, Copy)]
struct Backward<'a>(&'a Accelerator);

impl Kernel for Backward<'_> {
    type Output = usize;
    const SHUFFLES: bool = false;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], at: usize) -> usize {
        let mut text = &text[..at];
        while let Some(from) = text.len().checked_sub(V::BYTES) {
            // SAFETY: the vector ends where the text does.
            let bits = unsafe { stops::<V>(self.0, text, from) };
            if bits != 0 {
                return from + bits.ilog2() as usize + 1;
            }
            text = &text[..from];
        }
        naive::skip_back(self.0, text)
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], at: usize) -> usize {
        naive::skip_back(self.0, &text[..at])
    }
}
