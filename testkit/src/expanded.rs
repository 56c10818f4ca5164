//! The second level: a chosen set of random patterns, through the real macro and rustc.

use std::collections::BTreeMap;

use prex_automata::options::{Form, Policy};
use prex_automata::plan::candidates;
use prex_compiler::syntax;

use crate::compare::{compare, operations};
use crate::linked::{Effort, round_pattern};
use crate::oracle::Oracle;
use crate::setup::{Setup, options_for};
use crate::stream::{self, Timing};
use crate::texts::Texts;
use crate::{Pattern, Searcher, around, round_rng};

/// How many patterns [`select`] looks at for each one that it keeps.
const CANDIDATES: usize = 3;

/// Longer patterns cost rustc more than they add.
const LONGEST_PATTERN: usize = 700;

/// One pattern, as the macro compiled it.
pub struct Case {
    /// The pattern as written.
    pub source: &'static str,
    /// Whether it is for bytes.
    pub bytes: bool,
    /// The words for the planner.
    pub skew: &'static str,
    /// Its regex with those, and with `engine = nfa`.
    pub setups: [&'static dyn Searcher; 2],
}

impl Case {
    /// The pattern.
    pub fn pattern(&self) -> Pattern {
        Pattern { source: self.source.to_owned(), bytes: self.bytes }
    }

    /// The candidates that the macro took for it as code.
    pub fn taken(&self) -> Vec<&'static str> {
        taken(&self.pattern(), &Setup::skewed(self.skew))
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
            for (setup, mismatch) in [Setup::skewed(self.skew), Setup::NFA].into_iter().zip(found) {
                if let Some(mismatch) = mismatch.filter(|mismatch| mismatch.is_ours()) {
                    return Err(format!("{pattern}, {setup}: {mismatch}"));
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

/// The candidates that none of `cases` makes the macro take.
pub fn unreached(cases: &[Case]) -> Vec<&'static str> {
    let reached = Vec::from_iter(cases.iter().flat_map(Case::taken));
    candidates::names(Form::Code).into_iter().filter(|name| !reached.contains(name)).collect()
}

fn taken(pattern: &Pattern, setup: &Setup) -> Vec<&'static str> {
    let options = options_for(pattern, Policy::First);
    let parsed = syntax::parse(&pattern.source, &options).ok();
    let plan = parsed.and_then(|parsed| setup.plan(&parsed, options, Form::Code).ok());
    plan.map_or_else(Vec::new, |plan| plan.taken())
}

/// A pattern, and how to compile it.
pub type Selection = (Pattern, Setup);

/// Random patterns with look-around that are within the limits.
fn with_look_around(seed: u64) -> impl Iterator<Item = Pattern> {
    let cases =
        (0..).map(move |number| around::Case::of_round(seed, number)).filter(|case| !case.fancy);
    let patterns = cases.map(|case| Pattern { source: case.source, bytes: case.bytes });
    patterns.filter(|pattern| !taken(pattern, &Setup::AUTO).is_empty())
}

/// `count` random patterns. A third are as they come, a sixth have random prices, and each of the others is
/// the pattern and the forced candidate that do most for the candidates least taken so far.
pub fn select(seed: u64, count: usize) -> Vec<Selection> {
    let plain = (0..).map(|number| round_pattern(seed, number));
    let mut plain = plain.filter(|pattern| {
        pattern.source.len() <= LONGEST_PATTERN && Oracle::new(pattern).is_some()
    });
    let mut offers = Vec::new();
    for pattern in plain.by_ref().take(CANDIDATES * count).chain(with_look_around(seed).take(count))
    {
        let options = options_for(&pattern, Policy::First);
        let parsed = syntax::parse(&pattern.source, &options).expect("a random pattern is sound");
        for setup in Setup::forcing_each(&parsed, options, Form::Code, seed).into_iter().skip(1) {
            offers.push((taken(&pattern, &setup), (pattern.clone(), setup)));
        }
    }
    let (mut uses, mut chosen) = (BTreeMap::<&str, i32>::new(), Vec::new());
    for (number, next) in plain.take(count).enumerate() {
        let worth = |names: &[&str]| -> f64 {
            names.iter().map(|name| 0.25_f64.powi(uses.get(name).copied().unwrap_or(0))).sum()
        };
        let best = offers.iter().rev().max_by(|a, b| worth(&a.0).total_cmp(&worth(&b.0)));
        let selection = match (number % 6, best) {
            (0 | 3, _) | (_, None) => (next, Setup::AUTO),
            (1, _) => (next, Setup::skewed(format!("seed {number}"))),
            (_, Some(best)) => best.1.clone(),
        };
        taken(&selection.0, &selection.1)
            .into_iter()
            .for_each(|name| *uses.entry(name).or_default() += 1);
        offers.retain(|offer| offer.1.0 != selection.0);
        chosen.push(selection);
    }
    chosen
}

/// `count` random patterns with look-around. A third have random prices, and a third the backtracker as code.
pub fn select_around(seed: u64, count: usize) -> Vec<Selection> {
    let skew = |number: usize| match number % 3 {
        0 => String::new(),
        1 => format!("seed {number}"),
        _ => "scan, NFA, backtracked attempts, backtracker as code".to_owned(),
    };
    with_look_around(seed).zip((0..count).map(skew).map(Setup::skewed)).collect()
}

/// Rust source for `selections`: a call of [`cases!`](crate::cases).
pub fn listing(selections: &[Selection]) -> String {
    let line = |(pattern, setup): &Selection| {
        let skew =
            if setup.skew.is_empty() { String::new() } else { format!(" => {:?}", setup.skew) };
        format!(
            "    {} {:?}{skew},\n",
            if pattern.bytes { "bytes" } else { "text" },
            pattern.source
        )
    };
    format!("cases! {{\n{}}}\n", selections.iter().map(line).collect::<String>())
}

/// Defines `CASES` from a [`listing`]. The caller supplies `compile!(text | bytes, arguments)`, and for a case
/// with words for the planner, `compile!(text | bytes "words", arguments)`.
#[macro_export]
macro_rules! cases {
    ($($kind:ident $source:literal $(=> $skew:literal)?,)*) => {
        static CASES: &[$crate::expanded::Case] = &[$($crate::expanded::Case {
            source: $source,
            bytes: matches!(stringify!($kind).as_bytes(), b"bytes"),
            skew: concat!($($skew)?),
            setups: [compile!($kind $($skew)?, $source), compile!($kind, $source, engine = nfa)],
        }),*];
    };
}
