//! A pattern's tables, and the functions that its plan has.

use prex_automata::code::First;
use prex_automata::dfa::{Label, Move};
use prex_automata::plan::candidates::SearchLoop;
use prex_automata::plan::{Function, Plan, SpanCode};
use prex_automata::program::Place;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::literal::{constant, number};
use super::{backtrack, writer};

/// The constant `SEARCHER`, and all that it needs.
pub(super) fn searcher(plan: &Plan) -> TokenStream {
    let items = compiled(plan);
    let simpler = plan.existence.as_deref().map_or(quote!(COMPILED), existence);
    let find = (*plan.code.search_loop == SearchLoop::Own).then(|| {
        quote!(.with_find(|_, text, at, cache, slots| find_inline(COMPILED, text, at, cache, slots)))
    });
    quote! {
        #items
        const SEARCHER: &Searcher = &Searcher::new(COMPILED, #simpler) #find;
    }
}

/// An expression of type `&Compiled`, for a plan that only tells whether a text has a match.
pub(super) fn existence(plan: &Plan) -> TokenStream {
    let items = compiled(plan);
    match *plan.code.search_loop {
        SearchLoop::Shared => quote!({ #items COMPILED }),
        SearchLoop::Own => quote!({
            #items
            &COMPILED.with_earliest(|_, text, at, need| earliest_inline(COMPILED, text, at, need))
        }),
    }
}

/// The constant `COMPILED`, and all that it needs.
fn compiled(plan: &Plan) -> TokenStream {
    let (code, slots) = (&plan.code, number(plan.facts.tags.unwrap_or(0)));
    let (mut functions, mut fields) = (TokenStream::new(), TokenStream::new());
    let inline = (*code.search_loop == SearchLoop::Own).then(|| quote!(#[inline(always)]));
    let spans = match &*code.spans {
        SpanCode::None => None,
        SpanCode::Forwards(function) => Some((quote!(forwards), walk(function, &end_or_register))),
        SpanCode::Backwards(function) => Some((quote!(backwards), walk(function, &assignment))),
        SpanCode::Tagged => {
            Some((quote!(forwards), quote!(walk(text, at, earliest, &mut [Slot::UNSET; #slots]))))
        }
    };
    if let Some((name, body)) = spans {
        fields.extend(quote!(#name: Some(#name),));
        functions.extend(quote! {
            #inline
            fn #name(text: &[u8], mut at: usize, earliest: bool, _: &Program) -> Attempt { #body }
        });
    }
    if let Some(function) = &*code.groups {
        let body = walk(function, &assignment);
        fields.extend(quote!(tagged: Some(tagged),));
        functions.extend(quote! {
            #[inline(never)]
            fn walk(text: &[u8], mut at: usize, earliest: bool, slots: &mut [Slot; #slots]) -> Attempt {
                #body
            }
            fn tagged(text: &[u8], at: usize, slots: &mut [Slot], _: &Program) -> Attempt {
                walk(text, at, false, exactly(slots))
            }
        });
    }
    if let Some(listing) = &*code.backtracker {
        fields.extend(quote!(backtrack: Some(backtrack),));
        functions.extend([
            quote!(
                const OPS: &BacktrackTable = PROGRAM.backtracker().unwrap();
            ),
            backtrack::function(listing),
        ]);
    }
    let program = constant("PROGRAM", &plan.program);
    if fields.is_empty() {
        return quote!(#program const COMPILED: &Compiled = &Compiled::new(PROGRAM, Code::NONE););
    }
    quote! {
        #program
        const ALPHABET: &AlphabetTable = PROGRAM.alphabet();
        #functions
        const COMPILED: &Compiled = &Compiled::new(PROGRAM, Code { #fields ..Code::NONE });
    }
}

/// The statements of `function`, in which `print` gives those of a move.
fn walk(function: &Function, print: &dyn Fn(&Move) -> TokenStream) -> TokenStream {
    let action = |label: Label| function.moves[label.0 as usize].iter().map(print).collect();
    let body = writer::print(&function.routine, &action, function.may_stop_early);
    let past = matches!(function.routine.first, First::ByPast(_)).then(|| {
        quote! {
            const PASTS: &PastTable = PROGRAM.pasts().unwrap();
            let Some(past) = past_nearby(PASTS, text, at) else { return Attempt::quit(at) };
        }
    });
    let registers = (0..function.registers).map(|register| place(Place::Register(register as u16)));
    quote!(#past #(let mut #registers = Slot::UNSET;)* #body)
}

fn assignment(one: &Move) -> TokenStream {
    let (to, from) = (place(one.to), place(one.from));
    quote!(#to = #from;)
}

/// A walk for a span has no slots. Its one result is the end.
fn end_or_register(one: &Move) -> TokenStream {
    let Place::Slot(_) = one.to else { return assignment(one) };
    let value = place(one.from);
    quote!(end = Verdict::of(#value);)
}

fn place(place: Place) -> TokenStream {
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
