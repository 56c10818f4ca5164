//! The tables of one pattern.

use crate::{
    Alternation, AroundTables, BacktrackTable, DfaTable, Inner, NfaTable, Prefilter, TaggedTable,
    UnanchoredTable,
};

/// A half-open range of byte offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

tables! {
    /// What a pattern says of itself, apart from how it searches.
    pub struct Info<S> {
        /// The pattern as written.
        pattern: S::Str,
        /// One entry for each group, group 0 first.
        names: S::List<Option<S::Str>>,
        /// How many groups, group 0 included, take part in every match, if that never varies.
        static_captures_len: Option<usize>,
    }

    /// All that the searches of one pattern need.
    pub struct Program<S> {
        /// The fewest bytes in a match.
        min_len: usize,
        /// The most bytes in a match; `usize::MAX` if there is no bound.
        max_len: usize,
        /// Whether every match ends at the end of the text.
        ends_at_end: bool,
        /// Whether a start inside a character must be passed over.
        aligned: bool,
        /// Whether the pattern has groups besides group 0.
        has_groups: bool,
        /// Whether `tagged` is complete, and so can make the attempts of a search for groups.
        tags_first: bool,
        /// Whether an attempt may read on far beyond the match that it then reports.
        overshoots: bool,
        /// Whether a match may end before one that starts earlier.
        nests: bool,
        /// Whether the DFA of attempts is complete, and so is `full` if there is one.
        is_complete: bool,
        /// Whether `full` may have states from which only a match before the end can be reached.
        full_has_dead_ends: bool,
        /// Where matches may start.
        starts: Starts<S>,
        /// Matches from a given start.
        anchored: Option<S::Ref<DfaTable<S>>>,
        /// The same, with groups, unless generated code stands in for it.
        tagged: Option<S::Ref<TaggedTable<S>>>,
        /// Finds the start of a match from its end.
        reverse: Option<S::Ref<DfaTable<S>>>,
        /// What takes over where trying starts in turn stops paying.
        fallback: Option<Fallback<S>>,
        /// Accepts at the end of the text if all of it matches.
        full: Option<S::Ref<DfaTable<S>>>,
        /// Whether that is the anchored DFA.
        full_is_anchored: bool,
        /// The same with groups, if it is an automaton of its own.
        full_tagged: Option<S::Ref<TaggedTable<S>>>,
        /// Whether the tagged DFA serves for that too.
        full_is_tagged: bool,
        /// Serves whatever has no DFA, or runs off the edge of one.
        nfa: Option<S::Ref<NfaTable<S>>>,
        /// The automata of a pattern with look-around. Of those above, it has only the full ones.
        around: Option<S::Ref<AroundTables<S>>>,
        /// Does the NFA's work more quickly, unless the text is hard.
        backtracker: Option<S::Ref<BacktrackTable<S>>>,
    }
}

impl Program {
    /// Whether the fallback finds every match on its own, in linear time.
    #[inline(always)]
    pub fn follows_all_starts(&self) -> bool {
        self.around.is_some() || !matches!(self.fallback, None | Some(Fallback::Prefilter(_)))
    }
}

choices! {
    /// How the offsets at which a match may start are found.
    #[derive(Clone, Copy)]
    pub enum Starts<S> {
        /// Only offset 0.
        TextStart,
        /// Any offset.
        Everywhere,
        /// Where the prefilter fires.
        Prefix(prefilter: S::Ref<Prefilter<S>>),
        /// At offset 0, and one byte after where the prefilter fires.
        AfterByte(prefilter: S::Ref<Prefilter<S>>),
        /// Shortly before something that every match holds.
        Inner(inner: S::Ref<Inner<S>>),
        /// Where the reverse DFA, run from the end of the text, last accepts.
        FromEnd,
    }

    /// A search that does not try each start in turn.
    #[derive(Clone, Copy)]
    pub enum Fallback<S> {
        /// This unanchored DFA finds the end, and then the reverse one the start.
        Dfa(forward: S::Ref<UnanchoredTable<S>>),
        /// The NFA finds both.
        Nfa,
        /// The same, once this prefilter has fired somewhere: every match holds a place where it does.
        NfaIfPresent(required: S::Ref<Prefilter<S>>),
        /// The same, with the backtracker only on branches whose literals it has seen.
        Alternation(alternation: S::Ref<Alternation<S>>),
        /// Attempts go on, but where this slower and stricter prefilter fires.
        Prefilter(stricter: S::Ref<Prefilter<S>>),
    }

    /// Where the match that a recognizer asks for must lie.
    #[derive(Clone, Copy)]
    pub enum Scope {
        /// At any offset.
        Anywhere,
        /// At any offset that is not inside a character.
        Aligned,
        /// At the start of the text.
        Start,
        /// Over the whole text.
        Whole,
    }
}
