//! The macros that take a pattern and a text: `is_match!`, `is_full_match!` and `captures!`.

use prex_automata::expr::Pattern;
use prex_automata::options::{Options, Text};
use prex_automata::recognizer::{Question, Recognizer};
use prex_automata::regex::Plan;
use prex_compiler::codegen::literal::number;
use prex_compiler::codegen::{self, Form};
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Arguments, is_punct};
use crate::item::{cut_as, visible};
use crate::options;
use crate::pattern::Source;

/// A pattern with its options, and what the wrapper put before them.
struct Call {
    runtime: TokenStream,
    form: Form,
    source: Source,
    options: Options,
    pattern: Pattern,
}

impl Call {
    fn read(input: TokenStream) -> Result<Call> {
        let mut arguments = Arguments::new(input);
        let (runtime, text) = (arguments.prex()?.runtime(), arguments.text()?);
        let form = arguments.form()?;
        let source = Source::read(&arguments.expect("a pattern, and then a text")?)?;
        let options = options::read(arguments, text)?;
        let pattern = source.parse(&options)?;
        Ok(Call { runtime, form, source, options, pattern })
    }

    /// The call and its text: the first argument after the pattern that is not an option.
    fn with_text(input: TokenStream) -> Result<(Call, TokenStream)> {
        const BEFORE_TEXT: usize = 4;
        let tokens = Vec::from_iter(input);
        let (mut rest, mut others, mut text) = (&tokens[..], TokenStream::new(), None);
        let mut count = 0;
        while !rest.is_empty() {
            let (argument, after) = cut_as(rest, ',', true);
            if count >= BEFORE_TEXT && text.is_none() && is_text(argument) {
                text = Some(quote!(#(#argument)*));
            } else {
                others.extend(rest[..rest.len() - after.len()].iter().cloned());
            }
            (rest, count) = (after, count + 1);
        }
        let call = Call::read(others)?;
        let missing = || Error::new(Span::call_site(), "expected a text after the pattern");
        Ok((call, text.ok_or_else(missing)?))
    }

    /// A reference to the pattern's strategy.
    fn strategy(&self) -> Result<TokenStream> {
        let plan =
            Plan::new(&self.pattern, &self.options).map_err(|error| self.source.report(&error))?;
        let (runtime, (items, strategy)) = (&self.runtime, codegen::strategy(&plan, self.form));
        Ok(self.source.track(quote!({
            use #runtime::emitted::*;
            #items
            #strategy
        })))
    }
}

/// An option looks like an assignment, whose value could never be a text.
fn is_text(argument: &[TokenTree]) -> bool {
    match &visible(quote!(#(#argument)*))[..] {
        [TokenTree::Ident(_), equals, ..] => !is_punct(equals, '='),
        tokens => !tokens.is_empty(),
    }
}

/// How many slots the strategy of `pattern` fills.
pub(crate) fn slots(pattern: &Pattern) -> Literal {
    number(2 * (pattern.names.len() - 1))
}

pub(crate) fn recognize(input: TokenStream, question: Question) -> Result<TokenStream> {
    let (call, text) = Call::with_text(input)?;
    let recognizer = Recognizer::new(&call.pattern, &call.options, question)
        .map_err(|error| call.source.report(&error))?;
    Ok(codegen::recognizer(&recognizer, &call.runtime, &call.source.dependencies, &text))
}

pub(crate) fn captures(input: TokenStream) -> Result<TokenStream> {
    let (call, text) = Call::with_text(input)?;
    let (runtime, strategy) = (&call.runtime, call.strategy()?);
    let slots = slots(&call.pattern);
    let search = match call.options.text {
        Text::Str => quote!(in_str),
        Text::Bytes => quote!(in_bytes),
    };
    let mut groups = TokenStream::new();
    for (group, is_required) in call.pattern.required_groups().into_iter().enumerate() {
        let method = if is_required { quote!(required) } else { quote!(optional) };
        let group = number(group);
        groups.extend(quote!(__found.#method(#group),));
    }
    Ok(quote!(#runtime::typed::#search::<#slots>(#strategy, #text).map(|__found| (#groups))))
}

/// The strategy that matches only a whole text.
pub(crate) fn whole_strategy(input: TokenStream) -> Result<TokenStream> {
    let mut call = Call::read(input)?;
    call.pattern.anchored = true;
    call.strategy()
}
