//! A macro call that may have to be made again, once it has the parts that it names.

use prex_automata::interner::Interner;
use prex_compiler::syntax::parts::Reference;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::Result;

use super::carrier::{self, Fetch};
use crate::arguments::{Arguments, Prex, is_punct};
use crate::pattern::InputPattern;

/// One call of a procedural macro whose first argument is the path of prex.
pub(crate) struct Invocation {
    name: &'static str,
    /// The arguments, which are the same both times.
    pub(crate) input: TokenStream,
    /// What the carriers added, the second time.
    loads: Option<Vec<TokenTree>>,
}

impl Invocation {
    /// The call of the macro `name` with `input`, which is `@ (arguments) loads…` the second time.
    pub(crate) fn new(name: &'static str, input: TokenStream) -> Invocation {
        let mut tokens = input.clone().into_iter();
        match (tokens.next(), tokens.next()) {
            (Some(mark), Some(TokenTree::Group(arguments))) if is_punct(&mark, '@') => {
                Invocation { name, input: arguments.stream(), loads: Some(tokens.collect()) }
            }
            _ => Invocation { name, input, loads: None },
        }
    }

    pub(crate) fn arguments(&self) -> Arguments {
        Arguments::new(self.input.clone())
    }

    /// Puts their parts into `sources`. If those are yet to be fetched, it gives an expression for
    /// the macro to expand to instead, which calls it again.
    pub(crate) fn insert_parts(&self, sources: &mut [InputPattern]) -> Result<Option<TokenStream>> {
        let references =
            sources.iter().map(InputPattern::references).collect::<Result<Vec<_>>>()?;
        let names = names(sources, &references);
        let Some((_, first)) = names.first() else { return Ok(None) };
        let Some(loads) = &self.loads else {
            let carriers = names.iter().map(|(name, span)| carrier::path(name, *span)).collect();
            let Fetch { items, call } = self.fetch(&self.arguments().prex()?, carriers);
            return Ok(Some(if items.is_empty() { call } else { quote!({ #items #call }) }));
        };
        if loads.len() != names.len() {
            return Err(carrier::not_a_part(*first));
        }
        let (mut numbers, mut texts) = (Interner::default(), Vec::new());
        for ((name, span), load) in names.iter().zip(loads) {
            numbers.intern_name(name);
            texts.push(carrier::unload(load, *span)?);
        }
        for (source, references) in sources.iter_mut().zip(&references) {
            if !references.is_empty() {
                source.insert(references, &|name| {
                    &texts[numbers.find_name(name).expect("each has a number")]
                })?;
            }
        }
        Ok(None)
    }

    /// Makes the call again by way of `carriers`, which are in the order of [`names`].
    pub(super) fn fetch(&self, prex: &Prex, carriers: Vec<TokenStream>) -> Fetch {
        let input = &self.input;
        Fetch::new(prex, carriers, self.name, quote!(@ (#input)))
    }
}

/// The parts that `sources` refer to, each with the span of the first literal that does.
pub(super) fn names<'a>(
    sources: &[InputPattern],
    references: &'a [Vec<Reference>],
) -> Vec<(&'a str, Span)> {
    let (mut seen, mut names) = (Interner::default(), Vec::new());
    for (source, references) in sources.iter().zip(references) {
        for Reference { name, span, .. } in references {
            if seen.intern_name(name) == names.len() {
                names.push((name.as_str(), source.written.span_at(span.start)));
            }
        }
    }
    names
}
