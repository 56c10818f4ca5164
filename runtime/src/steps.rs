//! Counting the work of searches, so that tests can show linear time without a clock.
//!
//! A step is one symbol read by a DFA or passed by a prefilter, or one node visited in an NFA. Only
//! the `count-steps` feature counts them.

use crate::bit_parallel::Answer;

#[cfg(feature = "count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
    static SHORT_MATCHES: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(crate) fn add(_steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get() + _steps as u64);
}

/// The steps that `work` takes on this thread.
#[cfg(feature = "count-steps")]
pub fn of(work: impl FnOnce()) -> u64 {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}

#[inline(always)]
pub(crate) fn add_short_answer(_answer: Answer) {
    #[cfg(feature = "count-steps")]
    SHORT_MATCHES.set(SHORT_MATCHES.get() + (_answer.matched() == Some(true)) as u64);
}

/// How many matches the bit-parallel search finds during `work` on this thread. Refusals are not
/// counted, since a guard may give one before the search has run.
#[cfg(feature = "count-steps")]
pub fn bit_parallel_matches(work: impl FnOnce()) -> u64 {
    let before = SHORT_MATCHES.get();
    work();
    SHORT_MATCHES.get() - before
}
