//! Internal to `prex`: its procedural macros. Use them through `prex`.
//!
//! Each macro reads its arguments, calls the compiler and reports one error at most. The public
//! macros are `macro_rules!` wrappers that put `$crate` and a few fixed words before the user's
//! arguments.

mod arguments;
mod file;
mod from_regex;
mod item;
mod lexer;
mod options;
mod parser;
mod parts;
mod pattern;
mod regex;
mod report;
mod search;
mod set;
mod warning;
mod written;

use prex_automata::recognizer::Question;
use proc_macro::TokenStream;

use crate::parts::Invocation;

/// Expands the macro `name`, whose patterns may refer to parts.
fn invoke(
    name: &'static str,
    input: TokenStream,
    work: fn(&Invocation) -> syn::Result<proc_macro2::TokenStream>,
) -> TokenStream {
    report::expand(input, &|input| work(&Invocation::new(name, input)))
}

/// `regex!(path of prex, str | bytes, tables | code, pattern, options…)`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    invoke("regex", input, regex::expand)
}

/// `parser!(path of prex, pattern, options…)`.
#[proc_macro]
pub fn parser(input: TokenStream) -> TokenStream {
    invoke("parser", input, parser::expand)
}

/// `is_match!`, with the arguments of [`regex!`] and a text after the pattern.
#[proc_macro]
pub fn is_match(input: TokenStream) -> TokenStream {
    invoke("is_match", input, |call| search::recognize(call, Question::Match))
}

/// `is_full_match!`, with the same arguments.
#[proc_macro]
pub fn is_full_match(input: TokenStream) -> TokenStream {
    invoke("is_full_match", input, |call| search::recognize(call, Question::FullMatch))
}

/// `captures!`, with the same arguments.
#[proc_macro]
pub fn captures(input: TokenStream) -> TokenStream {
    invoke("captures", input, search::captures)
}

/// The second stage of [`FromRegex`], with the arguments of [`regex!`].
#[proc_macro]
pub fn whole_strategy(input: TokenStream) -> TokenStream {
    invoke("whole_strategy", input, search::whole_strategy)
}

/// In a crate that knows prex by another path, add `#[prex(crate = path)]` to the type.
#[proc_macro_derive(FromRegex, attributes(regex, prex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    report::derive(input, &from_regex::expand)
}

/// `from_regex_body!(path of prex, text, { item })`, for a [`FromRegex`] that refers to parts.
#[proc_macro]
pub fn from_regex_body(input: TokenStream) -> TokenStream {
    report::derive(input, &|input| from_regex::body(&Invocation::new(from_regex::BODY, input)))
}

/// `regex_set!(path of prex, str | bytes, tables | code, patterns…, options…)`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    invoke("regex_set", input, set::expand)
}

#[allow(missing_docs, reason = "`prex` documents it, and rustdoc would show both texts")]
#[proc_macro_derive(Lexer, attributes(prex, regex, skip, token))]
pub fn lexer(input: TokenStream) -> TokenStream {
    report::derive(input, &lexer::derive)
}

/// The second stage of [`Lexer`]: `lexer_rules!(path of prex, str | bytes, tables | code, rules…)`.
#[proc_macro]
pub fn lexer_rules(input: TokenStream) -> TokenStream {
    invoke("lexer_rules", input, lexer::patterns::rules)
}

/// The same for one rule's `group`.
#[proc_macro]
pub fn lexer_group(input: TokenStream) -> TokenStream {
    invoke("lexer_group", input, lexer::patterns::group)
}

/// `parts!(path of prex, declarations…)`.
#[proc_macro]
pub fn parts(input: TokenStream) -> TokenStream {
    report::expand(input, &parts::define::declare)
}

/// The second stage of [`parts!`], for one part.
#[proc_macro]
pub fn part(input: TokenStream) -> TokenStream {
    invoke("part", input, parts::define::define)
}

/// Defines a macro that carries the text of several parts.
#[proc_macro]
pub fn carrier(input: TokenStream) -> TokenStream {
    report::expand(input, &parts::carrier::define)
}

/// Its input, so that one attribute can stand over several items.
#[proc_macro]
pub fn items(input: TokenStream) -> TokenStream {
    input
}
