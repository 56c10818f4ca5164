//! The right answers for sets and lexers, made of the regex crate's for one pattern at a time.

use std::ops::Range;

use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

use crate::oracle::Oracle;
use crate::texts::Texts;
use crate::{Answer, Method, Operation, Pattern, below, pick};

/// A text of pieces that suit some of `hirs`.
pub fn mixed_text(rng: &mut Rng, hirs: &[Hir], bytes: bool) -> Vec<u8> {
    let pieces = *pick(rng, &[1, 1, 2, 5]);
    (0..pieces).flat_map(|_| Texts::new(pick(rng, hirs), bytes, 600).random(rng)).collect()
}

/// A set's answer from an offset: whether any pattern matches, and which.
pub type SetSearch<'a> = &'a dyn Fn(&[u8], usize) -> (bool, Vec<usize>);

/// The [`SetSearch`] of a `RegexSet` for `text` or for `bytes`.
#[macro_export]
macro_rules! set_search {
    (text, $set:expr) => {
        |text: &[u8], at| $crate::set_search!(bytes, $set)(str::from_utf8(text).unwrap(), at)
    };
    (bytes, $set:expr) => {
        |text: &_, at| ($set.is_match_at(text, at), Vec::from_iter($set.matches_at(text, at)))
    };
}

/// Panics unless each of `searches` is right for the set of `sources` on `count` random texts.
pub fn check_set(rng: &mut Rng, sources: &[&str], bytes: bool, searches: &[SetSearch], count: u32) {
    let oracle = |&source: &&str| Oracle::new(&Pattern { source: source.into(), bytes }).unwrap();
    let oracles: Vec<Oracle> = sources.iter().map(oracle).collect();
    let hirs: Vec<Hir> = oracles.iter().map(|oracle| oracle.hir.clone()).collect();
    for _ in 0..count {
        let text = mixed_text(rng, &hirs, bytes);
        let mut at = if rng.bool() { 0 } else { below(rng, text.len() + 1) };
        while !bytes && text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80) {
            at += 1;
        }
        let operation = Operation { at: Some(at), ..Method::IsMatch.into() };
        let matches =
            |&index: &usize| oracles[index].referee(operation, &text) == Answer::Flag(true);
        let expected: Vec<usize> = (0..sources.len()).filter(matches).collect();
        for (variant, search) in searches.iter().enumerate() {
            assert_eq!(
                search(&text, at),
                (!expected.is_empty(), expected.clone()),
                "build {variant} of {sources:?} (bytes: {bytes}) on \"{}\" from {at}",
                text.escape_ascii(),
            );
        }
    }
}

/// A stretch of text, and the position of the rule that took it.
pub type Lexeme = (Option<usize>, Range<usize>);

/// A lexer that tries every rule at every token.
pub struct SlowLexer {
    /// The parsed rules.
    pub hirs: Vec<Hir>,
    rules: Vec<PikeVM>,
}

impl SlowLexer {
    /// The lexer for patterns, each with whether it offers its first match and not its longest.
    pub fn new(rules: &[(&str, bool)]) -> SlowLexer {
        let build = |&(source, first): &(&str, bool)| {
            let kind = if first { MatchKind::LeftmostFirst } else { MatchKind::All };
            PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build(source).unwrap()
        };
        let hirs = rules.iter().map(|rule| regex_syntax::parse(rule.0).unwrap()).collect();
        SlowLexer { hirs, rules: rules.iter().map(build).collect() }
    }

    /// Every lexeme of `text`.
    pub fn lex(&self, text: &str) -> Vec<Lexeme> {
        let mut caches: Vec<_> = self.rules.iter().map(PikeVM::create_cache).collect();
        let (mut lexemes, mut at) = (Vec::new(), 0);
        while let Some(next) = text[at..].chars().next() {
            let input = Input::new(text).range(at..).anchored(Anchored::Yes);
            let mut best = (None, at..at + next.len_utf8());
            for (index, (rule, cache)) in self.rules.iter().zip(&mut caches).enumerate() {
                match rule.find(cache, input.clone()) {
                    Some(found) if best.0.is_none() || found.end() > best.1.end => {
                        best = (Some(index), found.range());
                    }
                    _ => {}
                }
            }
            at = best.1.end;
            lexemes.push(best);
        }
        lexemes
    }

    /// A text that suits the rules.
    pub fn random_text(&self, rng: &mut Rng) -> String {
        String::from_utf8(mixed_text(rng, &self.hirs, false)).unwrap()
    }
}
