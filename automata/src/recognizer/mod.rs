//! The one automaton that tells whether a text matches, for `is_match!` and `is_full_match!`.
//!
//! Groups, the policy and the order of branches never change that answer, so all are dropped.

use crate::Error;
use crate::around::{Automata, refuse_posix};
use crate::dfa::{Dfa, Goal};
use crate::expr::{Expr, Look, Pattern};
use crate::limits::Budget;
use crate::machine::Machine;
use crate::options::{Engine, Options, Policy, Text};
use crate::program::{NfaTable, Owned, PlainDfa, Scope, ScratchSize};

/// What is asked of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Whether any part of it matches.
    Match,
    /// Whether all of it does.
    FullMatch,
}

/// The table that answers.
pub enum Table {
    /// A complete DFA.
    Dfa(PlainDfa<Owned>),
    /// The NFA.
    Nfa(NfaTable<Owned>),
}

/// A complete DFA, or else the NFA.
pub struct Recognizer {
    machine: Machine,
    /// Where the match must lie.
    pub scope: Scope,
    /// What it reads.
    pub text: Text,
    /// The DFA, if it is allowed and fits.
    pub dfa: Option<Dfa>,
}

impl Recognizer {
    /// The automaton that answers `question`.
    pub fn new(
        pattern: &Pattern,
        options: &Options,
        question: Question,
    ) -> Result<Recognizer, Error> {
        let mut expr = pattern.expr.clone();
        expr.factor();
        refuse_posix(&expr, options)?;
        let has_look_around = expr.first_around().is_some();
        match Recognizer::by_assertions(&expr, pattern.anchored, options, question) {
            Err(_) if has_look_around => Recognizer::by_conditions(&expr, options, question),
            outcome => outcome,
        }
    }

    fn by_conditions(
        expr: &Expr,
        options: &Options,
        question: Question,
    ) -> Result<Recognizer, Error> {
        let automata = Automata::new(expr, options, false)?;
        // Its NFA itself tries each start, since it must know the past of each.
        let (nfa, scope) = match question {
            Question::FullMatch => (automata.full(false), Scope::Whole),
            Question::Match => (automata.existence(expr.requires(Look::Start)), Scope::Start),
        };
        let machine = Machine::of(automata.spelling, nfa, options, Budget::of(options.engine));
        Recognizer::of(machine, Goal::Shortest, scope, options)
    }

    fn by_assertions(
        expr: &Expr,
        is_anchored: bool,
        options: &Options,
        question: Question,
    ) -> Result<Recognizer, Error> {
        let (goal, scope) = if question == Question::FullMatch || is_anchored {
            (Goal::Whole, Scope::Whole)
        } else if expr.requires(Look::Start) {
            (Goal::Anchored, Scope::Start)
        } else {
            (
                Goal::Earliest,
                if options.text == Text::Str { Scope::Aligned } else { Scope::Anywhere },
            )
        };
        let plain = Options { policy: Some(Policy::First), ..*options };
        let machine = Machine::new(vec![expr.clone()], &plain, Budget::of(options.engine))?;
        Recognizer::of(machine, goal, scope, options)
    }

    fn of(
        machine: Machine,
        goal: Goal,
        scope: Scope,
        options: &Options,
    ) -> Result<Recognizer, Error> {
        let dfa = machine.allows_dfa().then(|| machine.language(goal).build_whole(None)).flatten();
        if dfa.is_none() && options.engine == Engine::Dfa {
            return Err(machine.refusal("the DFA"));
        }
        Ok(Recognizer { machine, scope, text: options.text, dfa })
    }

    /// The automaton as a table. A `const fn` has no vectors, and keeps its threads in bits.
    pub fn lower(&self) -> Table {
        let (lowering, none) =
            (self.machine.lowering(), ScratchSize { words: 0, offsets: 0, offsets_on_stack: 0 });
        match &self.dfa {
            Some(dfa) => Table::Dfa(lowering.unaccelerated(dfa, &[]).0),
            None => Table::Nfa(NfaTable {
                span_scratch: none,
                group_scratch: none,
                ..lowering.nfa(&self.machine.nfa, 0)
            }),
        }
    }
}
