//! x86, with 32 or 64 bits: SSE2 always, and SSSE3, AVX2 or AVX-512 if the processor has it.

#[path = "cpuid.rs"]
mod cpuid;

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use self::cpuid::Level;
#[cfg(test)]
pub(crate) use self::cpuid::{LEVELS, hold};
use crate::kernels::vector::{Kernel, Vector, binary_operations};

#[inline(always)]
pub(in crate::kernels) fn dispatch<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2")]
    unsafe fn avx512<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
        kernel.with_vectors::<Avx512>(text, at)
    }
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    unsafe fn avx2<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
        kernel.with_vectors::<Avx2>(text, at)
    }
    #[target_feature(enable = "ssse3")]
    unsafe fn ssse3<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
        kernel.with_vectors::<Sse>(text, at)
    }
    #[inline(never)]
    fn sse2<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
        baseline(kernel, text, at)
    }
    #[cold]
    #[inline(never)]
    fn undetected<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
        Level::detect();
        dispatch(kernel, text, at)
    }
    let known = Level::known();
    // SAFETY: each entry is called only if the processor is known to have its level.
    unsafe {
        if const { K::WIDE && Level::Avx512.is_allowed() } && known.has(Level::Avx512) {
            avx512(kernel, text, at)
        } else if const { Level::Avx2.is_allowed() } && known.has(Level::Avx2) {
            avx2(kernel, text, at)
        } else if K::SHUFFLES && known.has(Level::Ssse3) {
            ssse3(kernel, text, at)
        } else if known.has(Level::Sse2) {
            sse2(kernel, text, at)
        } else {
            undetected(kernel, text, at)
        }
    }
}

#[inline(always)]
pub(in crate::kernels) fn baseline<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
    if K::SHUFFLES {
        return kernel.without_vectors(text, at);
    }
    // SAFETY: this file is built only for targets that have SSE2.
    unsafe { kernel.with_vectors::<Sse>(text, at) }
}

/// Writes the methods that differ between the widths only in the names of their instructions.
macro_rules! common_operations {
    ($splat:ident, $shift:ident) => {
        #[inline(always)]
        unsafe fn prefetch(address: *const u8) {
            _mm_prefetch::<_MM_HINT_T0>(address.cast())
        }
        #[inline(always)]
        unsafe fn splat(byte: u8) -> Self {
            Self($splat(byte as i8))
        }
        #[inline(always)]
        unsafe fn by_high_nibble(self, table: &[u8; 16]) -> Self {
            Self($shift::<4>(self.0)).by_low_nibble(table)
        }
    };
}

/// Needs SSE2, and SSSE3 to look nibbles up.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Sse(__m128i);

impl Vector for Sse {
    const BYTES: usize = 16;
    common_operations!(_mm_set1_epi8, _mm_srli_epi16);
    binary_operations!(and: _mm_and_si128, or: _mm_or_si128, xor: _mm_xor_si128);
    binary_operations!(min: _mm_min_epu8, wrapping_sub: _mm_sub_epi8, saturating_sub: _mm_subs_epu8);

    #[inline(always)]
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self {
        Sse(_mm_shuffle_epi8(Sse::load(table.as_ptr()).0, self.and(Sse::splat(15)).0))
    }
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, _mm_setzero_si128())) as u32 as u64
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Avx2(__m256i);

impl Vector for Avx2 {
    const BYTES: usize = 32;
    const MASKED: bool = true;
    common_operations!(_mm256_set1_epi8, _mm256_srli_epi16);
    binary_operations!(and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256);
    binary_operations!(min: _mm256_min_epu8, wrapping_sub: _mm256_sub_epi8, saturating_sub: _mm256_subs_epu8);

    /// AVX2 masks loads by lanes of four bytes. The lane that the text ends in gets its last three
    /// bytes instead, shifted down by as much as the lane sticks out. In other lanes that shift is
    /// negative or at least 32, and leaves nothing.
    #[inline(always)]
    unsafe fn load_part(text: &[u8], at: usize, _wanted: u64) -> Self {
        let from_end = |back: usize| *text.as_ptr().add(text.len().saturating_sub(back)) as i32;
        let last = _mm256_set1_epi32(from_end(1) << 24 | from_end(2) << 16 | from_end(3) << 8);
        let bits_left = _mm256_set1_epi32((text.len().wrapping_sub(at) as i32) << 3);
        let lane_ends = _mm256_setr_epi32(32, 64, 96, 128, 160, 192, 224, 256);
        let sticks_out = _mm256_sub_epi32(lane_ends, bits_left);
        let inside = _mm256_add_epi32(sticks_out, _mm256_set1_epi32(-1));
        let whole_lanes = _mm256_maskload_epi32(text.as_ptr().wrapping_add(at).cast(), inside);
        Avx2(_mm256_or_si256(whole_lanes, _mm256_srlv_epi32(last, sticks_out)))
    }
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self {
        let table = _mm256_broadcastsi128_si256(Sse::load(table.as_ptr()).0);
        Avx2(_mm256_shuffle_epi8(table, self.and(Avx2::splat(15)).0))
    }
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(self.0, _mm256_setzero_si256())) as u32 as u64
    }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Avx512(__m512i);

impl Vector for Avx512 {
    const BYTES: usize = 64;
    const MASKED: bool = true;
    common_operations!(_mm512_set1_epi8, _mm512_srli_epi16);
    binary_operations!(and: _mm512_and_si512, or: _mm512_or_si512, xor: _mm512_xor_si512);
    binary_operations!(min: _mm512_min_epu8, wrapping_sub: _mm512_sub_epi8, saturating_sub: _mm512_subs_epu8);

    #[inline(always)]
    unsafe fn load_part(text: &[u8], at: usize, wanted: u64) -> Self {
        Avx512(_mm512_maskz_loadu_epi8(wanted, text.as_ptr().wrapping_add(at).cast()))
    }
    /// The table is there four times over, so the upper bits of an index need no clearing.
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self {
        Avx512(_mm512_permutexvar_epi8(self.0, _mm512_broadcast_i32x4(Sse::load(table.as_ptr()).0)))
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
