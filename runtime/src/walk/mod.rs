//! Walkers: each runs one kind of table over a text.

mod backtrack;
pub mod careful;
pub mod dfa;
pub mod nfa;
mod pike;
pub mod scratch;
pub mod tagged;
pub mod unanchored;

pub use pike::{Goal, Pike};

use crate::engine::Span;

/// What a caller needs to know of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Only that there is one.
    Existence,
    /// The earliest end of any.
    EarliestEnd,
    /// The span of the preferred one.
    Span,
}

/// How a walk from all starts ended.
#[derive(Clone, Copy, Debug)]
pub enum Swept {
    /// With this match.
    Match(Span),
    /// With no match that starts before this offset, and no thread alive.
    Idle(usize),
}

/// How a walk from one start ended. Two words, so that it is returned in registers.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// Where the match ends, or one of the constants below.
    pub end: usize,
    /// Where the walk stopped reading.
    pub stop: usize,
}

impl Attempt {
    /// No match from this start.
    pub const FAILED: usize = usize::MAX;
    /// No match from this start, nor from any other before `stop`.
    pub const ALL_FAILED: usize = usize::MAX - 1;
    /// No answer: the walk left the part of the DFA that was built.
    pub const QUIT: usize = usize::MAX - 2;

    /// A walk that died at `stop`, with `end` its last match or `FAILED`.
    #[inline(always)]
    pub const fn dead(end: usize, stop: usize) -> Attempt {
        Attempt { end, stop }
    }

    /// Like [`Attempt::dead`], where the starts that the walk passed died too.
    #[inline(always)]
    pub const fn all_dead(end: usize, stop: usize) -> Attempt {
        Attempt { end: if end == Attempt::FAILED { Attempt::ALL_FAILED } else { end }, stop }
    }

    /// A walk that has no answer.
    #[inline(always)]
    pub const fn quit(stop: usize) -> Attempt {
        Attempt { end: Attempt::QUIT, stop }
    }

    /// Whether `end` is an offset.
    #[inline(always)]
    pub const fn matched(self) -> bool {
        self.end < Attempt::QUIT
    }
}
