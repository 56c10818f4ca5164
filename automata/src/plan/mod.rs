//! Deciding which automaton serves which operation. A plan is plain data: `codegen` renders it,
//! `link` runs it, and the `prex` command prints it.

mod automata;
mod describe;
pub mod existence;
pub mod filter;
mod groups;

pub use automata::Machine;
pub use groups::Groups;

use self::existence::End;
use self::filter::{Filter, Inner};
use crate::Error;
use crate::dfa::{Dfa, Goal, Restarts, TaggedDfa};
use crate::expr::{Expr, Lengths, Look, Pattern};
use crate::limits::{self, Budget};
use crate::options::{Engine, Options, Text};
use crate::tables::NfaTable;

/// How the offsets at which a match may start are found.
#[derive(Clone, Debug)]
pub enum Starts {
    /// Only offset 0.
    TextStart,
    /// Any offset.
    Everywhere,
    /// Where the filter fires.
    Prefix(Filter),
    /// At offset 0, and one byte after where the filter fires.
    AfterByte(Filter),
    /// Shortly before something that every match holds.
    Inner(Box<Inner>),
    /// Where this reverse DFA, run from the end of the text, last accepts.
    FromEnd(Dfa),
}

/// What takes over when attempts from successive starts waste too much, or have no answer.
#[derive(Clone, Debug)]
pub enum Sweep {
    /// Nothing: they are linear as they are, and a sweep would be large or no quicker.
    None,
    /// An unanchored DFA finds the end, then a reverse one the start.
    Dfa {
        /// Runs forwards from any start.
        forward: Dfa,
        /// Runs backwards from a given end.
        reverse: Dfa,
    },
    /// The NFA.
    Nfa,
}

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
#[derive(Clone, Debug)]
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
    pub starts: Starts,
    /// Matches from a given start.
    pub anchored: Option<Dfa>,
    /// The same, with groups.
    pub tagged: Option<TaggedDfa>,
    /// How attempts from successive starts behave.
    pub restarts: Restarts,
    /// What takes over from them.
    pub sweep: Sweep,
    /// Matches the whole text.
    pub full: Full<Dfa>,
    /// The same, with groups.
    pub full_tagged: Full<TaggedDfa>,
    /// For `is_match`: the plan of a simpler pattern that is in the same texts.
    pub existence: Option<Box<Plan>>,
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
        let expr = pattern.searched();
        let mut plan = Plan::for_searches(&expr, Groups::new(pattern), options, budget)?;
        plan.source.clone_from(&pattern.source);
        plan.add_full_matches();
        if let (Some(cause), Engine::Dfa) = (plan.fallback(), options.engine) {
            return Err(plan.machine.refusal(cause));
        }
        plan.existence = plan.simpler(&expr, budget).map(Box::new);
        Ok(plan)
    }

    /// The plan for searching for `expr`, with nothing of its own for full matches or `is_match`.
    pub fn for_searches(
        expr: &Expr,
        groups: Groups,
        options: &Options,
        budget: Budget,
    ) -> Result<Plan, Error> {
        let machine = Machine::new(vec![expr.clone()], options, budget)?;
        let ends_at_end = expr.requires(Look::End);
        let mut anchored = machine.allows_dfa().then(|| machine.spans(Goal::Anchored).build(None));
        let starts = if expr.requires(Look::Start) {
            Starts::TextStart
        } else if let Some(reverse) = ends_at_end.then(|| machine.reverse()).flatten() {
            Starts::FromEnd(reverse)
        } else {
            let (starts, cost) =
                filter::starts(expr, anchored.as_ref().is_none_or(|dfa| !dfa.complete));
            let hashed = anchored
                .as_ref()
                .and_then(|dfa| filter::prefixes(expr, dfa, machine.alphabet(), cost));
            hashed.map_or(starts, Starts::Prefix)
        };
        let many_attempts = !matches!(starts, Starts::TextStart | Starts::FromEnd(_));
        let (mut restarts, mut sweep, mut tagged) = (Restarts::default(), Sweep::Nfa, None);
        // Whatever outgrew the budget without tags does so with them.
        if let Some(anchored) = anchored.as_mut().filter(|dfa| dfa.complete) {
            if groups.tags() > 0 {
                tagged = TaggedDfa::new(machine.groups(Goal::Anchored), groups.tags());
            }
            sweep = Sweep::None;
            if many_attempts {
                restarts = anchored.prove_restarts(machine.alphabet());
                if let Some(tagged) = tagged.as_mut().filter(|tagged| tagged.dfa.complete) {
                    tagged.dfa.copy_restarts(anchored);
                }
                // An attempt that cannot fail, or fails on its first symbol, is as quick as a sweep.
                if restarts.wasteful || expr.lengths().min > 1 {
                    sweep = machine.sweep(restarts.wasteful);
                }
            }
        } else {
            restarts.nests = many_attempts;
        }
        Ok(Plan {
            source: String::new(),
            options: *options,
            groups,
            machine,
            lengths: expr.lengths(),
            ends_at_end,
            starts,
            anchored,
            tagged,
            restarts,
            sweep,
            full: Full::Shared,
            full_tagged: Full::Shared,
            existence: None,
        })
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
            self.full_tagged = own.flatten().map_or(Full::None, Full::Own);
        }
    }

    /// `is_match` stops at the first match anyway, so trimming the back pays only by making a DFA
    /// small enough to become code.
    fn simpler(&self, expr: &Expr, budget: Budget) -> Option<Plan> {
        let states = self.anchored.as_ref()?.live_states();
        let simpler = match existence::trimmed(expr, End::Front) {
            Some(front) => existence::trimmed(&front, End::Back).unwrap_or(front),
            None if states > limits::CODE_STATES => existence::trimmed(expr, End::Back)?,
            None => return None,
        };
        let groups = Groups { names: vec![None], static_len: Some(1) };
        let plan = Plan::for_searches(&simpler, groups, &self.options, budget).ok()?;
        (plan.fallback().is_none() || matches!(self.sweep, Sweep::Nfa)).then_some(plan)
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

    /// The tables of the NFA, if a search may need them.
    pub fn nfa_table(&self) -> Option<NfaTable> {
        self.fallback().map(|_| self.machine.nfa_table(self.groups.tags()))
    }

    /// The first DFA whose lack makes the NFA necessary, if it is.
    pub fn fallback(&self) -> Option<&'static str> {
        let whole = |dfa: Option<&Dfa>| dfa.is_some_and(|dfa| dfa.complete);
        let tagged =
            |tagged: Option<&TaggedDfa>| !self.has_groups() || whole(tagged.map(|one| &one.dfa));
        if !whole(self.anchored.as_ref()) {
            Some("the DFA")
        } else if !tagged(self.tagged.as_ref()) {
            Some("the tagged DFA for its groups")
        } else if matches!(self.sweep, Sweep::Nfa) {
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
