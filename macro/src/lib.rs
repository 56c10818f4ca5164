//! Internal to `prex`: its procedural macros. Use them through `prex`.
//!
//! Each macro reads its arguments, calls the compiler and reports one error at most. The public
//! macros are `macro_rules!` wrappers that put `$crate` and a few fixed words before the user's
//! arguments.

mod arguments;
#[allow(dead_code, reason = "no derive is built on it yet")]
mod item;
mod options;
mod parser;
mod pattern;
mod regex;
mod report;

use proc_macro::TokenStream;

/// `regex!(path of prex, str | bytes, tables | code, pattern, options…)`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    report::expand(&|| regex::expand(input.clone().into())).into()
}

/// `parser!(path of prex, pattern, options…)`.
#[proc_macro]
pub fn parser(input: TokenStream) -> TokenStream {
    report::expand(&|| parser::expand(input.clone().into())).into()
}
