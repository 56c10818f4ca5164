//! The tables of a lexer. Its rules are numbered from 1, the earliest first.

use crate::{DfaTable, NfaTable, U16};

tables! {
    /// The compiled rules of a lexer.
    pub struct LexerTable<S> {
        /// The anchored DFA of the rules that fit in one.
        dfa: DfaTable<S>,
        /// For each cell, the rule that matches. An edge that cannot be the last to accept has 0.
        labels: S::List<U16>,
        /// The other rules.
        nfa_rules: S::List<NfaRule<S>>,
        /// Not 0 for the bytes whose runs are skipped, whatever follows. They need no walk.
        blanks: Option<S::Ref<[u8; 256]>>,
    }

    /// A rule with an NFA of its own.
    pub struct NfaRule<S> {
        /// Its number.
        rule: u16,
        /// Its NFA.
        nfa: NfaTable<S>,
    }
}
