//! Working memory for the NFA, sized at compile time.

/// The most bytes that a search takes from the stack while there is a heap to turn to.
pub const STACK_BYTES: usize = 48 * 1024;

/// Zeroed working memory: words that steer the walk, and rows of offsets.
pub type Work<'a> = &'a mut dyn FnMut(&mut [u32], &mut [usize]);

/// A source of working memory of one size.
#[derive(Clone, Copy, Debug)]
pub enum Provider {
    /// An instance of [`sized`].
    Sized(fn(Work<'_>)),
    /// The heap, for tables that were built at run time.
    #[cfg(feature = "alloc")]
    Heap(fn(usize, usize, Work<'_>), usize, usize),
}

impl Provider {
    /// Runs `work` in the memory.
    pub fn lend(self, work: Work<'_>) {
        match self {
            Provider::Sized(lend) => lend(work),
            #[cfg(feature = "alloc")]
            Provider::Heap(lend, words, offsets) => lend(words, offsets, work),
        }
    }
}

/// Lends memory from the stack, or from the heap if it is large and there is one.
pub fn sized<const WORDS: usize, const OFFSETS: usize, const OFFSETS_ON_STACK: usize>(
    work: Work<'_>,
) {
    #[cfg(feature = "alloc")]
    if const { 4 * WORDS + size_of::<usize>() * OFFSETS > STACK_BYTES } {
        return heap(WORDS, OFFSETS, work);
    }
    stack::<WORDS, OFFSETS_ON_STACK>(work);
}

#[inline(never)]
fn stack<const WORDS: usize, const OFFSETS: usize>(work: Work<'_>) {
    work(&mut [0; WORDS], &mut [0; OFFSETS]);
}

/// Lends memory from the heap.
#[cfg(feature = "alloc")]
pub fn heap(words: usize, offsets: usize, work: Work<'_>) {
    work(&mut alloc::vec![0; words], &mut alloc::vec![0; offsets]);
}
