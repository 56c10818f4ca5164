//! Turning a short text into a mask for each class of a pattern, with no branch on its length.
//!
//! This kernel is inlined into each pattern's search, where a class costs only its own few
//! instructions. It is therefore compiled for one kind of vector at most.
//!
//! Safe code implements [`BitParallel`], so its constants and the offsets that it asks for may be
//! anything. A wrong one may cause a wrong answer or a panic, but no read outside the text.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use super::isa;
use super::vector::{Classifier, ShortEntry, ShortKernel};
use super::window::BLOCK;
use crate::bit_parallel::{Answer, BitParallel, Block, Mask, Reach};
use crate::program::limits::SHORT_TEXT;
use crate::slot::Slot;
use crate::steps;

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

    /// Whether this build and this processor have the vectors. If not, every search knows no answer.
    #[doc(hidden)]
    pub fn is_available() -> bool {
        isa::can_classify()
    }

    /// As [`BitParallel::search`], for any text.
    #[inline(always)]
    pub(crate) fn run(self, text: &[u8], reach: Reach, slots: Option<&mut [Slot]>) -> Answer {
        let answer = match self.0 {
            // SAFETY: the entry is from `short_entry`, and the processor has its instructions.
            Some(entry) if isa::can_classify() => unsafe { entry(text, reach, slots) },
            _ => Answer::UNKNOWN,
        };
        if answer.matched() == Some(true) {
            steps::note(steps::Path::BitParallel);
        }
        answer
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
        let text = select_unpredictable(fits & !text.is_empty(), text, &ZEROS.0[1..P::MIN_LEN + 1]);
        if P::IS_FIXED {
            let reach = select_unpredictable(fits & P::may_match(text), reach, Reach::NOWHERE);
            // SAFETY: the caller vouches for the instructions.
            let unused = Tests(Head { halves: [unsafe { V::splat(0) }; 2], offset: 0 });
            return P::search(unused, &text[..text.len().min(SHORT_TEXT)], reach, slots);
        }
        if !P::may_match(text) {
            return Answer::NO;
        }
        let is_long = text.len() > SHORT_TEXT;
        if (is_long && P::CLUE_LEN == 0) || !V::can_mask(text) {
            return Answer::UNKNOWN;
        }
        // SAFETY: the caller vouches for the instructions, and the lengths are as they must be.
        let head = Tests(Head { halves: unsafe { load::<V>(text, P::MIN_LEN) }, offset: 0 });
        // A text that should match as a whole has the clues unless it is a near miss.
        if P::CLUE_LEN > 0 && !P::clues(head).or(Mask::ALL.without(reach.starts())).any() {
            // One more vector reaches the end of most lines of text.
            let found = match Tail::<V>::new(text, P::CLUE_LEN) {
                Some(tail) => P::clues(Tests(tail)).any(),
                None => true,
            };
            let unsure = is_long & found | (text.len() > BLOCK + V::BYTES);
            return if unsure { Answer::UNKNOWN } else { Answer::NO };
        }
        let reach = select_unpredictable(fits, reach, Reach::NOWHERE);
        if is_long { Answer::UNKNOWN } else { P::search(head, text, reach, slots) }
    }
}

/// [`Classifier::load_reversed`].
#[inline(always)]
unsafe fn load<V: Classifier>(text: &[u8], shortest: usize) -> [V; 2] {
    // SAFETY: the caller vouches for the instructions and the length.
    unsafe {
        if shortest >= 4 {
            V::enabled(
                #[inline(always)]
                move || V::load_reversed(text, 4),
            )
        } else {
            V::enabled(
                #[inline(always)]
                move || V::load_reversed(text, shortest),
            )
        }
    }
}

/// Aligned so that a text from its second byte on, even an empty one, ends early in a page.
#[repr(align(128))]
struct Zeros([u8; 2 * BLOCK]);

static ZEROS: Zeros = Zeros([0; 2 * BLOCK]);

/// Vectors of a text. They exist only where the processor has their instructions.
trait Vectors: Copy {
    type Vector: Classifier;

    fn get(self, index: usize) -> Self::Vector;
    fn mask(self, first: u64, second: u64) -> Mask;
    fn ahead(self, offset: usize) -> Self;
    fn shorter_by(self, bytes: usize) -> Self;
}

/// The first 32 bytes of a text, last first, and then the next 32.
#[derive(Clone, Copy)]
struct Head<V> {
    halves: [V; 2],
    offset: usize,
}

impl<V: Classifier> Vectors for Head<V> {
    type Vector = V;

    #[inline(always)]
    fn get(self, index: usize) -> V {
        self.halves[index]
    }
    #[inline(always)]
    fn mask(self, first: u64, second: u64) -> Mask {
        Mask(first << V::BYTES | second).back(self.offset)
    }
    #[inline(always)]
    fn ahead(self, offset: usize) -> Self {
        Head { offset, ..self }
    }
    #[inline(always)]
    fn shorter_by(self, _: usize) -> Self {
        self
    }
}

/// The last positions at which a clue fits. Its masks only tell whether there is one.
#[derive(Clone, Copy)]
struct Tail<'t, V> {
    /// A vector can be read here, and up to `last` bytes later.
    from: *const u8,
    last: usize,
    text: PhantomData<&'t [V]>,
}

impl<'t, V: Classifier> Tail<'t, V> {
    /// The end of a text that is not short, or else zeros. `None` if such a text may be shorter than
    /// a vector of clues.
    #[inline(always)]
    fn new(text: &'t [u8], clue_len: usize) -> Option<Self> {
        let last = clue_len.wrapping_sub(1);
        if last > SHORT_TEXT - V::BYTES {
            return None;
        }
        let from = text.as_ptr().wrapping_add(text.len()).wrapping_sub(V::BYTES + last);
        let from = select_unpredictable(text.len() > SHORT_TEXT, from, ZEROS.0.as_ptr());
        Some(Tail { from, last, text: PhantomData })
    }
}

impl<V: Classifier> Vectors for Tail<'_, V> {
    type Vector = V;

    #[inline(always)]
    fn get(self, _: usize) -> V {
        // SAFETY: `new` and `ahead` keep a vector readable at `from`, and see the trait.
        unsafe { V::load(self.from) }
    }
    #[inline(always)]
    fn mask(self, first: u64, _: u64) -> Mask {
        Mask(first)
    }
    #[inline(always)]
    fn ahead(self, offset: usize) -> Self {
        let offset = offset.min(self.last);
        Tail { from: self.from.wrapping_add(offset), last: self.last - offset, ..self }
    }
    #[inline(always)]
    fn shorter_by(self, bytes: usize) -> Self {
        self.ahead(bytes)
    }
}

#[derive(Clone, Copy)]
struct Tests<T>(T);

/// The mask of the bits that an expression gives for each vector.
macro_rules! mask {
    ($tests:ident, |$bytes:ident| $bits:expr) => {
        // SAFETY: there are vectors, so the processor has their instructions.
        unsafe {
            V::enabled(
                #[inline(always)]
                move || {
                    let $bytes = $tests.0.get(0);
                    let first = $bits;
                    let $bytes = $tests.0.get(1);
                    $tests.0.mask(first, $bits)
                },
            )
        }
    };
}

impl<V: Classifier, T: Vectors<Vector = V>> Block for Tests<T> {
    #[inline(always)]
    fn ahead(self, offset: usize) -> Self {
        Tests(self.0.ahead(offset))
    }

    #[inline(always)]
    fn shorter_by(self, bytes: usize) -> Self {
        Tests(self.0.shorter_by(bytes))
    }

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
