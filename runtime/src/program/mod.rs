//! A compiled pattern, as the static data that the macro emits.
//!
//! Tables are byte strings, which rustc checks far faster than array literals. Every read is
//! bounds-checked: anyone can build these types, so wrong data may panic but is never unsound.
//! Each part sits behind its own reference, so the linker keeps only those that a program uses.

mod alphabet;
mod dfa;
mod filter;
mod nfa;

pub use alphabet::{Alphabet, ClassId, Context, Wide};
pub use dfa::{Dfa, Edge, Skip, StateId, Tagged, Unanchored};
pub use filter::{ByteProbe, Filter, Inner, Prefixes, SetProbe, StepBack};
pub use nfa::{Mark, Nfa, Node, NodeId};

/// Views a byte string as `N`-byte words.
pub const fn words<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    bytes.as_chunks().0
}

/// All that the searches of one pattern need.
#[derive(Debug)]
pub struct Program {
    /// The fewest bytes in a match.
    pub min_len: usize,
    /// The most bytes in a match; `usize::MAX` if there is no bound.
    pub max_len: usize,
    /// Whether every match ends at the end of the text.
    pub ends_at_end: bool,
    /// Whether a start inside a character must be passed over.
    pub aligned: bool,
    /// Whether the pattern has groups besides group 0.
    pub has_groups: bool,
    /// Whether `tagged` is complete, and so can make the attempts of a search for groups.
    pub tags_first: bool,
    /// Whether an attempt may read on far beyond the match that it then reports.
    pub overshoots: bool,
    /// Whether a match may end before one that starts earlier.
    pub nests: bool,
    /// A simpler pattern that is in the same texts.
    pub existence: Option<&'static Program>,
    /// Where matches may start.
    pub starts: Starts,
    /// Matches from a given start.
    pub anchored: Option<&'static Dfa>,
    /// Matches from a given start, with groups.
    pub tagged: Option<&'static Tagged>,
    /// Tries all starts in one pass, where trying them in turn stops paying.
    pub sweep: Option<Sweep>,
    /// Accepts at the end of the text if all of it matches.
    pub full: Option<&'static Dfa>,
    /// The same, with groups.
    pub full_tagged: Option<&'static Tagged>,
    /// Serves whatever has no DFA, or runs off the edge of one.
    pub nfa: Option<&'static Nfa>,
}

/// How the offsets at which a match may start are found.
#[derive(Clone, Copy, Debug)]
pub enum Starts {
    /// Only offset 0.
    TextStart,
    /// Any offset.
    Everywhere,
    /// Where the filter fires.
    Prefix(&'static Filter),
    /// At offset 0, and one byte after where the filter fires.
    AfterByte(&'static Filter),
    /// Shortly before something that every match holds.
    Inner(&'static Inner),
    /// Where this reverse DFA, run from the end of the text, last accepts.
    FromEnd(&'static Dfa),
}

/// A search that follows all starts at once.
#[derive(Clone, Copy, Debug)]
pub enum Sweep {
    /// An unanchored DFA finds the end, then a reverse one the start.
    Dfa {
        /// Runs forwards from any start.
        forward: &'static Unanchored,
        /// Runs backwards from a given end.
        reverse: &'static Dfa,
    },
    /// The NFA finds both.
    Nfa(&'static Nfa),
}
