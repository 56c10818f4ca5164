//! `regex!`.

use prex_automata::options::Text;
use prex_automata::regex::Plan;
use prex_compiler::codegen::{self, Form};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use crate::arguments::{Arguments, Prex};
use crate::pattern::Source;
use crate::{options, report};

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    constant(input, &quote!(Regex), compile)
}

/// What `compile` makes of the user's arguments, or its error as a `&'static` of the type `name`.
pub(crate) fn constant(
    input: TokenStream,
    name: &TokenStream,
    compile: fn(Arguments, &Prex, Text, Form) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let mut arguments = Arguments::new(input);
    let (prex, text) = (arguments.prex()?, arguments.text()?);
    let form = arguments.form()?;
    Ok(compile(arguments, &prex, text, form).unwrap_or_else(|error| {
        let module = prex.module(text);
        report::stub(error, &quote!(&'static #module::#name))
    }))
}

fn compile(mut arguments: Arguments, prex: &Prex, text: Text, form: Form) -> Result<TokenStream> {
    let source = Source::read(&arguments.expect("a pattern, as in `regex!(\"a+b\")`")?)?;
    let options = options::read(arguments, text)?;
    report::guard(source.span, &|| {
        let pattern = source.parse(&options)?;
        let plan = Plan::new(&pattern, &options).map_err(|error| source.report(&error))?;
        Ok(source.track(codegen::regex(&plan, &prex.runtime(), form)))
    })
}
