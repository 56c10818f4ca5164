//! One DFA for several patterns, whose edges say which have matched.

use crate::dfa::{Goal, Label, Labeller};
use crate::expr::Expr;
use crate::interner::Interner;
use crate::limits::Budget;
use crate::lower::word;
use crate::machine::Machine;
use crate::nfa::{self, Direction, EpsilonClosure};
use crate::options::{Engine, Options, Policy};
use crate::program::{Owned, UnionTable};

/// The DFA that finds `members`, each with its number, anywhere.
pub(super) fn unanchored(
    members: &[(usize, &Expr)],
    options: &Options,
    budget: Budget,
) -> Option<UnionTable<Owned>> {
    table(members, Direction::Forward, Goal::Unanchored, options, budget)
}

/// The DFA that finds them from the start of the text, or backwards from its end.
pub(super) fn anchored(
    members: &[(usize, &Expr)],
    from_end: bool,
    options: &Options,
    budget: Budget,
) -> Option<UnionTable<Owned>> {
    table(
        members,
        if from_end { Direction::Reverse } else { Direction::Forward },
        Goal::Anchored,
        options,
        budget,
    )
}

fn table(
    members: &[(usize, &Expr)],
    direction: Direction,
    goal: Goal,
    options: &Options,
    budget: Budget,
) -> Option<UnionTable<Owned>> {
    if options.engine == Engine::Nfa {
        return None;
    }
    let options = Options { policy: Some(Policy::First), ..*options };
    let mut machine = Machine::reading(
        direction,
        members.iter().map(|member| member.1.clone()).collect(),
        &options,
        budget,
    )
    .ok()?;
    if !machine.allows_dfa() {
        return None;
    }
    nfa::share_beginnings(&mut machine.nfa, members.len());
    let mut matched = Matched { lists: Interner::default(), list: Vec::new() };
    matched.lists.intern(&[]);
    let dfa = machine.language(goal).build_whole(Some(&mut matched))?;
    let (mut lists, mut firsts) = (Vec::new(), Vec::new());
    for number in 0..matched.lists.count() {
        let list = matched.lists.get(number);
        firsts.push(u16::try_from(lists.len()).ok()?);
        lists.push(word(list.len() as u16));
        for &pattern in list {
            lists.push(word(members[pattern as usize].0 as u16));
        }
    }
    let (dfa, labels) = machine.lowering().plain(&dfa, &firsts);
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
