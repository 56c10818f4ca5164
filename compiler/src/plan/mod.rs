//! Deciding which automaton serves which operation. A plan is plain data: `codegen` renders it,
//! `link` runs it, and the `prex` command prints it.

mod automata;
mod describe;
pub mod filter;
mod groups;

pub use automata::Machine;
pub use groups::Groups;

use self::filter::{Filter, Inner};
use crate::Error;
use crate::dfa::{Dfa, Goal, Restarts, TaggedDfa};
use crate::expr::{Lengths, Look, Pattern};
use crate::limits::Budget;
use crate::options::{Engine, Options, Text};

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
    Inner(Inner),
    /// Where this reverse DFA, run from the end of the text, last accepts.
    FromEnd(Dfa),
}

/// What takes over when attempts from successive starts waste too much, or have no answer.
#[derive(Clone, Debug)]
pub enum Sweep {
    /// Nothing: they are linear as they are.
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
        let machine = Machine::new(vec![expr.clone()], options, budget)?;
        let ends_at_end = expr.requires(Look::End);
        let starts = if expr.requires(Look::Start) {
            Starts::TextStart
        } else if let Some(reverse) = ends_at_end.then(|| machine.reverse()).flatten() {
            Starts::FromEnd(reverse)
        } else {
            filter::starts(&expr)
        };
        let mut plan = Plan {
            source: pattern.source.clone(),
            options: *options,
            groups: Groups::new(pattern, options),
            lengths: expr.lengths(),
            ends_at_end,
            starts,
            anchored: None,
            tagged: None,
            restarts: Restarts::default(),
            sweep: Sweep::Nfa,
            full: Full::None,
            full_tagged: Full::None,
            machine,
        };
        if plan.machine.allows_dfa() {
            plan.add_dfas();
        }
        match plan.fallback() {
            Some(cause) if options.engine == Engine::Dfa => Err(plan.machine.refusal(cause)),
            _ => Ok(plan),
        }
    }

    fn add_dfas(&mut self) {
        let machine = &self.machine;
        let mut anchored = machine.spans(Goal::Anchored).build(None);
        let one_attempt = matches!(self.starts, Starts::TextStart | Starts::FromEnd(_));
        if !one_attempt {
            self.restarts = anchored.prove_restarts(machine.alphabet());
        }
        // Whatever outgrew the budget without tags does so with them.
        let tags = 2 * (self.groups.names.len() - 1);
        if tags > 0 && anchored.complete {
            self.tagged = TaggedDfa::new(machine.groups(Goal::Anchored), tags);
        }
        match &mut self.tagged {
            Some(tagged) if tagged.dfa.complete && !one_attempt => {
                tagged.dfa.copy_restarts(&anchored)
            }
            _ => {}
        }
        self.sweep = if !anchored.complete {
            Sweep::Nfa
        } else if self.restarts.wasteful {
            let forward = machine.spans(Goal::Unanchored).build_whole(None);
            let both = forward
                .and_then(|forward| Some(Sweep::Dfa { forward, reverse: machine.reverse()? }));
            both.unwrap_or(Sweep::Nfa)
        } else {
            Sweep::None
        };
        self.full = if !anchored.pruned {
            Full::Shared
        } else if anchored.complete {
            machine.language(Goal::Whole).build_whole(None).map_or(Full::None, Full::Own)
        } else {
            Full::None
        };
        self.full_tagged = match &self.tagged {
            Some(tagged) if !tagged.dfa.pruned => Full::Shared,
            Some(tagged) if tagged.dfa.complete => {
                TaggedDfa::new(machine.groups(Goal::Whole), tags).map_or(Full::None, Full::Own)
            }
            _ => Full::None,
        };
        self.anchored = Some(anchored);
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
