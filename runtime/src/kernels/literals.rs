//! Scanning for the literals of an index. Every offset takes the same few instructions and no branch.

use core::hint::black_box;

use super::isa;
use super::vector::{Kernel, Vector};
use super::window::{BLOCK, Window};
use crate::program::{Literal, LiteralIndex, word_at};

/// So many offsets are tested in a straight line.
const GROUP: usize = 8;
/// Less than a block is tested in pieces of this many offsets.
const PIECE: usize = 16;

/// The next offsets from `at` on, and before `end`, at which a literal of `index` may begin.
#[inline(never)]
pub fn candidates(index: &LiteralIndex, text: &[u8], at: usize, end: usize) -> Window {
    isa::dispatch(Candidates(index, end.min(text.len())), text, at)
}

/// The next offsets from `at` on at which one does.
pub(super) fn scan(index: &LiteralIndex, text: &[u8], mut at: usize) -> Window {
    loop {
        let mut window = candidates(index, text, at, text.len());
        if window.bits == 0 {
            return Window::EMPTY;
        }
        for offset in window {
            window.bits ^=
                (index.numbers_at(text, offset).next().is_none() as u64) << (offset - window.base);
        }
        if window.bits != 0 {
            return window;
        }
        at = window.end();
    }
}

/// The words of an index's buckets, of which there is at least one.
#[derive(Clone, Copy)]
struct Buckets<'a>(&'a [[u8; 4]]);

impl Buckets<'_> {
    /// [`LiteralIndex::allows`] for each of the first `4 * N` offsets of `bytes`, which has three more.
    ///
    /// The optimiser hashes with vectors. The loads from the table stay scalar, behind `black_box`,
    /// because a gather is very slow on some processors.
    #[inline(always)]
    fn allowed<const N: usize>(self, bytes: &[u8]) -> u64 {
        let (bytes, mut buckets) = (&bytes[..4 * N + 3], [[0; N]; 4]);
        for (phase, buckets) in buckets.iter_mut().enumerate() {
            for (bucket, word) in buckets.iter_mut().zip(bytes[phase..].as_chunks().0) {
                *bucket = Literal::bucket(u32::from_le_bytes(*word), self.0.len()) as u32;
            }
        }
        let (buckets, mut bits) = (black_box(&buckets), 0);
        for group in (0..4 * N / GROUP).rev() {
            let mut flags = 0;
            for offset in (GROUP * group..GROUP * (group + 1)).rev() {
                let bucket = buckets[offset % 4][offset / 4] as usize;
                // SAFETY: the bucket is 0, or was masked with one less than the length.
                let fourths = u32::from_le_bytes(unsafe { *self.0.get_unchecked(bucket) });
                flags = 2 * flags + (fourths.wrapping_shr(bytes[offset + 3] as u32) & 1);
            }
            bits = bits << GROUP | flags as u64;
        }
        bits
    }
}

#[derive(Clone, Copy)]
struct Candidates<'a>(&'a LiteralIndex, usize);

/// This kernel names no vectors, but gains from those of its level and from the shifts of AVX2.
impl Kernel for Candidates<'_> {
    type Output = Window;
    const SHUFFLES: bool = false;
    const WIDE: bool = false;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], at: usize) -> Window {
        self.without_vectors(text, at)
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], mut at: usize) -> Window {
        let Candidates(index, end) = self;
        if index.fourths.is_empty() {
            return Window::EMPTY;
        }
        let buckets = Buckets(index.fourths);
        while end.saturating_sub(at) >= BLOCK + 3 {
            let bits = buckets.allowed::<{ BLOCK / 4 }>(&text[at..]);
            if bits != 0 {
                return Window { base: at, bits };
            }
            at += BLOCK;
        }
        while at < end {
            let (len, mut bits, mut done) = ((end - at).min(BLOCK), 0, 0);
            // The last piece overlaps the one before it.
            if let Some(last) = text.len().checked_sub(PIECE + 3) {
                while done < len && at + done < last + PIECE {
                    let from = last.min(at + done);
                    let allowed = buckets.allowed::<{ PIECE / 4 }>(&text[from..]);
                    bits |= allowed >> (at + done - from) << done;
                    done = from + PIECE - at;
                }
            }
            while done < len && at + done + Literal::HASHED <= text.len() {
                bits |= (index.allows(word_at(text, at + done) as u32) as u64) << done;
                done += 1;
            }
            bits &= u64::MAX >> (BLOCK - len);
            if bits != 0 {
                return Window { base: at, bits };
            }
            at += BLOCK;
        }
        Window::EMPTY
    }
}
