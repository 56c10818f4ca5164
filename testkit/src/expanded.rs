//! The second level: a chosen set of random patterns, through the real macro and rustc.

use std::collections::{BTreeMap, BTreeSet};

use prex_automata::regex::Plan;

use crate::compare::{compare, operations};
use crate::linked::{Effort, round_pattern};
use crate::oracle::Oracle;
use crate::setup::Setup;
use crate::stream::{self, Timing};
use crate::texts::Texts;
use crate::{Pattern, Searcher, around, round_rng};

/// How many patterns [`select`] looks at for each one that it keeps.
const CANDIDATES: usize = 30;

/// Longer patterns cost rustc more than they add.
const LONGEST_PATTERN: usize = 700;

/// One pattern, as the macro compiled it.
pub struct Case {
    /// The pattern as written.
    pub source: &'static str,
    /// Whether it is for bytes.
    pub bytes: bool,
    /// Its regex by default, and with `engine = nfa`.
    pub setups: [&'static dyn Searcher; 2],
}

impl Case {
    /// The pattern.
    pub fn pattern(&self) -> Pattern {
        Pattern { source: self.source.to_owned(), bytes: self.bytes }
    }

    /// Compares every operation on random texts.
    ///
    /// # Errors
    ///
    /// A description of prex's first fault.
    pub fn check(&self, seed: u64, effort: Effort) -> Result<(), String> {
        let own = around::Case { source: self.source.to_owned(), bytes: self.bytes, fancy: false };
        if own.parse()?.expr.first_around().is_some() {
            return around::check_compiled(&own, self.setups, seed, effort.texts);
        }
        let pattern = self.pattern();
        let oracle = Oracle::new(&pattern).ok_or(format!("{pattern}: the regex crate refuses"))?;
        let rng = &mut round_rng(seed, self.source.len() as u64);
        let texts = Texts::new(&oracle.hir, self.bytes, pattern.affordable(effort.longest));
        for index in 0..effort.texts {
            let text = texts.random(rng);
            let found = compare(&oracle, &self.setups, &operations(rng, text.len(), 1), &text);
            for (setup, mismatch) in [Setup::Auto, Setup::Nfa].into_iter().zip(found) {
                if let Some(mismatch) = mismatch.filter(|mismatch| mismatch.is_ours()) {
                    return Err(format!("{pattern}, {setup:?}: {mismatch}"));
                }
            }
            if index.is_multiple_of(stream::ONE_TEXT_IN) {
                stream::check(&self.setups, &text, Timing::of(&oracle.hir))
                    .map_err(|(index, why)| format!("{pattern}, regex {index}, in pieces {why}"))?;
            }
        }
        Ok(())
    }
}

/// The techniques that none of `patterns` makes the macro use.
pub fn unreached(patterns: &[Pattern]) -> Vec<&'static str> {
    let reached: BTreeSet<_> = patterns.iter().flat_map(techniques).collect();
    Plan::TECHNIQUES.into_iter().filter(|name| !reached.contains(name)).collect()
}

/// The techniques that the macro uses for `pattern`, on either setup.
pub fn techniques(pattern: &Pattern) -> BTreeSet<&'static str> {
    let plans = [Setup::Auto, Setup::Nfa].map(|setup| setup.try_link(pattern));
    plans.into_iter().flatten().flat_map(|linked| linked.techniques).collect()
}

/// `count` random patterns. Each is the one that does most for the techniques least used so far.
pub fn select(seed: u64, count: usize) -> Vec<Pattern> {
    let mut candidates: Vec<_> = (0..)
        .map(|number| round_pattern(seed, number))
        .filter(|pattern| pattern.source.len() <= LONGEST_PATTERN)
        .filter(|pattern| Oracle::new(pattern).is_some())
        .take(count * CANDIDATES)
        .map(|pattern| (techniques(&pattern), pattern))
        .collect();
    let mut uses: BTreeMap<&str, i32> = BTreeMap::new();
    let mut chosen = Vec::new();
    while chosen.len() < count {
        let worth = |index: &usize| -> f64 {
            let techniques = candidates[*index].0.iter();
            techniques.map(|name| 0.25_f64.powi(uses.get(name).copied().unwrap_or(0))).sum()
        };
        // Every other pattern is taken as it comes, so that plain ones are there too.
        let among = if chosen.len() % 2 == 0 { candidates.len() } else { 1 };
        let best = (0..among).rev().max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap_or(0);
        let (techniques, pattern) = candidates.remove(best);
        techniques.into_iter().for_each(|name| *uses.entry(name).or_default() += 1);
        if !chosen.contains(&pattern) {
            chosen.push(pattern);
        }
    }
    chosen
}

/// `count` random patterns with look-around that are within the limits.
pub fn select_around(seed: u64, count: usize) -> Vec<Pattern> {
    let cases = (0..).map(|number| around::Case::of_round(seed, number)).filter(|case| !case.fancy);
    let patterns = cases.map(|case| Pattern { source: case.source, bytes: case.bytes });
    patterns.filter(|pattern| !techniques(pattern).is_empty()).take(count).collect()
}

/// Rust source for `patterns`: a call of [`cases!`](crate::cases).
pub fn listing(patterns: &[Pattern]) -> String {
    let line = |pattern: &Pattern| {
        format!("    {} {:?},\n", if pattern.bytes { "bytes" } else { "text" }, pattern.source)
    };
    format!("cases! {{\n{}}}\n", patterns.iter().map(line).collect::<String>())
}

/// Defines `CASES` from a [`listing`]. The caller supplies `compile!(text | bytes, arguments)`.
#[macro_export]
macro_rules! cases {
    ($($kind:ident $source:literal,)*) => {
        static CASES: &[$crate::expanded::Case] = &[$($crate::expanded::Case {
            source: $source,
            bytes: matches!(stringify!($kind).as_bytes(), b"bytes"),
            setups: [compile!($kind, $source), compile!($kind, $source, engine = nfa)],
        }),*];
    };
}
