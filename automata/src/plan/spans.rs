//! Deciding how spans are found: where a search looks, what matches from there, and what takes over.

use std::cell::LazyCell;
use std::rc::Rc;

use super::candidates::{self, Layout, Matcher, Origin, Precheck, Relief};
use super::draft::{Draft, Job};
use super::groups::GroupFinder;
use crate::choice::{Chosen, Reason};
use crate::costs::{self, Prices, Traffic};
use crate::dfa::{Dfa, Restarts, TaggedDfa};
use crate::expr::Expr;
use crate::literals::{Branches, leading_choice};
use crate::machine::Purpose;
use crate::program::{
    Alternation, Attempts, Ends, Engine, Fallback, Groups, Owned, Prefilter, Simulation, Starts,
};
use crate::{Error, around, prefilter};

/// Where a search looks.
pub(super) struct StartFinder {
    pub origin: Origin,
    starts: Chosen<Starts<Owned>>,
    /// How often that is expected to find a start.
    pub traffic: Traffic,
    /// The DFA that runs from the end of the text.
    pub reverse: Option<Dfa>,
}

impl StartFinder {
    /// The starts, unless `matcher` finds its own.
    pub fn for_matcher(&self, matcher: &Attempter) -> Chosen<Starts<Owned>> {
        match matcher {
            Attempter::Branches(..) => Chosen::only(Starts::Everywhere),
            _ => self.starts.clone(),
        }
    }
}

/// What matches from a start. A DFA has moves only if it tags the end.
pub(super) enum Attempter {
    Whole(TaggedDfa, Restarts),
    Partial(TaggedDfa),
    Nfa,
    Branches(Rc<Simulation<Owned>>, Rc<Alternation<Owned>>),
}

impl Attempter {
    pub fn tagged(&self) -> Option<&TaggedDfa> {
        match self {
            Attempter::Whole(tagged, _) | Attempter::Partial(tagged) => Some(tagged),
            Attempter::Nfa | Attempter::Branches(..) => None,
        }
    }

    pub fn dfa(&self) -> Option<&Dfa> {
        self.tagged().map(|tagged| &tagged.dfa)
    }

    pub fn into_dfa(self) -> Option<Dfa> {
        match self {
            Attempter::Whole(tagged, _) | Attempter::Partial(tagged) => Some(tagged.dfa),
            Attempter::Nfa | Attempter::Branches(..) => None,
        }
    }
}

/// Whether the NFA may have to search for a span.
pub(super) fn searches_on_nfa(engine: &Engine<Owned>) -> bool {
    match engine {
        Engine::Dfa(.., fallback) => matches!(**fallback, Fallback::Nfa(_)),
        Engine::Partial(..) | Engine::Nfa(..) | Engine::Branches(..) => true,
    }
}

