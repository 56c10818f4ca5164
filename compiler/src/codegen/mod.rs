//! From tables to Rust tokens, and from small automata to functions.
//!
//! The output is one block. It imports the runtime's `emitted` module with a glob, which shadows
//! whatever the user's crate means by the names that it uses, `Some` and `usize` included.

mod backtrack;
mod bit_parallel;
mod lexer;
pub mod literal;
mod regex;
mod writer;

use prex_automata::expr::GroupId;
use prex_automata::lexer::LexerPlan;
use prex_automata::lexer::group::{FixedOffset, GroupSearch};
use prex_automata::options::{Form, Text};
use prex_automata::plan::Plan;
use prex_automata::program::{Grammar, Info, Owned};
use prex_automata::recognizer::{Recognizer, Table};
use prex_automata::set::{OwnSearch, SetPlan};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use self::literal::{constant, expression, number};

/// A block of `items` whose value is a constant reference of type `public`. `runtime` is the path of
/// the runtime crate, here and below.
fn block(
    runtime: &TokenStream,
    items: TokenStream,
    public: TokenStream,
    constructor: TokenStream,
) -> TokenStream {
    quote!({
        use #runtime::emitted::*;
        #items
        const VALUE: &#public = &#public::#constructor;
        VALUE
    })
}

