//! Moving positions over the symbols of one class. Counts are constants, so the loops unroll.

use super::mask::Mask;
use crate::program::limits::SHORT_TEXT;

/// A class whose symbols are single bytes.
#[derive(Clone, Copy, Debug)]
pub struct Octets(pub Mask);

impl Octets {
    /// The positions that `count` symbols lead from to one of `after`.
    #[inline(always)]
    pub fn back(self, after: Mask, count: usize) -> Mask {
        let (mut runs, mut len) = (if count == 0 { Mask::ALL } else { self.0 }, 1);
        while len < count {
            let more = if len < count - len { len } else { count - len };
            (runs, len) = (runs.and(runs.back(more)), len + more);
        }
        after.back(count).and(runs)
    }

    /// The same for one symbol or more. The carry of the addition clears the rest of each run.
    #[inline(always)]
    pub fn back_some(self, after: Mask) -> Mask {
        let last = after.back(1).and(self.0);
        self.0.without(Mask(last.0.wrapping_add(self.0.0))).or(last)
    }

    /// The same for none up to `most`. If a run leads to any position, it leads to the nearest.
    #[inline(always)]
    pub fn back_up_to(self, after: Mask, most: usize) -> Mask {
        if most <= 1 {
            return after.or(self.back(after, most));
        }
        let (mut near, mut reach) = (after, 0);
        while reach < most {
            let more = if reach < most - reach { reach + 1 } else { most - reach };
            (near, reach) = (near.or(near.back(more)), reach + more);
        }
        after.or(self.back_some(after).and(near))
    }

    /// The position `count` symbols after `at`.
    #[inline(always)]
    pub fn on(self, at: usize, count: usize) -> usize {
        at.wrapping_add(count)
    }
}

/// A class of characters, and the bytes of the text that continue a character.
#[derive(Clone, Copy, Debug)]
pub struct Chars(pub Mask, pub Mask);

impl Chars {
    /// A carry takes the last byte of a character to its first.
    #[inline(always)]
    fn back_one(self, after: Mask) -> Mask {
        Mask(after.back(1).and(self.0).0.wrapping_add(self.1.0)).without(self.1)
    }

    /// As [`Octets::back`].
    #[inline(always)]
    pub fn back(self, mut after: Mask, mut count: usize) -> Mask {
        while count > 0 {
            (after, count) = (self.back_one(after), count - 1);
        }
        after
    }

    /// As [`Octets::back_some`].
    #[inline(always)]
    pub fn back_some(self, after: Mask) -> Mask {
        Octets(self.0).back_some(after).without(self.1)
    }

    /// As [`Octets::back_up_to`].
    #[inline(always)]
    pub fn back_up_to(self, mut after: Mask, mut most: usize) -> Mask {
        while most > 0 {
            (after, most) = (after.or(self.back_one(after)), most - 1);
        }
        after
    }

    /// As [`Octets::on`].
    #[inline(always)]
    pub fn on(self, mut at: usize, mut count: usize) -> usize {
        while count > 0 {
            (at, count) = (self.1.run_end(at.wrapping_add(1).min(SHORT_TEXT)), count - 1);
        }
        at
    }
}
