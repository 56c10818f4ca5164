//! Finding the skip rules that take tokens from other rules only by coming first.

use super::rule::{Effect, Rule};
use super::winners::{Endings, spelling};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Product, StateId, Transition};
use crate::{Error, Fault};

/// A warning for each skip rule that wins a tie with a token's rule of its own priority.
pub(super) fn unsettled(
    product: &Product,
    parts: &[Option<Dfa>],
    rules: &[Rule],
    alphabet: &Alphabet,
    endings: &Endings,
) -> Vec<Fault> {
    let mut warnings: Vec<Fault> = Vec::new();
    for &(Transition { state, class }, index) in &endings.skips {
        let skip = &rules[index];
        if warnings.iter().any(|known| known.index == index) {
            continue;
        }
        let is_rival = |&(other, own): &(usize, StateId)| {
            let (rule, dfa) = (&rules[other], parts[other].as_ref());
            rule.effect == Effect::Token
                && rule.priority == skip.priority
                && dfa.is_some_and(|dfa| dfa.row(own)[class].accepts)
        };
        if let Some((loser, _)) = product.members(state).find(is_rival) {
            let example = spelling(product, state, alphabet);
            let (example, loser) = (String::from_utf8_lossy(&example), &rules[loser].name);
            let message = format!("{} takes {example:?}, which {loser} matches too", skip.name);
            let (lower, higher) = (i64::from(skip.priority) - 1, i64::from(skip.priority) + 1);
            let hint = format!(
                "give the skip rule `priority = {lower}` to keep the token, or \
                 `priority = {higher}` if this is meant"
            );
            warnings.push(Fault { index, error: Error::new(message).with_hint(hint) });
        }
    }
    warnings
}
