//! What the generated search of a short text is made of. The compiler's `bit_parallel` explains it.

mod lookup;
mod mask;
mod runs;

pub use lookup::{Lookup, common_kind};
pub use mask::Mask;
pub use runs::{Chars, Octets};

use crate::program::Span;
use crate::slot::Slot;

/// A pattern that can search a short text by moving masks of positions.
pub trait BitParallel {
    /// The fewest bytes in a match.
    const MIN_LEN: usize;
    /// How many bytes [`BitParallel::clues`] looks at from a position, or 0 if there are none.
    const CLUE_LEN: usize = 0;
    /// Whether [`BitParallel::may_match`] tests every byte of a match, so that the search needs no vectors.
    const IS_FIXED: bool = false;

    /// Whether the ends of the text allow a match.
    #[inline(always)]
    fn may_match(_text: &[u8]) -> bool {
        true
    }

    /// The positions of something that every match holds.
    #[inline(always)]
    fn clues(_block: impl Block) -> Mask {
        Mask::ALL
    }

    /// Searches a text that is short, and passes the tests above. Without `slots`, it
    /// only tells whether there is a match. It sets those slots that it is given.
    fn search(block: impl Block, text: &[u8], reach: Reach, slots: Option<&mut [Slot]>) -> Answer;
}

/// A short text in vectors. Each method gives the bytes that pass a test.
pub trait Block: Copy {
    /// The block whose tests are of the byte `offset` after each position, which a clue must reach.
    fn ahead(self, offset: usize) -> Self;
    /// The block for a clue that is `bytes` shorter than the longest, and so fits at later positions.
    fn shorter_by(self, bytes: usize) -> Self;
    /// With the bits of `fold` set, the byte is `value`.
    fn byte(self, fold: u8, value: u8) -> Mask;
    /// It lies from `first` to `last`, which must leave some byte out.
    fn range(self, first: u8, last: u8) -> Mask;
    /// It is ASCII, and the one that `table` has for its low nibble.
    fn listed(self, table: &[u8; 16]) -> Mask;
    /// It is beyond ASCII, and its other bits exceed what `table` has for its low nibble.
    fn leads(self, table: &[u8; 16]) -> Mask;
    /// It is ASCII, and `table` has the bit of its high nibble for its low one.
    fn ascii(self, table: &[u8; 16]) -> Mask;
}

/// Whether there is a byte, and `set` has its bit.
#[inline(always)]
pub fn is_one_of(byte: Option<&u8>, set: &[u64; 4]) -> bool {
    byte.is_some_and(|&byte| set[byte as usize / 64] >> (byte % 64) & 1 == 1)
}

/// Where a match may start and end.
#[derive(Clone, Copy, Debug)]
pub struct Reach(Mask);

impl Reach {
    /// Anywhere.
    pub const SEARCH: Reach = Reach(Mask::ALL);
    /// At the two ends of the text.
    pub const WHOLE: Reach = Reach(Mask::START);

    pub(crate) const NOWHERE: Reach = Reach(Mask::EMPTY);

    /// The positions at which a match may start.
    #[inline(always)]
    pub fn starts(self) -> Mask {
        self.0
    }

    /// The positions at which it may end.
    #[inline(always)]
    pub fn ends(self, text: &[u8]) -> Mask {
        // Rotated, the starts are the ends of a text that fills the word.
        Mask((self.0.0.rotate_left(1)).wrapping_shl(!text.len() as u32))
    }
}

/// What the search of a short text found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer(u32);

impl Answer {
    /// There is no match.
    pub const NO: Answer = Answer(0);
    /// The text is one for the automata.
    pub const UNKNOWN: Answer = Answer(u32::MAX);

    /// Only whether there is a match.
    #[inline(always)]
    pub fn whether(matched: bool) -> Answer {
        Answer(matched as u32)
    }

    /// The match.
    #[inline(always)]
    pub fn at(start: usize, end: usize) -> Answer {
        Answer(1 | (start as u32) << 8 | (end as u32) << 16)
    }

    /// Whether there is a match, if that is known.
    #[inline(always)]
    pub(crate) fn matched(self) -> Option<bool> {
        (self != Answer::UNKNOWN).then_some(self.0 & 1 == 1)
    }

    /// The match, if that is known, from a search that was given slots.
    #[inline(always)]
    pub(crate) fn span(self) -> Option<Option<Span>> {
        let span = Span { start: (self.0 >> 8 & 0xFF) as usize, end: (self.0 >> 16) as usize };
        Some(self.matched()?.then_some(span))
    }
}
