//! What an automaton needs besides its states, where look-around has been worked into them.
//!
//! Its first state depends on the *past* of the start: all that the pattern can ask about the text behind
//! it. And a match may be certain only well after its end, which a tag then holds.

use crate::{AlphabetTable, ClassId, U16, U32};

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

    /// Where an automaton starts, by the past of the start.
    pub struct PastEntries<S> {
        /// Tells the past of an offset.
        pasts: S::Ref<PastTable<S>>,
        /// The first state or node for each past.
        firsts: S::List<U32>,
    }

    /// What is known of an NFA whose nodes stand for conditions too. Its only assertion is the end of the text.
    pub struct Conditions<S> {
        /// Its first nodes. There are none if the table's own serves after every past.
        entries: PastEntries<S>,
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

impl PastEntries {
    /// The number of the first state or node after `past`.
    #[inline(always)]
    pub const fn after(&self, past: PastId) -> u32 {
        u32::from_le_bytes(self.firsts[past.0 as usize])
    }
}
