//! A pattern with look-around as a [`Plan`]: the same search, over automata of its own.

use std::rc::Rc;

use super::{Full, Plan};
use crate::costs::{AttemptPrice, Costs};
use crate::expr::{Expr, Look};
use crate::lower::Lowering;
use crate::prefilter;
use crate::program::{Fallback, Owned, Program, Starts};

impl Plan {
    /// Takes over what `around` has worked out, in place of the passes of other patterns.
    pub(super) fn follow_around(&mut self, expr: &Expr) {
        let Some(around) = &self.around else { return };
        (self.starts, self.fire_rate) = if expr.requires(Look::Start) {
            (Starts::TextStart, 0.0)
        } else {
            let is_whole = self.has_whole_dfa();
            let attempts = if is_whole { AttemptPrice::Dfa } else { AttemptPrice::Nfa };
            let choice = prefilter::starts(&around.witness, attempts, &Costs::Real);
            (choice.starts, choice.rate)
        };
        self.restarts = around.restarts;
        self.restarts.overshoots = around.searches_on_nfa();
        self.full = around.full.clone().map_or(Full::None, Full::Own);
        self.full_tagged = around.full_groups.clone().map_or(Full::None, Full::Own);
    }

    /// `program`, with the tables for look-around if the pattern has any.
    pub(super) fn with_around(
        &self,
        program: Program<Owned>,
        lowering: &Lowering<'_>,
    ) -> Program<Owned> {
        let Some(around) = &self.around else { return program };
        Program {
            around: Some(Rc::new(around.lower(lowering, &self.machine.nfa))),
            fallback: (around.searches_on_nfa() && around.unanchored.is_none())
                .then_some(Fallback::Nfa),
            ..program
        }
    }
}
