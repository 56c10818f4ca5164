//! Internal to `prex`: its procedural macros. Use them through `prex`.
//!
//! Each macro reads its arguments, calls the compiler and reports one error at most. The public
//! macros are `macro_rules!` wrappers that put `$crate` and a few fixed words before the user's
//! arguments.

mod arguments;
mod from_regex;
mod item;
mod lexer;
mod options;
mod parser;
mod pattern;
mod regex;
mod report;
mod search;
mod set;

use prex_automata::recognizer::Question;
use proc_macro::TokenStream;

/// `regex!(path of prex, str | bytes, tables | code, pattern, options…)`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    report::expand(input, regex::expand)
}

/// `parser!(path of prex, pattern, options…)`.
#[proc_macro]
pub fn parser(input: TokenStream) -> TokenStream {
    report::expand(input, parser::expand)
}

/// `is_match!`, with the arguments of [`regex!`] and a text after the pattern.
#[proc_macro]
pub fn is_match(input: TokenStream) -> TokenStream {
    report::expand(input, |input| search::recognize(input, Question::Match))
}

/// `is_full_match!`, with the same arguments.
#[proc_macro]
pub fn is_full_match(input: TokenStream) -> TokenStream {
    report::expand(input, |input| search::recognize(input, Question::FullMatch))
}

/// `captures!`, with the same arguments.
#[proc_macro]
pub fn captures(input: TokenStream) -> TokenStream {
    report::expand(input, search::captures)
}

/// The second stage of [`FromRegex`], with the arguments of [`regex!`].
#[proc_macro]
pub fn whole_strategy(input: TokenStream) -> TokenStream {
    report::expand(input, search::whole_strategy)
}

/// In a crate that knows prex by another path, add `#[prex(crate = path)]` to the type.
#[proc_macro_derive(FromRegex, attributes(regex, prex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    report::derive(input, from_regex::expand)
}

/// `regex_set!(path of prex, str | bytes, tables | code, patterns…, options…)`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    report::expand(input, set::expand)
}

#[allow(missing_docs, reason = "`prex` documents it, and rustdoc would show both texts")]
#[proc_macro_derive(Lexer, attributes(prex, regex, skip, token))]
pub fn lexer(input: TokenStream) -> TokenStream {
    report::derive(input, lexer::derive)
}

/// `lexer_rules!(path of prex, str, tables | code, scanner, kind, variant, (pattern, options…), …)`.
#[proc_macro]
pub fn lexer_rules(input: TokenStream) -> TokenStream {
    report::expand(input, lexer::rules)
}
