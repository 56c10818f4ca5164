//! Vector kernels: the only `unsafe` code in prex.
//!
//! Each algorithm is written once over a vector trait, beside a naive version that the tests
//! compare it with. Every entry point is safe for any arguments.

#![allow(unsafe_code, reason = "vector loads and instructions chosen at run time")]

mod naive;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
mod prefixes;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86 as native;

pub use native::{scan, skip, skip_back};

use crate::program::Accelerator;

/// Some of the offsets at which a prefilter fires: all from where the scan began to the highest bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Window {
    base: usize,
    bits: u64,
}

impl Window {
    /// No offset. From a scan, it means that there is none in the rest of the text.
    pub const EMPTY: Window = Window { base: 0, bits: 0 };

    /// One offset, as if a scan had begun and fired there.
    #[inline(always)]
    pub fn only(offset: usize) -> Window {
        Window { base: offset, bits: 1 }
    }

    /// The lowest offset.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.base + self.bits.trailing_zeros() as usize)
    }

    /// The lowest offset from `at` on.
    #[inline(always)]
    pub fn first_from(self, at: usize) -> Option<usize> {
        let passed = at.saturating_sub(self.base);
        if passed >= 64 {
            return None;
        }
        Window { base: self.base + passed, bits: self.bits >> passed }.first()
    }
}

/// [`skip`], for callers whose `Accelerator` is not a constant.
#[inline(never)]
pub fn skip_any(run: &Accelerator, text: &[u8], at: usize) -> usize {
    // The walker is as quick on the last few bytes.
    if text.len() < 16 || at + 4 > text.len() { at } else { skip(run, text, at) }
}

/// Moves over the beginning of a run, without a branch on its length, if the text is long.
#[inline(always)]
pub fn skip_word(run: &Accelerator, text: &[u8], at: usize) -> usize {
    const LONG_TEXT: usize = 128;
    match text.get(at..).and_then(<[u8]>::first_chunk::<LONG_TEXT>) {
        Some(ahead) if cfg!(target_arch = "x86_64") => at + skip(run, &ahead[..16], 0),
        _ => at,
    }
}
