//! One pattern: deciding which automaton serves which operation.

mod around;
mod describe;
mod groups;
mod lower;
mod starts;

pub use groups::Groups;

use std::rc::Rc;

use crate::around::AroundPlan;
use crate::bit_parallel::BitParallel;
use crate::costs::{self, Costs};
use crate::dfa::{Dfa, Goal, Restarts, TaggedDfa};
use crate::expr::{Expr, Lengths, Look, Pattern};
use crate::limits::{self, Budget};
use crate::literals::Branches;
use crate::machine::Machine;
use crate::options::{Engine, Options, Policy, Text};
use crate::program::{Owned, Prefilter, Starts};
use crate::{Error, backtrack, prefilter};

/// At this share of offsets, there is a start in every line or two.
const DENSE_RATE: f32 = 0.02;
/// At this share, there is less than one in a kilobyte, and attempts need not be quick.
const RARE_RATE: f32 = 0.001;
/// A second prefilter that fires less often than this is worth its scan.
const WORTH_A_SCAN: f32 = 0.03;

/// With a shortest match of more bytes than this, many are too long for the bit-parallel search.
const SHORT_MATCH: u32 = 32;

/// What answers whether the whole text matches.
#[derive(Clone, Debug)]
pub enum Full<T> {
    /// The automaton for searches, since it never prefers a shorter match.
    Shared,
    /// An automaton of its own.
    Own(T),
    /// The NFA, if anything is needed.
    None,
}

impl<T> Full<T> {
    /// The automaton that serves, given the one for searches.
    pub fn or_shared<'a>(&'a self, shared: &'a Option<T>) -> Option<&'a T> {
        match self {
            Full::Shared => shared.as_ref(),
            Full::Own(own) => Some(own),
            Full::None => None,
        }
    }
}

/// Everything that is built for one pattern.
pub struct Plan {
    /// The pattern as written.
    pub source: String,
    /// The options in force.
    pub options: Options,
    /// Its groups.
    pub groups: Groups,
    /// Its classes and its NFA.
    pub machine: Machine,
    /// Bounds on the length of a match.
    pub lengths: Lengths,
    /// Whether every match ends at the end of the text.
    pub ends_at_end: bool,
    /// Where matches may start.
    pub starts: Starts<Owned>,
    /// The share of the offsets of ordinary text that the starts are expected to be.
    pub fire_rate: f32,
    /// The nanoseconds that they are expected to cost for each byte.
    scan_cost: f32,
    /// For a large alternation: its literals, which stand in for the starts.
    branches: Option<Branches>,
    /// Fires in every match, where only the NFA could tell that the text has none.
    pub required: Option<Rc<Prefilter<Owned>>>,
    /// Takes over from a prefilter that fires in vain too often.
    pub stricter: Option<Rc<Prefilter<Owned>>>,
    /// Whether the backtracker may do the NFA's work.
    pub backtracks: bool,
    /// Matches from a given start.
    pub anchored: Option<Dfa>,
    /// The same, with groups.
    pub tagged: Option<TaggedDfa>,
    /// How attempts from successive starts behave.
    pub restarts: Restarts,
    /// Finds the end of a match in one pass, where attempts waste too much.
    pub unanchored: Option<Dfa>,
    /// Finds the start of a match from its end.
    pub reverse: Option<Dfa>,
    /// Matches the whole text.
    pub full: Full<Dfa>,
    /// The same, with groups.
    pub full_tagged: Full<TaggedDfa>,
    /// For `is_match`: the plan of a simpler pattern that is in the same texts.
    pub existence: Option<Box<Plan>>,
    /// Searches short texts, where the pattern becomes code.
    pub bit_parallel: Option<BitParallel>,
    /// The automata of a pattern with look-around. Of the DFAs above, it has only the full ones, and
    /// the NFA of its machine is entered by pasts and marks the end of a match.
    pub around: Option<Box<AroundPlan>>,
}

impl Plan {
    /// The plan that the macro builds.
    pub fn new(pattern: &Pattern, options: &Options) -> Result<Plan, Error> {
        Plan::with_budget(pattern, options, Budget::of(options.engine))
    }

    /// The plan within another budget for each DFA.
    pub fn with_budget(
        pattern: &Pattern,
        options: &Options,
        budget: Budget,
    ) -> Result<Plan, Error> {
        Plan::run_passes(&pattern.searched(), Some(pattern), options, budget)
    }

    /// The plan that only tells whether `expr` is in a text.
    pub fn for_existence(expr: &Expr, options: &Options, budget: Budget) -> Result<Plan, Error> {
        Plan::run_passes(expr, None, &Options { policy: Some(Policy::First), ..*options }, budget)
    }

