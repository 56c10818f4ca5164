//! A plan being made: the decisions in order, and what they share.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::candidates::{self, Simulator};
use super::facts::Facts;
use super::{Plan, Planner};
use crate::Error;
use crate::backtrack::Writer;
use crate::choice::{Candidate, Chosen, choose};
use crate::costs::{self, Cost, Prices};
use crate::dfa::Dfa;
use crate::expr::{Expr, Kind};
use crate::limits;
use crate::lower::Lowering;
use crate::machine::{Machine, Purpose};
use crate::options::{Policy, Text};
use crate::program::{Alignment, BacktrackTable, Owned, Program, Simulation, Surroundings};

/// What a DFA is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Matching from a given start.
    Attempts,
    /// The same, with groups.
    Groups,
    /// Matching from anywhere.
    Unanchored,
    /// Finding a start from an end.
    Reverse,
    /// Matching the whole text.
    Full,
    /// The same, with groups.
    FullGroups,
}

/// What every decision may look at. Each returns a value, and none changes what another sees.
pub(super) struct Draft<'a> {
    pub planner: &'a Planner,
    pub expr: &'a Expr,
    pub facts: &'a Facts,
    pub machine: &'a Machine,
    pub lowering: Lowering<'a>,
    /// The NFAs that some variant has asked for, so that the next shares the table.
    simulations: RefCell<Vec<(Purpose, Rc<Simulation<Owned>>)>>,
    /// What runs them all.
    simulator: OnceCell<Simulated>,
    dfas: RefCell<Vec<(Job, Dfa)>>,
}

/// The backtracker's table, unless the Pike VM runs alone.
type Simulated = Chosen<Option<Rc<BacktrackTable<Owned>>>>;

