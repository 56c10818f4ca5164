//! The tables of a set of patterns.

use crate::{LiteralIndex, PlainDfa, U16};

tables! {
    /// A compiled set. Each pattern is found in one of three ways.
    pub struct SetTable<S> {
        /// The patterns as written.
        patterns: S::List<S::Str>,
        /// Whether a start inside a character moves on to the next one.
        aligned: bool,
        /// DFAs for the patterns that are tied to one end of the text.
        anchored: S::List<UnionTable<S>>,
        /// Whether that is the end, so that they read backwards.
        from_end: bool,
        /// A literal from each of many patterns, with the pattern's number.
        literals: Option<LiteralIndex<S>>,
        /// An unanchored DFA for all the other patterns, if it fits.
        union: Option<UnionTable<S>>,
        /// For those too, unless they are many and have the DFA.
        prefilters: S::List<ShiftAnd<S>>,
    }

    /// A DFA whose edges say which patterns have matched.
    pub struct UnionTable<S> {
        /// The states and edges.
        dfa: PlainDfa<S>,
        /// For each cell, where its list begins; 0 if it has none.
        labels: S::List<U16>,
        /// Lists of patterns, each after its length.
        lists: S::List<U16>,
    }

    /// What the matches of some patterns must hold. Masks have a bit for each pattern or factor.
    pub struct ShiftAnd<S> {
        /// The number in the set of each pattern.
        patterns: S::List<U16>,
        /// For each byte, four 64-bit masks: the factors that allow it in each place.
        places: S::Ref<[u8; 256 * 32]>,
        /// For each byte, a 32-bit mask: the patterns that may match a text that begins with it.
        openers: S::Ref<[u8; 256 * 4]>,
        /// The factors whose first one, two and three places lie before the bytes that they ask for.
        short: [u64; 3],
        /// The factors that say nothing of a text that is not ASCII.
        ascii_only: u64,
        /// The patterns for which one of the two factors is enough.
        either: u32,
        /// The patterns that most texts would pass, which are tried at once.
        unfiltered: u32,
        /// The numbers of a few patterns that most texts match, the likeliest first.
        likely: S::List<u8>,
        /// The patterns that may match where no text is left.
        empty: u32,
    }
}

impl ShiftAnd {
    /// How many patterns share one: their two factors each fill a 64-bit word.
    pub const PATTERNS: usize = 32;
}
