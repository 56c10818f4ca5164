//! What it costs to scan for the bytes that a match must hold.

use super::Cost;

/// What an attempt is likely to run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttemptPrice {
    /// A DFA.
    Dfa,
    /// The backtracker or the Pike VM.
    Nfa,
}

/// Hashing each offset: the least that a search by the literals of branches costs with no Teddy in front.
pub const HASHING: Cost = Cost(0.6);

/// What each pattern of a set adds to the passes that find it without an index of literals.
pub(crate) const UNINDEXED_PATTERN: Cost = Cost(0.02);

/// One instruction of a bit-parallel search, spread over a short text.
pub(crate) const INSTRUCTION: Cost = Cost(0.004);
/// Searching a short text with the automata, which a bit-parallel search must beat.
pub const SHORT_TEXT_ON_AUTOMATA: Cost = Cost(INSTRUCTION.0 * 260.5);
/// How much dearer a bit-parallel search is if nothing lets it leave early on a text that cannot match.
pub(crate) const UNGUARDED_SLOWDOWN: f32 = 260.0 / 120.0;
