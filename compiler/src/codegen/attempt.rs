//! A pattern's own type, with its small automata as functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Course;
use super::automaton::Automaton;
use super::data::number;
use crate::dfa::{Dfa, Label, Move, Place, TaggedDfa};
use crate::limits;
use crate::options::Text;
use crate::plan::{Plan, Starts};

pub(super) fn specialised(plan: &Plan) -> TokenStream {
    let searches = match &plan.starts {
        Starts::FromEnd(reverse) => backwards(plan, reverse),
        _ => plan.anchored.as_ref().and_then(|dfa| plain(plan, dfa)),
    };
    let tagged = plan.tagged.as_ref().and_then(|tagged| with_tags(plan, tagged));
    let is_match = plan.existence.as_deref().map(|simpler| {
        let (items, _) = super::engine(simpler, super::Form::Code);
        quote! {
            #[inline(always)]
            fn is_match(text: &[u8], at: usize) -> bool {
                #items
                <Pattern as Specialised>::is_match(text, at)
            }
        }
    });
    quote! {
        enum Pattern {}
        impl Specialised for Pattern {
            const PROGRAM: &'static Program = PROGRAM;
            #is_match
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
        course: if matches!(plan.starts, Starts::TextStart) {
            Course::FromStart
        } else {
            Course::Anywhere
        },
    }
}

fn plain(plan: &Plan, dfa: &Dfa) -> Option<TokenStream> {
    let body = automaton(plan, dfa).code(limits::CODE_STATES)?;
    Some(quote! {
        #[inline(always)]
        fn plain<const EARLIEST: bool>(text: &[u8], mut at: usize) -> Attempt { #body }
    })
}

fn backwards(plan: &Plan, reverse: &Dfa) -> Option<TokenStream> {
    // Only the table walker knows what a word boundary sees behind invalid UTF-8.
    if plan.options.text == Text::Bytes && plan.machine.alphabet().kind_is_word.is_some() {
        return None;
    }
    let body = Automaton { course: Course::FromEnd, ..automaton(plan, reverse) }
        .code(limits::CODE_STATES)?;
    Some(quote! {
        #[inline(always)]
        fn backwards<const EARLIEST: bool>(text: &[u8], mut at: usize) -> Attempt { #body }
    })
}

fn with_tags(plan: &Plan, tagged: &TaggedDfa) -> Option<TokenStream> {
    const MOST_MOVES: usize = 400;
    if tagged.moves.iter().map(Vec::len).sum::<usize>() > MOST_MOVES {
        return None;
    }
    let action = |label: Label| tagged.moves[label.0 as usize].iter().map(assignment).collect();
    let body = Automaton { action: &action, may_stop_early: false, ..automaton(plan, &tagged.dfa) }
        .code(limits::CODE_STATES)?;
    let registers = (0..tagged.registers).map(|register| format_ident!("__r{register}"));
    let slots = number(plan.groups.tags());
    Some(quote! {
        #[inline(always)]
        fn tagged(text: &[u8], mut at: usize, slots: &mut [Slot]) -> Attempt {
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
