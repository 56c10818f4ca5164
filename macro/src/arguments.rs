//! A macro's input, cut at its commas.

use prex_automata::options::{Form, Options, Text, one_of};
use prex_automata::plan::Planner;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

/// The tokens between two commas, without the invisible groups that `macro_rules!` adds.
pub(crate) struct Argument {
    pub(crate) tokens: Vec<TokenTree>,
    /// The comma after the argument, which stands for it if it is empty.
    end: Span,
}

impl Argument {
    pub(crate) fn span(&self) -> Span {
        self.tokens.first().map_or(self.end, TokenTree::span)
    }

    pub(crate) fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }
}

/// The arguments not yet read.
pub(crate) struct Arguments(std::vec::IntoIter<Argument>);

impl Arguments {
    /// Cuts `input` at its commas. One may trail.
    pub(crate) fn new(input: TokenStream) -> Arguments {
        let mut arguments = Vec::new();
        let mut tokens = Vec::new();
        for token in input {
            if is_punct(&token, ',') {
                arguments.push(Argument { tokens: std::mem::take(&mut tokens), end: token.span() });
            } else {
                push_visible(token, &mut tokens);
            }
        }
        if !tokens.is_empty() {
            arguments.push(Argument { tokens, end: Span::call_site() });
        }
        Arguments(arguments.into_iter())
    }

    /// The next argument, which the message calls `what` if it is missing.
    pub(crate) fn expect(&mut self, what: &str) -> Result<Argument> {
        match self.next() {
            Some(argument) if !argument.tokens.is_empty() => Ok(argument),
            other => {
                let span = other.map_or_else(Span::call_site, |empty| empty.span());
                Err(Error::new(span, format!("expected {what}")))
            }
        }
    }

    /// Whether an argument is left that does not begin like `name = value`.
    pub(crate) fn is_before_options(&self) -> bool {
        let next = self.0.as_slice().first();
        next.is_some_and(|next| !next.tokens.get(1).is_some_and(|second| is_punct(second, '=')))
    }

    /// The path of `prex`, which a wrapper passes.
    pub(crate) fn prex(&mut self) -> Result<Prex> {
        Ok(Prex(self.expect("the path of prex")?.stream()))
    }

    /// The kind of text, which a wrapper passes.
    pub(crate) fn text(&mut self) -> Result<Text> {
        Ok([Text::Str, Text::Bytes][self.word(&["str", "bytes"])?])
    }

    /// The form of output, which a wrapper passes. A test may add a string that skews the planner.
    pub(crate) fn build(&mut self) -> Result<Build> {
        let mut skew = String::new();
        if let Some(argument) = self.0.as_mut_slice().first_mut()
            && argument.tokens.len() == 2
        {
            skew = argument.tokens.remove(1).to_string().trim_matches('"').to_owned();
        }
        Ok(Build { form: [Form::Tables, Form::Code][self.word(&["tables", "code"])?], skew })
    }

    /// What is inside the brackets that come next, which another stage passes.
    pub(crate) fn group(&mut self) -> Result<TokenStream> {
        let argument = self.expect("brackets")?;
        match &argument.tokens[..] {
            [TokenTree::Group(group)] => Ok(group.stream()),
            _ => Err(Error::new(argument.span(), "expected brackets")),
        }
    }

    /// Which of `words` comes next.
    pub(crate) fn word(&mut self, words: &[&str]) -> Result<usize> {
        let argument = self.expect(&one_of(words))?;
        let written = argument.stream().to_string();
        let unknown = || Error::new(argument.span(), format!("expected {}", one_of(words)));
        words.iter().position(|word| *word == written).ok_or_else(unknown)
    }
}

/// What the build wants of each pattern.
pub(crate) struct Build {
    pub form: Form,
    skew: String,
}

impl Build {
    pub(crate) fn planner(&self, options: &Options) -> Planner {
        Planner::new(options, self.form).skewed(&self.skew)
    }
}

impl Iterator for Arguments {
    type Item = Argument;

    fn next(&mut self) -> Option<Argument> {
        self.0.next()
    }
}

/// The path by which the caller reaches the `prex` crate.
pub(crate) struct Prex(pub(crate) TokenStream);

impl Prex {
    /// The path of the runtime crate.
    pub(crate) fn runtime(&self) -> TokenStream {
        let prex = &self.0;
        quote!(#prex::__private::runtime)
    }

    /// The path of the procedural macro `name`.
    pub(crate) fn macro_path(&self, name: &str) -> TokenStream {
        let (prex, name) = (&self.0, Ident::new(name, Span::call_site()));
        quote!(#prex::__private::macros::#name)
    }

    /// The path of the module that has the public types for `text`.
    pub(crate) fn module(&self, text: Text) -> TokenStream {
        let prex = &self.0;
        match text {
            Text::Str => quote!(#prex),
            Text::Bytes => quote!(#prex::bytes),
        }
    }
}

pub(crate) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub(crate) fn push_visible(token: TokenTree, tokens: &mut Vec<TokenTree>) {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let start = tokens.len();
            for inner in group.stream() {
                push_visible(inner, tokens);
            }
            // After `&`, a bare `dyn A + B` would be another type.
            if let [TokenTree::Ident(word), bounds @ ..] = &tokens[start..]
                && word == "dyn"
                && bounds.iter().any(|token| is_punct(token, '+'))
            {
                let bracketed = Group::new(Delimiter::Parenthesis, tokens.drain(start..).collect());
                tokens.push(bracketed.into());
            }
        }
        visible => tokens.push(visible),
    }
}
