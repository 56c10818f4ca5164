//! Deciding how a pattern's starts are found, and whether a DFA or the NFA makes the attempts.

use std::rc::Rc;

use super::{Plan, RARE_RATE, WORTH_A_SCAN};
use crate::costs::{self, AttemptPrice, Costs};
use crate::dfa::Goal;
use crate::expr::{Expr, Kind, Look};
use crate::literals::{Branches, leading_choice};
use crate::options::Engine;
use crate::prefilter;
use crate::program::Starts;

/// Counted repeats of this many symbols make a DFA large, and are quicker as the backtracker's runs.
const LONG_COUNT: u32 = 24;
/// But not if the whole DFA has fewer cells than this.
const SMALL_CELLS: usize = 400;
/// An alternation with more positions than this has a DFA that is slow to build, even if it fits.
const MANY_POSITIONS: u32 = 600;
/// A smaller one gives up its DFA, which is quicker at each match, only for a scan that is so many times
/// cheaper.
const BRANCHES_MARGIN: f32 = 3.0;
/// A gap after the start of the text often leaves a DFA small, if the pattern has no more positions than this.
const FEW_POSITIONS: u32 = 300;

impl Plan {
    /// Chooses how starts are found, and says whether a DFA is still to be built for the attempts.
    pub(super) fn choose_starts(&mut self, expr: &Expr) -> bool {
        let (growth, budget) = (expr.growth(), self.machine.budget);
        let may_backtrack = self.may_backtrack();
        let on_nfa = !self.machine.allows_dfa() || (may_backtrack && growth.has_gap);
        let mut is_rare = true;
        if expr.requires(Look::Start) {
            self.starts = Starts::TextStart;
            if on_nfa && !budget.is_lean && growth.positions <= FEW_POSITIONS {
                self.anchored = self.machine.small_dfa();
                return false;
            }
        } else if let Some(reverse) = (self.ends_at_end && !on_nfa && !budget.is_lean)
            .then(|| self.machine.reverse())
            .flatten()
        {
            (self.starts, self.reverse) = (Starts::FromEnd, Some(reverse));
        } else {
            let attempts = if on_nfa { AttemptPrice::Nfa } else { AttemptPrice::Dfa };
            let choice = prefilter::starts(expr, attempts, &Costs::Real);
            is_rare = choice.rate < RARE_RATE || self.ends_at_end && self.lengths.max.is_some();
            (self.starts, self.fire_rate, self.scan_cost) =
                (choice.starts, choice.rate, choice.cost.0);
            let is_large = on_nfa || growth.positions > MANY_POSITIONS;
            if (on_nfa || may_backtrack && !(budget.is_realistic && is_word_list(expr)))
                && self.take_branches(if is_large { 1.0 } else { BRANCHES_MARGIN })
            {
                return false;
            }
        }
        let cells = growth.positions as usize * self.machine.alphabet().classes.len();
        let is_long = growth.counted >= LONG_COUNT
            && 2 * growth.counted >= growth.positions
            && cells > SMALL_CELLS;
        let is_spared =
            may_backtrack && is_rare && (is_long || budget.is_lean) && self.reverse.is_none();
        !(on_nfa || is_spared)
    }

    /// Searches by the literals of the branches, if the pattern is an alternation for which that is `margin`
    /// times cheaper.
    fn take_branches(&mut self, margin: f32) -> bool {
        let (spelt, is_realistic) =
            (&self.machine.spelling.rules[0], self.machine.budget.is_realistic);
        if self.backtracks && (!is_realistic || self.scan_cost > costs::HASHING.0) {
            self.branches = Branches::new(spelt, &Costs::Real)
                .filter(|own| !is_realistic || margin * own.cost.0 < self.scan_cost);
        }
        if self.branches.is_some() {
            self.starts = Starts::Everywhere;
        }
        self.branches.is_some()
    }

    pub(super) fn add_dfa(&mut self) {
        let dfa = self.machine.spans(Goal::Anchored).build(None);
        if !matches!(self.starts, Starts::TextStart | Starts::FromEnd)
            && !dfa.complete
            && self.options.engine == Engine::Auto
            && self.take_branches(1.0)
        {
            return;
        }
        self.anchored = Some(dfa);
    }

    pub(super) fn add_required(&mut self, expr: &Expr) {
        if self.anchored.is_none() && matches!(self.starts, Starts::TextStart) {
            self.required = prefilter::required(expr, &Costs::Real)
                .filter(|one| one.1 < WORTH_A_SCAN)
                .map(|one| Rc::new(one.0));
        }
    }
}

/// Whether `expr` begins with a choice of plain strings, whose DFA is a trie.
fn is_word_list(expr: &Expr) -> bool {
    let is_word = |branch: &Expr| {
        branch
            .sequence()
            .iter()
            .all(|part| matches!(part.kind, Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..)))
    };
    leading_choice(expr).is_some_and(|(choice, ..)| choice.children().iter().all(is_word))
}
