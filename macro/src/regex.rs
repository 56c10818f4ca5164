//! `regex!`.

use prex_automata::options::Text;
use prex_compiler::codegen;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use crate::arguments::{Arguments, Build, Prex};
use crate::parts::Invocation;
use crate::pattern::InputPattern;
use crate::written::Written;
use crate::{options, report};

/// What compiles the user's arguments, which are those that are left.
type Compile = fn(&Invocation, Arguments, &Prex, Text, Build) -> Result<TokenStream>;

pub(crate) fn expand(invocation: &Invocation) -> Result<TokenStream> {
    constant(invocation, &quote!(Regex), compile)
}

/// What `compile` makes of the user's arguments, or its error as a `&'static` of the type `name`.
pub(crate) fn constant(
    invocation: &Invocation,
    name: &TokenStream,
    compile: Compile,
) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    let (prex, text) = (arguments.prex()?, arguments.text()?);
    let build = arguments.build()?;
    Ok(compile(invocation, arguments, &prex, text, build).unwrap_or_else(|error| {
        let module = prex.module(text);
        report::stub(error, &quote!(&'static #module::#name))
    }))
}

fn compile(
    invocation: &Invocation,
    mut arguments: Arguments,
    prex: &Prex,
    text: Text,
    build: Build,
) -> Result<TokenStream> {
    let written = Written::read(&arguments.expect("a pattern, as in `regex!(\"a+b\")`")?)?;
    let options = options::read(arguments, text)?;
    let mut sources = [InputPattern::new(written, options)];
    if let Some(fetch) = invocation.insert_parts(&mut sources)? {
        return Ok(fetch);
    }
    report::guard(sources[0].written.span, &mut || {
        let pattern = sources[0].parse()?;
        let plan =
            build.planner(&options).plan(&pattern).map_err(|error| sources[0].report(&error))?;
        Ok(InputPattern::with_items(
            &sources,
            codegen::regex(&pattern.info(), &plan, &prex.runtime()),
        ))
    })
}
