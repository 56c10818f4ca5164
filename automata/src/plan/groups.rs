//! Deciding what finds the groups, and what matches a whole text.

use std::rc::Rc;

use super::Code;
use super::candidates::{self, FullGrouper, FullMatcher, Grouper, Origin};
use super::draft::{Draft, Job};
use super::spans::Attempter;
use crate::Error;
use crate::choice::Chosen;
use crate::costs::Prices;
use crate::dfa::{Dfa, TaggedDfa};
use crate::machine::Purpose;
use crate::program::{Full, FullGroups, Groups, Owned};

/// What finds the groups, before it is known whether that becomes code.
pub(super) struct GroupFinder {
    /// `None` if there are no groups.
    pub grouper: Option<Grouper>,
    pub tagged: Option<TaggedDfa>,
}

impl Draft<'_> {
    fn tags(&self) -> usize {
        self.facts.tags.unwrap_or(0)
    }

    pub(super) fn grouper(
        &self,
        origin: Origin,
        matcher: &Attempter,
        prices: &Prices<'_>,
    ) -> Result<Chosen<GroupFinder>, Error> {
        if !self.facts.has_groups() {
            return Ok(Chosen::only(GroupFinder { grouper: None, tagged: None }));
        }
        // Whatever outgrew the budget without tags does so with them.
        let mut tagged = match matcher {
            Attempter::Whole(..) => self.machine.group_dfa(self.tags()),
            _ => None,
        };
        let is_unproved = origin == Origin::TextStart
            || (origin == Origin::Scan && matches!(matcher, Attempter::Nfa));
        let legal = candidates::groupers(self.facts, tagged.as_ref(), is_unproved);
        let price = |grouper| prices.grouper(grouper, tagged.as_ref());
        let chosen = (self.choose(&legal, &price, &mut Some))
            .ok_or_else(|| self.machine.refusal("the tagged DFA for its groups"))?;
        if let (Grouper::WithSpan, Some(tagged), Some(plain)) =
            (*chosen, &mut tagged, matcher.dfa())
        {
            tagged.dfa.copy_restarts(plain);
        }
        Ok(chosen.map(|grouper| GroupFinder {
            grouper: Some(grouper),
            tagged: tagged.filter(|_| !matches!(grouper, Grouper::Nfa | Grouper::Backtracked)),
        }))
    }

    pub(super) fn groups(
        &self,
        finder: &Chosen<GroupFinder>,
        code: &Code,
    ) -> Chosen<Groups<Owned>> {
        // Code cannot stop inside a text, as a stream must where conditions keep groups in doubt.
        let needs_table = code.groups.is_none() || self.facts.conditions.is_some();
        let table = finder.tagged.as_ref().filter(|_| needs_table);
        let table = table.map(|tagged| Rc::new(self.lowering.tagged(tagged)));
        let groups = match finder.grouper {
            None => Groups::None,
            Some(Grouper::WithSpan) => Groups::WithSpan(table),
            Some(Grouper::AfterSpan) => Groups::AfterSpan(table),
            Some(Grouper::Partial) => Groups::Partial(table, self.simulation(Purpose::Groups)),
            Some(Grouper::Backtracked) => Groups::Backtracked(self.simulation(Purpose::Groups)),
            Some(Grouper::Nfa) => Groups::Nfa(self.simulation(Purpose::Groups)),
        };
        Chosen { value: groups, reason: finder.reason.clone() }
    }

    pub(super) fn full(
        &self,
        matcher: &Attempter,
        prices: &Prices<'_>,
    ) -> Result<Chosen<Full<Owned>>, Error> {
        if self.facts.tags.is_none() {
            return Ok(Chosen::only(Full::None));
        }
        let mut build = |candidate| match candidate {
            FullMatcher::Shared => {
                Some(Full::Shared(matcher.dfa().is_some_and(Dfa::accepts_only_before_symbols)))
            }
            FullMatcher::Dfa => {
                let dfa = self.machine.full_dfa()?;
                let table = Rc::new(self.lowering.dfa(&dfa));
                self.show(Job::Full, dfa);
                Some(Full::Dfa(table))
            }
            FullMatcher::Nfa => Some(Full::Nfa(self.simulation(Purpose::Full))),
        };
        let legal = candidates::full_matchers(self.facts, matcher.dfa());
        self.choose(&legal, &|candidate| prices.full_matcher(candidate), &mut build)
            .ok_or_else(|| self.machine.refusal("the DFA for full matches"))
    }

    pub(super) fn full_groups(
        &self,
        finder: &GroupFinder,
        prices: &Prices<'_>,
    ) -> Result<Chosen<FullGroups<Owned>>, Error> {
        if finder.grouper.is_none() {
            return Ok(Chosen::only(FullGroups::Shared));
        }
        let mut build = |candidate| match candidate {
            FullGrouper::Shared => Some(FullGroups::Shared),
            FullGrouper::Dfa => {
                let tagged = self.machine.full_group_dfa(self.tags())?;
                let tagged = Some(tagged).filter(|own| prices.is_worth_its_cells(own))?;
                let table = Rc::new(self.lowering.tagged(&tagged));
                self.show(Job::FullGroups, tagged.dfa);
                Some(FullGroups::Dfa(table))
            }
            FullGrouper::Nfa => Some(FullGroups::Nfa(self.simulation(Purpose::Full))),
        };
        let legal =
            candidates::full_groupers(self.facts, finder.tagged.as_ref().map(|own| &own.dfa));
        self.choose(&legal, &|candidate| prices.full_grouper(candidate), &mut build)
            .ok_or_else(|| self.machine.refusal("the tagged DFA for full matches"))
    }
}
