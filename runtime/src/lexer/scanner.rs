//! Finding the next lexeme.

use core::ops::ControlFlow::Continue;

use crate::program::{LexerTable, NfaRule};
use crate::walk::memo::{FailureMemo, OVERSHOOT};
use crate::walk::{self, Accept, Attempt, Pike};
use crate::{steps, utf8};

/// The number of a rule. Earlier rules have lower numbers.
pub type RuleNumber = u16;

/// In place of a rule, where none matches.
pub const NO_RULE: RuleNumber = 0;

/// In place of a rule, where no text is left.
const THE_END: RuleNumber = RuleNumber::MAX;

/// The winner among `best` and the rules that run on NFAs.
fn contest(
    rules: &[NfaRule],
    text: &[u8],
    start: usize,
    mut best: (RuleNumber, usize),
) -> (RuleNumber, usize) {
    for &NfaRule { rule, ref nfa } in rules {
        nfa.span_scratch.lend(&mut |words, rows| {
            let mut pike = Pike::new(nfa, words, rows, 1, None);
            if let Some(end) = walk::nfa::run(&mut pike, text, start, Accept::Anywhere)
                && (best.0 == NO_RULE || end > best.1 || (end == best.1 && rule < best.0))
            {
                best = (rule, end);
            }
        });
    }
    best
}

/// A place in a text, and what the walks before it have learnt.
///
/// The order keeps `start` and `at` apart. Side by side they get copied by one wide load, which
/// stalls on the two stores just before it.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Scanner<'t> {
    /// Where the last lexeme began.
    start: usize,
    pub(super) text: &'t str,
    /// The text, or nothing while walks use the memo: one test then covers both reasons to stop.
    plain: &'t [u8],
    pub(super) at: usize,
    /// Below this, an earlier walk has read the text in vain.
    memoize_until: usize,
    memo: FailureMemo,
}

/// A stretch of text, and the rule that matched it.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// The rule, or [`NO_RULE`].
    pub rule: RuleNumber,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl<'t> Scanner<'t> {
    /// A scanner at the start of `text`.
    #[inline]
    pub const fn new(text: &'t str) -> Scanner<'t> {
        Scanner {
            text,
            plain: text.as_bytes(),
            start: 0,
            at: 0,
            memoize_until: 0,
            memo: FailureMemo::NONE,
        }
    }

    /// Moves over the next match, or over one character, by the tables. Generated code does the
    /// same with [`Scanner::begin`], a walk of its own and [`Scanner::finish`].
    #[inline(never)]
    pub fn step(&mut self, rules: &LexerTable) -> RuleNumber {
        if self.at >= self.memoize_until {
            self.plain = self.text.as_bytes();
        }
        if let Some((text, start)) = self.begin(rules) {
            let mut rule = NO_RULE;
            let attempt = walk::dfa::walk::<true>(&rules.dfa, text, start, |edge| {
                let label = u16::from_le_bytes(rules.labels[edge.index]);
                if label != NO_RULE {
                    rule = label;
                }
                Continue(())
            });
            return self.finish(rules, rule, attempt);
        }
        self.at = self.start;
        if self.at == self.text.len() {
            return THE_END;
        }
        let (attempt, accepted) =
            self.memo.attempt(&rules.dfa, self.text.as_bytes(), self.at, true);
        steps::add(1 + attempt.stop - self.at);
        let rule = accepted.map_or(NO_RULE, |cell| u16::from_le_bytes(rules.labels[cell]));
        self.settle(rules, rule, Attempt::found(attempt.end().unwrap_or(self.at)))
    }

    /// Passes any blanks. Gives the text and the next offset, if a plain walk may start there.
    #[inline(always)]
    pub fn begin(&mut self, rules: &LexerTable) -> Option<(&'t [u8], usize)> {
        let (text, mut at) = (self.plain, self.at);
        if let Some(blanks) = rules.blanks {
            while at < text.len() && blanks[text[at] as usize] != 0 {
                at += 1;
            }
        }
        self.start = at;
        (at < text.len()).then_some((text, at))
    }

    /// Moves over what a walk found, where `rule` is that of its last match.
    #[inline(always)]
    pub fn finish(&mut self, rules: &LexerTable, rule: RuleNumber, attempt: Attempt) -> RuleNumber {
        steps::add(1 + attempt.stop - self.start);
        let end = attempt.verdict.0;
        if rule == NO_RULE || attempt.stop - end > OVERSHOOT || !rules.nfa_rules.is_empty() {
            core::hint::cold_path();
            return self.settle(rules, rule, attempt);
        }
        self.at = end;
        rule
    }

    #[inline(never)]
    fn settle(&mut self, rules: &LexerTable, rule: RuleNumber, attempt: Attempt) -> RuleNumber {
        let (text, start) = (self.text.as_bytes(), self.start);
        let end = attempt.end().unwrap_or(start);
        if attempt.stop - end > OVERSHOOT {
            (self.memoize_until, self.plain) = (attempt.stop, &[]);
        }
        let (rule, end) = contest(rules.nfa_rules, text, start, (rule, end));
        self.at = if rule == NO_RULE { start + utf8::char_len(text[start]) } else { end };
        rule
    }

    /// What the last step moved over, given its result.
    #[inline(always)]
    pub fn lexeme(&self, rule: RuleNumber) -> Option<Lexeme> {
        (rule != THE_END).then_some(Lexeme { rule, start: self.start, end: self.at })
    }

    /// The text of `lexeme`.
    #[inline(always)]
    pub fn slice(&self, lexeme: Lexeme) -> &'t str {
        &self.text[lexeme.start..lexeme.end]
    }
}
