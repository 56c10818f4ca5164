//! Deciding which automaton serves which search, for a pattern with look-around.

use super::automata::Automata;
use super::witness;
use crate::Error;
use crate::dfa::{Determinizer, Dfa, Goal, Restarts, TaggedDfa};
use crate::expr::{Expr, Kind, Look};
use crate::limits::{self, Budget};
use crate::machine::Machine;
use crate::nfa::Nfa;
use crate::options::Options;
use crate::program::{Place, span_tag};

/// Everything that is built for a pattern with look-around. Each DFA has an entry for each past.
pub struct AroundPlan {
    /// The NFAs.
    pub automata: Automata,
    /// What prefilters may look for.
    pub witness: Expr,
    /// Whether a match can stay undecided beyond the symbol after it.
    pub has_tails: bool,
    /// Matches from a given start. With tails, it gives the end as a tag.
    pub attempts: Option<TaggedDfa>,
    /// How attempts from successive starts behave.
    pub restarts: Restarts,
    /// Whether attempts alone would not be linear, or not have every answer.
    pub needs_unanchored: bool,
    /// Finds both ends of a match in one pass.
    pub unanchored: Option<TaggedDfa>,
    /// Finds the groups from a given start.
    pub groups: Option<TaggedDfa>,
    /// Matches the whole text.
    pub full: Option<Dfa>,
    /// The same, with groups.
    pub full_groups: Option<TaggedDfa>,
    /// How many tags the groups have, unless only searches for a span are planned.
    pub(super) tags: Option<usize>,
}

impl AroundPlan {
    /// The plan for `expr`, and the machine of its attempts. Without `tags`, only searches for a span
    /// are planned.
    pub fn new(
        expr: &Expr,
        tags: Option<usize>,
        options: &Options,
        budget: Budget,
    ) -> Result<(Machine, AroundPlan), Error> {
        let (machine, mut plan) = AroundPlan::without_dfas(expr, tags, options, budget)?;
        if machine.allows_dfa() {
            plan.attempts = plan.attempt_dfa(&machine);
            plan.prove_restarts(expr);
        }
        // Whatever outgrew the budget there does so in the others.
        if is_whole(&plan.attempts) {
            plan.add_unanchored(&machine);
            plan.add_groups_and_full_matches(&machine);
        }
        Ok((machine, plan))
    }

    pub(super) fn without_dfas(
        expr: &Expr,
        tags: Option<usize>,
        options: &Options,
        budget: Budget,
    ) -> Result<(Machine, AroundPlan), Error> {
        let automata = Automata::new(expr, options, tags.is_some_and(|tags| tags > 0))?;
        let machine =
            Machine::of(automata.spelling.clone(), automata.attempts(true), options, budget);
        let plan = AroundPlan {
            witness: witness::of(expr),
            has_tails: automata.has_tails(),
            automata,
            attempts: None,
            restarts: Restarts { wasteful: true, nests: true, overshoots: true },
            needs_unanchored: true,
            unanchored: None,
            groups: None,
            full: None,
            full_groups: None,
            tags,
        };
        Ok((machine, plan))
    }

    pub(super) fn attempt_dfa(&self, machine: &Machine) -> Option<TaggedDfa> {
        let budget = machine.budget.for_conditions();
        if self.has_tails {
            return span_dfa(Determinizer { budget, ..machine.groups(Goal::Anchored) });
        }
        let nfa = &self.automata.attempts(false);
        Some(TaggedDfa::without_tags(
            Determinizer { nfa, budget, ..machine.spans(Goal::Anchored) }.build(None),
        ))
    }

    fn prove_restarts(&mut self, expr: &Expr) {
        let Some(TaggedDfa { dfa, .. }) = self.attempts.as_mut().filter(|one| one.dfa.complete)
        else {
            return;
        };
        if expr.requires(Look::Start) {
            (self.restarts, self.needs_unanchored) = (Restarts::default(), false);
            return;
        }
        let pasts = self.automata.pasts();
        let mut firsts = vec![Vec::new(); dfa.stride - 1];
        for row in pasts {
            for (known, &past) in firsts.iter_mut().zip(row) {
                if !known.contains(&dfa.entry(past)) {
                    known.push(dfa.entry(past));
                }
            }
        }
        self.restarts = dfa.prove_restarts_from(&firsts);
        self.restarts.overshoots |= self.has_tails && looks_far_ahead(expr);
        let looks_far_behind = !dfa.entries.is_empty() && self.looks_far_behind();
        self.needs_unanchored = self.restarts.wasteful || looks_far_behind;
    }

