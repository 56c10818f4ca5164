//! The first level: the runtime's walkers on tables built a moment ago, with no rustc between.

use std::collections::BTreeSet;
use std::fmt;

use fastrand::Rng;
use prex_compiler::limits::Budget;
use prex_compiler::options::{self, Options, Policy, Text};
use prex_compiler::plan::Plan;
use prex_compiler::{link, syntax};

use crate::compare::{Mismatch, catch, compare, operations};
use crate::oracle::Oracle;
use crate::posix::Posix;
use crate::texts::Texts;
use crate::{Pattern, Searcher, round_rng, shrink};

/// A way to compile a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// As the macro does by default.
    Auto,
    /// The same on a budget so small that short patterns reach the fallbacks.
    Tiny,
    /// `engine = nfa`.
    Nfa,
}

/// A compiled pattern. Its tables are never freed.
pub struct Linked {
    /// The regex.
    pub searcher: Box<dyn Searcher>,
    /// The techniques that it uses.
    pub strategies: Vec<&'static str>,
}

impl Engine {
    /// Every engine.
    pub const ALL: [Engine; 3] = [Engine::Auto, Engine::Tiny, Engine::Nfa];

    /// Compiles `pattern`, or gives the compiler's error.
    pub fn link(self, pattern: &Pattern) -> Result<Linked, String> {
        self.link_with(Policy::First, pattern)
    }

    /// The same for either policy.
    pub fn link_with(self, policy: Policy, pattern: &Pattern) -> Result<Linked, String> {
        let options = Options {
            policy: Some(policy),
            text: if pattern.bytes { Text::Bytes } else { Text::Str },
            engine: if self == Engine::Nfa { options::Engine::Nfa } else { options::Engine::Auto },
            ..Options::default()
        };
        let budget = if self == Engine::Tiny { Budget::TINY } else { Budget::DEFAULT };
        let plan = syntax::parse(&pattern.source, &options)
            .and_then(|parsed| Plan::with_budget(&parsed, &options, budget))
            .map_err(|error| error.message().to_owned())?;
        let searcher: Box<dyn Searcher> = if pattern.bytes {
            Box::new(link::bytes_regex_of(&plan))
        } else {
            Box::new(link::regex_of(&plan))
        };
        Ok(Linked { searcher, strategies: plan.strategies() })
    }

    /// The same, with a panic of the compiler as one more error.
    pub(crate) fn try_link(self, pattern: &Pattern) -> Result<Linked, String> {
        catch(|| self.link(pattern)).unwrap_or_else(|message| Err(format!("panic: {message}")))
    }
}

/// A pattern on which one engine and the regex crate differ.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The pattern.
    pub pattern: Pattern,
    /// The engine.
    pub engine: Engine,
    /// How they differ.
    pub fault: Fault,
}

/// How prex and the regex crate differ.
#[derive(Clone, Debug)]
pub enum Fault {
    /// prex does not compile the pattern, for this reason.
    Refused(String),
    /// The answers differ.
    Mismatch(Box<Mismatch>),
    /// An answer with `policy = posix` is wrong in this way.
    Posix(String),
}

impl Finding {
    /// Whether the fault is prex's.
    pub fn is_ours(&self) -> bool {
        match &self.fault {
            Fault::Refused(_) | Fault::Posix(_) => true,
            Fault::Mismatch(mismatch) => mismatch.is_ours(),
        }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {:?}", self.pattern, self.engine)?;
        match &self.fault {
            Fault::Refused(reason) => write!(f, ": not compiled: {}", reason.escape_debug()),
            Fault::Posix(why) => write!(f, ", posix: {why}"),
            Fault::Mismatch(mismatch) => {
                let linked = self.engine.try_link(&self.pattern);
                let strategies = linked.map(|linked| linked.strategies).unwrap_or_default();
                write!(f, " [{}]: {mismatch}", strategies.join(", "))
            }
        }
    }
}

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
    /// The texts compared, each on every engine.
    pub pairs: usize,
    /// How many of them held a match.
    pub matching: usize,
    /// How many of them were also searched with `policy = posix`.
    pub posix_pairs: usize,
    /// The techniques that any engine used.
    pub strategies: BTreeSet<&'static str>,
    /// prex's first fault, or else the regex crate's. Not yet shrunk.
    pub finding: Option<Finding>,
}

