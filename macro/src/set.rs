//! `regex_set!`.

use prex_automata::limits::Budget;
use prex_automata::options::Text;
use prex_automata::set::SetPlan;
use prex_compiler::codegen::{self, Form};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use crate::arguments::{Arguments, Prex};
use crate::pattern::Source;
use crate::{options, regex};

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    regex::constant(input, &quote!(RegexSet), compile)
}

fn compile(mut arguments: Arguments, prex: &Prex, text: Text, form: Form) -> Result<TokenStream> {
    let mut sources = Vec::new();
    while arguments.is_before_options() {
        sources.push(Source::read(&arguments.expect("a pattern")?)?);
    }
    let options = options::read(arguments, text)?;
    let mut patterns = Vec::new();
    for source in &sources {
        patterns.push(source.parse(&options)?);
    }
    let plan = SetPlan::new(&patterns, &options, Budget::of(options.engine))
        .map_err(|fault| sources[fault.index].report(&fault.error))?;
    Ok(Source::track_all(&sources, codegen::set(&plan, &prex.runtime(), form)))
}
