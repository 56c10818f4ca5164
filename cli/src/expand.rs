//! The generated Rust.

use prex_automata::options::{Form, Text};
use prex_automata::plan::Plan;
use prex_compiler::codegen;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::compiled::Compiled;
use crate::output::Failure;

fn tokens(compiled: &Compiled, plan: &Plan) -> TokenStream {
    codegen::regex(&compiled.pattern.info(), plan, &quote!(::prex::__private::runtime))
}

/// The macro's output as a formatted item, which compiles in a crate that depends on prex.
pub fn source(compiled: &Compiled, form: Form) -> Result<String, Failure> {
    let value = tokens(compiled, &compiled.plan_as(form));
    let module = (compiled.plan.facts.options.text == Text::Bytes).then(|| quote!(::bytes));
    let file =
        syn::parse2(quote!(#[allow(unused)] pub static PATTERN: &::prex #module::Regex = #value;))
            .map_err(|error| {
                Failure::Refused(format!("the generated code is not Rust: {error}"))
            })?;
    Ok(prettyplease::unparse(&file))
}

/// The bytes of the tables of `plan`. They are read off the tokens, so they cannot drift from them.
pub fn table_bytes(compiled: &Compiled, plan: &Plan) -> usize {
    fn count(tokens: TokenStream) -> usize {
        let bytes = |token| match token {
            TokenTree::Group(group) => count(group.stream()),
            TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                syn::Lit::ByteStr(table) => table.value().len(),
                _ => 0,
            },
            TokenTree::Ident(_) | TokenTree::Punct(_) => 0,
        };
        tokens.into_iter().map(bytes).sum()
    }
    count(tokens(compiled, plan))
}
