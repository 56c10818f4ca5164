//! `regex_set!`.

use prex_automata::options::Text;
use prex_automata::set::SetPlan;
use prex_compiler::codegen;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Argument, Arguments, Build, Prex};
use crate::parts::Invocation;
use crate::pattern::InputPattern;
use crate::written::Written;
use crate::{options, regex};

pub(crate) fn expand(invocation: &Invocation) -> Result<TokenStream> {
    regex::constant(invocation, &quote!(RegexSet), compile)
}

fn compile(
    invocation: &Invocation,
    mut arguments: Arguments,
    prex: &Prex,
    text: Text,
    build: Build,
) -> Result<TokenStream> {
    let (mut strings, mut dependencies) = (Vec::new(), TokenStream::new());
    while arguments.is_before_options() {
        let argument = arguments.expect("a pattern")?;
        match list(&argument)? {
            Some(list) => {
                strings.extend(list.lines()?);
                dependencies.extend(list.dependencies);
            }
            None => strings.push(Written::read(&argument)?),
        }
    }
    let options = options::read(arguments, text)?;
    let mut sources: Vec<_> =
        strings.into_iter().map(|one| InputPattern::new(one, options)).collect();
    if let Some(fetch) = invocation.insert_parts(&mut sources)? {
        return Ok(fetch);
    }
    let patterns = sources.iter_mut().map(InputPattern::parse).collect::<Result<Vec<_>>>()?;
    let plan = SetPlan::new(&patterns, &build.planner(&options))
        .map_err(|fault| sources[fault.index].report(&fault.error))?;
    let set = InputPattern::with_items(&sources, codegen::set(&plan, &prex.runtime()));
    Ok(quote!({ #dependencies #set }))
}

/// The string in `argument`, if that is `lines(string)`.
fn list(argument: &Argument) -> Result<Option<Written>> {
    let mut inside = match &argument.tokens[..] {
        [TokenTree::Ident(name), TokenTree::Group(inside)]
            if name == "lines" && inside.delimiter() == Delimiter::Parenthesis =>
        {
            Arguments::new(inside.stream())
        }
        _ => return Ok(None),
    };
    match (inside.next(), inside.next()) {
        (Some(string), None) => Written::read(&string).map(Some),
        (_, extra) => {
            let message = "`lines` takes one string, as in `lines(include_str!(\"rules.txt\"))`\n\
                hint: options go after its closing bracket";
            Err(Error::new(extra.as_ref().unwrap_or(argument).span(), message))
        }
    }
}
