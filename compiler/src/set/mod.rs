//! Sets of patterns: one DFA for all where it fits, and sieves in front of their own searches.

mod emit;
mod grams;
#[cfg(feature = "link")]
mod link;
mod sharing;
mod sieve;

pub use sieve::Sieve;

use crate::Error;
use crate::dfa::{Goal, Interner, Label, Labeller};
use crate::expr::{Expr, Pattern};
use crate::limits::{self, Budget};
use crate::nfa::Closure;
use crate::options::{Engine, Options};
use crate::plan::existence::{End, trimmed};
use crate::plan::{Groups, Machine, Plan};
use crate::tables::{self, DfaTable};

/// How many patterns share a sieve.
const SIEVE_PATTERNS: usize = 32;

/// An error in one of several patterns.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The position of the pattern.
    pub index: usize,
    /// What is wrong with it.
    pub error: Error,
}

/// Everything that is built for a set.
#[derive(Clone, Debug)]
pub struct SetPlan {
    /// The patterns as written.
    pub sources: Vec<String>,
    /// The options in force.
    pub options: Options,
    /// Finds every pattern in one pass.
    pub union: Option<Union>,
    /// None, or one for each 32 patterns.
    pub sieves: Vec<Sieve>,
}

/// An unanchored DFA whose edges say which patterns have matched, as the runtime's tables.
#[derive(Clone, Debug)]
pub struct Union {
    machine: Machine,
    dfa: DfaTable,
    labels: Vec<u8>,
    lists: Vec<u8>,
}

impl SetPlan {
    /// The plan for `patterns`, within `budget` for each DFA.
    pub fn new(patterns: &[Pattern], options: &Options, budget: Budget) -> Result<SetPlan, Fault> {
        let (index, count) = (limits::SET_PATTERNS, patterns.len());
        if count > index {
            let message = format!("the set has {count} patterns, over the limit of {index}");
            return Err(Fault { index, error: Error::new(message).with_hint("split it in two") });
        }
        let exprs: Vec<Expr> = patterns.iter().map(essence).collect();
        let union = if count > 1 { Union::new(&exprs, options, budget) } else { None };
        let mut sieves = Vec::new();
        // A pass for each of several sieves costs as much as the DFA's one.
        if union.is_none() || count <= SIEVE_PATTERNS {
            for (index, expr) in exprs.into_iter().enumerate() {
                let plan =
                    member(&expr, options, budget).map_err(|error| Fault { index, error })?;
                if index % SIEVE_PATTERNS == 0 {
                    sieves.push(Sieve::new());
                }
                sieves[index / SIEVE_PATTERNS].add(&expr, plan);
            }
        }
        let sources = patterns.iter().map(|pattern| pattern.source.clone()).collect();
        Ok(SetPlan { sources, options: *options, union, sieves })
    }
}

/// The least that a text must hold for `pattern` to match in it, which makes far smaller automata.
fn essence(pattern: &Pattern) -> Expr {
    let expr = pattern.searched();
    let expr = trimmed(&expr, End::Back).unwrap_or(expr);
    trimmed(&expr, End::Front).unwrap_or(expr)
}

/// The plan for one pattern's own search, which reports no groups.
fn member(expr: &Expr, options: &Options, budget: Budget) -> Result<Plan, Error> {
    let groups = Groups { names: vec![None], static_len: Some(1) };
    let plan = Plan::for_searches(expr, groups, options, budget)?;
    match plan.fallback() {
        Some(cause) if options.engine == Engine::Dfa => Err(plan.machine.refusal(cause)),
        _ => Ok(plan),
    }
}

impl Union {
    fn new(exprs: &[Expr], options: &Options, budget: Budget) -> Option<Union> {
        if options.engine == Engine::Nfa {
            return None;
        }
        let mut machine = Machine::new(exprs.to_vec(), options, budget).ok()?;
        if !machine.allows_dfa() {
            return None;
        }
        sharing::share_beginnings(&mut machine.nfa, exprs.len());
        let mut matched = Matched { lists: Interner::default(), list: Vec::new() };
        matched.lists.intern(&[]);
        let dfa = machine.language(Goal::Unanchored).build_whole(Some(&mut matched))?;
        let (mut lists, mut firsts) = (Vec::new(), Vec::new());
        for number in 0..matched.lists.count() {
            let list = matched.lists.get(number);
            firsts.push(u16::try_from(lists.len()).ok()?);
            lists.push(list.len() as u16);
            for &pattern in list {
                lists.push(pattern as u16);
            }
        }
        let table = DfaTable::new(&dfa, machine.alphabet(), options.text);
        let (labels, lists) = (table.labels(&dfa, &firsts), tables::words(&lists));
        Some(Union { machine, dfa: table, labels, lists })
    }
}

/// Labels an edge with the patterns that match before its symbol.
struct Matched {
    lists: Interner,
    list: Vec<u64>,
}

impl Labeller for Matched {
    fn enter(&mut self, _: &[u64]) {}

    fn label(&mut self, closure: &Closure, _: &[u32], _: &mut Vec<u64>, work: &mut usize) -> Label {
        if closure.accepts.is_empty() {
            return Label::NONE;
        }
        self.list.clear();
        for (rule, _) in &closure.accepts {
            self.list.push(rule.0 as u64);
        }
        self.list.sort_unstable();
        *work += self.list.len();
        Label(self.lists.intern(&self.list) as u32)
    }
}