    /// All the passes, in order. Without the `pattern`, only `is_match` is planned.
    fn run_passes(
        expr: &Expr,
        pattern: Option<&Pattern>,
        options: &Options,
        budget: Budget,
    ) -> Result<Plan, Error> {
        let groups = pattern.map_or_else(Groups::none, Groups::new);
        // Classes of characters, and then Thompson's construction.
        let (machine, around) = if expr.first_around().is_some() {
            let (machine, around) =
                AroundPlan::new(expr, pattern.map(|_| groups.tags()), options, budget)?;
            (machine, Some(Box::new(around)))
        } else {
            (Machine::new(vec![expr.clone()], options, budget)?, None)
        };
        let mut plan = Plan {
            source: pattern.map_or_else(String::new, |pattern| pattern.source.clone()),
            options: *options,
            groups,
            machine,
            lengths: expr.lengths(),
            ends_at_end: expr.requires(Look::End),
            starts: Starts::Everywhere,
            fire_rate: 0.0,
            scan_cost: 0.0,
            branches: None,
            required: None,
            stricter: None,
            backtracks: backtrack::suits(expr),
            anchored: None,
            tagged: None,
            restarts: Restarts::default(),
            unanchored: None,
            reverse: None,
            full: Full::Shared,
            full_tagged: Full::Shared,
            existence: None,
            bit_parallel: None,
            around,
        };
        if plan.around.is_some() {
            plan.follow_around(expr);
            return plan.if_allowed();
        }
        if plan.choose_starts(expr) {
            // Each DFA is determinized and then minimized.
            plan.add_dfa();
        }
        plan.add_required(expr);
        plan.add_tags();
        plan.prove_restarts();
        plan.add_fallback(expr, pattern.is_some());
        if pattern.is_some() {
            plan.add_full_matches();
            plan.bit_parallel =
                BitParallel::new(expr, options, plan.machine.alphabet(), &Costs::Real)
                    .filter(|own| own.cost < costs::SHORT_TEXT_ON_AUTOMATA);
            plan.existence = plan.simpler(expr).map(Box::new);
        }
        plan.if_allowed()
    }

    /// The plan, unless it needs the NFA and the options rule that out.
    fn if_allowed(self) -> Result<Plan, Error> {
        match self.fallback() {
            Some(cause) if self.options.engine == Engine::Dfa => Err(self.machine.refusal(cause)),
            _ => Ok(self),
        }
    }

    fn add_tags(&mut self) {
        // Whatever outgrew the budget without tags does so with them.
        if self.has_groups() && self.has_whole_dfa() {
            self.tagged = TaggedDfa::new(self.machine.groups(Goal::Anchored), self.groups.tags())
                .filter(|tagged| !self.is_rare_rule() || self.is_worth_keeping(tagged));
        }
    }

    /// Whether a tagged DFA that seldom runs is small enough, given that the backtracker can stand in for it.
    fn is_worth_keeping(&self, tagged: &TaggedDfa) -> bool {
        !self.may_backtrack() || tagged.dfa.edges.len() <= limits::SELDOM_RUN_CELLS
    }

    /// Whether the backtracker suits the pattern, and the options let it take a DFA's place.
    fn may_backtrack(&self) -> bool {
        self.backtracks
            && self.options.engine == Engine::Auto
            && self.options.policy() == Policy::First
    }

    fn prove_restarts(&mut self) {
        if matches!(self.starts, Starts::TextStart | Starts::FromEnd) {
            return;
        }
        let Some(anchored) = self.anchored.as_mut().filter(|dfa| dfa.complete) else {
            return self.restarts.nests = true;
        };
        self.restarts = anchored.prove_restarts(self.machine.alphabet());
        if let Some(tagged) = self.tagged.as_mut().filter(|tagged| tagged.dfa.complete) {
            tagged.dfa.copy_restarts(anchored);
        }
    }

    fn add_fallback(&mut self, expr: &Expr, finds_spans: bool) {
        let many_attempts = !matches!(self.starts, Starts::TextStart | Starts::FromEnd);
        let (needed, budget) = (self.restarts.wasteful, self.machine.budget);
        // An attempt that cannot fail, or fails on its first symbol, is as quick as one pass.
        if !many_attempts || !self.has_whole_dfa() || !(needed || self.lengths.min > 1) {
            return;
        }
        let has_rare_bytes =
            matches!(self.prefilter(), Some(Prefilter::Bytes(_))) && self.fire_rate < RARE_RATE;
        if !needed && (has_rare_bytes || self.is_rare_rule()) {
            self.stricter = prefilter::stricter(expr, &Costs::Real)
                .filter(|one| self.lengths.min > 3 && one.1 < WORTH_A_SCAN)
                .map(|one| Rc::new(one.0));
            return;
        }
        let budget = if needed { budget } else { budget.for_extras() };
        self.unanchored = self.machine.unanchored(budget);
        if finds_spans && self.unanchored.is_some() {
            self.reverse = self.machine.reverse_within(budget);
            self.unanchored.take_if(|_| self.reverse.is_none());
        }
    }

