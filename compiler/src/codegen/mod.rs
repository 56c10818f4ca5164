//! From tables to Rust tokens, and from small automata to functions.
//!
//! The output is one block. It imports the runtime's `emitted` module with a glob, which shadows
//! whatever the user's crate means by the names that it uses, `Some` and `usize` included.

mod around;
mod automaton;
mod bit_parallel;
mod lexer;
pub mod literal;
mod moves;
mod regex;
mod writer;

use prex_automata::expr::GroupId;
use prex_automata::lexer::LexerPlan;
use prex_automata::lexer::group::{FixedOffset, GroupSearch};
use prex_automata::limits;
use prex_automata::options::Text;
use prex_automata::program::{Grammar, Owned};
use prex_automata::recognizer::{Recognizer, Table};
use prex_automata::regex::Plan;
use prex_automata::set::{OwnSearch, SetPlan};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use self::literal::{constant, expression, number};

/// What a pattern becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Only data, which the runtime's walkers read. It is the quickest to build.
    Tables,
    /// Also functions of its own, with small automata as code. It is the quickest to run.
    Code,
}

impl Form {
    /// The form of the simpler pattern that answers `is_match` for `plan`. Short texts never reach it, and in
    /// long ones a rare prefilter does nearly all the work.
    pub fn for_existence(self, plan: &Plan) -> Form {
        let is_seldom_run =
            |simpler: &Plan| simpler.has_rare_prefilter() && simpler.has_short_matches();
        let stays_tables =
            plan.bit_parallel.is_some() && plan.existence.as_deref().is_some_and(is_seldom_run);
        if stays_tables { Form::Tables } else { self }
    }
}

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
pub fn regex(plan: &Plan, runtime: &TokenStream, form: Form) -> TokenStream {
    let ((items, strategy), info) = (strategy(plan, form), expression(&plan.info()));
    let public = if plan.options.text == Text::Str { quote!(Regex) } else { quote!(BytesRegex) };
    let short = bit_parallel::short_search(plan, form).map(|short| quote!(.with_short(#short)));
    block(runtime, items, public, quote!(from_parts(&#info, #strategy)#short))
}

/// Items, and an expression that coerces to `&'static dyn Strategy`, for a block that has imported
/// the runtime's `emitted` module.
pub fn strategy(plan: &Plan, form: Form) -> (TokenStream, TokenStream) {
    (regex::searcher(plan, form), quote!(SEARCHER))
}

/// An expression of type `ShortSearch`, for such a block.
pub fn short_search(plan: &Plan, form: Form) -> TokenStream {
    bit_parallel::short_search(plan, form).unwrap_or_else(|| quote!(ShortSearch::NONE))
}

/// A constant expression of type `&'static RegexSet`.
pub fn set(plan: &SetPlan, runtime: &TokenStream, form: Form) -> TokenStream {
    let (regex, set) = if plan.table.aligned {
        (quote!(Regex), quote!(RegexSet))
    } else {
        (quote!(BytesRegex), quote!(BytesRegexSet))
    };
    let (mut items, mut members, mut regexes) =
        (constant("SET", &plan.table), Vec::new(), Vec::new());
    let form = if plan.regexes.len() > limits::CODE_PATTERNS { Form::Tables } else { form };
    for (number, (own, search)) in plan.regexes.iter().zip(&plan.searches).enumerate() {
        let name = format_ident!("SEARCHER_{number}");
        // Many programs never ask for a pattern's regex, so it stays tables.
        regexes.push(own.as_ref().map_or(quote!(None), |own| {
            let (searcher, info) = (regex::searcher(own, Form::Tables), expression(&own.info()));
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
                // Such a pattern settles most texts within a few bytes, so starting its search counts.
                let is_likely = form == Form::Code && own.expects_many_matches();
                let items = regex::compiled(own, form, is_likely);
                let compiled = if is_likely {
                    quote!(&COMPILED.with_earliest(|_, text, at, need| earliest_inline(
                        COMPILED, text, at, need
                    )))
                } else {
                    quote!(COMPILED)
                };
                quote!(Some({ #items #compiled }))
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
pub fn lexer_group(
    search: &GroupSearch,
    group: GroupId,
    runtime: &TokenStream,
    form: Form,
) -> TokenStream {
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
            let ((items, strategy), slots) = (strategy(plan, form), number(plan.groups.tags()));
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
            let table = constant("AUTOMATON", &**table);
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
