//! `parser!`.

use prex_compiler::limits::Budget;
use prex_compiler::options::{Policy, Text};
use prex_compiler::tree::ParserPlan;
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
        let plan = ParserPlan::new(&source.text, &options, Budget::of(options.engine));
        Ok(source.track(plan.map_err(|error| source.report(&error))?.tokens(&prex.runtime())))
    })
}
