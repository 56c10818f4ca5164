//! The NFAs of some rules, and the DFAs that can be asked of them.
//!
//! Two constructions make NFAs. Thompson's gives one that serves every purpose. Where look-around is worked
//! into the states, [`around`](crate::around) gives one for each. All that follows is the same for both.

use std::borrow::Cow;
use std::rc::Rc;

use crate::Error;
use crate::alphabet::{Alphabet, Class, Spelling};
use crate::around::Automata;
use crate::dfa::{Determinizer, Dfa, Goal, Label, Labeller, StateId, TaggedDfa};
use crate::expr::Expr;
use crate::limits::{self, Budget};
use crate::lower::Lowering;
use crate::nfa::{Direction, EpsilonClosure, Nfa, Order};
use crate::options::{Engine, Options, Policy};
use crate::program::{NfaTable, Owned, Place, span_tag};

/// Rules with their classes and their NFA.
#[derive(Clone)]
pub struct Machine {
    /// The rules as the NFA spells them, and their classes.
    pub spelling: Spelling,
    /// The NFA that finds spans. With conditions, it marks the end of a match.
    pub nfa: Nfa,
    /// Makes the others, if look-around is worked into the states.
    pub conditions: Option<Rc<Automata>>,
    /// What the user asked for.
    pub options: Options,
    /// What each DFA may spend.
    pub budget: Budget,
}

/// What an NFA is run for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The span of a match.
    Spans,
    /// Its groups.
    Groups,
    /// Either of those.
    SpansAndGroups,
    /// A match of the whole text, with its groups.
    Full,
}

