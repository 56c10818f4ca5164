//! Sets of patterns: choosing for each how the set finds it.

mod factors;
mod index;
mod shift_and;
mod union;

pub use index::Screen;

use crate::expr::{Expr, Look, Pattern};
use crate::limits::{self, Budget};
use crate::options::{Engine, Form, Options, Text};
use crate::plan::{Plan, Planner, Usage};
use crate::program::{Info, Owned, SetTable, ShiftAnd, Static, UnionTable};
use crate::{Error, Fault};

/// Up to this many patterns share one shift-and prefilter, and get every DFA that they would alone.
const SMALL_SET: usize = ShiftAnd::<Static>::PATTERNS;

/// A pattern's number, and the least that a text must hold for it to match.
type Member<'a> = (usize, &'a Expr);

/// Everything that is built for a set.
pub struct SetPlan {
    /// What the set itself reads.
    pub table: SetTable<Owned>,
    /// Each pattern as a regex of its own, unless it is within the limits only without its optional ends.
    pub regexes: Vec<Option<(Info<Owned>, Plan)>>,
    /// How the set searches for each on its own.
    pub searches: Vec<OwnSearch>,
}

/// How a set searches for one of its patterns alone.
pub enum OwnSearch {
    /// It never does: a DFA of the set's gives the answer.
    Unneeded,
    /// As the pattern's regex does.
    OfRegex,
    /// By a plan for only that.
    Plan(Box<Plan>),
}

impl SetPlan {
    /// The plan for `patterns`.
    pub fn new(patterns: &[Pattern], planner: &Planner) -> Result<SetPlan, Fault> {
        let (options, budget, costs) = (&planner.options, planner.budget, &planner.costs);
        let (index, count) = (limits::SET_PATTERNS, patterns.len());
        if count > index {
            let message = format!("the set has {count} patterns, over the limit of {index}");
            return Err(Fault { index, error: Error::new(message).with_hint("split it in two") });
        }
        let exprs: Vec<Expr> =
            patterns.iter().map(|pattern| pattern.searched().essence()).collect();
        let mut left: Vec<Member<'_>> = exprs.iter().enumerate().collect();
        let mut is_searched = vec![true; count];

        let (anchored, from_end) = anchored_unions(&mut left, &mut is_searched, options, budget);
        let union_of = |left: &[Member<'_>]| {
            let is_tame =
                |member: &Member<'_>| options.engine == Engine::Dfa || !member.1.growth().has_gap;
            (left.len() > 1 && left.iter().all(is_tame))
                .then(|| union::unanchored(left, options, budget))
                .flatten()
        };
        let (mut union, mut literals) =
            (if options.engine == Engine::Dfa { union_of(&left) } else { None }, None);
        if union.is_none() {
            literals = index::take_literals(&mut left, costs);
        }
        if options.engine != Engine::Dfa {
            union = union_of(&left);
        }
        // A pass for each of several prefilters costs as much as the DFA's one.
        if union.is_some() && left.len() > SMALL_SET {
            left.drain(..).for_each(|(number, _)| is_searched[number] = false);
        }
        let table = SetTable {
            patterns: patterns.iter().map(|pattern| pattern.source.clone()).collect(),
            aligned: options.text == Text::Str,
            anchored,
            from_end,
            literals,
            union,
            prefilters: left
                .chunks(SMALL_SET)
                .map(|members| shift_and::table(members, costs))
                .collect(),
        };
        let (usage, form) = match count > limits::CODE_PATTERNS {
            true => (Usage::InList, Form::Tables),
            false => (Usage::InSet, planner.form),
        };
        let for_members = Planner { usage, form, ..planner.clone() };
        // Many programs never ask for a pattern's regex, so it stays tables.
        let mut for_regexes = Planner { form: Form::Tables, ..for_members.clone() };
        // `engine = dfa` speaks only for the set's own searches.
        if options.engine == Engine::Dfa {
            (for_regexes.options.engine, for_regexes.budget) = (Engine::Auto, Budget::DEFAULT);
        }
        let regex = |pattern: &Pattern| Some((pattern.info(), for_regexes.plan(pattern).ok()?));
        let regexes = Vec::from_iter(patterns.iter().map(regex));
        let mut searches = Vec::new();
        for (index, expr) in exprs.iter().enumerate() {
            searches.push(if !is_searched[index] {
                OwnSearch::Unneeded
            } else if usage == Usage::InList
                && regexes[index].is_some()
                && options.engine != Engine::Dfa
            {
                OwnSearch::OfRegex
            } else {
                let plan = for_members.existence(expr);
                OwnSearch::Plan(Box::new(plan.map_err(|error| Fault { index, error })?))
            });
        }
        Ok(SetPlan { table, regexes, searches })
    }
}

/// Takes out the patterns that are tied to one end of the text and have a bounded length, if those are at
/// least half, and gives their DFAs. The flag says that it is the end.
fn anchored_unions(
    left: &mut Vec<Member<'_>>,
    is_searched: &mut [bool],
    options: &Options,
    budget: Budget,
) -> (Vec<UnionTable<Owned>>, bool) {
    let tied = |look: Look| {
        Vec::from_iter(left.iter().copied().filter(|(_, expr)| {
            expr.requires(look) && expr.lengths().max.is_some() && !expr.growth().has_gap
        }))
    };
    let (starting, ending) = (tied(Look::Start), tied(Look::End));
    let from_end = ending.len() > starting.len();
    let (mut tied, mut unions) = (&if from_end { ending } else { starting }[..], Vec::new());
    if tied.len() < 2 || 2 * tied.len() < left.len() {
        return (unions, false);
    }
    while !tied.is_empty() {
        let mut positions = 0_u32;
        let fits = |member: &&Member<'_>| {
            positions = positions.saturating_add(member.1.growth().positions);
            positions <= limits::UNION_POSITIONS
        };
        let share;
        (share, tied) = tied.split_at(tied.iter().take_while(fits).count().max(1));
        let Some(union) = union::anchored(share, from_end, options, budget) else { break };
        unions.push(union);
        share.iter().for_each(|&(number, _)| is_searched[number] = false);
    }
    left.retain(|&(number, _)| is_searched[number]);
    (unions, from_end)
}
