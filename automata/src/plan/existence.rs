//! Deciding what `is_match` searches for. `.*merge.*` is in a text exactly if `merge` is.

use super::candidates::{self, Existence};
use super::draft::Draft;
use super::spans::{Attempter, searches_on_nfa};
use super::{Code, Job, Plan, Planner, Usage};
use crate::choice::Chosen;
use crate::costs::{Prices, Trimming};
use crate::program::{Engine, Owned};

impl Draft<'_> {
    pub(super) fn existence(
        &self,
        matcher: &Attempter,
        engine: &Engine<Owned>,
        code: &Code,
        prices: &Prices<'_>,
    ) -> Chosen<Option<Box<Plan>>> {
        if self.facts.tags.is_none() {
            return Chosen::only(None);
        }
        let front = self.expr.front_trimmed();
        let (dfa, is_on_nfa) = (matcher.dfa(), searches_on_nfa(engine));
        let trimming = Trimming { dfa, is_on_nfa, trims_front: front.is_some() };
        let trimmed = front.as_ref().unwrap_or(self.expr).back_trimmed().or(front);
        let usage = if code.short.is_some() { Usage::LongTextsOnly } else { self.planner.usage };
        let mut build = |candidate| {
            let (Existence::Trimmed, Some(expr)) = (candidate, &trimmed) else { return Some(None) };
            let plan = Planner { usage, ..self.planner.clone() }.existence(expr).ok()?;
            let is_small =
                trimming.is_small_enough(plan.dfa(Job::Attempts), plan.searches_on_nfa());
            is_small.then(|| Some(Box::new(plan)))
        };
        let legal = candidates::existences(trimmed.is_some());
        self.choose_surely(&legal, &|candidate| prices.existence(candidate, trimming), &mut build)
    }
}
