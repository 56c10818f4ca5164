//! Which patterns of a set matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::program::limits::SET_PATTERNS;

/// The patterns of a set that matched, known by their positions in it. It holds no heap memory.
#[derive(Clone)]
pub struct SetMatches {
    words: [u32; SET_PATTERNS / 32],
    len: usize,
}

impl SetMatches {
    #[inline]
    pub(crate) fn none_of(len: usize) -> SetMatches {
        SetMatches { words: [0; SET_PATTERNS / 32], len }
    }

    #[inline]
    pub(super) fn insert(&mut self, index: usize) {
        self.words[index / 32] |= 1 << (index % 32);
    }

    /// Whether at least one pattern matched.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.iter().next().is_some()
    }

    /// Whether every pattern matched, which is so for a set of none.
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.len
    }

    /// Whether the pattern at `index` matched.
    ///
    /// # Panics
    ///
    /// If the set has no pattern at `index`.
    #[inline]
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        assert!(index < self.len, "no pattern {index} in a set of {}", self.len);
        self.words[index / 32] >> (index % 32) & 1 == 1
    }

    /// How many patterns the set has, matched or not. `iter().count()` counts those that matched.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The positions of the patterns that matched, lowest first.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, left: 0..self.len }
    }

    #[inline]
    fn take_first(&self, left: &mut Range<usize>) -> Option<usize> {
        while left.start < left.end {
            let bits = self.words[left.start / 32] >> (left.start % 32);
            if bits != 0 {
                left.start += bits.trailing_zeros() as usize;
                return left.next();
            }
            left.start = (left.start | 31) + 1;
        }
        None
    }

    fn take_last(&self, left: &mut Range<usize>) -> Option<usize> {
        left.rfind(|&index| self.matched(index))
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches(")?;
        f.debug_list().entries(self).finish()?;
        f.write_str(")")
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { left: 0..self.len, matches: self }
    }
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

/// The positions of the patterns that matched, from a borrowed [`SetMatches`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    left: Range<usize>,
}

/// The positions of the patterns that matched, from an owned [`SetMatches`].
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    left: Range<usize>,
}

macro_rules! positions {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.matches.take_first(&mut self.left)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.left.len()))
            }
        }

        impl DoubleEndedIterator for $iterator {
            fn next_back(&mut self) -> Option<usize> {
                self.matches.take_last(&mut self.left)
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

positions!(SetMatchesIter<'_>, SetMatchesIntoIter);
