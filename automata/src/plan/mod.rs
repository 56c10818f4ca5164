//! The plan of one pattern: which automaton serves which operation, and why.
//!
//! Every decision takes the same three steps.
//!
//! 1. [`facts`] say what is true of the pattern.
//! 2. [`candidates`] lists the ways to do the job that are *legal* given those facts. Each gives the right
//!    answer in linear time, which tests show by forcing one after another.
//! 3. [`costs`] prices them, and [`choose`] builds the cheapest that
//!    fits its limits.
//!
//! So a price decides nothing but speed and size. `Draft::finish` lists the decisions in order.

pub mod candidates;
mod code;
mod draft;
mod existence;
pub mod facts;
mod groups;
mod reasons;
mod spans;

pub use code::{Code, Function, SpanCode};
pub use draft::Job;

use self::candidates::Reading;
use self::draft::Draft;
use self::facts::Facts;
use crate::Error;
use crate::choice::{Chosen, choose};
use crate::costs::{self, Costs};
use crate::dfa::Dfa;
use crate::expr::{Expr, Pattern};
use crate::limits::Budget;
use crate::machine::Machine;
use crate::options::{Form, Options, Policy};
use crate::program::{Owned, Program};

/// Everything that is built for one pattern.
pub struct Plan {
    /// What is true of the pattern.
    pub facts: Facts,
    /// Its classes and its NFA.
    pub machine: Chosen<Machine>,
    /// The tables, each in the variant that uses it.
    pub program: Program<Owned>,
    /// The functions that are written for it.
    pub code: Code,
    /// For `is_match`: the plan of a simpler pattern that is in the same texts.
    pub existence: Chosen<Option<Box<Plan>>>,
    /// The DFAs that the tables and functions were made of, for people to look at.
    pub dfas: Vec<(Job, Dfa)>,
}

/// Where a pattern stands in a program. That changes prices, and never what is legal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// On its own.
    Alone,
    /// Behind a bit-parallel search, so that only long texts come to it.
    LongTextsOnly,
    /// In a set of a few patterns.
    InSet,
    /// In a long list of rules, which multiplies its size.
    InList,
}

/// All that decides a plan besides the pattern.
#[derive(Clone)]
pub struct Planner {
    /// What the user asked for.
    pub options: Options,
    /// Whether functions may be written.
    pub form: Form,
    /// What each automaton may spend.
    pub budget: Budget,
    /// The prices.
    pub costs: Costs,
    /// Where the pattern stands.
    pub usage: Usage,
}

impl Planner {
    /// The one that the macros use.
    pub fn new(options: &Options, form: Form) -> Planner {
        let budget = Budget::of(options.engine);
        Planner { options: *options, form, budget, costs: Costs::Real, usage: Usage::Alone }
    }

    /// The same, as a test wants it. `words` has commas between the names of candidates to favour, `seed N`
    /// for random prices, and `tiny budget`.
    pub fn skewed(mut self, words: &str) -> Planner {
        let mut favoured = Vec::new();
        for word in words.split(", ").filter(|word| !word.is_empty()) {
            match word.strip_prefix("seed ").and_then(|seed| seed.parse().ok()) {
                Some(seed) => self.costs = Costs::Random(seed),
                None if word == "tiny budget" => self.budget = Budget::TINY,
                None => favoured.push(word.to_owned()),
            }
        }
        if favoured.is_empty() {
            self
        } else {
            Planner { costs: Costs::Favouring(favoured), ..self }
        }
    }

    /// The plan for every operation.
    pub fn plan(&self, pattern: &Pattern) -> Result<Plan, Error> {
        self.plan_for(&pattern.searched(), Some(pattern.tags()))
    }

    /// The plan that only tells whether `expr` is in a text.
    pub fn existence(&self, expr: &Expr) -> Result<Plan, Error> {
        let options = Options { policy: Some(Policy::First), ..self.options };
        Planner { options, ..self.clone() }.plan_for(expr, None)
    }

    /// The first decision is how the NFA is made, and all others follow from that.
    fn plan_for(&self, expr: &Expr, tags: Option<usize>) -> Result<Plan, Error> {
        let (options, mut refusal) = (&self.options, None);
        let mut build = |reading: Reading| {
            let machine = match reading {
                Reading::Assertions => Machine::new(vec![expr.clone()], options, self.budget),
                Reading::Conditions => {
                    let with_groups = tags.is_some_and(|tags| tags > 0);
                    Machine::with_conditions(expr, with_groups, options, self.budget)
                }
            };
            let plan = machine.and_then(|machine| Draft::finish(self, expr, tags, machine));
            plan.map_err(|error| refusal = Some(error)).ok()
        };
        match choose(&self.costs, &candidates::readings(expr, options), &costs::reading, &mut build)
        {
            Some(Chosen { value: plan, reason }) => {
                Ok(Plan { machine: Chosen { reason, ..plan.machine }, ..plan })
            }
            None => Err(refusal.expect("some reading is legal")),
        }
    }
}

impl Plan {
    /// The DFA that does `job`, if one does.
    pub fn dfa(&self, job: Job) -> Option<&Dfa> {
        self.dfas.iter().find(|own| own.0 == job).map(|own| &own.1)
    }
}
