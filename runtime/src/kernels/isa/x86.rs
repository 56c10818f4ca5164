//! x86, with 32 or 64 bits: SSE2 always, and SSSE3, AVX2 or AVX-512 if the processor has it.

#[path = "cpuid.rs"]
mod cpuid;

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use core::hint::select_unpredictable;

use self::cpuid::Level;
#[cfg(test)]
pub(crate) use self::cpuid::{LEVELS, hold};
use crate::bit_parallel::{Answer, Reach};
use crate::kernels::vector::{
    Classifier, Kernel, ShortEntry, ShortKernel, Vector, binary_operations,
};
use crate::slot::Slot;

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

/// AVX-512 would save a few instructions, and double each pattern's code.
pub(in crate::kernels) const fn short_entry<K: ShortKernel>() -> Option<ShortEntry> {
    #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
    unsafe fn avx2<K: ShortKernel>(
        text: &[u8],
        reach: Reach,
        slots: Option<&mut [Slot]>,
    ) -> Answer {
        K::with_vectors::<Avx2>(text, reach, slots)
    }
    if const { Level::Avx2.is_allowed() } { Some(avx2::<K>) } else { None }
}

#[inline(always)]
pub(in crate::kernels) fn can_classify() -> bool {
    #[cold]
    #[inline(never)]
    fn detect() -> bool {
        if !Level::known().has(Level::Sse2) {
            Level::detect();
        }
        Level::known().has(Level::Avx2)
    }
    Level::known().has(Level::Avx2) || detect()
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

impl Avx2 {
    /// The bytes from `at` on, and then zeros, of a text of at least `shortest` bytes.
    ///
    /// AVX2 masks loads by lanes of four bytes. The lane that the text ends in gets its last bytes
    /// instead, shifted down by as much as the lane sticks out. In other lanes that shift is
    /// negative or at least 32, and leaves nothing.
    #[inline(always)]
    unsafe fn load_padded(text: &[u8], at: usize, shortest: usize) -> Self {
        let (start, len) = (text.as_ptr(), text.len());
        let last = if shortest >= 4 {
            _mm256_set1_epi32(start.add(len - 4).cast::<i32>().read_unaligned())
        } else {
            let start = select_unpredictable(shortest == 0 && len == 0, &0_u8 as *const u8, start);
            let from_end = |back: usize| *start.add(len.saturating_sub(back));
            let [one, two, three] =
                [Avx2::splat(from_end(1)), Avx2::splat(from_end(2)), Avx2::splat(from_end(3))];
            _mm256_blend_epi16::<0b1010_1010>(
                _mm256_slli_epi16::<8>(three.0),
                _mm256_unpacklo_epi8(two.0, one.0),
            )
        };
        let lane_ends = _mm256_setr_epi32(32, 64, 96, 128, 160, 192, 224, 256);
        let lane_ends = _mm256_add_epi32(lane_ends, _mm256_set1_epi32((at as i32) << 3));
        let sticks_out = _mm256_sub_epi32(lane_ends, _mm256_set1_epi32((len as i32) << 3));
        let inside = _mm256_add_epi32(sticks_out, _mm256_set1_epi32(-1));
        let whole_lanes = _mm256_maskload_epi32(start.wrapping_add(at).cast(), inside);
        Avx2(_mm256_or_si256(whole_lanes, _mm256_srlv_epi32(last, sticks_out)))
    }

    #[inline(always)]
    unsafe fn reversed(self) -> Self {
        const BACKWARDS: &[u8; 16] = &[15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
        let within_halves = _mm256_shuffle_epi8(self.0, Avx2::twice(BACKWARDS));
        Avx2(_mm256_permute4x64_epi64::<0b01_00_11_10>(within_halves))
    }

    /// The sign of each byte. If LLVM sees where the bits come from, it may move the arithmetic on
    /// them back into vectors, one bit at a time, which is several times slower.
    #[inline(always)]
    unsafe fn opaque_signs(self) -> u64 {
        let mut bits = _mm256_movemask_epi8(self.0) as u32 as usize;
        core::arch::asm!("/* {0} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags));
        bits as u64
    }

    #[inline(always)]
    unsafe fn twice(table: &[u8; 16]) -> __m256i {
        _mm256_broadcastsi128_si256(Sse::load(table.as_ptr()).0)
    }
}

impl Classifier for Avx2 {
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    #[inline(always)]
    unsafe fn load_reversed(text: &[u8], shortest: usize) -> [Self; 2] {
        let (first, second) =
            (Avx2::load_padded(text, 0, shortest), Avx2::load_padded(text, 32, shortest));
        [first.reversed(), second.reversed()]
    }
    #[inline(always)]
    unsafe fn by_low_nibble_if_ascii(self, table: &[u8; 16]) -> Self {
        Avx2(_mm256_shuffle_epi8(Avx2::twice(table), self.0))
    }
    #[inline(always)]
    unsafe fn equals(self, other: Self) -> u64 {
        Avx2(_mm256_cmpeq_epi8(self.0, other.0)).opaque_signs()
    }
    #[inline(always)]
    unsafe fn is_below(self, other: Self) -> u64 {
        Avx2(_mm256_cmpgt_epi8(other.0, self.0)).opaque_signs()
    }
}

impl Vector for Avx2 {
    const BYTES: usize = 32;
    const MASKED: bool = true;
    common_operations!(_mm256_set1_epi8, _mm256_srli_epi16);
    binary_operations!(and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256);
    binary_operations!(min: _mm256_min_epu8, wrapping_sub: _mm256_sub_epi8, saturating_sub: _mm256_subs_epu8);

    /// Lanes that are masked out must not lie in another page. If that is unmapped, processors take
    /// hundreds of cycles, and QEMU faults.
    #[inline(always)]
    fn can_mask(text: &[u8]) -> bool {
        const PAGE: usize = 4096;
        text.as_ptr().addr().wrapping_add(text.len() + 63) % PAGE >= 64
    }
    #[inline(always)]
    unsafe fn load_part(text: &[u8], at: usize, _wanted: u64) -> Self {
        Avx2::load_padded(text, at, 1)
    }
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self {
        self.and(Avx2::splat(15)).by_low_nibble_if_ascii(table)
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
