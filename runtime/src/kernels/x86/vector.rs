//! The few vector operations that the kernels need, at each width.

#![allow(
    unsafe_op_in_unsafe_fn,
    reason = "each body is one instruction under the trait's contract"
)]

use core::arch::x86_64::*;

/// A vector of bytes.
///
/// # Safety
///
/// Every method needs the instructions of the implementing type. Loads need readable memory.
pub(super) trait Vector: Copy {
    const BYTES: usize;
    /// Whether [`Vector::load_first`] is available.
    const MASKED: bool = false;

    unsafe fn load(from: *const u8) -> Self;
    /// Loads the bytes whose bits are set, and touches no other.
    #[inline(always)]
    unsafe fn load_first(_from: *const u8, _bits: u64) -> Self {
        unreachable!("only vectors with masked loads are asked for one")
    }
    unsafe fn splat(byte: u8) -> Self;
    /// The table in every 16 bytes.
    unsafe fn table(table: &[u8; 16]) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    /// Looks each byte's low nibble up in `table`.
    unsafe fn by_low_nibble(self, table: Self) -> Self;
    /// Moves each byte's high nibble down; the bits above it are unspecified.
    unsafe fn shift_nibble(self) -> Self;
    /// A bit for each byte that is zero.
    unsafe fn zeros(self) -> u64;
    /// A bit for each byte that is not.
    #[inline(always)]
    unsafe fn nonzeros(self) -> u64 {
        self.zeros() ^ (u64::MAX >> (64 - Self::BYTES))
    }
}

macro_rules! operations {
    ($vector:ident: $load:ident, $splat:ident, $and:ident, $or:ident, $xor:ident, $shift:ident) => {
        #[inline(always)]
        unsafe fn load(from: *const u8) -> Self {
            $vector($load(from.cast()))
        }
        #[inline(always)]
        unsafe fn splat(byte: u8) -> Self {
            $vector($splat(byte as i8))
        }
        #[inline(always)]
        unsafe fn and(self, other: Self) -> Self {
            $vector($and(self.0, other.0))
        }
        #[inline(always)]
        unsafe fn or(self, other: Self) -> Self {
            $vector($or(self.0, other.0))
        }
        #[inline(always)]
        unsafe fn xor(self, other: Self) -> Self {
            $vector($xor(self.0, other.0))
        }
        #[inline(always)]
        unsafe fn shift_nibble(self) -> Self {
            $vector($shift::<4>(self.0))
        }
    };
}

/// Needs SSE2, and SSSE3 for [`Vector::by_low_nibble`].
#[derive(Clone, Copy)]
pub(super) struct Sse(__m128i);

impl Vector for Sse {
    const BYTES: usize = 16;
    operations!(Sse: _mm_loadu_si128, _mm_set1_epi8, _mm_and_si128, _mm_or_si128, _mm_xor_si128, _mm_srli_epi16);

    #[inline(always)]
    unsafe fn table(table: &[u8; 16]) -> Self {
        Sse::load(table.as_ptr())
    }
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: Self) -> Self {
        Sse(_mm_shuffle_epi8(table.0, self.and(Sse::splat(15)).0))
    }
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, _mm_setzero_si128())) as u32 as u64
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx2(__m256i);

impl Vector for Avx2 {
    const BYTES: usize = 32;
    operations!(Avx2: _mm256_loadu_si256, _mm256_set1_epi8, _mm256_and_si256, _mm256_or_si256, _mm256_xor_si256, _mm256_srli_epi16);

    #[inline(always)]
    unsafe fn table(table: &[u8; 16]) -> Self {
        Avx2(_mm256_broadcastsi128_si256(Sse::table(table).0))
    }
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: Self) -> Self {
        Avx2(_mm256_shuffle_epi8(table.0, self.and(Avx2::splat(15)).0))
    }
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(self.0, _mm256_setzero_si256())) as u32 as u64
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512i);

impl Vector for Avx512 {
    const BYTES: usize = 64;
    const MASKED: bool = true;
    operations!(Avx512: _mm512_loadu_si512, _mm512_set1_epi8, _mm512_and_si512, _mm512_or_si512, _mm512_xor_si512, _mm512_srli_epi16);

    #[inline(always)]
    unsafe fn load_first(from: *const u8, bits: u64) -> Self {
        Avx512(_mm512_maskz_loadu_epi8(bits, from.cast()))
    }
    #[inline(always)]
    unsafe fn table(table: &[u8; 16]) -> Self {
        Avx512(_mm512_broadcast_i32x4(Sse::table(table).0))
    }
    /// The table is there four times over, so the upper bits of an index need no clearing.
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: Self) -> Self {
        Avx512(_mm512_permutexvar_epi8(self.0, table.0))
    }
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        _mm512_testn_epi8_mask(self.0, self.0)
    }
    #[inline(always)]
    unsafe fn nonzeros(self) -> u64 {
        _mm512_test_epi8_mask(self.0, self.0)
    }
}
