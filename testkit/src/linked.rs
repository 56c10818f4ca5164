//! The first level: the runtime's walkers on tables built a moment ago, with no rustc between.

use std::collections::BTreeSet;

use fastrand::Rng;
use prex_automata::options::Policy;

use crate::compare::{compare, operations};
use crate::finding::{Fault, Finding};
use crate::oracle::Oracle;
use crate::posix::Posix;
use crate::setup::Setup;
use crate::stream::{self, Timing};
use crate::texts::Texts;
use crate::{Pattern, Searcher, round_rng, shrink};

/// How hard to try each pattern.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The number of texts.
    pub texts: usize,
    /// The length of the longest.
    pub longest: usize,
}

/// What one pattern showed.
#[derive(Debug, Default)]
pub struct Round {
    /// The texts compared, each on every setup.
    pub pairs: usize,
    /// How many of them held a match.
    pub matching: usize,
    /// How many of them were also searched with `policy = posix`.
    pub posix_pairs: usize,
    /// The candidates that any setup took.
    pub taken: BTreeSet<&'static str>,
    /// prex's first fault, or else the regex crate's. Not yet shrunk.
    pub finding: Option<Finding>,
}

/// The pattern of round `number` of the run `seed`.
pub fn round_pattern(seed: u64, number: u64) -> Pattern {
    draw_pattern(&mut round_rng(seed, number), number)
}

fn draw_pattern(rng: &mut Rng, number: u64) -> Pattern {
    match number % 8 {
        3 => Pattern::rule(rng),
        7 => Pattern::large(rng),
        _ => Pattern::random(rng),
    }
}

/// Compares every operation on every setup for one pattern. A pattern too large for the regex
/// crate gives no pairs.
pub fn run_round(seed: u64, number: u64, effort: Effort) -> Round {
    let rng = &mut round_rng(seed, number);
    let pattern = draw_pattern(rng, number);
    let mut round = Round::default();
    let Some(oracle) = Oracle::new(&pattern) else { return round };
    let finding = |setup: &Setup, fault| {
        Some(Finding { pattern: pattern.clone(), setup: setup.clone(), fault })
    };
    let (setups, mut linked) = (Setup::all_for(&pattern, Policy::First, seed ^ number), Vec::new());
    for setup in &setups {
        match setup.link(&pattern) {
            Ok(own) => {
                round.taken.extend(own.taken);
                linked.push(own.searcher);
            }
            Err(why) => return Round { finding: finding(setup, Fault::Refused(why)), ..round },
        }
    }
    let searchers: Vec<&dyn Searcher> = linked.iter().map(Box::as_ref).collect();

    let texts = Texts::new(&oracle.hir, pattern.bytes, pattern.affordable(effort.longest));
    // The regex crate is too slow at iterating over thousands of empty matches.
    let never_empty = oracle.hir.properties().minimum_len() > Some(0);
    let storms = Texts::new(&oracle.hir, pattern.bytes, pattern.affordable(4 * effort.longest));
    let posix = number.is_multiple_of(3).then(|| Posix::new(&pattern, &oracle, number)).flatten();
    for index in 0..effort.texts {
        let stormy = index == 0 && number.is_multiple_of(5) && never_empty;
        let text = if stormy { storms.stormy(rng) } else { texts.random(rng) };
        if let Some(Err((setup, why))) = posix.as_ref().map(|posix| posix.check(rng, &text)) {
            return Round { finding: finding(&setup, Fault::Posix(why)), ..round };
        }
        round.posix_pairs += usize::from(posix.is_some());
        round.pairs += 1;
        round.matching += usize::from(oracle.is_match(&text));
        let mismatches = compare(&oracle, &searchers, &operations(rng, text.len(), 2), &text);
        for (setup, mismatch) in setups.iter().zip(mismatches) {
            let Some(mismatch) = mismatch else { continue };
            let ours = mismatch.is_ours();
            if ours || round.finding.is_none() {
                round.finding = finding(setup, Fault::Mismatch(Box::new(mismatch)));
            }
            if ours {
                return round;
            }
        }
        // Not the stormy text, on which each of the many iterations may be quadratic.
        if index % stream::ONE_TEXT_IN == 1 {
            let as_posix =
                posix.as_ref().map(|posix| ("as POSIX ", &posix.setups, posix.searchers()));
            for (policy, setups, searchers) in
                [("", &setups, searchers.clone())].iter().chain(&as_posix)
            {
                if let Err((setup, why)) = stream::check(searchers, &text, Timing::of(&oracle.hir))
                {
                    let fault = Fault::Stream(format!("{policy}{why}"));
                    return Round { finding: finding(&setups[setup], fault), ..round };
                }
            }
        }
    }
    round
}

/// Compares every operation on every setup for a given pattern and text.
///
/// # Errors
///
/// prex's first fault, shrunk.
pub fn check(pattern: &Pattern, oracle: &Oracle, text: &[u8]) -> Result<(), Finding> {
    let operations = operations(&mut round_rng(0, text.len() as u64), text.len(), 3);
    for setup in Setup::all_for(pattern, Policy::First, 0) {
        let fault = match setup.link(pattern) {
            Err(why) => Fault::Refused(why),
            Ok(linked) => {
                match compare(oracle, &[&*linked.searcher], &operations, text).remove(0) {
                    Some(mismatch) if mismatch.is_ours() => Fault::Mismatch(Box::new(mismatch)),
                    _ => continue,
                }
            }
        };
        return Err(shrink::shrink(Finding { pattern: pattern.clone(), setup, fault }));
    }
    Ok(())
}
