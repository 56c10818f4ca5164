//! The tables of a pattern with look-around or atomic groups.
//!
//! Its automata are ordinary ones, but for two things. Which state comes first depends on the *past*
//! of the start: all that the pattern can ask about the text behind it. And a match may be certain only
//! well after its end, which a tag then holds.

use crate::{AlphabetTable, ClassId, NfaTable, NodeId, StateId, TaggedTable, U16, U32};

/// The tags of an automaton that finds a span.
pub mod span_tag {
    /// Where the match starts.
    pub const START: u32 = 0;
    /// Where it ends.
    pub const END: u32 = 1;
    /// How many there are.
    pub const COUNT: usize = 2;
    /// Where a group starts, if the automaton finds one too.
    pub const GROUP_START: u32 = 2;
    /// Where that ends.
    pub const GROUP_END: u32 = 3;
    /// How many there are then.
    pub const WITH_GROUP: usize = 4;
}

/// The number of a past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PastId(pub u16);

impl PastId {
    /// That of the start of the text.
    pub const FIRST: PastId = PastId(0);
}

tables! {
    /// What takes the place of a program's own automata, but for the DFAs of full matches.
    pub struct AroundTables<S> {
        /// Tells the past of an offset.
        pasts: PastTable<S>,
        /// Whether a match can stay undecided beyond the symbol after it.
        has_tails: bool,
        /// Matches from a given start, unless generated code and the NFA stand in for it. Only with
        /// tails does it have moves, which give [`span_tag::END`].
        attempts: Option<S::Ref<EnteredDfa<S>>>,
        /// Matches from that start or a later one, and gives both ends as tags.
        unanchored: Option<S::Ref<EnteredDfa<S>>>,
        /// Finds the groups from a given start, unless generated code and the NFA stand in for it.
        groups: Option<S::Ref<EnteredDfa<S>>>,
        /// Matches from a given start, and marks [`span_tag::END`].
        span_nfa: Option<S::Ref<EnteredNfa<S>>>,
        /// Finds the groups from a given start.
        group_nfa: Option<S::Ref<EnteredNfa<S>>>,
        /// Matches the whole text, with its groups.
        full_nfa: Option<S::Ref<NfaTable<S>>>,
    }

    /// A lexer's rule with look-around.
    pub struct AroundRule<S> {
        /// Its number.
        rule: u16,
        /// Whether it offers its longest match, rather than a backtracker's.
        longest: bool,
        /// Not 0 for the bytes with which a match may begin.
        firsts: Option<S::Ref<[u8; 256]>>,
        /// Its automata.
        tables: AroundTables<S>,
    }

    /// Finds one group in a token of such a rule.
    pub struct TokenGroupTable<S> {
        /// Tells the past of an offset.
        pasts: PastTable<S>,
        /// Marks the end of a match, and the ends of the group.
        nfa: EnteredNfa<S>,
    }

    /// A DFA whose states are pasts.
    pub struct PastTable<S> {
        /// Its symbols.
        alphabet: S::Ref<AlphabetTable<S>>,
        /// For each past, the one after each class.
        next: S::List<U16>,
        /// For each class, the past after it whatever came before, or else [`PastTable::VARIES`].
        resets: S::List<U16>,
        /// The most symbols that a past depends on; `usize::MAX` if there is no bound.
        reach: usize,
    }

    /// A DFA that is entered by the past of the start.
    pub struct EnteredDfa<S> {
        /// The states, edges and moves.
        table: TaggedTable<S>,
        /// The first state for each past. Empty if the table's own serves for all.
        entries: S::List<U16>,
    }

    /// An NFA that is entered by the past of the start. Its only assertion is the end of the text.
    pub struct EnteredNfa<S> {
        /// The nodes.
        table: NfaTable<S>,
        /// The first node for each past. Empty if the table's own serves for all.
        entries: S::List<U32>,
        /// The nodes below this number come after the end of a match, and only decide whether it
        /// counts. From one of them, a symbol leads to at most one other.
        tails: u32,
    }
}

impl PastTable {
    /// In `resets`, for a class after which the past depends on what came before.
    pub const VARIES: u16 = u16::MAX;

    /// Whether there is only one past.
    #[inline(always)]
    pub const fn is_constant(&self) -> bool {
        self.next.len() == self.resets.len()
    }

    /// The past after a symbol of `class`.
    #[inline(always)]
    pub const fn after(&self, past: PastId, class: ClassId) -> PastId {
        PastId(u16::from_le_bytes(
            self.next[past.0 as usize * self.resets.len() + class.0 as usize],
        ))
    }

    /// The same, if it does not depend on the past before.
    #[inline(always)]
    pub const fn reset(&self, class: ClassId) -> Option<PastId> {
        match u16::from_le_bytes(self.resets[class.0 as usize]) {
            PastTable::VARIES => None,
            past => Some(PastId(past)),
        }
    }
}

impl EnteredDfa {
    /// The first state after `past`.
    #[inline(always)]
    pub const fn entry(&self, past: PastId) -> StateId {
        StateId(match self.entries {
            [] => self.table.dfa.starts[0],
            entries => u16::from_le_bytes(entries[past.0 as usize]),
        } as u32)
    }
}

impl EnteredNfa {
    /// The first node after `past`.
    #[inline(always)]
    pub const fn entry(&self, past: PastId) -> NodeId {
        NodeId(match self.entries {
            [] => self.table.start,
            entries => u32::from_le_bytes(entries[past.0 as usize]),
        })
    }
}
