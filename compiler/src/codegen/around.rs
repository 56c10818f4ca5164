//! The small automata of a pattern with look-around, as functions.

use proc_macro2::TokenStream;
use quote::quote;

use prex_automata::around::AroundPlan;
use prex_automata::dfa::{Label, Move, TaggedDfa};
use prex_automata::limits;
use prex_automata::program::Place;

use super::automaton::Automaton;
use super::moves;

/// With more pasts than this, a list of first states is slower to build than a table is to walk.
const MOST_PASTS: usize = 256;

/// The statements of a walk over `tagged`, which is otherwise as `plain`.
fn walk(
    tagged: &TaggedDfa,
    plain: Automaton<'_>,
    assign: &dyn Fn(&Move) -> TokenStream,
) -> Option<TokenStream> {
    if !moves::fit_in_code(tagged) || tagged.dfa.entries.len() > MOST_PASTS {
        return None;
    }
    let action = |label: Label| tagged.moves[label.0 as usize].iter().map(assign).collect();
    let body =
        Automaton { dfa: &tagged.dfa, action: &action, ..plain }.code(limits::CODE_STATES)?;
    let past = (!tagged.dfa.entries.is_empty()).then(
        || quote!(let Some(past) = past_nearby(PASTS, text, at) else { return Attempt::quit(at) };),
    );
    let registers = moves::registers(tagged);
    Some(quote!(#past #registers #body))
}

/// The function `forwards`, given what the automata have in common.
pub(super) fn forwards(
    around: &AroundPlan,
    plain: Automaton<'_>,
    inline: bool,
) -> Option<TokenStream> {
    let assign = |one: &Move| match one.to {
        Place::Slot(_) => {
            let value = moves::place(one.from);
            quote!(end = Verdict::of(#value);)
        }
        _ => moves::assignment(one),
    };
    // With tails, the first match to be certain has no known end.
    let plain = Automaton { may_stop_early: !around.has_tails, ..plain };
    let body = walk(around.attempts.as_ref()?, plain, &assign)?;
    let inline = inline.then(|| quote!(#[inline(always)]));
    Some(quote! {
        #inline
        fn forwards(text: &[u8], mut at: usize, earliest: bool, _: &Program) -> Attempt { #body }
    })
}

/// The function `tagged`, for a pattern with `slots` slots.
pub(super) fn tagged(
    around: &AroundPlan,
    plain: Automaton<'_>,
    slots: usize,
) -> Option<TokenStream> {
    // Only a walk over the tables can be given a past that was found far back.
    let groups = around.groups.as_ref().filter(|_| !around.looks_far_behind())?;
    let body = walk(groups, Automaton { may_stop_early: false, ..plain }, &moves::assignment)?;
    Some(moves::tagged_function(slots, body))
}
