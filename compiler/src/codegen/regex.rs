//! A pattern's tables, with its small automata as functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use prex_automata::dfa::{Dfa, Label, Move, TaggedDfa};
use prex_automata::limits;
use prex_automata::options::Text;
use prex_automata::program::{Place, Starts};
use prex_automata::regex::Plan;

use super::Form;
use super::automaton::Automaton;
use super::literal::{constant, number};
use super::origin::Origin;

/// The constant `SEARCHER`, and all that it needs.
pub(super) fn searcher(plan: &Plan, form: Form) -> TokenStream {
    let is_dense = form == Form::Code && plan.expects_many_matches();
    let items = compiled(plan, form, is_dense);
    let simpler = plan.existence.as_deref().map_or(quote!(COMPILED), |simpler| {
        let items = compiled(simpler, form, false);
        quote!({ #items COMPILED })
    });
    let find = is_dense
        .then(|| quote!(.with_find(|_, text, at, cache| find_inline(COMPILED, text, at, cache))));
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
        match (&plan.starts, &plan.reverse) {
            (Starts::FromEnd, Some(reverse)) => add(quote!(backwards), backwards(plan, reverse)),
            _ => add(quote!(forwards), forwards(plan, anchored, inline)),
        }
        let tagged = plan.tagged.as_ref().and_then(|tagged| with_tags(plan, tagged));
        program.tagged.take_if(|_| tagged.is_some());
        add(quote!(tagged), tagged);
    }
    let program = constant("PROGRAM", &program);
    if fields.is_empty() {
        return quote!(#program const COMPILED: &Compiled = &Compiled::new(PROGRAM, Code::NONE););
    }
    quote! {
        #program
        const ALPHABET: &AlphabetTable = PROGRAM.anchored.unwrap().alphabet;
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
    if tagged.moves.iter().map(Vec::len).sum::<usize>() > limits::CODE_MOVES {
        return None;
    }
    let action = |label: Label| tagged.moves[label.0 as usize].iter().map(assignment).collect();
    let body = Automaton { action: &action, may_stop_early: false, ..automaton(plan, &tagged.dfa) }
        .code(limits::CODE_STATES)?;
    let registers = (0..tagged.registers).map(|register| format_ident!("__r{register}"));
    let slots = number(plan.groups.tags());
    Some(quote! {
        fn tagged(text: &[u8], mut at: usize, slots: &mut [Slot], _: &Program) -> Attempt {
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
