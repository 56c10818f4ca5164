//! Turning a short text into a mask for each class of a pattern, with no branch on its length.
//!
//! This kernel is inlined into each pattern's search, where a class costs only its own few
//! instructions. It is therefore compiled for one kind of vector at most.

use core::hint::select_unpredictable;

use super::isa;
use super::vector::{Classifier, ShortEntry, ShortKernel};
use super::window::BLOCK;
use crate::bit_parallel::{Answer, BitParallel, Block, Mask, Reach};
use crate::program::limits::SHORT_TEXT;
use crate::walk::Slot;

/// A pattern's search of short texts, if it has one.
#[derive(Clone, Copy, Debug)]
pub struct ShortSearch(Option<ShortEntry>);

impl ShortSearch {
    /// The search that knows no answer.
    pub const NONE: ShortSearch = ShortSearch(None);

    /// The search of `P`, if the target may have the vectors for one.
    pub const fn of<P: BitParallel>() -> ShortSearch {
        ShortSearch(isa::short_entry::<P>())
    }

    /// As [`BitParallel::search`], for any text.
    #[inline(always)]
    pub(crate) fn run(self, text: &[u8], reach: Reach, slots: Option<&mut [Slot]>) -> Answer {
        match self.0 {
            // SAFETY: the entry is from `short_entry`, and the processor has its instructions.
            Some(entry) if isa::can_classify() => unsafe { entry(text, reach, slots) },
            _ => Answer::UNKNOWN,
        }
    }
}

impl<P: BitParallel> ShortKernel for P {
    #[inline(always)]
    unsafe fn with_vectors<V: Classifier>(
        text: &[u8],
        reach: Reach,
        slots: Option<&mut [Slot]>,
    ) -> Answer {
        // A branch on the length would often be mispredicted, so zeros stand in for too short a text.
        let fits = text.len() >= P::MIN_LEN;
        let text = select_unpredictable(fits, text, &ZEROS[..P::MIN_LEN]);
        if !text.starts_with(P::PREFIX) {
            return Answer::NO;
        }
        let is_long = text.len() > SHORT_TEXT;
        if is_long && P::CLUE_LEN == 0 {
            return Answer::UNKNOWN;
        }
        // SAFETY: the caller vouches for the instructions, and the lengths are as they must be.
        let head = Halves(unsafe { V::load_reversed(text, P::MIN_LEN) });
        // A text that should match as a whole has the clues unless it is a near miss.
        if P::CLUE_LEN > 0 && !P::clues(head).or(Mask::ALL.without(reach.starts())).any() {
            // Two blocks hold most lines of text.
            let tail = text.as_ptr().wrapping_add(text.len()).wrapping_sub(BLOCK);
            let tail = select_unpredictable(is_long, tail, ZEROS.as_ptr());
            // SAFETY: either pointer is to a whole block.
            let tail = Halves(unsafe { V::load_block_reversed(tail) });
            let unsure = P::clues(tail).any() | (text.len() > 2 * BLOCK - P::CLUE_LEN);
            return if unsure { Answer::UNKNOWN } else { Answer::NO };
        }
        let reach = select_unpredictable(fits, reach, Reach::NOWHERE);
        if is_long { Answer::UNKNOWN } else { P::search(head, text, reach, slots) }
    }
}

static ZEROS: [u8; BLOCK] = [0; BLOCK];

/// The first 32 bytes of a text, last first, and then the next 32. One exists only where the
/// processor has `V`'s instructions, which makes the methods safe.
#[derive(Clone, Copy)]
struct Halves<V>([V; 2]);

/// The mask of the bits that an expression gives for each half.
macro_rules! mask {
    ($halves:ident, |$bytes:ident| $bits:expr) => {
        // SAFETY: there are halves, so the processor has their instructions.
        unsafe {
            let $bytes = $halves.0[0];
            let first = $bits;
            let $bytes = $halves.0[1];
            Mask(first << 32 | $bits)
        }
    };
}

impl<V: Classifier> Block for Halves<V> {
    #[inline(always)]
    fn byte(self, fold: u8, value: u8) -> Mask {
        mask!(self, |bytes| bytes.or(V::splat(fold)).equals(V::splat(value)))
    }

    /// Moves the range to the bottom of the signed bytes, where one comparison tests it.
    #[inline(always)]
    fn range(self, first: u8, last: u8) -> Mask {
        let (shift, beyond) = (first ^ 0x80, last.wrapping_sub(first).wrapping_add(0x81));
        mask!(self, |bytes| bytes.wrapping_sub(V::splat(shift)).is_below(V::splat(beyond)))
    }

    #[inline(always)]
    fn listed(self, table: &[u8; 16]) -> Mask {
        mask!(self, |bytes| bytes.by_low_nibble_if_ascii(table).equals(bytes))
    }

    #[inline(always)]
    fn leads(self, table: &[u8; 16]) -> Mask {
        mask!(self, |bytes| {
            let flipped = bytes.xor(V::splat(0x80));
            flipped.by_low_nibble_if_ascii(table).is_below(flipped)
        })
    }

    #[inline(always)]
    fn ascii(self, table: &[u8; 16]) -> Mask {
        const ROW_BITS: &[u8; 16] = &[1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];
        mask!(self, |bytes| {
            let row = bytes.by_high_nibble(ROW_BITS);
            bytes.by_low_nibble_if_ascii(table).and(row).equals(row)
        })
    }
}
