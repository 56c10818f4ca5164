//! A pattern with look-around as a rule of a lexer.
//!
//! Its conditions cannot join the product of the other rules' DFAs, whose edges name a winner at once.
//! So it has automata of its own, and makes its offer beside them.

use std::rc::Rc;

use super::rule::Rule;
use super::runs;
use crate::Error;
use crate::dfa::{Determinizer, Goal, TaggedDfa};
use crate::expr::ByteSet;
use crate::limits::Budget;
use crate::machine::{Machine, Purpose};
use crate::options::{Engine, Options, Policy};
use crate::program::{AroundRule, Owned};

/// The table of `rule`, whose matches begin with one of `firsts`.
pub(super) fn table(
    number: u16,
    rule: &Rule,
    firsts: ByteSet,
    budget: Budget,
) -> Result<AroundRule<Owned>, Error> {
    let options = Options { text: rule.text, engine: rule.engine, ..Options::default() };
    let machine = Machine::with_conditions(&rule.expr, false, &options, budget)?;
    let (lowering, longest) = (machine.lowering(), rule.policy == Policy::Posix);
    let tails = machine.conditions.as_ref().filter(|automata| automata.has_tails());
    let dfa = match &machine.conditions {
        _ if !machine.allows_dfa() => None,
        Some(automata) if longest && tails.is_none() => {
            let spec =
                Determinizer { nfa: &automata.attempts(false), ..machine.language(Goal::Anchored) };
            Some(TaggedDfa::without_tags(spec.build(None)))
        }
        _ => machine.attempt_dfa(machine.dfa_budget(), tails.is_some()),
    };
    let is_whole = dfa.as_ref().is_some_and(|tagged| tagged.dfa.complete);
    if options.engine == Engine::Dfa && !is_whole {
        return Err(machine.refusal("the DFA"));
    }
    // With tails, a DFA tells only whether there is a match, and the NFA which is the longest.
    let nfa = (!is_whole || (longest && tails.is_some()))
        .then(|| Rc::new(machine.nfa_table(&lowering, Purpose::Spans, 0)));
    Ok(AroundRule {
        rule: number,
        longest,
        firsts: runs::marks(firsts),
        dfa: dfa.map(|tagged| Rc::new(lowering.tagged(&tagged))),
        nfa,
    })
}
