//! Cutting a text into tokens: at each offset the longest match, then the earliest rule.

mod tokens;

pub use tokens::{LexError, Lexer, Next, Tokens};

use crate::program::{Dfa, Nfa};
use crate::utf8;
use crate::walk::careful::{self, Doomed};
use crate::walk::{self, Attempt, Goal, Pike};

/// How far a walk must read in vain for later ones to be made carefully.
const OVERSHOOT: usize = 32;

/// The number of a rule. Earlier rules have lower numbers.
pub type RuleId = u16;

/// In place of a rule, where none matches.
pub const NO_RULE: RuleId = 0;

/// In place of a rule, where no text is left.
const THE_END: RuleId = RuleId::MAX;

/// The compiled rules of a lexer.
#[derive(Debug)]
pub struct Rules {
    /// The anchored DFA of the rules that fit in one.
    pub dfa: &'static Dfa,
    /// For each cell, the rule that matches. An edge that cannot be the last to accept has none.
    pub labels: &'static [[u8; 2]],
    /// The other rules, each with an NFA of its own.
    pub loose: &'static [(RuleId, &'static Nfa)],
    /// Not 0 for the bytes whose runs are skipped, whatever follows. They need no walk.
    pub blanks: Option<&'static [u8; 256]>,
}

impl Rules {
    /// The DFA's last match from `start`, without reading again what earlier walks read in vain.
    fn walk_carefully(&self, text: &[u8], start: usize, doomed: &mut Doomed) -> (RuleId, usize) {
        let attempt = careful::attempt(self.dfa, text, start, doomed, true);
        let (mut state, mut at) = (self.dfa.start(text, start), start);
        while attempt.matched() {
            let (class, len) = self.dfa.read(text, at);
            if at == attempt.end {
                return (u16::from_le_bytes(self.labels[self.dfa.cell(state, class)]), at);
            }
            (state, at) = (self.dfa.edge(state, class).target(), at + len);
        }
        (NO_RULE, start)
    }

    /// The winner among `best` and the loose rules.
    fn contest(&self, text: &[u8], start: usize, mut best: (RuleId, usize)) -> (RuleId, usize) {
        for &(rule, nfa) in self.loose {
            nfa.span_scratch.lend(&mut |words, rows| {
                let mut pike = Pike::new(nfa, words, rows, 1, None);
                if let Some(end) = walk::nfa::run(&mut pike, text, start, Goal::Preferred)
                    && (best.0 == NO_RULE || end > best.1 || (end == best.1 && rule < best.0))
                {
                    best = (rule, end);
                }
            });
        }
        best
    }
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
    text: &'t str,
    /// The text, or nothing while walks must be careful: one test then covers both reasons to stop.
    plain: &'t [u8],
    at: usize,
    /// Below this, an earlier walk has read the text in vain.
    careful_until: usize,
    doomed: Doomed,
}

/// A stretch of text, and the rule that matched it.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// The rule, or [`NO_RULE`].
    pub rule: RuleId,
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
            careful_until: 0,
            doomed: Doomed::NONE,
        }
    }

    /// Moves over the next match, or over one character, by the tables. Generated code does the
    /// same with [`Scanner::begin`], a walk of its own and [`Scanner::finish`].
    #[inline(never)]
    pub fn step(&mut self, rules: &Rules) -> RuleId {
        if self.at >= self.careful_until {
            self.plain = self.text.as_bytes();
        }
        if let Some((text, start)) = self.begin(rules) {
            let mut rule = NO_RULE;
            let attempt = walk::dfa::walk::<false>(rules.dfa, text, start, |cell, _| {
                let label = u16::from_le_bytes(rules.labels[cell]);
                if label != NO_RULE {
                    rule = label;
                }
            });
            return self.finish(rules, rule, attempt);
        }
        self.at = self.start;
        if self.at == self.text.len() {
            return THE_END;
        }
        let (rule, end) = rules.walk_carefully(self.text.as_bytes(), self.at, &mut self.doomed);
        self.settle(rules, rule, Attempt::dead(end, end))
    }

    /// Passes any blanks. Gives the text and the next offset, if a plain walk may start there.
    #[inline(always)]
    pub fn begin(&mut self, rules: &Rules) -> Option<(&'t [u8], usize)> {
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
    pub fn finish(&mut self, rules: &Rules, rule: RuleId, attempt: Attempt) -> RuleId {
        if rule == NO_RULE || attempt.stop - attempt.end > OVERSHOOT || !rules.loose.is_empty() {
            core::hint::cold_path();
            return self.settle(rules, rule, attempt);
        }
        self.at = attempt.end;
        rule
    }

    #[inline(never)]
    fn settle(&mut self, rules: &Rules, rule: RuleId, attempt: Attempt) -> RuleId {
        let (text, start) = (self.text.as_bytes(), self.start);
        let end = if rule == NO_RULE { start } else { attempt.end };
        if attempt.stop - end > OVERSHOOT {
            (self.careful_until, self.plain) = (attempt.stop, &[]);
        }
        let (rule, end) = rules.contest(text, start, (rule, end));
        self.at = if rule == NO_RULE { start + utf8::char_len(text[start]) } else { end };
        rule
    }

    /// What the last step moved over, given its result.
    #[inline(always)]
    pub fn lexeme(&self, rule: RuleId) -> Option<Lexeme> {
        (rule != THE_END).then_some(Lexeme { rule, start: self.start, end: self.at })
    }

    /// The text of `lexeme`.
    #[inline(always)]
    pub fn slice(&self, lexeme: Lexeme) -> &'t str {
        &self.text[lexeme.start..lexeme.end]
    }
}
