//! The test that turns a text away before its masks are made.

use prex_automata::bit_parallel::{BitParallel, Clue, Guard};
use prex_automata::expr::ByteSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::classes;
use crate::codegen::literal::{bytes, number};

/// The items of the runtime's `BitParallel` that make the test.
pub(super) fn items(guard: &Guard, plan: &BitParallel) -> TokenStream {
    let test = match guard {
        Guard::Clues(all) => return clues(all, plan),
        Guard::Fixed(sets) => fixed(sets),
        Guard::Prefix(prefix) => spells(0, prefix),
        Guard::FirstByte(set) => is_one_of(quote!(text.first()), *set),
        Guard::LastByte(set) => is_one_of(quote!(text.last()), *set),
    };
    let is_fixed = matches!(guard, Guard::Fixed(_)).then(|| {
        quote!(
            const IS_FIXED: bool = true;
        )
    });
    quote! {
        #is_fixed
        #[inline(always)]
        fn may_match(text: &[u8]) -> bool { #test }
    }
}

fn spells(offset: usize, literal: &[u8]) -> TokenStream {
    let (offset, literal) = (number(offset), bytes(literal));
    quote!(spells(text, #offset, #literal))
}

fn is_one_of(byte: TokenStream, set: ByteSet) -> TokenStream {
    let words = set.words().map(Literal::u64_unsuffixed);
    quote!(is_one_of(#byte, &[#(#words),*]))
}

fn fixed(sets: &[ByteSet]) -> TokenStream {
    let (mut tests, mut offset) = (Vec::new(), 0);
    for alike in sets.chunk_by(|one, other| one.len() == 1 && other.len() == 1) {
        let index = number(offset);
        tests.push(match alike {
            [set] if set.len() != 1 => is_one_of(quote!(text.get(#index)), *set),
            _ => spells(offset, &Vec::from_iter(alike.iter().filter_map(|set| set.first()))),
        });
        offset += alike.len();
    }
    quote!(true #(& #tests)*)
}

fn clues(all: &[Clue], plan: &BitParallel) -> TokenStream {
    let len_of = |clue: &Clue| clue.iter().map(|&(offset, _)| offset + 1).max().unwrap_or(0);
    let (mut any, len) = (quote!(Mask::EMPTY), all.iter().map(len_of).max().unwrap_or(0));
    for clue in all {
        let spare = (len > len_of(clue)).then(|| number(len - len_of(clue)));
        let shorter = spare.map(|spare| quote!(.shorter_by(#spare)));
        let probes = clue.iter().map(|&(offset, class)| {
            let offset = number(offset);
            classes::mask(&plan.classes[class.0], quote!(__block #shorter.ahead(#offset)))
        });
        any.extend(quote!(.or(Mask::ALL #(.and(#probes))*)));
    }
    if !plan.refused.is_empty() {
        // A text that is refused may match without a clue.
        let last = number(len - 1);
        any.extend(quote!(.or(__block.range(128, 255)).or(__block.ahead(#last).range(128, 255))));
    }
    let len = number(len);
    quote! {
        const CLUE_LEN: usize = #len;
        #[inline(always)]
        fn clues(__block: impl Block) -> Mask { #any }
    }
}
