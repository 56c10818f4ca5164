//! The generated Rust.

use prex_automata::options::Text;
use prex_automata::regex::Plan;
use prex_compiler::codegen::{self, Form};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::output::Failure;

fn tokens(plan: &Plan, form: Form) -> TokenStream {
    codegen::regex(plan, &quote!(::prex::__private::runtime), form)
}

/// The macro's output as a formatted item, which compiles in a crate that depends on prex.
pub fn source(plan: &Plan, form: Form) -> Result<String, Failure> {
    let value = tokens(plan, form);
    let module = (plan.options.text == Text::Bytes).then(|| quote!(::bytes));
    let file =
        syn::parse2(quote!(#[allow(unused)] pub static PATTERN: &::prex #module::Regex = #value;))
            .map_err(|error| {
                Failure::Refused(format!("the generated code is not Rust: {error}"))
            })?;
    Ok(prettyplease::unparse(&file))
}

/// What the macro's output holds. It is read off the tokens, so it cannot drift from them.
#[derive(Default)]
pub struct Contents {
    pub table_bytes: usize,
    /// Whether the DFA for attempts is written as code.
    pub dfa_is_code: bool,
    /// Whether the tagged DFA is.
    pub tagged_is_code: bool,
}

impl Contents {
    /// What becomes of an automaton, in a sentence.
    pub fn form(is_code: bool) -> &'static str {
        if is_code {
            "It is small, so a release build has it as code; a debug build walks its table."
        } else {
            "It stays a table, because as code it would gain too little for its build time."
        }
    }

    pub fn of(plan: &Plan, form: Form) -> Contents {
        let mut contents = Contents::default();
        contents.scan(tokens(plan, form), true);
        contents
    }

    /// `own` is false inside `SEARCHER`, which holds the functions of a simpler pattern.
    fn scan(&mut self, tokens: TokenStream, mut own: bool) {
        let mut after_fn = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.scan(group.stream(), own),
                TokenTree::Literal(literal) => {
                    if let syn::Lit::ByteStr(table) = syn::Lit::new(literal.clone()) {
                        self.table_bytes += table.value().len();
                    }
                }
                TokenTree::Ident(name) if name == "SEARCHER" => own = false,
                TokenTree::Ident(name) if own && after_fn => {
                    self.dfa_is_code |= name == "forwards" || name == "backwards";
                    self.tagged_is_code |= name == "tagged";
                }
                _ => {}
            }
            after_fn = matches!(&token, TokenTree::Ident(word) if word == "fn");
        }
    }
}
