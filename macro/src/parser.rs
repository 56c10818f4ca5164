//! `parser!`.

use prex_automata::limits::Budget;
use prex_automata::options::{Policy, Text};
use prex_automata::parser::grammar;
use prex_compiler::{codegen, syntax};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Arguments, Prex};
use crate::pattern::Source;
use crate::{options, report};

const NOT_POSIX: &str = "`parser!` gives POSIX parse trees, so it cannot take `policy = first`\n\
    hint: remove the option";

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut arguments = Arguments::new(input.clone());
    let prex = arguments.prex()?;
    Ok(compile(arguments, &prex, input).unwrap_or_else(|error| {
        let module = prex.module(Text::Str);
        report::stub(error, &quote!(&'static #module::Parser))
    }))
}

fn compile(mut arguments: Arguments, prex: &Prex, input: TokenStream) -> Result<TokenStream> {
    let source = Source::read(&arguments.expect("a pattern, as in `parser!(\"(a|b)*\")`")?)?;
    let options = options::read(arguments, Text::Str)?;
    if options.policy == Some(Policy::First) {
        let option = Arguments::new(input)
            .find(|argument| argument.stream().to_string().starts_with("policy ="));
        return Err(Error::new(option.map_or(source.span, |option| option.span()), NOT_POSIX));
    }
    report::guard(source.span, &|| {
        let pattern = syntax::parse_for_trees(&source.text, &options);
        let grammar =
            pattern.and_then(|pattern| grammar(pattern, &options, Budget::of(options.engine)));
        let grammar = grammar.map_err(|error| source.report(&error))?;
        Ok(source.track(codegen::parser(&grammar, &prex.runtime())))
    })
}
