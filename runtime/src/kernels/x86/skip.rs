//! Skipping through a state that loops. Runs are mostly short, so this is SSE2, inlined, with no
//! dispatch; with a constant [`Accelerator`] it folds to one or two instructions for each range.

use core::arch::x86_64::*;

use crate::kernels::naive;
use crate::program::Accelerator;

/// A bit for each of the 16 bytes that ends the run.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stops(run: &Accelerator, bytes: &[u8; 16]) -> u32 {
    // SAFETY: this module is built only with SSE2, and the load reads the array.
    unsafe {
        let bytes = _mm_loadu_si128(bytes.as_ptr().cast());
        let mut inside = _mm_setzero_si128();
        for index in 0..4 {
            let (first, last) = run.range(index);
            if index < run.count as usize {
                // Moves the range to the bottom of the signed bytes, where one comparison tests it.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x80_u8.wrapping_sub(first) as i8));
                let top = _mm_set1_epi8(last.wrapping_sub(first).wrapping_add(0x80) as i8);
                let outside = _mm_cmpgt_epi8(moved, top);
                inside = _mm_or_si128(inside, _mm_xor_si128(outside, _mm_set1_epi8(-1)));
            }
        }
        let bits = _mm_movemask_epi8(inside) as u32;
        if run.stop_inside { bits } else { bits ^ 0xFFFF }
    }
}

/// The first offset from `at` on whose byte ends the run, or else the length of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip(run: &Accelerator, text: &[u8], mut at: usize) -> usize {
    let Some(last) = text.last_chunk::<16>() else { return naive::skip(run, text, at) };
    let last_at = text.len() - 16;
    while at < last_at {
        // SAFETY: more than 16 bytes of the text remain from `at` on.
        let bits = stops(run, unsafe { &*text.as_ptr().add(at).cast() });
        if bits != 0 {
            return at + bits.trailing_zeros() as usize;
        }
        at += 16;
    }
    let bits = (stops(run, last) | 1 << 16).wrapping_shr((at - last_at) as u32);
    at + bits.trailing_zeros() as usize
}

/// The offset after the last byte of `text` that ends the run, or else 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_back(run: &Accelerator, mut text: &[u8]) -> usize {
    while let Some((rest, last)) = text.split_last_chunk::<16>() {
        let bits = stops(run, last);
        if bits != 0 {
            return rest.len() + 32 - bits.leading_zeros() as usize;
        }
        text = rest;
    }
    naive::skip_back(run, text)
}
