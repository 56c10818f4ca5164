//! A failure memo for each lexer that has read one text in vain.
//!
//! A memo holds states of one DFA. If `morph` dropped it, a text that changes modes between its
//! unclosed comments would be read to the end from each of them.

use core::ptr;

use crate::program::{LexerTable, limits};
use crate::walk::memo::FailureMemo;

/// The memo of one lexer.
#[derive(Clone, Copy)]
pub(super) struct Memo {
    /// The address of the lexer's table, which is static and so names it for good.
    owner: usize,
    /// Below this, an earlier walk has read the text in vain.
    pub until: usize,
    pub failures: FailureMemo,
}

#[derive(Clone)]
pub(super) struct Memos([Memo; limits::LEXER_MEMOS]);

impl Memos {
    pub const NONE: Memos =
        Memos([Memo { owner: 0, until: 0, failures: FailureMemo::NONE }; limits::LEXER_MEMOS]);

    /// The memo of `rules`, if it has one.
    pub fn of(&mut self, rules: &'static LexerTable) -> Option<&mut Memo> {
        self.0.iter_mut().find(|memo| memo.owner == ptr::from_ref(rules).addr())
    }

    /// Notes that `rules` read in vain up to `until`. A newcomer replaces the memo that ends first.
    pub fn extend(&mut self, rules: &'static LexerTable, until: usize) {
        if let Some(memo) = self.of(rules) {
            memo.until = until;
        } else if let Some(memo) = self.0.iter_mut().min_by_key(|memo| memo.until) {
            *memo = Memo { owner: ptr::from_ref(rules).addr(), until, failures: FailureMemo::NONE };
        }
    }

    /// The offset from which no lexer needs its memo.
    #[inline]
    pub fn end(&self) -> usize {
        self.0.iter().fold(0, |end, memo| end.max(memo.until))
    }
}
