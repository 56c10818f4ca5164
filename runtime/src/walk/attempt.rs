//! How a walk from one start ended.

use crate::slot::Slot;

/// What a walk says of its start: the offset at which its match ends, or one of the constants.
///
/// No text is long enough for an offset to be one of those. An enum would take a second word, and an
/// [`Attempt`] would no longer be returned in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict(pub usize);

impl Verdict {
    /// No match from this start.
    pub const FAILED: Verdict = Verdict(usize::MAX);
    /// No match from this start, nor from any other before where the walk stopped.
    pub const ALL_FAILED: Verdict = Verdict(usize::MAX - 1);
    /// No answer: the walk left the part of the automaton, or of the text, that it can handle.
    pub const QUIT: Verdict = Verdict(usize::MAX - 2);

    /// The match that ends at the offset in `slot`, if it has one.
    #[inline(always)]
    pub const fn of(slot: Slot) -> Verdict {
        match slot.offset() {
            Some(end) => Verdict(end),
            None => Verdict::FAILED,
        }
    }
}

/// How a walk from one start ended.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// What it found.
    pub verdict: Verdict,
    /// Where it stopped reading.
    pub stop: usize,
}

impl Attempt {
    /// A walk that died at `stop`, with `verdict` its last match or [`Verdict::FAILED`].
    #[inline(always)]
    pub const fn dead(verdict: Verdict, stop: usize) -> Attempt {
        Attempt { verdict, stop }
    }

    /// Like [`Attempt::dead`], where the starts that the walk passed died too.
    #[inline(always)]
    pub const fn all_dead(verdict: Verdict, stop: usize) -> Attempt {
        Attempt {
            verdict: if verdict.0 == Verdict::FAILED.0 { Verdict::ALL_FAILED } else { verdict },
            stop,
        }
    }

    /// A walk that stopped at its first match.
    #[inline(always)]
    pub const fn found(end: usize) -> Attempt {
        Attempt { verdict: Verdict(end), stop: end }
    }

    /// A walk that has no answer.
    #[inline(always)]
    pub const fn quit(stop: usize) -> Attempt {
        Attempt { verdict: Verdict::QUIT, stop }
    }

    /// Whether the walk has no answer.
    #[inline(always)]
    pub const fn has_quit(self) -> bool {
        self.verdict.0 == Verdict::QUIT.0
    }

    /// Where the match ends, if there is one.
    #[inline(always)]
    pub const fn end(self) -> Option<usize> {
        if self.verdict.0 < Verdict::QUIT.0 { Some(self.verdict.0) } else { None }
    }
}
