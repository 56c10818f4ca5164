//! Walkers: each runs one kind of table over a text.

mod alternation;
mod attempt;
mod backtrack;
pub(crate) mod by_end;
mod cache;
pub mod dfa;
pub mod memo;
pub mod nfa;
pub mod past;
mod pike;
mod quiet;
mod recall;
pub mod scratch;
pub mod tagged;
pub(crate) mod threads;
pub mod unanchored;
mod verdicts;

pub use crate::slot::Slot;
pub use attempt::{Attempt, Verdict};
pub use backtrack::{Backtrack, Backtracker};
pub use cache::Cache;
pub use pike::Pike;

use crate::program::Span;

/// Which matches count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accept {
    /// Any, and one ends the threads that are preferred less.
    Anywhere,
    /// Any, and none ends other threads. Of several at one offset, the preferred one is reported.
    Each,
    /// Only one that ends at the end of the text.
    AtEnd,
}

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
pub enum Ending {
    /// With this match.
    Match(Span),
    /// With no match that starts before this offset, and no thread alive.
    Idle(usize),
}
