//! Counting the work of searches, so that tests can show linear time without a clock.
//!
//! A step is one symbol read by a DFA or passed by a prefilter, or one node visited in an NFA. Only
//! the `count-steps` feature counts them.

#[cfg(feature = "count-steps")]
std::thread_local!(static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) });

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
