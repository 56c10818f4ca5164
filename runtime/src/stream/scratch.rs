//! Working memory for an automaton whose size is known only at run time.
//!
//! A pattern's own [`Scratch`](crate::program::Scratch) would not do: a DFA has none, and a function
//! for each size would be in every program. These few sizes are linked only where they are used.

use crate::program::Work;

/// The words in a block. Memory comes in blocks, so that one number says how much.
const BLOCK: usize = 4;

/// Runs `work` on at least `words` zeroed words, with `OFFSETS` offsets for each four of them.
#[inline]
pub(super) fn lend<const OFFSETS: usize, T: Default>(
    words: usize,
    mut work: impl FnMut(&mut [u32], &mut [usize]) -> T,
) -> T {
    let mut result = T::default();
    blocks::<OFFSETS>(words.div_ceil(BLOCK), &mut |words, offsets| result = work(words, offsets));
    result
}

fn blocks<const OFFSETS: usize>(count: usize, work: Work<'_>) {
    match count {
        0..=32 => stack::<32, OFFSETS>(work),
        33..=128 => stack::<128, OFFSETS>(work),
        129..=400 => stack::<400, OFFSETS>(work),
        // The last two are `SCRATCH_BYTES`, with three offsets in a block and with none.
        #[cfg(not(target_pointer_width = "16"))]
        401..=1200 => stack::<1200, OFFSETS>(work),
        #[cfg(not(target_pointer_width = "16"))]
        1201..=3072 if OFFSETS == 0 => stack::<3072, OFFSETS>(work),
        _ => large::<OFFSETS>(count, work),
    }
}

#[cfg(feature = "alloc")]
fn large<const OFFSETS: usize>(count: usize, work: Work<'_>) {
    work(&mut alloc::vec![0; BLOCK * count], &mut alloc::vec![0; OFFSETS * count]);
}

#[cfg(all(not(feature = "alloc"), target_pointer_width = "16"))]
fn large<const OFFSETS: usize>(_: usize, _: Work<'_>) {
    panic!("the pattern is too large for partial input on this processor");
}

#[cfg(not(any(feature = "alloc", target_pointer_width = "16")))]
fn large<const OFFSETS: usize>(count: usize, work: Work<'_>) {
    match count.next_power_of_two().ilog2() {
        ..=12 => stack::<{ 1 << 12 }, OFFSETS>(work),
        13 => stack::<{ 1 << 13 }, OFFSETS>(work),
        14..=15 => stack::<{ 1 << 15 }, OFFSETS>(work),
        16..=17 => stack::<{ 1 << 17 }, OFFSETS>(work),
        _ => stack::<{ 1 << 20 }, OFFSETS>(work),
    }
}

#[inline(never)]
fn stack<const COUNT: usize, const OFFSETS: usize>(work: Work<'_>) {
    work([[0; BLOCK]; COUNT].as_flattened_mut(), [[0; OFFSETS]; COUNT].as_flattened_mut());
}
