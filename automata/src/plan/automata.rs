//! The NFA of some rules, and the DFAs that can be asked of it.

use super::Sweep;
use crate::Error;
use crate::alphabet::{Alphabet, Spelling};
use crate::dfa::{Dfa, Goal, Label, Labeller, Subsets};
use crate::expr::{Expr, Kind, Look, Pattern};
use crate::limits::Budget;
use crate::nfa::{Closure, Direction, Nfa, Order};
use crate::options::{Engine, Options, Policy};
use crate::tables::{NfaTable, UnanchoredTable};

/// Rules with their classes and their NFA.
#[derive(Clone, Debug)]
pub struct Machine {
    /// The rules as the NFA spells them, and their classes.
    pub spelling: Spelling,
    /// The NFA.
    pub nfa: Nfa,
    options: Options,
    budget: Budget,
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
        Ok(Machine { spelling, nfa, options: *options, budget })
    }

    /// The classes.
    pub fn alphabet(&self) -> &Alphabet {
        &self.spelling.alphabet
    }

    /// The tables of the NFA for searches, whose threads would each like to hold `slots` offsets.
    pub(super) fn nfa_table(&self, slots: usize) -> NfaTable {
        let table = NfaTable::new(&self.nfa, self.alphabet(), slots);
        if self.budget.room_to_backtrack { table.with_room_to_backtrack() } else { table }
    }

    /// Whether the options and the symbols allow a DFA.
    pub fn allows_dfa(&self) -> bool {
        self.options.engine != Engine::Nfa && self.spelling.no_dfa.is_none()
    }

    fn subsets(&self, goal: Goal, order: Order) -> Subsets<'_> {
        Subsets { nfa: &self.nfa, alphabet: self.alphabet(), goal, order, budget: self.budget }
    }

    /// A DFA whose last match is the one that the policy prefers.
    pub fn spans(&self, goal: Goal) -> Subsets<'_> {
        match (self.options.policy(), goal) {
            (Policy::First, _) => self.subsets(goal, Order::Exact),
            (Policy::Posix, Goal::Unanchored) => self.subsets(goal, Order::ByStart),
            (Policy::Posix, _) => self.subsets(goal, Order::Ignored),
        }
    }

    /// A DFA that keeps the order that decides between paths.
    pub fn groups(&self, goal: Goal) -> Subsets<'_> {
        // Each edge costs more, since the tags are traced along it.
        let budget = Budget { work: 4 * self.budget.work, ..self.budget };
        Subsets { budget, ..self.subsets(goal, Order::Exact) }
    }

    /// A DFA that reports every match.
    pub fn language(&self, goal: Goal) -> Subsets<'_> {
        self.subsets(goal, Order::Ignored)
    }

    /// The DFA that finds every start from an end, if it is allowed and fits.
    pub fn reverse(&self) -> Option<Dfa> {
        self.reverse_within(self.budget)
    }

    fn reverse_within(&self, budget: Budget) -> Option<Dfa> {
        if !self.allows_dfa() {
            return None;
        }
        let nfa =
            Nfa::new(&self.spelling.rules, self.alphabet(), Policy::First, Direction::Reverse)
                .ok()?;
        Subsets { nfa: &nfa, budget, ..self.language(Goal::Anchored) }.build_whole(None)
    }

    /// What takes over from attempts. One that is not `needed` for linear time must be small.
    pub(super) fn sweep(&self, needed: bool) -> Sweep {
        let budget = if needed { self.budget } else { self.budget.for_extras() };
        let forward =
            Subsets { budget, ..self.spans(Goal::Unanchored) }.build_whole(Some(&mut Busy(false)));
        let both = forward.filter(UnanchoredTable::can_hold).and_then(|forward| {
            Some(Sweep::Dfa { forward, reverse: self.reverse_within(budget)? })
        });
        both.unwrap_or(if needed { Sweep::Nfa } else { Sweep::None })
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

/// Labels the edges on which the last live thread dies. That keeps minimisation from merging a
/// state that has threads with a first state, so the walker can tell when none is alive.
struct Busy(bool);

impl Labeller for Busy {
    fn enter(&mut self, memory: &[u64]) {
        self.0 = !memory.is_empty();
    }

    fn label(
        &mut self,
        _: &Closure,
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

impl Budget {
    /// The budget that the macros use for `engine`.
    pub fn of(engine: Engine) -> Budget {
        if engine == Engine::Dfa { Budget::GENEROUS } else { Budget::DEFAULT }
    }
}

impl Pattern {
    /// The tree with the anchors that the dialect implies.
    pub fn searched(&self) -> Expr {
        if !self.anchored {
            return self.expr.clone();
        }
        let span = self.expr.span;
        let look = |look: Look| Expr { kind: Kind::Look(look, None), span };
        Expr {
            kind: Kind::Concat(vec![look(Look::Start), self.expr.clone(), look(Look::End)]),
            span,
        }
    }
}
