//! NEON, on little-endian AArch64.

use core::arch::aarch64::*;

pub(in crate::kernels) use self::baseline as dispatch;
pub(in crate::kernels) use crate::kernels::vector::no_classifier::*;
use crate::kernels::vector::{Kernel, Vector, binary_operations};

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Neon(uint8x16_t);

impl Vector for Neon {
    const BYTES: usize = 16;
    binary_operations!(and: vandq_u8, or: vorrq_u8, xor: veorq_u8, min: vminq_u8);
    binary_operations!(wrapping_sub: vsubq_u8, saturating_sub: vqsubq_u8);

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Neon(vdupq_n_u8(byte))
    }
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self {
        Neon(vqtbl1q_u8(Neon::load(table.as_ptr()).0, self.and(Neon::splat(15)).0))
    }
    #[inline(always)]
    unsafe fn by_high_nibble(self, table: &[u8; 16]) -> Self {
        Neon(vqtbl1q_u8(Neon::load(table.as_ptr()).0, vshrq_n_u8::<4>(self.0)))
    }
    /// No instruction gathers a bit from each byte, so each keeps its own bit and they are summed.
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        let own_bit = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
        let bits = vandq_u8(vceqzq_u8(self.0), own_bit);
        let halves_paired = vzip1q_u8(bits, vextq_u8::<8>(bits, bits));
        vaddvq_u16(vreinterpretq_u16_u8(halves_paired)) as u64
    }
}

#[inline(always)]
pub(in crate::kernels) fn baseline<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
    // SAFETY: this file is built only for targets that have NEON.
    unsafe { kernel.with_vectors::<Neon>(text, at) }
}

#[cfg(test)]
pub(crate) const LEVELS: [&str; 1] = ["NEON"];

#[cfg(test)]
pub(crate) fn hold(_level: usize) -> bool {
    true
}
