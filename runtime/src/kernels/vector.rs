//! What a kernel asks of an instruction set, and what an instruction set asks of a kernel.

#![allow(dead_code, reason = "each instruction set reads only the constants that concern it")]

use crate::bit_parallel::{Answer, Reach};
use crate::slot::Slot;

/// A vector of 16, 32 or 64 bytes.
///
/// # Safety
///
/// Every method needs the instructions of the implementing type.
pub(super) trait Vector: Copy {
    const BYTES: usize;
    /// Whether [`Vector::load_part`] is available.
    const MASKED: bool = false;

    /// Needs [`Vector::BYTES`] readable bytes, at any alignment.
    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        #[repr(C, packed)]
        struct Unaligned<V>(V);
        // SAFETY: any bytes are a vector. `read_unaligned` would check much more in debug builds.
        unsafe { (*from.cast::<Unaligned<Self>>()).0 }
    }
    /// The bytes from `at` on whose bits are in `wanted`, with no branch and no read outside the
    /// text. The others are unspecified. The text must hold the wanted bytes, must pass `can_mask`,
    /// and must end within 1,000 bytes of `at`, on either side.
    #[inline(always)]
    unsafe fn load_part(_text: &[u8], _at: usize, _wanted: u64) -> Self {
        unreachable!("only vectors with masked loads are asked for one")
    }
    /// Whether a masked load may reach up to 64 bytes beyond a text that is not empty.
    #[inline(always)]
    fn can_mask(_text: &[u8]) -> bool {
        Self::MASKED
    }
    /// Says that the bytes at any address will soon be loaded.
    #[inline(always)]
    unsafe fn prefetch(_address: *const u8) {}

    unsafe fn splat(byte: u8) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn min(self, other: Self) -> Self;
    unsafe fn wrapping_sub(self, other: Self) -> Self;
    unsafe fn saturating_sub(self, other: Self) -> Self;
    /// Looks each byte's low nibble up in `table`. Only for kernels that are [`Kernel::SHUFFLES`].
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self;
    /// The same for the high nibble.
    unsafe fn by_high_nibble(self, table: &[u8; 16]) -> Self;
    /// A bit for each byte that is zero.
    unsafe fn zeros(self) -> u64;
    /// A bit for each byte that is not.
    #[inline(always)]
    unsafe fn nonzeros(self) -> u64 {
        // SAFETY: the caller vouches for the instructions.
        unsafe { self.zeros() ^ const { u64::MAX >> (64 - Self::BYTES) } }
    }
}

/// An algorithm, with its tables. `isa::dispatch` gives it an entry for each level.
pub(super) trait Kernel: Copy {
    type Output;
    /// Whether it looks nibbles up, which SSE2 cannot.
    const SHUFFLES: bool;
    /// Whether 64-byte vectors are worth an entry of their own.
    const WIDE: bool = true;

    /// Must be `#[inline(always)]`, as must all that it calls with `V`.
    ///
    /// # Safety
    ///
    /// The processor must have `V`'s instructions.
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], at: usize) -> Self::Output;

    fn without_vectors(self, text: &[u8], at: usize) -> Self::Output;
}

/// A vector of 32 bytes that can load a short text with no branch.
///
/// # Safety
///
/// As for [`Vector`].
pub(super) trait Classifier: Vector {
    /// Calls `work` in a function that has the instructions. That is optimised once, before it is
    /// inlined into each pattern's search, which saves much of the time to build one.
    unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R;
    /// The two halves of a text's first 64 bytes, padded with zeros, and each reversed. They are
    /// unspecified from 256 MiB on. Needs a
    /// text of at least `shortest` bytes, which is a constant.
    unsafe fn load_reversed(text: &[u8], shortest: usize) -> [Self; 2];
    /// As [`Vector::by_low_nibble`], with 0 for the bytes beyond ASCII.
    unsafe fn by_low_nibble_if_ascii(self, table: &[u8; 16]) -> Self;
    /// A bit for each byte that is the same in both.
    unsafe fn equals(self, other: Self) -> u64;
    /// A bit for each byte that is less than the other's, with signs.
    unsafe fn is_below(self, other: Self) -> u64;
}

/// A search of short texts. `isa::short_entry` gives it its one entry.
pub(super) trait ShortKernel {
    /// As [`Kernel::with_vectors`].
    unsafe fn with_vectors<V: Classifier>(
        text: &[u8],
        reach: Reach,
        slots: Option<&mut [Slot]>,
    ) -> Answer;
}

/// Safe to call if `isa::can_classify` says so.
pub(super) type ShortEntry = unsafe fn(&[u8], Reach, Option<&mut [Slot]>) -> Answer;

/// What an instruction set offers if it has no [`Classifier`].
pub(super) mod no_classifier {
    #[expect(clippy::extra_unused_type_parameters, reason = "it stands in for one that uses it")]
    pub(in crate::kernels) const fn short_entry<K>() -> Option<super::ShortEntry> {
        None
    }

    #[inline(always)]
    pub(in crate::kernels) fn can_classify() -> bool {
        false
    }
}

/// Writes the methods of a [`Vector`] that are one instruction on two vectors.
#[allow(unused_macros, reason = "a target may have no vectors")]
macro_rules! binary_operations {
    ($($method:ident: $instruction:ident),*) => {$(
        #[inline(always)]
        unsafe fn $method(self, other: Self) -> Self {
            Self($instruction(self.0, other.0))
        }
    )*};
}
#[allow(unused_imports, reason = "a target may have no vectors")]
pub(super) use binary_operations;