impl Draft<'_> {
    /// Makes every decision about `expr`, whose NFA is that of `machine`.
    pub fn finish(
        planner: &Planner,
        expr: &Expr,
        tags: Option<usize>,
        machine: Machine,
    ) -> Result<Plan, Error> {
        let facts = Facts::new(expr, tags, &machine);
        let draft = Draft {
            planner,
            expr,
            facts: &facts,
            machine: &machine,
            lowering: machine.lowering(),
            simulations: RefCell::default(),
            simulator: OnceCell::new(),
            dfas: RefCell::default(),
        };

        let starts = draft.starts();
        let short = draft.short_texts();
        let prices = Prices::new(&facts, planner.usage, starts.traffic, short.is_some());
        let matcher = draft.matcher(&starts, &prices)?;
        let grouper = draft.grouper(starts.origin, &matcher, &prices)?;
        let code = draft.code(&starts, &matcher, &grouper, short, &prices);
        let groups = draft.groups(&grouper, &code);
        let engine = draft.engine(&starts, &matcher, &grouper, &groups, &prices)?;
        let full = draft.full(&matcher, &prices)?;
        let full_groups = draft.full_groups(&grouper, &prices)?;
        let existence = draft.existence(&matcher, &engine, &code, &prices);

        let max_len = facts.lengths.max.map_or(usize::MAX, |max| max as usize);
        let program = Program {
            min_len: facts.lengths.min as usize,
            max_len,
            max_to_end: if facts.ends_at_end { max_len } else { usize::MAX },
            alignment: draft.alignment(),
            surroundings: draft.surroundings(),
            starts: starts.for_matcher(&matcher),
            engine,
            groups,
            full,
            full_groups,
        };
        let mut dfas = Vec::from_iter(matcher.value.into_dfa().map(|dfa| (Job::Attempts, dfa)));
        dfas.extend(grouper.value.tagged.map(|tagged| (Job::Groups, tagged.dfa)));
        dfas.extend(starts.reverse.map(|dfa| (Job::Reverse, dfa)));
        dfas.append(&mut draft.dfas.borrow_mut());
        drop(draft);
        Ok(Plan { facts, machine: Chosen::only(machine), program, code, existence, dfas })
    }

    /// [`choose`], at the prices in force.
    pub fn choose<C: Candidate, T>(
        &self,
        legal: &[C],
        price: &dyn Fn(C) -> Cost,
        build: &mut dyn FnMut(C) -> Option<T>,
    ) -> Option<Chosen<T>> {
        choose(&self.planner.costs, legal, price, build)
    }

    /// The same, where one of the candidates has no limit to outgrow.
    pub fn choose_surely<C: Candidate, T>(
        &self,
        legal: &[C],
        price: &dyn Fn(C) -> Cost,
        build: &mut dyn FnMut(C) -> Option<T>,
    ) -> Chosen<T> {
        self.choose(legal, price, build).expect("one candidate always fits")
    }

    /// Keeps a DFA that has become a table, for people to look at.
    pub fn show(&self, job: Job, dfa: Dfa) {
        self.dfas.borrow_mut().push((job, dfa));
    }

    /// The NFA for `purpose`, and what runs it.
    pub fn simulation(&self, purpose: Purpose) -> Rc<Simulation<Owned>> {
        let purpose = match (&self.machine.conditions, purpose) {
            (None, _) => Purpose::Spans,
            // Behind a backtracker, the Pike VM needs to be small rather than quick.
            (Some(own), Purpose::Spans | Purpose::Groups)
                if self.facts.has_groups()
                    && !own.has_groups_ahead()
                    && self.simulator().is_some() =>
            {
                Purpose::SpansAndGroups
            }
            _ => purpose,
        };
        if let Some((_, known)) = self.simulations.borrow().iter().find(|own| own.0 == purpose) {
            return known.clone();
        }
        let backtracker = self.simulator().clone();
        let mut nfa = self.machine.nfa_table(&self.lowering, purpose, self.facts.tags.unwrap_or(0));
        if backtracker.is_some() {
            nfa.span_scratch = self.machine.budget.backtracker_memory(nfa.span_scratch);
        }
        let simulation = Rc::new(Simulation { nfa, backtracker });
        self.simulations.borrow_mut().push((purpose, simulation.clone()));
        simulation
    }

    pub fn simulator(&self) -> &Simulated {
        self.simulator.get_or_init(|| {
            let mut build = |simulator| match simulator {
                Simulator::Backtracker => self.backtracker(&mut self.writer(None)).map(Some),
                Simulator::Pike => Some(None),
            };
            self.choose_surely(&candidates::simulators(self.facts), &costs::simulator, &mut build)
        })
    }

    /// The NFA, with a `backtracker` that is made for it before any other.
    pub fn simulate_with(&self, backtracker: Rc<BacktrackTable<Owned>>) -> Rc<Simulation<Owned>> {
        assert!(
            self.simulator.set(Chosen::only(Some(backtracker))).is_ok(),
            "the matcher comes first"
        );
        self.simulation(Purpose::Spans)
    }

    /// The backtracker's operations, which also say where the branches of `watched` begin.
    pub fn writer<'w>(&'w self, watched: Option<&'w Expr>) -> Writer<'w> {
        let spelt = &self.machine.spelling.rules[0];
        Writer::new(spelt, self.machine.alphabet(), self.facts.options.text, watched)
    }

    pub fn backtracker(&self, writer: &mut Writer<'_>) -> Option<Rc<BacktrackTable<Owned>>> {
        let most = if self.facts.conditions.is_some() { limits::FUELLED_NODES } else { usize::MAX };
        let fuel = self.machine.budget.backtracker_fuel(self.machine.nfa.nodes.len().min(most));
        writer.finish(self.facts.options.policy() == Policy::First, fuel).map(Rc::new)
    }

    fn alignment(&self) -> Alignment {
        // Bytes that spell whole characters cannot match from inside one, unless they are none.
        let is_implied = self.machine.alphabet().invalid().is_none() && self.facts.lengths.min > 0;
        match self.facts.options.text {
            Text::Bytes => Alignment::Free,
            Text::Str if is_implied => Alignment::Implied,
            Text::Str => Alignment::Checked,
        }
    }

    fn surroundings(&self) -> Surroundings<Owned> {
        let mut looks_behind = false;
        self.expr.walk(&mut |part| match part.kind {
            Kind::Look(look, _) => looks_behind |= look.looks_behind(),
            Kind::Around(around, _) => looks_behind |= around.behind,
            _ => {}
        });
        match self.lowering.pasts.clone() {
            Some(pasts) => Surroundings::Conditions(pasts),
            None if looks_behind => Surroundings::Neighbours,
            None => Surroundings::Ahead,
        }
    }
}
