//! The plan of one pattern, as the runtime sees it.
//!
//! Each variant owns all the tables that it needs. So one whose DFA may have no answer cannot be written
//! without the NFA that has it, and a walk that needs a plain table cannot be given a packed one.

use crate::{
    AlphabetTable, Alternation, BacktrackTable, DfaTable, Inner, PastTable, PlainDfa, Prefilter,
    Simulation, TaggedTable, UnanchoredTable,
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
        /// The most bytes from the start of a match to the end of the text; `usize::MAX` if there is no bound.
        max_to_end: usize,
        /// The offsets at which a match may start.
        alignment: Alignment,
        /// What a match depends on besides its own text.
        surroundings: Surroundings<S>,
        /// Finds the offsets that are worth an attempt.
        starts: S::Chosen<Starts<S>>,
        /// Finds the span of a match.
        engine: S::Chosen<Engine<S>>,
        /// Finds its groups.
        groups: S::Chosen<Groups<S>>,
        /// Matches the whole text.
        full: S::Chosen<Full<S>>,
        /// The same, with groups.
        full_groups: S::Chosen<FullGroups<S>>,
    }
}

choices! {
    /// Whether a match may start inside a character.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum Alignment {
        /// It may: the text is bytes.
        Free,
        /// The text is UTF-8, and the automata find no such match anyway.
        Implied,
        /// The text is UTF-8, and a search must pass over such starts.
        Checked,
    }

    /// How much a pattern asks about the text around a match.
    pub enum Surroundings<S> {
        /// Nothing before it, and at most one symbol after it.
        Ahead,
        /// At most one symbol on each side.
        Neighbours,
        /// Any amount. This table tells the past of an offset.
        Conditions(pasts: S::Ref<PastTable<S>>),
    }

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
        /// Where this reverse DFA, run from the end of the text, last accepts.
        FromEnd(reverse: S::Ref<DfaTable<S>>),
    }

    /// What matches from those starts.
    pub enum Engine<S> {
        /// A whole DFA makes an attempt at each.
        Dfa(attempts: S::Chosen<Attempts<S>>, ends: Ends, fallback: S::Chosen<Fallback<S>>),
        /// The states nearest the start do, and the NFA takes over where a text leaves them.
        Partial(attempts: S::Chosen<Attempts<S>>, nfa: S::Ref<Simulation<S>>),
        /// The NFA, once the prefilter, if there is one, has fired somewhere.
        Nfa(nfa: S::Ref<Simulation<S>>, required: S::Chosen<Option<S::Ref<Prefilter<S>>>>),
        /// The NFA's backtracker, only on the branches whose literals it has seen.
        Branches(nfa: S::Ref<Simulation<S>>, alternation: S::Ref<Alternation<S>>),
    }

    /// The table of a DFA that matches from a given start. Generated code may walk it more quickly.
    pub enum Attempts<S> {
        /// A small one.
        Packed(dfa: S::Ref<DfaTable<S>>),
        /// A quick one.
        Plain(dfa: S::Ref<PlainDfa<S>>),
        /// The same, where a walk may read far beyond its match. An iteration remembers such walks.
        Remembering(dfa: S::Ref<PlainDfa<S>>),
        /// One whose match may be certain only well after its end, which it gives as a tag. It keeps the
        /// preferred end, and the NFA can find any other.
        Tails(dfa: S::Ref<TaggedTable<S>>, nfa: S::Ref<Simulation<S>>),
    }

    /// How the ends of matches from different starts lie.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum Ends {
        /// None comes before the earliest from the first start.
        InOrder,
        /// One may.
        Nested,
    }

    /// What takes over where failed attempts cost more than it does.
    pub enum Fallback<S> {
        /// Nothing: they are proved linear.
        None,
        /// They are too, but go on where this slower and stricter prefilter fires.
        Stricter(prefilter: S::Ref<Prefilter<S>>),
        /// An unanchored DFA finds the end, and then the reverse one the start, if spans are asked for.
        TwoPasses(forward: S::Ref<UnanchoredTable<S>>, reverse: Option<S::Ref<DfaTable<S>>>),
        /// An unanchored DFA finds both as tags. The NFA takes over in turn where an iteration must remember.
        OnePass(dfa: S::Ref<TaggedTable<S>>, nfa: S::Ref<Simulation<S>>),
        /// The NFA finds both.
        Nfa(nfa: S::Ref<Simulation<S>>),
    }

    /// What finds the groups. A tagged DFA has no table where generated code stands in for it.
    pub enum Groups<S> {
        /// Nothing: there are none.
        None,
        /// A tagged DFA makes the attempts itself.
        WithSpan(dfa: Option<S::Ref<TaggedTable<S>>>),
        /// It reads each match again.
        AfterSpan(dfa: Option<S::Ref<TaggedTable<S>>>),
        /// The same, and the NFA does where the DFA has no answer.
        Partial(dfa: Option<S::Ref<TaggedTable<S>>>, nfa: S::Ref<Simulation<S>>),
        /// The NFA reads each match again.
        Nfa(nfa: S::Ref<Simulation<S>>),
        /// Its backtracker makes the attempts itself. Where that quits, the NFA reads the match again.
        Backtracked(nfa: S::Ref<Simulation<S>>),
    }

    /// What tells whether the whole text matches.
    pub enum Full<S> {
        /// Nothing: the program only tells whether a text has a match.
        None,
        /// The engine, which never gives up a longer match for a preferred one. Its DFA may have dead ends:
        /// states that can match only before the end of the text.
        Shared(has_dead_ends: bool),
        /// A DFA of its own.
        Dfa(dfa: S::Ref<DfaTable<S>>),
        /// The NFA.
        Nfa(nfa: S::Ref<Simulation<S>>),
    }

    /// What finds the groups of such a match.
    pub enum FullGroups<S> {
        /// Whatever finds those of any match.
        Shared,
        /// A tagged DFA of its own.
        Dfa(dfa: S::Ref<TaggedTable<S>>),
        /// The NFA.
        Nfa(nfa: S::Ref<Simulation<S>>),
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

impl Program {
    /// The symbols that its automata read.
    pub const fn alphabet(&self) -> &'static AlphabetTable {
        match self.engine {
            Engine::Dfa(ref attempts, ..) | Engine::Partial(ref attempts, _) => {
                attempts.table().alphabet
            }
            Engine::Nfa(simulation, _) | Engine::Branches(simulation, _) => simulation.nfa.alphabet,
        }
    }

    /// The backtracker that finds its groups, if one does.
    pub const fn backtracker(&self) -> Option<&'static BacktrackTable> {
        match self.groups.nfa() {
            Some(simulation) => simulation.backtracker,
            None => None,
        }
    }

    /// What tells the past of an offset, if look-around was worked into the states.
    #[inline(always)]
    pub const fn pasts(&self) -> Option<&'static PastTable> {
        match self.surroundings {
            Surroundings::Conditions(pasts) => Some(pasts),
            Surroundings::Ahead | Surroundings::Neighbours => None,
        }
    }

    /// Whether a start inside a character must be passed over.
    #[inline(always)]
    pub const fn is_aligned(&self) -> bool {
        matches!(self.alignment, Alignment::Checked)
    }
}

