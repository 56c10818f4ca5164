//! A pattern's own type, with its small automata as functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use prex_automata::dfa::{Dfa, Label, Move, TaggedDfa};
use prex_automata::limits;
use prex_automata::options::Text;
use prex_automata::program::{Place, Starts};
use prex_automata::regex::Plan;

use super::automaton::Automaton;
use super::literal::{constant, number};
use super::origin::Origin;

/// The type `Pattern`, and its tables.
pub(super) fn own_type(plan: &Plan) -> TokenStream {
    let program = constant("PROGRAM", &plan.lower_alone());
    let searches = match (&plan.starts, &plan.reverse) {
        (Starts::FromEnd, Some(reverse)) => backwards(plan, reverse),
        _ => plan.anchored.as_ref().and_then(|dfa| forwards(plan, dfa)),
    };
    let tagged = plan.tagged.as_ref().and_then(|tagged| with_tags(plan, tagged));
    let existence = plan.existence.as_deref().map(|simpler| {
        let items = own_type(simpler);
        quote! {
            #[inline(always)]
            fn existence(&self, text: &[u8], at: usize) -> Option<bool> {
                #items
                Some(is_match(&Pattern, text, at))
            }
        }
    });
    let alphabet = plan.anchored.as_ref().map(|_| {
        quote!(
            const ALPHABET: &AlphabetTable = PROGRAM.anchored.unwrap().alphabet;
        )
    });
    let has_groups = plan.has_groups();
    quote! {
        #program
        #alphabet
        struct Pattern;
        impl Compiled for Pattern {
            const MAY_HAVE_GROUPS: bool = #has_groups;
            #[inline(always)]
            fn program(&self) -> &Program { PROGRAM }
            #existence
            #searches
            #tagged
        }
    }
}

fn automaton<'a>(plan: &'a Plan, dfa: &'a Dfa) -> Automaton<'a> {
    Automaton {
        dfa,
        alphabet: plan.machine.alphabet(),
        text: plan.options.text,
        action: &|_| TokenStream::new(),
        may_stop_early: true,
        origin: if matches!(plan.starts, Starts::TextStart) {
            Origin::TextStart
        } else {
            Origin::Anywhere
        },
    }
}

fn forwards(plan: &Plan, dfa: &Dfa) -> Option<TokenStream> {
    let body = automaton(plan, dfa).code(limits::CODE_STATES)?;
    Some(quote! {
        #[inline(always)]
        fn forwards<const EARLIEST: bool>(&self, text: &[u8], mut at: usize) -> Attempt { #body }
    })
}

fn backwards(plan: &Plan, reverse: &Dfa) -> Option<TokenStream> {
    // Only the table walker knows what a word boundary sees behind invalid UTF-8.
    if plan.options.text == Text::Bytes && plan.machine.alphabet().kind_is_word.is_some() {
        return None;
    }
    let body = Automaton { origin: Origin::TextEnd, ..automaton(plan, reverse) }
        .code(limits::CODE_STATES)?;
    Some(quote! {
        #[inline(always)]
        fn backwards<const EARLIEST: bool>(&self, text: &[u8], mut at: usize) -> Attempt { #body }
    })
}

fn with_tags(plan: &Plan, tagged: &TaggedDfa) -> Option<TokenStream> {
    if tagged.moves.iter().map(Vec::len).sum::<usize>() > limits::CODE_MOVES {
        return None;
    }
    let action = |label: Label| tagged.moves[label.0 as usize].iter().map(assignment).collect();
    let body = Automaton { action: &action, may_stop_early: false, ..automaton(plan, &tagged.dfa) }
        .code(limits::CODE_STATES)?;
    let registers = (0..tagged.registers).map(|register| format_ident!("__r{register}"));
    let slots = number(plan.groups.tags());
    Some(quote! {
        #[inline(always)]
        fn tagged(&self, text: &[u8], mut at: usize, slots: &mut [Slot]) -> Attempt {
            let slots = exactly::<#slots>(slots);
            #(let mut #registers = Slot::UNSET;)*
            #body
        }
    })
}

fn assignment(one: &Move) -> TokenStream {
    let [to, from] = [one.to, one.from].map(|place| match place {
        Place::Register(register) => {
            let register = format_ident!("__r{register}");
            quote!(#register)
        }
        Place::Slot(tag) => {
            let tag = number(tag as usize);
            quote!(slots[#tag])
        }
        Place::Here => quote!(Slot::at(at)),
        Place::Unset => quote!(Slot::UNSET),
    });
    quote!(#to = #from;)
}
