//! A pattern with look-around as a rule of a lexer.
//!
//! Its conditions cannot join the product of the other rules' DFAs, whose edges name a winner at once.
//! So it has automata of its own, and makes its offer beside them.

use super::automata::Automata;
use super::lower;
use super::plan::{AroundPlan, is_whole};
use crate::Error;
use crate::dfa::{Determinizer, Goal, Restarts, TaggedDfa};
use crate::expr::{Expr, GroupId};
use crate::limits::Budget;
use crate::lower::Lowering;
use crate::options::{Engine, Options};
use crate::program::{AroundTables, Owned, TokenGroupTable, span_tag};

/// The tables that match `expr` from a given start: with `longest` as far as it can, and otherwise as a
/// backtracker would.
pub fn token_tables(
    expr: &Expr,
    options: &Options,
    longest: bool,
    budget: Budget,
) -> Result<AroundTables<Owned>, Error> {
    let (machine, mut plan) = AroundPlan::without_dfas(expr, None, options, budget)?;
    if machine.allows_dfa() && longest && !plan.has_tails {
        let nfa = &plan.automata.attempts(false);
        let dfa = Determinizer { nfa, ..machine.language(Goal::Anchored) }.build(None);
        plan.attempts = Some(TaggedDfa::without_tags(dfa));
    } else if machine.allows_dfa() {
        plan.attempts = plan.attempt_dfa(&machine);
    }
    if options.engine == Engine::Dfa && !is_whole(&plan.attempts) {
        return Err(machine.refusal("the DFA"));
    }
    // With tails, a DFA tells only whether there is a match, and the NFA which is the longest.
    plan.needs_unanchored = !is_whole(&plan.attempts) || (longest && plan.has_tails);
    plan.restarts = Restarts::default();
    Ok(plan.lower(&machine.lowering(), &machine.nfa))
}

/// The table that finds `group` in a token of the rule `expr`.
pub fn token_group(
    expr: &Expr,
    options: &Options,
    group: GroupId,
) -> Result<TokenGroupTable<Owned>, Error> {
    let automata = Automata::new(expr, options, true)?;
    let lowering = Lowering::new(&automata.spelling.alphabet, options.text);
    Ok(TokenGroupTable {
        nfa: lower::marking_nfa(&lowering, &automata.one_group(group), span_tag::WITH_GROUP),
        pasts: lower::past_table(&automata, &lowering),
    })
}
