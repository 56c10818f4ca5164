//! Deciding which functions are written for a pattern. The tables serve wherever there is none.

use super::candidates::{
    self, GroupWalker, Grouper, OpWalker, Origin, SearchLoop, ShortTexts, SpanWalker,
};
use super::draft::Draft;
use super::groups::GroupFinder;
use super::spans::{Attempter, StartFinder};
use crate::backtrack::code::Listing;
use crate::bit_parallel::BitParallel;
use crate::choice::Chosen;
use crate::code::{self, Routine};
use crate::costs::{self, Prices};
use crate::dfa::{Dfa, Move, TaggedDfa};
use crate::limits;
use crate::options::Form;

/// The functions of a pattern.
pub struct Code {
    /// Finds spans.
    pub spans: Chosen<SpanCode>,
    /// Finds groups.
    pub groups: Chosen<Option<Function>>,
    /// Runs the backtracker's operations.
    pub backtracker: Chosen<Option<Listing>>,
    /// Whose loop calls those.
    pub search_loop: Chosen<SearchLoop>,
    /// Searches short texts, before anything else does.
    pub short: Chosen<Option<BitParallel>>,
}

/// The function that finds spans.
pub enum SpanCode {
    /// There is none.
    None,
    /// It matches from a given start. If it has moves, they give the end.
    Forwards(Function),
    /// It calls the one for groups.
    Tagged,
    /// It finds the start from the end of the text.
    Backwards(Function),
}

/// A DFA that is to be written as code.
pub struct Function {
    /// Its states.
    pub routine: Routine,
    /// The moves of each label.
    pub moves: Vec<Vec<Move>>,
    /// How many registers they use.
    pub registers: usize,
    /// Whether it can stop at its first match. With tails, that has no known end.
    pub may_stop_early: bool,
}

impl Draft<'_> {
    pub(super) fn short_texts(&self) -> Chosen<Option<BitParallel>> {
        if self.planner.form == Form::Tables || self.facts.tags.is_none() {
            return Chosen::only(None);
        }
        let (options, alphabet) = (&self.facts.options, self.machine.alphabet());
        let mut masks = candidates::may_have_masks(self.facts)
            .then(|| BitParallel::new(self.expr, options, alphabet, &self.planner.costs))
            .flatten();
        let (legal, cost) =
            (candidates::short_texts(masks.is_some()), masks.as_ref().map(|own| own.cost));
        self.choose_surely(
            &legal,
            &|candidate| costs::short_texts(candidate, cost),
            &mut |candidate| Some(masks.take().filter(|_| candidate == ShortTexts::BitParallel)),
        )
    }

    pub(super) fn code(
        &self,
        starts: &StartFinder,
        matcher: &Attempter,
        grouper: &GroupFinder,
        short: Chosen<Option<BitParallel>>,
        prices: &Prices<'_>,
    ) -> Code {
        if self.planner.form == Form::Tables {
            return Code {
                spans: Chosen::only(SpanCode::None),
                groups: Chosen::only(None),
                backtracker: Chosen::only(None),
                search_loop: Chosen::only(SearchLoop::Shared),
                short,
            };
        }
        let origin = match starts.origin {
            Origin::TextStart => code::Origin::TextStart,
            Origin::TextEnd | Origin::Scan => code::Origin::Anywhere,
        };
        let forwards = |tagged: &TaggedDfa| {
            self.function(&tagged.dfa, &tagged.moves, tagged.registers, origin)
        };

        let groups = grouper.tagged.as_ref().map_or(Chosen::only(None), |tagged| {
            let legal = [GroupWalker::Code, GroupWalker::Table];
            self.choose_surely(&legal, &|walker| prices.group_walker(walker), &mut |walker| {
                match walker {
                    GroupWalker::Code => forwards(tagged).map(Some),
                    GroupWalker::Table => Some(None),
                }
            })
        });

        let mut build = |walker| match walker {
            SpanWalker::Tagged => Some(SpanCode::Tagged),
            SpanWalker::Forwards => forwards(matcher.tagged()?).map(SpanCode::Forwards),
            SpanWalker::Backwards => {
                let reverse = starts.reverse.as_ref()?;
                self.function(reverse, &[Vec::new()], 0, code::Origin::TextEnd)
                    .map(SpanCode::Backwards)
            }
            SpanWalker::Table => Some(SpanCode::None),
        };
        let legal = candidates::span_walkers(
            self.facts,
            starts.origin,
            matcher.dfa().is_some(),
            self.machine.alphabet().decodes_neighbours(),
            groups.is_some() && grouper.grouper == Some(Grouper::WithSpan),
        );
        let spans = self.choose_surely(&legal, &|walker| prices.span_walker(walker), &mut build);

        let is_whole = matches!(matcher, Attempter::Whole(..));
        let price = |candidate| prices.search_loop(candidate, is_whole);
        let search_loop =
            self.choose_surely(&[SearchLoop::Shared, SearchLoop::Own], &price, &mut Some);
        Code {
            spans,
            groups,
            backtracker: self.listing(matcher, grouper, prices),
            search_loop,
            short,
        }
    }

    /// The backtracker as code, where it finds the groups. A search by branches enters it at each of them.
    fn listing(
        &self,
        matcher: &Attempter,
        finder: &GroupFinder,
        prices: &Prices<'_>,
    ) -> Chosen<Option<Listing>> {
        let finds_groups = matches!(finder.grouper, Some(Grouper::Nfa | Grouper::Backtracked))
            && !matches!(matcher, Attempter::Branches(..));
        let Some(table) = finds_groups.then(|| self.simulator().as_ref()).flatten() else {
            return Chosen::only(None);
        };
        let mut build = |walker| match walker {
            OpWalker::Code => (table.ops.len() <= limits::CODE_OPS)
                .then(|| Some(Listing::new(&mut self.writer(None)))),
            OpWalker::Table => Some(None),
        };
        self.choose_surely(
            &[OpWalker::Code, OpWalker::Table],
            &|walker| prices.op_walker(walker),
            &mut build,
        )
    }

    /// `dfa` as code, unless that is too much for rustc.
    fn function(
        &self,
        dfa: &Dfa,
        moves: &[Vec<Move>],
        registers: usize,
        origin: code::Origin,
    ) -> Option<Function> {
        let count: usize = moves.iter().map(Vec::len).sum();
        if count > limits::CODE_MOVES || dfa.entries.len() > limits::CODE_PASTS {
            return None;
        }
        let routine = Routine::new(dfa, self.machine.alphabet(), self.facts.options.text, origin)
            .filter(|routine| routine.weight() <= limits::CODE_STATES)?;
        let may_stop_early = !self.facts.tags_its_end();
        Some(Function { routine, moves: moves.to_vec(), registers, may_stop_early })
    }
}