/// A constant expression of type `&'static Regex`.
pub fn regex(info: &Info<Owned>, plan: &Plan, runtime: &TokenStream) -> TokenStream {
    let ((items, strategy), info) = (strategy(plan), expression(info));
    let is_for_str = plan.facts.options.text == Text::Str;
    let public = if is_for_str { quote!(Regex) } else { quote!(BytesRegex) };
    let short = plan.code.short.is_some().then(|| short_search(plan));
    let short = short.map(|short| quote!(.with_short(#short)));
    block(runtime, items, public, quote!(from_parts(&#info, #strategy)#short))
}

/// Items, and an expression that coerces to `&'static dyn Strategy`, for a block that has imported
/// the runtime's `emitted` module.
pub fn strategy(plan: &Plan) -> (TokenStream, TokenStream) {
    (regex::searcher(plan), quote!(SEARCHER))
}

/// An expression of type `ShortSearch`, for such a block.
pub fn short_search(plan: &Plan) -> TokenStream {
    match &*plan.code.short {
        Some(short) => bit_parallel::print(short, plan.facts.lengths.min),
        None => quote!(ShortSearch::NONE),
    }
}

/// A constant expression of type `&'static RegexSet`.
pub fn set(plan: &SetPlan, runtime: &TokenStream) -> TokenStream {
    let (regex, set) = if plan.table.aligned {
        (quote!(Regex), quote!(RegexSet))
    } else {
        (quote!(BytesRegex), quote!(BytesRegexSet))
    };
    let (mut items, mut members, mut regexes) =
        (constant("SET", &plan.table), Vec::new(), Vec::new());
    for (number, (own, search)) in plan.regexes.iter().zip(&plan.searches).enumerate() {
        let name = format_ident!("SEARCHER_{number}");
        regexes.push(own.as_ref().map_or(quote!(None), |(info, own)| {
            let (searcher, info) = (regex::searcher(own), expression(info));
            let public = format_ident!("REGEX_{number}");
            items.extend(quote! {
                const #name: &Searcher = { #searcher SEARCHER };
                const #public: &#regex = &#regex::from_parts(&#info, #name);
            });
            quote!(Some(#public))
        }));
        members.push(match search {
            OwnSearch::Unneeded => quote!(None),
            OwnSearch::OfRegex => quote!(Some(#name.existence)),
            OwnSearch::Plan(own) => {
                let compiled = regex::existence(own);
                quote!(Some(#compiled))
            }
        });
    }
    items.extend(quote!(const MEMBERS: &[Option<&Compiled>] = &[#(#members),*];));
    block(runtime, items, set, quote!(from_parts(SET, MEMBERS, &[#(#regexes),*])))
}

/// A constant expression of type `&'static Parser`.
pub fn parser(grammar: &Grammar<Owned>, runtime: &TokenStream) -> TokenStream {
    block(runtime, constant("GRAMMAR", grammar), quote!(Parser), quote!(from_grammar(GRAMMAR)))
}

/// A function from a `&mut Scanner` and a `&[u8]` to the number of the next rule.
pub fn lexer(plan: &LexerPlan, runtime: &TokenStream, form: Form) -> TokenStream {
    let rules = constant("RULES", &plan.lower());
    let step = match form {
        Form::Tables => quote! {
            fn step(scanner: &mut Scanner, text: &[u8]) -> u16 { Scanner::step(scanner, TABLE, text) }
        },
        Form::Code => lexer::functions(plan),
    };
    let whole = if plan.around_rules.is_empty() {
        quote!(step)
    } else {
        quote! {
            fn step_around(scanner: &mut Scanner, text: &[u8]) -> u16 {
                let rule = step(scanner, text);
                Scanner::contest_around(scanner, TABLE, text, rule)
            }
            step_around
        }
    };
    // A constant may have many addresses, and the scanner knows a lexer by that of its table.
    quote!({
        use #runtime::emitted::*;
        #rules
        static TABLE: &LexerTable = RULES;
        #step
        #whole
    })
}

/// A function from a `&[u8]` and the span of a token to that of its group `group`.
pub fn lexer_group(search: &GroupSearch, group: GroupId, runtime: &TokenStream) -> TokenStream {
    let group = number(group.0 as usize);
    let offset = |offset: &FixedOffset| match *offset {
        FixedOffset::FromStart(0) => quote!(token.start),
        FixedOffset::FromEnd(0) => quote!(token.end),
        FixedOffset::FromStart(bytes) => quote!(token.start + #bytes as usize),
        FixedOffset::FromEnd(bytes) => quote!(token.end - #bytes as usize),
    };
    let (text, body) = match search {
        GroupSearch::Fixed(start, end) => {
            let (start, end) = (offset(start), offset(end));
            (quote!(_), quote!(Some(Span { start: #start, end: #end })))
        }
        GroupSearch::Alone(plan) => {
            let ((items, strategy), slots) = (strategy(plan), number(plan.facts.tags.unwrap_or(0)));
            (
                quote!(text),
                quote!(#items group_by_strategy::<#slots>(#strategy, #group, text, token)),
            )
        }
        GroupSearch::InPlace(nfa) => {
            let nfa = constant("AUTOMATON", nfa);
            (quote!(text), quote!(#nfa group_by_nfa(AUTOMATON, #group, text, token)))
        }
        GroupSearch::Around(table) => {
            let table = constant("AUTOMATON", table);
            (quote!(text), quote!(#table group_around(AUTOMATON, text, token)))
        }
    };
    quote!({
        use #runtime::emitted::*;
        #[inline]
        fn find(#text: &[u8], token: Span) -> Option<Span> { #body }
        find
    })
}

/// A `bool` expression that evaluates `text` once, in the caller's scope. `items` go beside the tables.
pub fn recognizer(
    recognizer: &Recognizer,
    runtime: &TokenStream,
    items: &TokenStream,
    text: &TokenStream,
) -> TokenStream {
    let (walk, table) = match recognizer.lower() {
        Table::Dfa(dfa) => (quote!(by_dfa), constant("AUTOMATON", &dfa)),
        Table::Nfa(nfa) => {
            let words = number(nfa.nodes.len().div_ceil(64));
            (quote!(by_nfa::<#words>), constant("AUTOMATON", &nfa))
        }
    };
    let scope = expression(&recognizer.scope);
    let text = match recognizer.text {
        Text::Str => quote!(#runtime::recognizer::bytes_of(#text)),
        Text::Bytes => text.clone(),
    };
    quote!(#runtime::recognizer::#walk(
        {
            use #runtime::emitted::*;
            #items
            #table
            AUTOMATON
        },
        #runtime::program::#scope,
        #text
    ))
}