impl Engine {
    /// The DFA of attempts, whole or partial.
    #[inline(always)]
    pub const fn attempts(&self) -> Option<&Attempts> {
        match self {
            Engine::Dfa(attempts, ..) | Engine::Partial(attempts, _) => Some(attempts),
            Engine::Nfa(..) | Engine::Branches(..) => None,
        }
    }

    /// The NFA that may search for spans.
    #[inline(always)]
    pub const fn nfa(&self) -> Option<&'static Simulation> {
        match *self {
            Engine::Dfa(_, _, Fallback::OnePass(_, nfa) | Fallback::Nfa(nfa))
            | Engine::Partial(_, nfa)
            | Engine::Nfa(nfa, _)
            | Engine::Branches(nfa, _) => Some(nfa),
            Engine::Dfa(..) => None,
        }
    }

    /// Whether something other than attempts can find every match, in linear time.
    #[inline(always)]
    pub const fn follows_all_starts(&self) -> bool {
        !matches!(self, Engine::Dfa(_, _, Fallback::None | Fallback::Stricter(_)))
    }
}

impl Attempts {
    /// The states and edges.
    #[inline(always)]
    pub const fn table(&self) -> DfaTable {
        match *self {
            Attempts::Packed(dfa) | Attempts::Tails(TaggedTable { dfa, .. }, _) => *dfa,
            Attempts::Plain(dfa) | Attempts::Remembering(dfa) => dfa.table(),
        }
    }
}

impl Groups {
    /// The table of the tagged DFA.
    #[inline(always)]
    pub const fn table(&self) -> Option<&'static TaggedTable> {
        match *self {
            Groups::WithSpan(dfa) | Groups::AfterSpan(dfa) | Groups::Partial(dfa, _) => dfa,
            Groups::None | Groups::Nfa(_) | Groups::Backtracked(_) => None,
        }
    }

    /// The NFA, if it may have to find them.
    #[inline(always)]
    pub const fn nfa(&self) -> Option<&'static Simulation> {
        match *self {
            Groups::Partial(_, nfa) | Groups::Nfa(nfa) | Groups::Backtracked(nfa) => Some(nfa),
            Groups::None | Groups::WithSpan(_) | Groups::AfterSpan(_) => None,
        }
    }
}
