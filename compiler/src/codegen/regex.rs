//! A pattern's tables, with its small automata as functions.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use prex_automata::code::Origin;
use prex_automata::dfa::{Dfa, Label, TaggedDfa};
use prex_automata::limits;
use prex_automata::options::Text;
use prex_automata::program::Starts;
use prex_automata::regex::Plan;

use super::automaton::Automaton;
use super::literal::{constant, number};
use super::{Form, around, moves};

/// The constant `SEARCHER`, and all that it needs.
pub(super) fn searcher(plan: &Plan, form: Form) -> TokenStream {
    let is_dense = form == Form::Code && plan.expects_many_matches();
    let items = compiled(plan, form, is_dense);
    let simpler = plan.existence.as_deref().map_or(quote!(COMPILED), |simpler| {
        let items = compiled(simpler, form.for_existence(plan), false);
        quote!({ #items COMPILED })
    });
    let find = is_dense.then(
        || quote!(.with_find(|_, text, at, cache, _| find_inline(COMPILED, text, at, cache))),
    );
    quote! {
        #items
        const SEARCHER: &Searcher = &Searcher::new(COMPILED, #simpler) #find;
    }
}

/// The constant `COMPILED`, and all that it needs. With `inline`, a search gets its own copy of the DFA.
pub(super) fn compiled(plan: &Plan, form: Form, inline: bool) -> TokenStream {
    let (mut program, mut functions, mut fields) =
        (plan.lower(), TokenStream::new(), TokenStream::new());
    let mut add = |name: TokenStream, function: Option<TokenStream>| {
        fields.extend(function.is_some().then(|| quote!(#name: Some(#name),)));
        functions.extend(function);
    };
    if let (Form::Code, Some(anchored)) = (form, &plan.anchored) {
        let tagged = plan.tagged.as_ref().filter(|_| !plan.keeps_tagged_table());
        let tagged = tagged.and_then(|tagged| with_tags(plan, tagged));
        match (&plan.starts, &plan.reverse) {
            (Starts::FromEnd, Some(reverse)) => add(quote!(backwards), backwards(plan, reverse)),
            _ if tagged.is_some() && plan.tags_first() => {
                add(quote!(forwards), Some(forwards_by_tags(plan)))
            }
            _ if plan.is_rare_rule() && plan.has_short_matches() => {}
            _ => add(quote!(forwards), forwards(plan, anchored, inline)),
        }
        program.tagged.take_if(|_| tagged.is_some());
        add(quote!(tagged), tagged);
    }
    let mut alphabet = quote!(PROGRAM.anchored.unwrap().alphabet;);
    if let (Form::Code, Some(own), Some(dfa)) = (form, &plan.around, plan.attempts())
        && let Some(tables) = program.around.as_mut().and_then(Rc::get_mut)
    {
        let forwards = around::forwards(own, automaton(plan, dfa), inline);
        let tagged = around::tagged(own, automaton(plan, dfa), plan.groups.tags());
        // Code cannot stop inside a text and go on later, so streams need a table or else the NFA.
        tables.attempts.take_if(|_| forwards.is_some() && tables.span_nfa.is_some());
        tables.groups.take_if(|_| tagged.is_some() && tables.group_nfa.is_some());
        add(quote!(forwards), forwards);
        add(quote!(tagged), tagged);
        alphabet =
            quote!(PASTS.alphabet; const PASTS: &PastTable = &PROGRAM.around.unwrap().pasts;);
    }
    let program = constant("PROGRAM", &program);
    if fields.is_empty() {
        return quote!(#program const COMPILED: &Compiled = &Compiled::new(PROGRAM, Code::NONE););
    }
    quote! {
        #program
        const ALPHABET: &AlphabetTable = #alphabet
        #functions
        const COMPILED: &Compiled = &Compiled::new(PROGRAM, Code { #fields ..Code::NONE });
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

fn forwards(plan: &Plan, dfa: &Dfa, inline: bool) -> Option<TokenStream> {
    let body = automaton(plan, dfa).code(limits::CODE_STATES)?;
    let inline = inline.then(|| quote!(#[inline(always)]));
    Some(quote! {
        #inline
        fn forwards(text: &[u8], mut at: usize, earliest: bool, _: &Program) -> Attempt { #body }
    })
}

/// The function `forwards` as a call of the tagged DFA, whose few moves cost less than a second DFA would.
fn forwards_by_tags(plan: &Plan) -> TokenStream {
    let slots = number(plan.groups.tags());
    quote! {
        fn forwards(text: &[u8], at: usize, earliest: bool, _: &Program) -> Attempt {
            walk(text, at, earliest, &mut [Slot::UNSET; #slots])
        }
    }
}

fn backwards(plan: &Plan, reverse: &Dfa) -> Option<TokenStream> {
    // Only the table walker knows what a word boundary sees behind invalid UTF-8.
    if plan.options.text == Text::Bytes && plan.machine.alphabet().kind_is_word.is_some() {
        return None;
    }
    let body = Automaton { origin: Origin::TextEnd, ..automaton(plan, reverse) }
        .code(limits::CODE_STATES)?;
    Some(quote! {
        fn backwards(text: &[u8], mut at: usize, earliest: bool, _: &Program) -> Attempt { #body }
    })
}

fn with_tags(plan: &Plan, tagged: &TaggedDfa) -> Option<TokenStream> {
    if !moves::fit_in_code(tagged) {
        return None;
    }
    let action =
        |label: Label| tagged.moves[label.0 as usize].iter().map(moves::assignment).collect();
    let body =
        Automaton { action: &action, ..automaton(plan, &tagged.dfa) }.code(limits::CODE_STATES)?;
    let registers = moves::registers(tagged);
    Some(moves::tagged_function(plan.groups.tags(), quote!(#registers #body)))
}