    fn add_unanchored(&mut self, machine: &Machine) {
        if self.needs_unanchored {
            self.unanchored = span_dfa(Determinizer {
                nfa: &self.automata.unanchored(),
                ..machine.groups(Goal::Anchored)
            })
            .filter(|one| one.dfa.complete);
        }
    }

    fn add_groups_and_full_matches(&mut self, machine: &Machine) {
        let Some(tags) = self.tags else { return };
        let (nfa, budget) = (&self.automata.full(false), machine.budget.for_conditions());
        self.full =
            Determinizer { nfa, budget, ..machine.language(Goal::Anchored) }.build_whole(None);
        let tagged = |nfa: &Nfa, tags: usize| {
            TaggedDfa::new(Determinizer { nfa, budget, ..machine.groups(Goal::Anchored) }, tags)
        };
        if tags > 0 && self.has_tails {
            // A stream reads on while its match could still take edges with different labels. So the
            // labels must tell ends apart too, though the end has no slot.
            let end = tags + span_tag::END as usize;
            self.groups = tagged(&self.automata.groups_and_end(end as u32), tags + span_tag::COUNT);
            for moves in self.groups.iter_mut().flat_map(|groups| &mut groups.moves) {
                moves.retain(|one| one.to != Place::Slot(end as u16));
            }
        } else if tags > 0 {
            self.groups = tagged(&self.automata.groups(), tags);
        }
        if is_whole(&self.groups) {
            self.full_groups = tagged(&self.automata.full(true), tags);
        }
    }

    /// Whether an attempt may have to give up on finding the past of its start.
    pub fn looks_far_behind(&self) -> bool {
        self.automata.reach().is_none_or(|reach| reach > limits::WASTED_SYMBOLS)
            && (0..self.automata.pasts()[0].len()).any(|class| self.automata.reset(class).is_none())
    }

    /// Whether the NFA may search for spans: for want of a DFA, or to keep an iteration linear.
    pub fn searches_on_nfa(&self) -> bool {
        self.needs_unanchored || self.restarts.overshoots
    }

    /// The first DFA that is lacking, if one is.
    pub fn missing(&self) -> Option<&'static str> {
        let has_groups = self.tags.is_some_and(|tags| tags > 0);
        [
            (!is_whole(&self.attempts), "the DFA"),
            (has_groups && !is_whole(&self.groups), "the tagged DFA for its groups"),
            (self.needs_unanchored && self.unanchored.is_none(), "the unanchored DFA"),
            (self.tags.is_some() && self.full.is_none(), "the DFA for full matches"),
            (has_groups && !is_whole(&self.full_groups), "the tagged DFA for full matches"),
        ]
        .into_iter()
        .find_map(|(is_missing, name)| is_missing.then_some(name))
    }
}

pub(super) fn is_whole(tagged: &Option<TaggedDfa>) -> bool {
    tagged.as_ref().is_some_and(|tagged| tagged.dfa.complete)
}

fn span_dfa(spec: Determinizer<'_>) -> Option<TaggedDfa> {
    TaggedDfa::new(spec, span_tag::COUNT)
        .filter(|tagged| tagged.registers <= limits::SPAN_REGISTERS)
}

/// Whether a condition may stay open for longer than an attempt may waste.
fn looks_far_ahead(expr: &Expr) -> bool {
    fn farthest(expr: &Expr) -> Option<u32> {
        let mut most = 0;
        for child in expr.children() {
            most = most.max(farthest(child)?);
        }
        match &expr.kind {
            Kind::Around(around, _) if around.behind => Some(most),
            Kind::Around(_, inner) | Kind::Atomic(inner) => most.checked_add(inner.max_symbols()?),
            _ => Some(most),
        }
    }
    farthest(expr).is_none_or(|symbols| symbols > limits::WASTED_SYMBOLS)
}
