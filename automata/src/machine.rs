//! The NFA of some rules, and the DFAs that can be asked of it.

use crate::Error;
use crate::alphabet::{Alphabet, Spelling};
use crate::dfa::{Determinizer, Dfa, Goal, Label, Labeller};
use crate::expr::Expr;
use crate::limits::{self, Budget};
use crate::lower::Lowering;
use crate::nfa::{Direction, EpsilonClosure, Nfa, Order};
use crate::options::{Engine, Options, Policy};

/// Rules with their classes and their NFA.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The rules as the NFA spells them, and their classes.
    pub spelling: Spelling,
    /// The NFA.
    pub nfa: Nfa,
    options: Options,
    /// What each DFA may spend.
    pub budget: Budget,
}

impl Machine {
    /// The NFA of `rules`, unless they are too large.
    pub fn new(rules: Vec<Expr>, options: &Options, budget: Budget) -> Result<Machine, Error> {
        Machine::reading(Direction::Forward, rules, options, budget)
    }

    /// The same, for an NFA that reads in `direction`.
    pub fn reading(
        direction: Direction,
        rules: Vec<Expr>,
        options: &Options,
        budget: Budget,
    ) -> Result<Machine, Error> {
        let spelling = Spelling::new(rules, options.text);
        let nfa = Nfa::new(&spelling.rules, &spelling.alphabet, options.policy(), direction)?;
        Ok(Machine::of(spelling, nfa, options, budget))
    }

    /// The machine of an NFA that is already built.
    pub fn of(spelling: Spelling, nfa: Nfa, options: &Options, budget: Budget) -> Machine {
        Machine { spelling, nfa, options: *options, budget }
    }

    /// The classes.
    pub fn alphabet(&self) -> &Alphabet {
        &self.spelling.alphabet
    }

    /// The writer of tables over these classes.
    pub fn lowering(&self) -> Lowering<'_> {
        Lowering::new(self.alphabet(), self.options.text)
    }

    /// Whether the options and the symbols allow a DFA.
    pub fn allows_dfa(&self) -> bool {
        self.options.engine != Engine::Nfa && self.spelling.no_dfa.is_none()
    }

    fn determinizer(&self, goal: Goal, order: Order) -> Determinizer<'_> {
        Determinizer { nfa: &self.nfa, alphabet: self.alphabet(), goal, order, budget: self.budget }
    }

    /// A DFA whose last match is the one that the policy prefers.
    pub fn spans(&self, goal: Goal) -> Determinizer<'_> {
        match (self.options.policy(), goal) {
            (Policy::First, _) => self.determinizer(goal, Order::Exact),
            (Policy::Posix, Goal::Unanchored) => self.determinizer(goal, Order::ByStart),
            (Policy::Posix, _) => self.determinizer(goal, Order::Ignored),
        }
    }

    /// A DFA that keeps the order that decides between paths.
    pub fn groups(&self, goal: Goal) -> Determinizer<'_> {
        Determinizer { budget: self.budget.for_tags(), ..self.determinizer(goal, Order::Exact) }
    }

    /// A DFA that reports every match.
    pub fn language(&self, goal: Goal) -> Determinizer<'_> {
        self.determinizer(goal, Order::Ignored)
    }

    /// The anchored DFA, if it is allowed and turns out small.
    pub fn small_dfa(&self) -> Option<Dfa> {
        let small = Determinizer { budget: self.budget.for_extras(), ..self.spans(Goal::Anchored) };
        self.allows_dfa().then(|| small.build_whole(None))?
    }

    /// The DFA that finds every start from an end, if it is allowed and fits.
    pub fn reverse(&self) -> Option<Dfa> {
        self.reverse_within(self.budget)
    }

    /// The same within `budget`.
    pub fn reverse_within(&self, budget: Budget) -> Option<Dfa> {
        if !self.allows_dfa() {
            return None;
        }
        let nfa =
            Nfa::new(&self.spelling.rules, self.alphabet(), Policy::First, Direction::Reverse)
                .ok()?;
        Determinizer { nfa: &nfa, budget, ..self.language(Goal::Anchored) }.build_whole(None)
    }

    /// The unanchored DFA, if it fits in `budget`.
    pub fn unanchored(&self, budget: Budget) -> Option<Dfa> {
        let forward = Determinizer { budget, ..self.spans(Goal::Unanchored) }
            .build_whole(Some(&mut Busy(false)))?;
        let fits = (forward.live_states() + 1) * (forward.stride + 1) <= limits::UNANCHORED_CELLS;
        fits.then_some(forward)
    }

    /// The error for `engine = dfa` where `missing` could not be built.
    pub fn refusal(&self, missing: &str) -> Error {
        let cause = match self.spelling.no_dfa {
            Some(cause) => cause.to_owned(),
            None => {
                let (states, work) = self.budget.for_nodes(self.nfa.nodes.len());
                format!(
                    "{missing} outgrows the limit of {states} states or {work} steps of construction"
                )
            }
        };
        Error::new(format!(
            "`engine = dfa` rules out the NFA fallback, which this pattern needs: {cause}"
        ))
        .with_hint("remove the option; the fallback also searches in linear time")
    }
}

/// Labels the edges on which the last live thread dies. That keeps minimization from merging a
/// state that has threads with a first state, so the walker can tell when none is alive.
struct Busy(bool);

impl Labeller for Busy {
    fn enter(&mut self, memory: &[u64]) {
        self.0 = !memory.is_empty();
    }

    fn label(
        &mut self,
        _: &EpsilonClosure,
        survivors: &[u32],
        memory: &mut Vec<u64>,
        _: &mut usize,
    ) -> Label {
        if !survivors.is_empty() {
            memory.push(1);
        }
        Label((self.0 && survivors.is_empty()) as u32)
    }
}
