//! `parser!`.

use prex_automata::limits::Budget;
use prex_automata::options::{Policy, Text};
use prex_automata::parser::grammar;
use prex_compiler::codegen;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Arguments, Prex};
use crate::parts::Invocation;
use crate::pattern::{InputPattern, Reading};
use crate::written::Written;
use crate::{options, report};

const NOT_POSIX: &str = "`parser!` gives POSIX parse trees, so it cannot take `policy = first`\n\
    hint: remove the option";

pub(crate) fn expand(invocation: &Invocation) -> Result<TokenStream> {
    let mut arguments = invocation.arguments();
    let prex = arguments.prex()?;
    Ok(compile(invocation, arguments, &prex).unwrap_or_else(|error| {
        let module = prex.module(Text::Str);
        report::stub(error, &quote!(&'static #module::Parser))
    }))
}

fn compile(invocation: &Invocation, mut arguments: Arguments, prex: &Prex) -> Result<TokenStream> {
    let written = Written::read(&arguments.expect("a pattern, as in `parser!(\"(a|b)*\")`")?)?;
    let options = options::read(arguments, Text::Str)?;
    if options.policy == Some(Policy::First) {
        let option = invocation
            .arguments()
            .find(|argument| argument.stream().to_string().starts_with("policy ="));
        return Err(Error::new(option.map_or(written.span, |option| option.span()), NOT_POSIX));
    }
    let mut sources = [InputPattern::new(written, options)];
    sources[0].reading = Reading::ForTrees;
    if let Some(fetch) = invocation.insert_parts(&mut sources)? {
        return Ok(fetch);
    }
    report::guard(sources[0].written.span, &mut || {
        let grammar = grammar(sources[0].parse()?, &options, Budget::of(options.engine));
        let grammar = grammar.map_err(|error| sources[0].report(&error))?;
        Ok(InputPattern::with_items(&sources, codegen::parser(&grammar, &prex.runtime())))
    })
}
