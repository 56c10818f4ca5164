//! Reads a pattern: a string literal, or a call of a built-in macro that makes one.
//!
//! A procedural macro gets its arguments unexpanded, so those macros are evaluated here.

use std::path::PathBuf;

use prex_automata::expr::Pattern;
use prex_automata::options::Options;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

use crate::arguments::{Argument, Arguments, is_punct};

const NOT_A_LITERAL: &str = "the pattern must be a string literal\n\
    hint: it is compiled before variables and constants have values; write it in place, or with \
    `concat!` or `include_str!`. A pattern known only at run time needs the regex crate";
const BYTE_STRING: &str = "the pattern must be a string literal, not a byte string\n\
    hint: drop the `b`; in `prex::bytes::regex!`, `(?-u:\\xFF)` matches a byte";
const SUFFIX: &str = "the pattern cannot have a suffix\n\
    hint: flags go inside it, as in `\"(?i)…\"`";

/// The text of a pattern, and where it came from.
pub(crate) struct Source {
    pub(crate) text: String,
    /// The whole argument, as near as one span comes.
    pub(crate) span: Span,
    /// The offset in `text` at which each literal starts.
    pieces: Vec<(usize, Span)>,
    /// Items that make rustc watch the files and variables that were read.
    pub(crate) dependencies: TokenStream,
}

impl Source {
    pub(crate) fn read(argument: &Argument) -> Result<Source> {
        let mut source = Source {
            text: String::new(),
            span: argument.span(),
            pieces: Vec::new(),
            dependencies: TokenStream::new(),
        };
        source.append(argument)?;
        Ok(source)
    }

    pub(crate) fn parse(&self, options: &Options) -> Result<Pattern> {
        prex_compiler::syntax::parse(&self.text, options).map_err(|error| self.report(&error))
    }

    /// `error`, placed at the literal that holds the fault.
    pub(crate) fn report(&self, error: &prex_automata::Error) -> Error {
        let piece = error
            .span()
            .and_then(|fault| self.pieces.iter().rfind(|(start, _)| *start <= fault.start));
        Error::new(
            piece.map_or(self.span, |(_, span)| *span),
            prex_compiler::diagnostics::render(error, &self.text),
        )
    }

    /// `expression`, rebuilt whenever a file or a variable behind the pattern changes.
    pub(crate) fn track(&self, expression: TokenStream) -> TokenStream {
        let dependencies = &self.dependencies;
        if dependencies.is_empty() { expression } else { quote!({ #dependencies #expression }) }
    }

    /// [`Source::track`] for several patterns.
    pub(crate) fn track_all(sources: &[Source], expression: TokenStream) -> TokenStream {
        let dependencies = sources.iter().map(|source| &source.dependencies);
        quote!({ #(#dependencies)* #expression })
    }

    fn append(&mut self, argument: &Argument) -> Result<()> {
        let refuse = |message| Err(Error::new(argument.span(), message));
        match &argument.tokens[..] {
            [TokenTree::Literal(literal), rest @ ..] => {
                match (Lit::new(literal.clone()), rest.first()) {
                    (Lit::ByteStr(_), _) => return refuse(BYTE_STRING),
                    (Lit::Str(string), None) if string.suffix().is_empty() => {
                        self.push(&string.value(), literal.span());
                    }
                    (Lit::Str(_), None) => return refuse(SUFFIX),
                    (Lit::Str(_), Some(next)) if !is_punct(next, '.') && !is_punct(next, '+') => {
                        return Err(Error::new(next.span(), "expected `,` after the string"));
                    }
                    _ => return refuse(NOT_A_LITERAL),
                }
                Ok(())
            }
            [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(input)]
                if is_punct(bang, '!') && is_standard(path) =>
            {
                self.call(name, input, argument)
            }
            _ => refuse(NOT_A_LITERAL),
        }
    }

    fn call(&mut self, name: &Ident, input: &Group, call: &Argument) -> Result<()> {
        let mut arguments = Arguments::new(input.stream());
        match name.to_string().as_str() {
            "concat" => {
                for argument in arguments {
                    match scalar(&argument.tokens) {
                        Some(text) => self.push(&text, argument.span()),
                        None => self.append(&argument)?,
                    }
                }
            }
            "stringify" => self.push(&input.stream().to_string(), input.span()),
            "include_str" => {
                let path = Source::read(&arguments.expect("the path of a file")?)?;
                self.push_outside(&path.read_file()?, path.span, call);
            }
            "env" => {
                let variable = Source::read(&arguments.expect("the name of a variable")?)?;
                let value = std::env::var(&variable.text).map_err(|error| {
                    Error::new(variable.span, format!("cannot read `{}`: {error}", variable.text))
                })?;
                self.push_outside(&value, variable.span, call);
            }
            _ => return Err(Error::new(call.span(), NOT_A_LITERAL)),
        }
        Ok(())
    }

    fn push(&mut self, text: &str, span: Span) {
        self.pieces.push((self.text.len(), span));
        self.text.push_str(text);
    }

    /// Appends text from outside the source, and has rustc make the same `call`.
    fn push_outside(&mut self, text: &str, span: Span, call: &Argument) {
        self.push(text, span);
        // rustc starts a relative path at the outermost macro call, which is hidden from us. That
        // is another folder only if the path is written inside a macro defined there.
        let (call, length) = (call.stream(), text.len());
        self.dependencies.extend(quote! {
            const _: () = ::core::assert!(
                #call.len() == #length,
                "prex and rustc read different patterns here; use an absolute path",
            );
        });
    }

    /// The file at this path, which starts at the source file where the path is written.
    fn read_file(&self) -> Result<String> {
        let written = self.pieces.first().map_or(self.span, |(_, span)| *span).unwrap();
        let mut path = written.local_file().unwrap_or_else(|| PathBuf::from(written.file()));
        path.pop();
        path.push(&self.text);
        std::fs::read_to_string(&path).map_err(|error| {
            Error::new(self.span, format!("cannot read `{}`: {error}", path.display()))
        })
    }
}

/// Whether `path` can come before the name of a built-in macro. A re-export cannot be followed.
fn is_standard(path: &[TokenTree]) -> bool {
    let path: String = path.iter().map(TokenTree::to_string).collect();
    matches!(path.trim_start_matches("::"), "" | "core::" | "std::")
}

/// What `concat!` makes of a character, a number or a truth value.
fn scalar(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => Some(word.to_string()),
        [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
            Lit::Char(character) => Some(character.value().to_string()),
            Lit::Int(number) => Some(number.base10_digits().to_owned()),
            Lit::Float(number) => Some(number.base10_digits().to_owned()),
            _ => None,
        },
        [minus, number @ ..] if is_punct(minus, '-') => Some(format!("-{}", scalar(number)?)),
        _ => None,
    }
}