/// The pattern of round `number` of the run `seed`.
pub fn round_pattern(seed: u64, number: u64) -> Pattern {
    draw_pattern(&mut round_rng(seed, number), number)
}

fn draw_pattern(rng: &mut Rng, number: u64) -> Pattern {
    if number % 8 == 7 { Pattern::large(rng) } else { Pattern::random(rng) }
}

/// Compares every operation on every engine for one pattern. A pattern too large for the regex
/// crate gives no pairs.
pub fn run_round(seed: u64, number: u64, effort: Effort) -> Round {
    let rng = &mut round_rng(seed, number);
    let pattern = draw_pattern(rng, number);
    let mut round = Round::default();
    let Some(oracle) = Oracle::new(&pattern) else { return round };
    let finding = |engine, fault| Some(Finding { pattern: pattern.clone(), engine, fault });
    let mut engines = Vec::new();
    for engine in Engine::ALL {
        match engine.try_link(&pattern) {
            Ok(linked) => {
                round.strategies.extend(linked.strategies);
                engines.push(linked.searcher);
            }
            Err(why) => return Round { finding: finding(engine, Fault::Refused(why)), ..round },
        }
    }
    let searchers: Vec<&dyn Searcher> = engines.iter().map(Box::as_ref).collect();
    let texts = Texts::new(&oracle.hir, pattern.bytes, pattern.affordable(effort.longest));
    // The regex crate is too slow at iterating over thousands of empty matches.
    let never_empty = oracle.hir.properties().minimum_len() > Some(0);
    let storms = Texts::new(&oracle.hir, pattern.bytes, pattern.affordable(4 * effort.longest));
    let posix = number.is_multiple_of(3).then(|| Posix::new(&pattern, &oracle)).flatten();
    for index in 0..effort.texts {
        let stormy = index == 0 && number.is_multiple_of(5) && never_empty;
        let text = if stormy { storms.stormy(rng) } else { texts.random(rng) };
        if let Some(Err((engine, why))) = posix.as_ref().map(|posix| posix.check(rng, &text)) {
            return Round { finding: finding(engine, Fault::Posix(why)), ..round };
        }
        round.posix_pairs += usize::from(posix.is_some());
        round.pairs += 1;
        round.matching += usize::from(oracle.is_match(&text));
        let mismatches = compare(&oracle, &searchers, &operations(rng, text.len(), 2), &text);
        for (engine, mismatch) in Engine::ALL.into_iter().zip(mismatches) {
            let Some(mismatch) = mismatch else { continue };
            let ours = mismatch.is_ours();
            if ours || round.finding.is_none() {
                round.finding = finding(engine, Fault::Mismatch(Box::new(mismatch)));
            }
            if ours {
                return round;
            }
        }
    }
    round
}

/// Compares every operation on every engine for a given pattern and text.
///
/// # Errors
///
/// prex's first fault, shrunk.
pub fn check(pattern: &Pattern, oracle: &Oracle, text: &[u8]) -> Result<(), Finding> {
    let operations = operations(&mut round_rng(0, text.len() as u64), text.len(), 3);
    for engine in Engine::ALL {
        let fault = match engine.try_link(pattern) {
            Err(why) => Fault::Refused(why),
            Ok(linked) => {
                match compare(oracle, &[&*linked.searcher], &operations, text).remove(0) {
                    Some(mismatch) if mismatch.is_ours() => Fault::Mismatch(Box::new(mismatch)),
                    _ => continue,
                }
            }
        };
        return Err(shrink::shrink(Finding { pattern: pattern.clone(), engine, fault }));
    }
    Ok(())
}
