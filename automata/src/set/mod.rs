//! Sets of patterns: one DFA for all where it fits, and prefilters in front of their own searches.

mod factors;
mod shift_and;

use crate::dfa::{Goal, Label, Labeller};
use crate::expr::{Expr, Pattern};
use crate::interner::Interner;
use crate::limits::{self, Budget};
use crate::lower::word;
use crate::machine::Machine;
use crate::nfa::{self, EpsilonClosure};
use crate::options::{Engine, Options, Text};
use crate::program::{Owned, SetTable, ShiftAnd, Static, UnionTable};
use crate::regex::Plan;
use crate::{Error, Fault};

/// Everything that is built for a set.
pub struct SetPlan {
    /// What the set itself reads.
    pub table: SetTable<Owned>,
    /// The patterns' own searches, if there are prefilters.
    pub members: Vec<Plan>,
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
        let union = if count > 1 { union(&exprs, options, budget) } else { None };
        let (mut members, share) = (Vec::new(), ShiftAnd::<Static>::PATTERNS);
        // A pass for each of several prefilters costs as much as the DFA's one.
        if union.is_none() || count <= share {
            for (index, expr) in exprs.iter().enumerate() {
                members.push(
                    Plan::for_existence(expr, options, budget)
                        .map_err(|error| Fault { index, error })?,
                );
            }
        }
        let table = SetTable {
            patterns: patterns.iter().map(|pattern| pattern.source.clone()).collect(),
            aligned: options.text == Text::Str,
            union,
            prefilters: exprs[..members.len()].chunks(share).map(shift_and::table).collect(),
        };
        Ok(SetPlan { table, members })
    }
}

/// The least that a text must hold for `pattern` to match in it, which makes far smaller automata.
fn essence(pattern: &Pattern) -> Expr {
    let expr = pattern.searched();
    let expr = expr.back_trimmed().unwrap_or(expr);
    expr.front_trimmed().unwrap_or(expr)
}

fn union(exprs: &[Expr], options: &Options, budget: Budget) -> Option<UnionTable<Owned>> {
    if options.engine == Engine::Nfa {
        return None;
    }
    let mut machine = Machine::new(exprs.to_vec(), options, budget).ok()?;
    if !machine.allows_dfa() {
        return None;
    }
    nfa::share_beginnings(&mut machine.nfa, exprs.len());
    let mut matched = Matched { lists: Interner::default(), list: Vec::new() };
    matched.lists.intern(&[]);
    let dfa = machine.language(Goal::Unanchored).build_whole(Some(&mut matched))?;
    let (mut lists, mut firsts) = (Vec::new(), Vec::new());
    for number in 0..matched.lists.count() {
        let list = matched.lists.get(number);
        firsts.push(u16::try_from(lists.len()).ok()?);
        lists.push(word(list.len() as u16));
        for &pattern in list {
            lists.push(word(pattern as u16));
        }
    }
    let (dfa, labels) = machine.lowering().labelled(&dfa, &firsts);
    Some(UnionTable { dfa, labels, lists })
}

/// Labels an edge with the patterns that match before its symbol.
struct Matched {
    lists: Interner,
    list: Vec<u64>,
}

impl Labeller for Matched {
    fn enter(&mut self, _: &[u64]) {}

    fn label(
        &mut self,
        closure: &EpsilonClosure,
        _: &[u32],
        _: &mut Vec<u64>,
        work: &mut usize,
    ) -> Label {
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
