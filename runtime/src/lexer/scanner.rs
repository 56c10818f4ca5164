//! Finding the next lexeme.
//!
//! [`Scanner::step`] does all of it by the tables. Generated code takes the usual tokens itself,
//! hands them to [`Scanner::finish`], and leaves every other case to `step`.

use core::ops::ControlFlow::Continue;

use super::around;
use super::memos::Memos;
use crate::program::{LexerTable, NfaRule};
use crate::walk::memo::OVERSHOOT;
use crate::walk::{self, Accept, Attempt, Pike};
use crate::{steps, utf8};

/// The number of a rule. Of two equal matches, that of the lower number wins.
pub type RuleNumber = u16;

/// In place of a rule, where none matches.
pub const NO_RULE: RuleNumber = 0;

/// In place of a rule, where no text is left.
const THE_END: RuleNumber = RuleNumber::MAX;

/// A rule's match from the start of a lexeme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    /// The rule, or `NO_RULE`.
    pub rule: RuleNumber,
    /// The offset after the match.
    pub end: usize,
}

impl Offer {
    /// No match. From generated code it means no answer, and the tables are asked.
    pub const NONE: Offer = Offer { rule: NO_RULE, end: 0 };

    /// What a walk from `at` found, where `rule` is that of its last match. One that read far in
    /// vain gives no answer, so that the tables take note of it.
    #[inline(always)]
    pub fn of_walk(at: usize, rule: RuleNumber, attempt: Attempt) -> Offer {
        steps::add(1 + attempt.stop - at);
        let end = attempt.verdict.0;
        if attempt.stop.wrapping_sub(end) > OVERSHOOT {
            // A branch, since with a conditional move the next token would wait for this test.
            cold();
            return Offer::NONE;
        }
        Offer { rule, end }
    }

    fn beats(self, other: Offer) -> bool {
        other.rule == NO_RULE
            || self.end > other.end
            || (self.end == other.end && self.rule < other.rule)
    }
}

#[cold]
#[inline(always)]
fn cold() {}

/// The winner among `best` and the rules that run on NFAs.
fn contest(rules: &[NfaRule], text: &[u8], start: usize, mut best: Offer) -> Offer {
    for &NfaRule { rule, ref nfa } in rules {
        nfa.span_scratch.lend(&mut |words, rows| {
            let mut pike = Pike::new(nfa, words, rows, 1, None);
            if let Some(end) = walk::nfa::run(&mut pike, text, start, Accept::Anywhere)
                && (Offer { rule, end }).beats(best)
            {
                best = Offer { rule, end };
            }
        });
    }
    best
}

/// A place in a text, and what the walks before it have learnt.
///
/// The order keeps `start` and `at` apart. Side by side they get copied by one wide load, which
/// stalls on the two stores just before it.
#[derive(Clone)]
#[repr(C)]
pub struct Scanner {
    /// Where the last lexeme began.
    pub(super) start: usize,
    /// Below this, the present lexer may have to use its memo.
    memoize_until: usize,
    pub(super) at: usize,
    memos: Memos,
}

/// A stretch of text, and the rule that matched it.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// The rule, or `NO_RULE`.
    pub rule: RuleNumber,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl Scanner {
    /// A scanner at the start of a text.
    pub const START: Scanner = Scanner { start: 0, memoize_until: 0, at: 0, memos: Memos::NONE };

    /// Moves over the next match, or over one character or byte, by the tables.
    #[inline(never)]
    pub fn step(&mut self, rules: &'static LexerTable, text: &[u8]) -> RuleNumber {
        let mut start = self.at;
        if let Some(blanks) = rules.blanks {
            while start < text.len() && blanks[text[start] as usize] != 0 {
                start += 1;
            }
        }
        (self.start, self.at) = (start, start);
        if start >= text.len() {
            return THE_END;
        }
        let best = contest(rules.nfa_rules, text, start, self.walk(rules, text));
        self.at = match best.rule {
            NO_RULE if rules.reads_bytes => start + 1,
            NO_RULE => start + utf8::char_len(text[start]),
            _ => best.end,
        };
        best.rule
    }

    /// Lets the rules with look-around contest the lexeme of the last step, which `rule` won. Only a
    /// lexer that has some calls this, so no other links their engine.
    #[inline]
    pub fn contest_around(
        &mut self,
        rules: &LexerTable,
        text: &[u8],
        rule: RuleNumber,
    ) -> RuleNumber {
        let Some(&first) = text.get(self.start).filter(|_| rule != THE_END) else { return rule };
        let mut best = Offer { rule, end: self.at };
        for &own in rules.around_rules {
            if own.firsts.is_some_and(|firsts| firsts[first as usize] != 0)
                && let Some(end) = around::end(own, text, self.start)
                && (Offer { rule: own.rule, end }).beats(best)
            {
                best = Offer { rule: own.rule, end };
            }
        }
        self.at = best.end;
        best.rule
    }

    /// The offer of the DFA.
    #[inline(always)]
    fn walk(&mut self, rules: &'static LexerTable, text: &[u8]) -> Offer {
        let start = self.start;
        let label = |cell: usize| u16::from_le_bytes(rules.labels[cell / rules.cells_per_label]);
        if start < self.memoize_until {
            if let Some(memo) = self.memos.of(rules).filter(|memo| start < memo.until) {
                self.memoize_until = memo.until;
                let (attempt, accepted) = memo.failures.labelled_attempt(&rules.dfa, text, start);
                steps::add(1 + attempt.stop - start);
                return Offer { rule: accepted.map_or(NO_RULE, label), end: attempt.verdict.0 };
            }
            self.memoize_until = 0;
        }
        let mut accepted = None;
        let attempt = walk::dfa::walk::<true>(&rules.dfa.table(), text, start, |edge| {
            if edge.cell.accepts() {
                accepted = Some(edge.index);
            }
            Continue(())
        });
        steps::add(1 + attempt.stop - start);
        let end = attempt.end().unwrap_or(start);
        if attempt.stop - end > OVERSHOOT {
            self.memoize_until = attempt.stop;
            self.memos.extend(rules, attempt.stop);
        }
        Offer { rule: accepted.map_or(NO_RULE, label), end }
    }

    /// The offset after the last lexeme.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// Whether a walk without a memo may start at `at`.
    #[inline(always)]
    pub fn may_walk(&self, text: &[u8], at: usize) -> bool {
        at < text.len() && at >= self.memoize_until
    }

    /// Moves over what the DFA `offer`s at `start`, or over a better match on an NFA.
    #[inline(always)]
    pub fn finish(&mut self, rules: &LexerTable, text: &[u8], start: usize, offer: Offer) -> u16 {
        let best = match rules.nfa_rules {
            [] => offer,
            others => contest(others, text, start, offer),
        };
        (self.start, self.at) = (start, best.end);
        best.rule
    }

    /// [`Scanner::step`], where generated code has no answer.
    #[cold]
    #[inline(never)]
    pub fn fall_back(&mut self, rules: &'static LexerTable, text: &[u8]) -> RuleNumber {
        self.step(rules, text)
    }

    /// Makes the next step look for the memo of another lexer.
    #[inline]
    pub fn change_lexer(&mut self) {
        self.memoize_until = self.memos.end();
    }

    /// What the last step moved over, given its result.
    #[inline(always)]
    pub fn lexeme(&self, rule: RuleNumber) -> Option<Lexeme> {
        (rule != THE_END).then_some(self.last(rule))
    }

    /// The same, where the text had not ended.
    #[inline(always)]
    pub fn last(&self, rule: RuleNumber) -> Lexeme {
        Lexeme { rule, start: self.start, end: self.at }
    }
}
