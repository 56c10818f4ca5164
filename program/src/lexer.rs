//! The tables of a lexer. Its rules are numbered from 1, the earliest first.

use crate::{Accelerator, NfaTable, PlainDfa, TaggedTable, U16, U64};

/// The bytes in the key of a word. A keyword is shorter, so it differs from any longer word.
pub const KEY_BYTES: usize = 16;

tables! {
    /// The compiled rules of a lexer.
    pub struct LexerTable<S> {
        /// The anchored DFA of the rules that fit in one.
        dfa: PlainDfa<S>,
        /// The rule that matches at each edge that may be the last to accept.
        labels: S::List<U16>,
        /// How many cells share one label: a whole row, or one if the next symbol can decide the rule.
        cells_per_label: usize,
        /// The other rules.
        nfa_rules: S::List<NfaRule<S>>,
        /// The rules with look-around, which a step leaves to its caller.
        around_rules: S::List<S::Ref<AroundRule<S>>>,
        /// Not 0 for the bytes whose runs are skipped, whatever follows. They need no walk.
        blanks: Option<S::Ref<[u8; 256]>>,
        /// Whether the text is bytes, so that an error is one byte and not one character.
        reads_bytes: bool,
    }

    /// A rule with an NFA of its own.
    pub struct NfaRule<S> {
        /// Its number.
        rule: u16,
        /// Its NFA.
        nfa: NfaTable<S>,
    }

    /// A rule with look-around. It has a DFA, an NFA or both.
    pub struct AroundRule<S> {
        /// Its number.
        rule: u16,
        /// Whether it offers its longest match, rather than a backtracker's.
        longest: bool,
        /// Not 0 for the bytes with which a match may begin.
        firsts: Option<S::Ref<[u8; 256]>>,
        /// Its DFA, or the part that fits. Only with tails does it have moves, which give the end.
        dfa: Option<S::Ref<TaggedTable<S>>>,
        /// Its NFA, where the DFA may have no answer.
        nfa: Option<S::Ref<NfaTable<S>>>,
    }

    /// The bytes of a run, such as the letters of a name.
    pub struct RunTable<S> {
        /// Passes over most of them.
        accelerator: Accelerator,
        /// Not 0 for those that it has no range for.
        others: Option<S::Ref<[u8; 256]>>,
    }

    /// The tokens of one byte.
    pub struct OperatorTable<S> {
        /// For each byte, its rule or 0.
        rules: S::List<U16>,
        /// Which of them may begin something else, if any may.
        followers: Option<FollowerTable<S>>,
    }

    /// Up to eight sets of bytes, a bit for each.
    pub struct FollowerTable<S> {
        /// For each first byte, the set of the bytes that may go on from it.
        masks: S::Ref<[u8; 256]>,
        /// For each next byte, the sets that hold it.
        sets: S::Ref<[u8; 256]>,
    }

    /// A perfect hash of keywords.
    pub struct KeywordTable<S> {
        /// The bits to set in each byte of a word: that of lower case, if case is ignored.
        fold: u8,
        /// Sends no two keys to one slot.
        multiplier: U64,
        /// For each slot, the index of the only keyword that may be there. Their number is a power of two.
        slots: S::List<U16>,
        /// The keywords, with zeros after each.
        keys: S::List<[u8; KEY_BYTES]>,
        /// Their rules.
        rules: S::List<U16>,
    }
}

impl KeywordTable {
    /// Which of `slots` slots, two or more, is that of `key`.
    #[inline(always)]
    pub const fn slot(key: u128, multiplier: U64, slots: usize) -> usize {
        // Without the turn, swapping the two halves of a word would keep its slot.
        let mixed = (key as u64).wrapping_add(((key >> 64) as u64).rotate_left(3));
        (mixed.wrapping_mul(u64::from_le_bytes(multiplier)) >> (64 - slots.ilog2())) as usize
    }
}