impl Machine {
    /// Thompson's NFA of `rules`, unless they are too large or ask about more than a symbol beside them.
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
        let spelling = Spelling::with_assertions(rules, options.text);
        let nfa = Nfa::new(&spelling.rules, &spelling.alphabet, options.policy(), direction)?;
        Ok(Machine::of(spelling, nfa, options, budget))
    }

    /// The machine of an NFA that is already built.
    pub fn of(spelling: Spelling, nfa: Nfa, options: &Options, budget: Budget) -> Machine {
        Machine { spelling, nfa, conditions: None, options: *options, budget }
    }

    /// The machine whose states hold the look-around of `expr`. It knows the groups if `with_groups`.
    pub fn with_conditions(
        expr: &Expr,
        with_groups: bool,
        options: &Options,
        budget: Budget,
    ) -> Result<Machine, Error> {
        let automata = Automata::new(expr, options, with_groups)?;
        let machine =
            Machine::of(automata.spelling.clone(), automata.attempts(true), options, budget);
        Ok(Machine { conditions: Some(automata.into()), ..machine })
    }

    /// The classes.
    pub fn alphabet(&self) -> &Alphabet {
        &self.spelling.alphabet
    }

    /// The writer of tables over these classes.
    pub fn lowering(&self) -> Lowering<'_> {
        Lowering::new(self.alphabet(), self.options.text, self.conditions.as_deref())
    }

    /// Whether the options and the symbols allow a DFA.
    pub fn allows_dfa(&self) -> bool {
        self.options.engine != Engine::Nfa && self.spelling.no_dfa.is_none()
    }

    /// The NFA that `make` gives where there are conditions, and else the only one.
    fn nfa_by(&self, make: impl FnOnce(&Automata) -> Nfa) -> Cow<'_, Nfa> {
        self.conditions.as_deref().map_or(Cow::Borrowed(&self.nfa), |own| Cow::Owned(make(own)))
    }

    /// The table of the NFA for `purpose`, in a pattern whose groups have so many `tags`.
    pub fn nfa_table(
        &self,
        lowering: &Lowering<'_>,
        purpose: Purpose,
        tags: usize,
    ) -> NfaTable<Owned> {
        match purpose {
            Purpose::Spans if self.conditions.is_some() => {
                lowering.marking_nfa(&self.nfa, span_tag::COUNT)
            }
            // The end is the last mark of a path, so a search for spans may take every mark for it.
            Purpose::SpansAndGroups => {
                let nfa = &self.nfa_by(|own| own.groups_and_end(tags as u32));
                let group_scratch = lowering.nfa(nfa, tags).group_scratch;
                NfaTable { group_scratch, ..lowering.marking_nfa(nfa, span_tag::COUNT) }
            }
            Purpose::Spans => lowering.nfa(&self.nfa, tags),
            Purpose::Groups => lowering.entered_nfa(&self.nfa_by(Automata::groups), tags),
            Purpose::Full => lowering.nfa(&self.nfa_by(|own| own.full(tags > 0)), tags),
        }
    }

    /// What a DFA without tags may spend.
    pub fn dfa_budget(&self) -> Budget {
        if self.conditions.is_some() { self.budget.for_conditions() } else { self.budget }
    }

    fn determinizer(&self, goal: Goal, order: Order) -> Determinizer<'_> {
        let (nfa, budget) = (&self.nfa, self.dfa_budget());
        Determinizer { nfa, alphabet: self.alphabet(), goal, order, budget }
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
        let budget = Budget { work: self.budget.for_tags().work, ..self.dfa_budget() };
        Determinizer { budget, ..self.determinizer(goal, Order::Exact) }
    }

    /// A DFA that reports every match.
    pub fn language(&self, goal: Goal) -> Determinizer<'_> {
        self.determinizer(goal, Order::Ignored)
    }

    /// The DFA that matches from a given start, or as much of it as `budget` covers. It has moves only
    /// if it `tags_end`.
    pub fn attempt_dfa(&self, budget: Budget, tags_end: bool) -> Option<TaggedDfa> {
        if tags_end {
            return span_dfa(Determinizer { budget, ..self.groups(Goal::Anchored) });
        }
        let nfa = &self.nfa_by(|own| own.attempts(false));
        let dfa = Determinizer { nfa, budget, ..self.spans(Goal::Anchored) }.build(None);
        Some(TaggedDfa::without_tags(dfa))
    }

    /// For each class, the states in which a walk of `dfa` can start after it.
    pub fn first_states(&self, dfa: &Dfa) -> Vec<Vec<StateId>> {
        let Some(automata) = &self.conditions else {
            let first = |class: &Class| vec![dfa.starts[class.context as usize]];
            return self.alphabet().classes.iter().map(first).collect();
        };
        let mut firsts = vec![Vec::new(); dfa.stride - 1];
        for row in automata.pasts() {
            for (known, &past) in firsts.iter_mut().zip(row) {
                if !known.contains(&dfa.entry(past)) {
                    known.push(dfa.entry(past));
                }
            }
        }
        firsts
    }

    /// The DFA that finds so many `tags` from a given start, or as much of it as fits.
    pub fn group_dfa(&self, tags: usize) -> Option<TaggedDfa> {
        let spec = self.groups(Goal::Anchored);
        let Some(automata) = self.conditions.as_ref().filter(|own| own.has_tails()) else {
            return TaggedDfa::new(
                Determinizer { nfa: &self.nfa_by(Automata::groups), ..spec },
                tags,
            );
        };
        // A stream reads on while its match could still take edges with different labels. So the
        // labels must tell ends apart too, though the end has no slot.
        let end = tags + span_tag::END as usize;
        let nfa = &automata.groups_and_end(end as u32);
        let mut tagged = TaggedDfa::new(Determinizer { nfa, ..spec }, tags + span_tag::COUNT)?;
        for moves in &mut tagged.moves {
            moves.retain(|one| one.to != Place::Slot(end as u16));
        }
        Some(tagged)
    }

    /// The DFA that matches the whole text, if it fits.
    pub fn full_dfa(&self) -> Option<Dfa> {
        let nfa = &self.nfa_by(|own| own.full(false));
        Determinizer { nfa, ..self.language(Goal::Whole) }.build_whole(None)
    }

    /// The same, with so many `tags`.
    pub fn full_group_dfa(&self, tags: usize) -> Option<TaggedDfa> {
        let nfa = &self.nfa_by(|own| own.full(true));
        TaggedDfa::new(Determinizer { nfa, ..self.groups(Goal::Whole) }, tags)
            .filter(|tagged| tagged.dfa.complete)
    }

    /// The DFA that finds every start from an end, if it fits in `budget`.
    pub fn reverse(&self, budget: Budget) -> Option<Dfa> {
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

    /// The one that tags both ends of a match, if it fits. Reversal would turn look-ahead into look-behind,
    /// so conditions need this.
    pub fn unanchored_with_tags(&self) -> Option<TaggedDfa> {
        let (nfa, budget) = (&self.conditions.as_ref()?.unanchored(), self.budget.for_tags());
        span_dfa(Determinizer { nfa, budget, ..self.groups(Goal::Anchored) })
            .filter(|tagged| tagged.dfa.complete)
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

fn span_dfa(spec: Determinizer<'_>) -> Option<TaggedDfa> {
    TaggedDfa::new(spec, span_tag::COUNT)
        .filter(|tagged| tagged.registers <= limits::SPAN_REGISTERS)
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
