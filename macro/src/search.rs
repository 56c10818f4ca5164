//! The macros that take a pattern and a text: `is_match!`, `is_full_match!` and `captures!`.

use std::slice;

use prex_automata::expr::Pattern;
use prex_automata::options::Text;
use prex_automata::recognizer::{Question, Recognizer};
use prex_compiler::codegen;
use prex_compiler::codegen::literal::number;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Arguments, Build, is_punct};
use crate::item::{cut_as, visible};
use crate::options;
use crate::parts::Invocation;
use crate::pattern::InputPattern;
use crate::written::Written;

/// A pattern with its options, and what the wrapper put before them.
struct Call {
    runtime: TokenStream,
    build: Build,
    source: InputPattern,
    pattern: Pattern,
}

impl Call {
    /// What `finish` makes of the call that `arguments` spell, once that has its parts.
    fn expand(
        invocation: &Invocation,
        mut arguments: Arguments,
        finish: &dyn Fn(Call) -> Result<TokenStream>,
    ) -> Result<TokenStream> {
        let (runtime, text) = (arguments.prex()?.runtime(), arguments.text()?);
        let build = arguments.build()?;
        let written = Written::read(&arguments.expect("a pattern, and then a text")?)?;
        let mut source = InputPattern::new(written, options::read(arguments, text)?);
        if let Some(fetch) = invocation.insert_parts(slice::from_mut(&mut source))? {
            return Ok(fetch);
        }
        let pattern = source.parse()?;
        finish(Call { runtime, build, source, pattern })
    }

    /// [`Call::expand`] with a text: the first argument after the pattern that is not an option.
    fn with_text(
        invocation: &Invocation,
        finish: &dyn Fn(Call, &TokenStream) -> Result<TokenStream>,
    ) -> Result<TokenStream> {
        const BEFORE_TEXT: usize = 4;
        let tokens = Vec::from_iter(invocation.input.clone());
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
        let missing = || Error::new(Span::call_site(), "expected a text after the pattern");
        Call::expand(invocation, Arguments::new(others), &|call| {
            finish(call, text.as_ref().ok_or_else(missing)?)
        })
    }

    /// A reference to the pattern's strategy, and its search of short texts, after `items`.
    fn strategy(&self, items: &TokenStream) -> Result<TokenStream> {
        let plan = (self.build.planner(&self.source.options).plan(&self.pattern))
            .map_err(|error| self.source.report(&error))?;
        let (runtime, (tables, strategy)) = (&self.runtime, codegen::strategy(&plan));
        let short = codegen::short_search(&plan);
        Ok(quote!({
            #items
            use #runtime::emitted::*;
            #tables
            (#strategy, #short)
        }))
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
    number(pattern.tags())
}

pub(crate) fn recognize(invocation: &Invocation, question: Question) -> Result<TokenStream> {
    Call::with_text(invocation, &|Call { runtime, source, pattern, .. }, text| {
        let recognizer = Recognizer::new(&pattern, &source.options, question)
            .map_err(|error| source.report(&error))?;
        Ok(codegen::recognizer(&recognizer, &runtime, &source.items(), text))
    })
}

pub(crate) fn captures(invocation: &Invocation) -> Result<TokenStream> {
    Call::with_text(invocation, &|call, text| {
        let (runtime, strategy) = (&call.runtime, call.strategy(&call.source.items())?);
        let slots = slots(&call.pattern);
        let search = match call.source.options.text {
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
    })
}

/// The strategy that matches only a whole text. The derive has written the pattern's items.
pub(crate) fn whole_strategy(invocation: &Invocation) -> Result<TokenStream> {
    Call::expand(invocation, invocation.arguments(), &|mut call| {
        call.pattern.anchored = true;
        call.strategy(&TokenStream::new())
    })
}
