//! Working memory for the NFA, sized at compile time.

use crate::program::Work;

/// Lends memory from the stack, or from the heap if it is large and there is one.
pub fn sized<const WORDS: usize, const OFFSETS: usize, const OFFSETS_ON_STACK: usize>(
    work: Work<'_>,
) {
    #[cfg(feature = "alloc")]
    if const { 4 * WORDS + size_of::<usize>() * OFFSETS > crate::program::limits::SCRATCH_BYTES } {
        return heap(WORDS, OFFSETS, work);
    }
    stack::<WORDS, OFFSETS_ON_STACK>(work);
}

#[inline(never)]
fn stack<const WORDS: usize, const OFFSETS: usize>(work: Work<'_>) {
    work(&mut [0; WORDS], &mut [0; OFFSETS]);
}

#[cfg(feature = "alloc")]
fn heap(words: usize, offsets: usize, work: Work<'_>) {
    work(&mut alloc::vec![0; words], &mut alloc::vec![0; offsets]);
}