    fn add_full_matches(&mut self) {
        let machine = &self.machine;
        if let Some(anchored) = self.anchored.as_ref().filter(|dfa| dfa.pruned) {
            let own = anchored.complete.then(|| machine.language(Goal::Whole).build_whole(None));
            self.full = own.flatten().map_or(Full::None, Full::Own);
        }
        if let Some(tagged) = self.tagged.as_ref().filter(|tagged| tagged.dfa.pruned) {
            let own = tagged
                .dfa
                .complete
                .then(|| TaggedDfa::new(machine.groups(Goal::Whole), self.groups.tags()));
            let own = own.flatten().filter(|own| self.is_worth_keeping(own));
            self.full_tagged = own.map_or(Full::None, Full::Own);
        }
    }

    /// `is_match` stops at the first match anyway, so trimming the back pays only by making a DFA
    /// small enough to become code.
    fn simpler(&self, expr: &Expr) -> Option<Plan> {
        // Without a DFA the backtracker passes over an optional front as quickly, unless it fails everywhere.
        if self.anchored.is_none()
            && (self.fire_rate < RARE_RATE || self.options.engine == Engine::Nfa)
        {
            return None;
        }
        let is_large = |plan: &Plan| {
            plan.anchored.as_ref().is_none_or(|dfa| dfa.live_states() > limits::CODE_STATES)
        };
        let front = expr.front_trimmed();
        let is_for_code = front.is_none() && self.has_whole_dfa();
        let simpler = match front {
            Some(front) => front.back_trimmed().unwrap_or(front),
            None if is_large(self) => expr.back_trimmed()?,
            None => return None,
        };
        let plan = Plan::for_existence(&simpler, &self.options, self.machine.budget).ok()?;
        let pays = !is_for_code || !is_large(&plan) || self.searches_on_nfa();
        (pays && (plan.fallback().is_none() || self.searches_on_nfa())).then_some(plan)
    }

    fn has_whole_dfa(&self) -> bool {
        self.attempts().is_some_and(|dfa| dfa.complete)
    }

    /// The DFA that matches from a given start, with look-around or without.
    pub fn attempts(&self) -> Option<&Dfa> {
        match &self.around {
            Some(around) => around.attempts.as_ref().map(|tagged| &tagged.dfa),
            None => self.anchored.as_ref(),
        }
    }

    /// Whether the NFA takes over from attempts that waste too much, or have no answer.
    pub fn searches_on_nfa(&self) -> bool {
        !self.has_whole_dfa() || (self.restarts.wasteful && self.unanchored.is_none())
    }

    /// Whether matches are likely to be many and short, so that the cost of starting a search counts.
    pub fn expects_many_matches(&self) -> bool {
        self.has_whole_dfa() && !self.has_groups() && self.fire_rate > DENSE_RATE
    }

    /// Whether the pattern is like a rule of a list: it picks fields out of the few texts that it matches,
    /// and a prefilter rules out the others. Its automata then take little of a search's time.
    pub fn is_rare_rule(&self) -> bool {
        self.has_groups() && self.has_rare_prefilter()
    }

    /// Whether the tagged DFA runs too seldom to become code, since short texts have code of their own.
    pub fn keeps_tagged_table(&self) -> bool {
        self.is_rare_rule() && self.has_short_matches() && self.bit_parallel.is_some()
    }

    /// Whether most matches should fit in a short text. A table is no quicker over longer ones than the
    /// regex crate is.
    pub fn has_short_matches(&self) -> bool {
        self.lengths.min <= SHORT_MATCH
    }

    /// Whether a prefilter leaves less than one start in a kilobyte of ordinary text.
    pub fn has_rare_prefilter(&self) -> bool {
        self.prefilter().is_some() && self.fire_rate < RARE_RATE
    }

    /// Whether the pattern has groups besides group 0.
    pub fn has_groups(&self) -> bool {
        self.groups.names.len() > 1
    }

    /// Whether the tagged DFA makes the attempts itself, rather than running once a match is found.
    pub fn tags_first(&self) -> bool {
        self.tagged.as_ref().is_some_and(|tagged| tagged.dfa.complete)
    }

    /// Whether a start inside a character must be passed over.
    pub fn aligned(&self) -> bool {
        self.options.text == Text::Str
            && (self.machine.alphabet().invalid().is_some() || self.lengths.min == 0)
    }

    /// The first DFA whose lack makes the NFA necessary, if it is.
    pub fn fallback(&self) -> Option<&'static str> {
        let whole = |dfa: Option<&Dfa>| dfa.is_some_and(|dfa| dfa.complete);
        let tagged =
            |tagged: Option<&TaggedDfa>| !self.has_groups() || whole(tagged.map(|one| &one.dfa));
        if let Some(around) = &self.around {
            around.missing()
        } else if !whole(self.anchored.as_ref()) {
            Some("the DFA")
        } else if !tagged(self.tagged.as_ref()) {
            Some("the tagged DFA for its groups")
        } else if self.searches_on_nfa() {
            Some("the unanchored or the reverse DFA")
        } else if !whole(self.full.or_shared(&self.anchored)) {
            Some("the DFA for full matches")
        } else if !tagged(self.full_tagged.or_shared(&self.tagged)) {
            Some("the tagged DFA for full matches")
        } else {
            None
        }
    }
}
