//! Counting the work of searches, so that tests can show linear time without a clock, and see what ran.
//!
//! A step is one symbol read by a DFA or passed by a prefilter, or one node visited in an NFA. Only
//! the `count-steps` feature counts anything.

#[cfg(feature = "count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
    /// A bit for each [`Path`].
    static PATHS: core::cell::Cell<u32> = const { core::cell::Cell::new(0) };
}

/// A part of a plan that only some texts come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Path {
    /// The bit-parallel search has found a match. A guard may refuse a text before that search runs.
    BitParallel,
    /// A stricter prefilter has scanned.
    Stricter,
    /// The unanchored DFA has taken over, and the reverse one found a start.
    TwoPasses,
    /// The unanchored tagged DFA has.
    OnePass,
    /// A text has lacked what every match holds.
    Precheck,
    /// Branches have been tried by their literals.
    Branches,
    /// The backtracker has searched for a match and its groups in one pass.
    Backtracked,
    /// The Pike VM has taken over from a backtracker that ran out of fuel or stack.
    OutOfFuel,
    /// An attempt has been made with a memo of states.
    Memo,
    /// The Pike VM has run with a memo of conditions.
    Recall,
    /// It has chosen a match by its end.
    ByEnd,
}

impl Path {
    /// Each of them.
    pub const ALL: [Path; 11] = {
        use Path::*;
        [
            BitParallel,
            Stricter,
            TwoPasses,
            OnePass,
            Precheck,
            Branches,
            Backtracked,
            OutOfFuel,
            Memo,
            Recall,
            ByEnd,
        ]
    };
}

#[inline(always)]
pub(crate) fn add(_steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get() + _steps as u64);
}

#[inline(always)]
pub(crate) fn note(_path: Path) {
    #[cfg(feature = "count-steps")]
    PATHS.set(PATHS.get() | 1 << _path as u32);
}

/// The steps that `work` takes on this thread.
#[cfg(feature = "count-steps")]
pub fn of(work: impl FnOnce()) -> u64 {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}

/// The paths that `work` takes on this thread.
#[cfg(feature = "count-steps")]
pub fn paths_of(work: impl FnOnce()) -> alloc::vec::Vec<Path> {
    let before = PATHS.replace(0);
    work();
    let taken = PATHS.replace(PATHS.get() | before);
    Path::ALL.into_iter().filter(|&path| taken >> path as u32 & 1 == 1).collect()
}
