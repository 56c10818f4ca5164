//! Sets of positions in a short text, and how they move.

use core::hint::select_unpredictable;

use crate::program::limits::SHORT_TEXT;

/// A set of positions in a short text, or of the bytes that follow them.
///
/// Position 0 is the highest bit, so that a carry runs backwards through the text. Bits beyond the
/// text are never set in a word of positions, and mean nothing in a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mask(pub(crate) u64);

impl Mask {
    /// No position.
    pub const EMPTY: Mask = Mask(0);
    /// Every position.
    pub const ALL: Mask = Mask(u64::MAX);
    /// The start of the text.
    pub const START: Mask = Mask(1 << SHORT_TEXT);

    /// The end of `text`.
    #[inline(always)]
    pub fn end(text: &[u8]) -> Mask {
        Mask(Mask::START.0.wrapping_shr(text.len() as u32))
    }

    /// The positions in both.
    #[inline(always)]
    pub fn and(self, other: Mask) -> Mask {
        Mask(self.0 & other.0)
    }

    /// The positions in either.
    #[inline(always)]
    pub fn or(self, other: Mask) -> Mask {
        Mask(self.0 | other.0)
    }

    /// The positions in just one.
    #[inline(always)]
    pub fn xor(self, other: Mask) -> Mask {
        Mask(self.0 ^ other.0)
    }

    /// The positions that are not in `other`.
    #[inline(always)]
    pub fn without(self, other: Mask) -> Mask {
        Mask(self.0 & !other.0)
    }

    /// Whether there is a position.
    #[inline(always)]
    pub fn any(self) -> bool {
        self.0 != 0
    }

    /// Each position, `count` bytes earlier.
    #[inline(always)]
    pub fn back(self, count: usize) -> Mask {
        Mask(self.0.wrapping_shl(count as u32))
    }

    /// Each position, one byte later.
    #[inline(always)]
    pub fn on(self) -> Mask {
        Mask(self.0 >> 1)
    }

    /// Whether `at` is one of the positions.
    #[inline(always)]
    pub fn has(self, at: usize) -> bool {
        self.back(at).and(Mask::START).any()
    }

    /// The first position.
    #[inline(always)]
    pub fn first(self) -> usize {
        self.0.leading_zeros() as usize
    }

    /// The first position from `at` on.
    #[inline(always)]
    pub fn first_from(self, at: usize) -> usize {
        at.wrapping_add(self.back(at).first())
    }

    /// The last position up to `at`.
    #[inline(always)]
    pub fn last_up_to(self, at: usize) -> usize {
        at.wrapping_sub(self.0.wrapping_shr(!at as u32).trailing_zeros() as usize)
    }

    /// Where the bytes of this class that follow `at` end. It may be beyond the text.
    #[inline(always)]
    pub fn run_end(self, at: usize) -> usize {
        Mask(!self.0 | 1).first_from(at)
    }

    /// The same, or `limit` if that is earlier.
    #[inline(always)]
    pub fn run_end_by(self, at: usize, limit: usize) -> usize {
        self.run_end(at).min(limit)
    }

    /// The positions at which `text` has `bytes`, given the bits of `folds`, for four bytes or more.
    /// It is quickest for no position or one.
    #[inline(always)]
    pub fn spelling<const N: usize>(self, text: &[u8], bytes: &[u8; N], folds: &[u8; N]) -> Mask {
        let Some(last) = text.len().checked_sub(N) else { return Mask::EMPTY };
        let (mut left, mut found) = (self.0, 0);
        loop {
            let one = left & left.wrapping_neg();
            let at = Mask(one).first().min(last);
            let Some(there) = text.get(at..at + N).and_then(<[u8]>::first_chunk) else {
                return Mask::EMPTY;
            };
            found |= select_unpredictable(differences(there, bytes, folds) == 0, one, 0);
            left ^= one;
            if left == 0 {
                return Mask(found);
            }
        }
    }
}

/// The bits in which `there` differs from the literal, gathered a word at a time with no branch.
#[inline]
fn differences<const N: usize>(there: &[u8; N], bytes: &[u8; N], folds: &[u8; N]) -> u64 {
    let width = if N < 8 { 4 } else { 8 };
    let word = |all: &[u8; N], at: usize| match all[at..] {
        [a, b, c, d, e, f, g, h, ..] if width == 8 => u64::from_ne_bytes([a, b, c, d, e, f, g, h]),
        [a, b, c, d, ..] => u32::from_ne_bytes([a, b, c, d]) as u64,
        _ => 0,
    };
    let (mut differences, mut next) = (0, 0);
    while next < N {
        let at = next.min(N - width);
        differences |= (word(there, at) | word(folds, at)) ^ word(bytes, at);
        next += width;
    }
    differences
}
