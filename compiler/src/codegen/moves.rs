//! The moves of a tagged DFA as statements.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use prex_automata::dfa::{Move, TaggedDfa};
use prex_automata::limits;
use prex_automata::program::Place;

use super::literal::number;

pub(super) fn fit_in_code(tagged: &TaggedDfa) -> bool {
    tagged.moves.iter().map(Vec::len).sum::<usize>() <= limits::CODE_MOVES
}

/// The function `tagged`, which has `slots` slots, and `walk`, which does its work by `body`.
pub(super) fn tagged_function(slots: usize, body: TokenStream) -> TokenStream {
    let slots = number(slots);
    quote! {
        #[inline(never)]
        fn walk(text: &[u8], mut at: usize, earliest: bool, slots: &mut [Slot; #slots]) -> Attempt {
            #body
        }
        fn tagged(text: &[u8], at: usize, slots: &mut [Slot], _: &Program) -> Attempt {
            walk(text, at, false, exactly(slots))
        }
    }
}

/// Declares a variable for each register.
pub(super) fn registers(tagged: &TaggedDfa) -> TokenStream {
    let registers = (0..tagged.registers).map(|register| place(Place::Register(register as u16)));
    quote!(#(let mut #registers = Slot::UNSET;)*)
}

pub(super) fn assignment(one: &Move) -> TokenStream {
    let (to, from) = (place(one.to), place(one.from));
    quote!(#to = #from;)
}

pub(super) fn place(place: Place) -> TokenStream {
    match place {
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
    }
}
