//! WebAssembly's simd128. A module cannot ask for it while running, so the build must enable it.

use core::arch::wasm32::*;

pub(in crate::kernels) use self::baseline as dispatch;
pub(in crate::kernels) use crate::kernels::vector::no_classifier::*;
use crate::kernels::vector::{Kernel, Vector, binary_operations};

#[derive(Clone, Copy)]
#[repr(transparent)]
struct Simd128(v128);

impl Vector for Simd128 {
    const BYTES: usize = 16;
    binary_operations!(and: v128_and, or: v128_or, xor: v128_xor, min: u8x16_min);
    binary_operations!(wrapping_sub: u8x16_sub, saturating_sub: u8x16_sub_sat);

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Simd128(u8x16_splat(byte))
    }
    #[inline(always)]
    unsafe fn by_low_nibble(self, table: &[u8; 16]) -> Self {
        Simd128(u8x16_swizzle(Simd128::load(table.as_ptr()).0, self.and(Simd128::splat(15)).0))
    }
    #[inline(always)]
    unsafe fn by_high_nibble(self, table: &[u8; 16]) -> Self {
        Simd128(u16x8_shr(self.0, 4)).by_low_nibble(table)
    }
    #[inline(always)]
    unsafe fn zeros(self) -> u64 {
        u8x16_bitmask(u8x16_eq(self.0, u8x16_splat(0))) as u64
    }
}

#[inline(always)]
pub(in crate::kernels) fn baseline<K: Kernel>(kernel: K, text: &[u8], at: usize) -> K::Output {
    // SAFETY: this file is built only for targets that have simd128.
    unsafe { kernel.with_vectors::<Simd128>(text, at) }
}

#[cfg(test)]
pub(crate) const LEVELS: [&str; 1] = ["simd128"];

#[cfg(test)]
pub(crate) fn hold(_level: usize) -> bool {
    true
}
