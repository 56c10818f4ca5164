//! What it costs to scan for the bytes that a match must hold.
//!
//! The price of an event, such as an attempt, is what it would cost at every byte. A rate scales it.

use super::Cost;
use crate::expr::Expr;

/// What an attempt is likely to run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttemptPrice {
    /// A DFA.
    Dfa,
    /// The backtracker or the Pike VM.
    Nfa,
}

impl AttemptPrice {
    /// An attempt at `expr` where a prefilter fired in vain.
    pub(crate) fn of(self, expr: &Expr) -> Cost {
        /// So large a pattern is mostly a list of words, and an attempt mispredicts at each letter.
        const LIST_POSITIONS: u32 = 1000;
        match self {
            AttemptPrice::Dfa => Cost(12.0),
            AttemptPrice::Nfa if expr.growth().positions < LIST_POSITIONS => NFA_ATTEMPT,
            AttemptPrice::Nfa => Cost(108.0),
        }
    }
}

/// An attempt on the NFA.
pub const NFA_ATTEMPT: Cost = Cost(36.0);
/// Attempts at every offset need no upkeep, so each costs this share of one after a prefilter.
pub const UNFILTERED_SHARE: f32 = 0.87;
/// A hit on an inner part costs this many attempts, since the search steps back and may make several.
pub const INNER_ATTEMPTS: f32 = 2.5;
/// An inner part must be cheaper by this factor, since its price is less sure.
pub const INNER_MARGIN: f32 = 1.25;
/// In the texts that a pattern is meant for, its parts occur this many times as often.
pub const ON_TOPIC: f32 = 5.0;
/// A prefix that fires less often than this is worth a scan after a long step back.
pub const RARE_PREFIX: f32 = 0.03;
/// A step back over more symbols than this is quicker with vectors.
pub const LONG_STEP: u32 = 16;

/// Loading the text into vectors, whatever is then tested.
pub const LOAD: Cost = Cost(0.010);
/// Each byte probe.
pub const BYTE_PROBE: Cost = Cost(0.005);
/// Each mask of a Teddy.
pub const TEDDY_MASK: Cost = Cost(0.012);
/// The whole of a scan for a class run.
pub const CLASS_RUN: Cost = Cost(0.045);

/// Each set of a sequence.
pub const SEQUENCE_SET: Cost = Cost(0.08);
/// Each run of a sequence.
pub const SEQUENCE_RUN: Cost = Cost(0.04);
/// A sequence is dearer than that on short texts, so it must win by this factor.
pub const SEQUENCE_MARGIN: f32 = 1.5;
/// Each run takes time at every block, and those after this many rule out little.
pub const MOST_RUNS: usize = 20;
/// More optional symbols than this are quicker to take for any number.
pub const MOST_OPTIONAL: u32 = 3;
/// Any number of a set this common loses track of what follows.
pub const NEARLY_ALL: f32 = 0.85;

/// Hashing each offset, as an index of literals does with no Teddy in front.
pub const HASHING: Cost = Cost(0.6);
/// Each Teddy in front of an index.
pub const INDEX_TEDDY: Cost = Cost(0.06);
/// More Teddies than this would take as long as hashing.
pub const MOST_TEDDIES: usize = 4;
/// A hit of those Teddies.
pub const TEDDY_HIT: Cost = Cost(3.0);
/// A mispredicted branch for each block of 64 bytes that has a hit.
pub const BLOCK_WITH_HIT: Cost = Cost(0.15);
/// An index takes kilobytes, so its Teddies must win by this factor.
pub const INDEX_MARGIN: f32 = 1.3;
/// Comparing a literal whose first four bytes occur.
pub const COMPARISON: Cost = Cost(8.0);
/// Following up a literal that occurs.
pub const LITERAL_HIT: Cost = Cost(30.0);
/// What one more literal adds by crowding the table.
pub const CROWDING: Cost = Cost(0.000_05);
/// A class of more bytes than this makes too many literals to begin them with.
pub const WIDEST_FIRST_BYTE: u32 = 8;
/// Trying this many starts costs as much as the hit that leaves them open.
pub const STARTS_PER_HIT: f32 = 8.0;
/// Literals that cost less than this beat any other way to find their branch, or their pattern in a set.
pub const CHEAP_LITERALS: Cost = Cost(0.15);
/// Beyond this many bytes from the start of its branch, a literal counts as having no bound.
pub const FAR: u32 = 128;

/// The least that a literal of a set costs, since the texts that a list is for are full of its words.
pub const LISTED_LITERAL: Cost = Cost(0.000_5);
/// What each pattern of a set adds to the passes that find it without an index.
pub const UNINDEXED_PATTERN: Cost = Cost(0.02);
/// A pattern whose factors more of the lines hold is tried without waiting for them.
pub const USELESS_FACTORS: f32 = 0.9;
/// How many patterns are tried before anything else, where any match will do.
pub const MOST_LIKELY: usize = 2;
