//! Scanning for the literals of an index. Hashing takes the same few instructions for every
//! offset, and no branch. Where the index has Teddies, only the offsets that they let through are hashed.

use core::hint::black_box;

use super::isa;
use super::scan::{ALL, block, part};
use super::vector::{Kernel, Vector};
use super::window::{BLOCK, Window};
use crate::program::{Literal, LiteralIndex, TeddyMask, word_at};

/// So many offsets are tested in a straight line.
const GROUP: usize = 8;
/// Less than a block is tested in pieces of this many offsets.
const PIECE: usize = 16;
/// It is quicker to hash all of a block than more offsets than this, one by one.
const MOST_HITS: u32 = 16;
const MASKS: usize = <LiteralIndex>::TEDDY_MASKS;

/// The next offsets from `at` on, and before `end`, at which a literal of `index` may begin.
#[inline(never)]
pub fn candidates(index: &LiteralIndex, text: &[u8], at: usize, end: usize) -> Window {
    // The kernels add to offsets below `end`, and load where the sums say. None of those may wrap.
    let end = end.min(text.len());
    if index.masks.is_empty() {
        hashed(index, text, at, end)
    } else {
        isa::dispatch(Teddies(index, end), text, at)
    }
}

#[inline(never)]
fn hashed(index: &LiteralIndex, text: &[u8], at: usize, end: usize) -> Window {
    isa::dispatch(Candidates(index, end), text, at)
}

/// The next offsets from `at` on at which one does.
pub fn first_literals(index: &LiteralIndex, text: &[u8], mut at: usize) -> Window {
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

#[derive(Clone, Copy)]
struct Teddies<'a>(&'a LiteralIndex, usize);

/// One Teddy, with offsets that are constants, whatever its table says.
#[inline(always)]
fn in_order([first, second, third, fourth]: &[TeddyMask; MASKS]) -> [TeddyMask; MASKS] {
    let at = |offset: u8, mask: &TeddyMask| TeddyMask { offset, ..*mask };
    [at(0, first), at(1, second), at(2, third), at(3, fourth)]
}

impl Kernel for Teddies<'_> {
    type Output = Window;
    const SHUFFLES: bool = true;

    #[inline(always)]
    unsafe fn with_vectors<V: Vector>(self, text: &[u8], mut at: usize) -> Window {
        let Teddies(index, end) = self;
        // The masks reach no further, but a literal of three bytes may begin here.
        let last = text.len().saturating_sub(MASKS - 1);
        while at < end {
            let is_whole = at + BLOCK <= last;
            if !(is_whole || at < last && V::can_mask(text)) {
                return hashed(index, text, at, end);
            }
            let mut hits = if is_whole { 0 } else { 1 << (last - at) };
            for masks in index.masks.as_chunks().0 {
                // SAFETY: the offsets end at `last`, which is the highest mask's from the end.
                hits |= unsafe {
                    if is_whole || !V::MASKED {
                        block::<V, _, MASKS, false>(&in_order(masks), text, at, ALL)
                    } else {
                        part::<V, _, MASKS>(&in_order(masks), text, at, last)
                    }
                };
            }
            if hits != 0 {
                let window = allowed(index, text, Window { base: at, bits: hits }, end);
                if window.bits != 0 {
                    return window;
                }
            }
            at += BLOCK;
        }
        Window::EMPTY
    }

    #[inline(always)]
    fn without_vectors(self, text: &[u8], at: usize) -> Window {
        hashed(self.0, text, at, self.1)
    }
}

/// Those of `hits` that lie before `end`, and that the index allows.
#[inline]
fn allowed(index: &LiteralIndex, text: &[u8], mut hits: Window, end: usize) -> Window {
    if hits.bits.count_ones() > MOST_HITS {
        return hashed(index, text, hits.base, end.min(hits.end()));
    }
    for offset in hits {
        let is_vain = (offset >= end) | !index.allows(word_at(text, offset) as u32);
        hits.bits ^= (is_vain as u64) << (offset - hits.base);
    }
    hits
}