impl Draft<'_> {
    /// What `analysis` makes of the pattern that prefilters may look for.
    fn on_witness<T>(&self, analysis: impl FnOnce(&Expr) -> T) -> T {
        match self.facts.has_look_around {
            true => analysis(&around::witness(self.expr)),
            false => analysis(self.expr),
        }
    }

    pub(super) fn starts(&self) -> StartFinder {
        let (facts, mut reverse, mut reasons) = (self.facts, None, Vec::new());
        let mut build = |origin| match origin {
            Origin::TextStart => Some((origin, Starts::TextStart, Traffic::ONE_START)),
            Origin::TextEnd => {
                let dfa = reverse.insert(self.machine.reverse(self.machine.budget)?);
                Some((origin, Starts::FromEnd(Rc::new(self.lowering.dfa(dfa))), Traffic::FROM_END))
            }
            Origin::Scan => {
                let (attempts, costs) = (costs::likely_attempts(facts), &self.planner.costs);
                let scan = self.on_witness(|expr| prefilter::starts(expr, attempts, costs));
                let traffic = Traffic::of_scan(&scan);
                reasons = scan.reasons;
                Some((origin, scan.starts, traffic))
            }
        };
        let price = |origin| costs::origin(origin, facts, self.planner.usage);
        let chosen = self.choose_surely(&candidates::origins(facts), &price, &mut build);
        let (origin, starts, traffic) = chosen.value;
        let mut starts = Chosen { value: starts, reason: chosen.reason };
        reasons.iter().for_each(|own: &Reason| starts.reason.0.extend(&own.0));
        StartFinder { origin, starts, traffic, reverse }
    }

    pub(super) fn matcher(
        &self,
        starts: &StartFinder,
        prices: &Prices<'_>,
    ) -> Result<Chosen<Attempter>, Error> {
        let (facts, machine, mut built) = (self.facts, self.machine, None);
        let branches =
            LazyCell::new(|| Branches::new(&machine.spelling.rules[0], &self.planner.costs));
        let mut build = |matcher| {
            let make = || machine.attempt_dfa(prices.dfa_effort(machine), facts.tags_its_end());
            match matcher {
                Matcher::WholeDfa => {
                    let mut whole =
                        built.get_or_insert_with(make).take_if(|one| one.dfa.complete)?;
                    let restarts = self.prove_restarts(&mut whole.dfa, starts.origin);
                    Some(Attempter::Whole(whole, restarts))
                }
                Matcher::PartialDfa => {
                    built.get_or_insert_with(make).take().map(Attempter::Partial)
                }
                Matcher::Nfa => Some(Attempter::Nfa),
                Matcher::Branches => self.by_branches(branches.as_ref()?),
            }
        };
        let price = |matcher| prices.matcher(matcher, &|| branches.as_ref().map(|own| own.cost));
        self.choose(&candidates::matchers(facts, starts.origin), &price, &mut build)
            .ok_or_else(|| machine.refusal("the DFA"))
    }

    fn prove_restarts(&self, dfa: &mut Dfa, origin: Origin) -> Restarts {
        if origin != Origin::Scan {
            return Restarts::default();
        }
        let proved = dfa.prove_restarts(&self.machine.first_states(dfa));
        let far_ahead = self.facts.conditions.is_some_and(|reach| reach.far_ahead);
        Restarts {
            wasteful: proved.wasteful || self.facts.may_lack_past(dfa),
            overshoots: proved.overshoots || far_ahead,
            ..proved
        }
    }

    fn by_branches(&self, branches: &Branches) -> Option<Attempter> {
        let (choice, _, is_exact) = leading_choice(&self.machine.spelling.rules[0])?;
        let mut writer = self.writer(Some(choice));
        let alternation = Rc::new(branches.lower(&mut writer, is_exact)?);
        Some(Attempter::Branches(self.simulate_with(self.backtracker(&mut writer)?), alternation))
    }

    pub(super) fn engine(
        &self,
        starts: &StartFinder,
        matcher: &Chosen<Attempter>,
        grouper: &GroupFinder,
        groups: &Groups<Owned>,
        prices: &Prices<'_>,
    ) -> Result<Chosen<Engine<Owned>>, Error> {
        let nfa = || self.simulation(Purpose::Spans);
        let table = |tagged, restarts| self.attempts(tagged, restarts, grouper, groups, prices);
        let engine = match &matcher.value {
            Attempter::Whole(tagged, restarts) => Engine::Dfa(
                table(tagged, *restarts),
                if restarts.nests { Ends::Nested } else { Ends::InOrder },
                self.fallback(starts.origin, *restarts, prices)?,
            ),
            Attempter::Partial(tagged) => {
                Engine::Partial(table(tagged, Restarts::default()), nfa())
            }
            Attempter::Nfa => Engine::Nfa(nfa(), self.precheck()),
            Attempter::Branches(nfa, table) => Engine::Branches(nfa.clone(), table.clone()),
        };
        Ok(Chosen { value: engine, reason: matcher.reason.clone() })
    }

    fn attempts(
        &self,
        tagged: &TaggedDfa,
        restarts: Restarts,
        grouper: &GroupFinder,
        groups: &Groups<Owned>,
        prices: &Prices<'_>,
    ) -> Chosen<Attempts<Owned>> {
        let (lowering, dfa) = (&self.lowering, &tagged.dfa);
        let twin = match (groups, &grouper.tagged) {
            (Groups::WithSpan(Some(table)), Some(twin)) => Some((&twin.dfa, &table.dfa)),
            _ => None,
        };
        let plain = || Rc::new(lowering.plain(dfa, &[]).0);
        let mut build = |layout| {
            Some(match layout {
                Layout::Twin => Attempts::Packed(Rc::new(twin?.1.clone())),
                Layout::Packed => {
                    let packed = Some(lowering.dfa(dfa)).filter(|table| !table.packing.is_plain());
                    Attempts::Packed(Rc::new(packed?))
                }
                Layout::Plain => Attempts::Plain(plain()),
                Layout::Remembering => Attempts::Remembering(plain()),
                Layout::Tails => Attempts::Tails(
                    Rc::new(lowering.tagged(tagged)),
                    self.simulation(Purpose::Spans),
                ),
            })
        };
        let legal = candidates::layouts(self.facts, dfa, restarts, twin.map(|twin| twin.0));
        self.choose_surely(&legal, &|layout| prices.layout(layout, dfa), &mut build)
    }

    fn fallback(
        &self,
        origin: Origin,
        restarts: Restarts,
        prices: &Prices<'_>,
    ) -> Result<Chosen<Fallback<Owned>>, Error> {
        let (machine, nfa) = (self.machine, || self.simulation(Purpose::Spans));
        let costs = &self.planner.costs;
        let stricter = LazyCell::new(|| self.on_witness(|expr| prefilter::stricter(expr, costs)));
        let mut build = |relief| match relief {
            Relief::None => Some(Fallback::None),
            Relief::Stricter => Some(Fallback::Stricter(stricter.as_ref()?.0.clone().into())),
            Relief::TwoPasses => self.two_passes(restarts),
            Relief::OnePass => {
                let tagged = machine.unanchored_with_tags()?;
                let table = Rc::new(self.lowering.tagged(&tagged));
                self.show(Job::Unanchored, tagged.dfa);
                Some(Fallback::OnePass(table, nfa()))
            }
            Relief::Nfa => Some(Fallback::Nfa(nfa())),
        };
        let price =
            |relief| prices.relief(relief, restarts, &|| stricter.as_ref().map(|own| own.1));
        let missing = match self.facts.conditions {
            Some(_) => "the unanchored DFA",
            None => "the unanchored or the reverse DFA",
        };
        self.choose(&candidates::reliefs(self.facts, origin, restarts), &price, &mut build)
            .ok_or_else(|| machine.refusal(missing))
    }

    fn two_passes(&self, restarts: Restarts) -> Option<Fallback<Owned>> {
        let budget = costs::relief_effort(self.machine.budget, restarts);
        let forward = self.machine.unanchored(budget)?;
        let reverse = match self.facts.tags {
            Some(_) => Some(self.machine.reverse(budget)?),
            None => None,
        };
        let fallback = Fallback::TwoPasses(
            Rc::new(self.lowering.unanchored(&forward)),
            reverse.as_ref().map(|dfa| Rc::new(self.lowering.dfa(dfa))),
        );
        self.show(Job::Unanchored, forward);
        reverse.into_iter().for_each(|dfa| self.show(Job::Reverse, dfa));
        Some(fallback)
    }

    fn precheck(&self) -> Chosen<Option<Rc<Prefilter<Owned>>>> {
        let required = LazyCell::new(|| prefilter::required(self.expr, &self.planner.costs));
        let price = |precheck| costs::precheck(precheck, &|| required.as_ref().map(|own| own.1));
        let mut build = |precheck| match precheck {
            Precheck::None => Some(None),
            Precheck::Required => Some(Some(Rc::new(required.as_ref()?.0.clone()))),
        };
        self.choose_surely(&candidates::prechecks(self.facts), &price, &mut build)
    }
}
