//! Reads a string: a literal, or a call of a built-in macro that makes one, perhaps trimmed.
//!
//! A procedural macro gets its arguments unexpanded, so those macros are evaluated here.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

use crate::arguments::{Argument, Arguments, is_punct};
use crate::file::{BYTE_ORDER_MARK, File};

const NOT_A_LITERAL: &str = "the pattern must be a string literal\n\
    hint: it is compiled before variables and constants have values; write it in place, or with \
    `concat!`, `include_str!` or `prex::parts!`. A pattern known only at run time needs \
    `Regex::new`, from the feature `dynamic`";
const BYTE_STRING: &str = "the pattern must be a string literal, not a byte string\n\
    hint: drop the `b`; in `prex::bytes::regex!`, `(?-u:\\xFF)` matches a byte";
const C_STRING: &str = "the pattern must be a string literal, not a C string\nhint: drop the `c`";
const SUFFIX: &str = "the pattern cannot have a suffix\n\
    hint: flags go inside it, as in `\"(?i)…\"`";
const BARE_RETURN: &str = "a carriage return has no line feed after it\n\
    hint: end the lines in LF or CRLF; write `\\r` to match a carriage return";

/// A string as the user wrote it, and where each stretch of it came from.
pub(crate) struct Written {
    pub(crate) text: String,
    /// The whole argument, as near as one span comes.
    pub(crate) span: Span,
    pieces: Vec<Piece>,
    /// What messages call it, if it is a line of a list.
    pub(crate) line: Option<String>,
    /// Items that make rustc watch the files and variables that were read.
    pub(crate) dependencies: TokenStream,
}

/// The text of one literal, variable or file.
struct Piece {
    /// Its offset in the whole string.
    start: usize,
    span: Span,
    /// The path of the file, as written.
    file: Option<String>,
    /// The number of its first line, after any trimming.
    first_line: usize,
}

impl Written {
    pub(crate) fn read(argument: &Argument) -> Result<Written> {
        evaluate(&argument.tokens, argument.span())
    }

    fn new(text: String, span: Span) -> Written {
        let pieces = vec![Piece { start: 0, span, file: None, first_line: 1 }];
        Written { text, span, pieces, line: None, dependencies: TokenStream::new() }
    }

    /// The span of the literal that gave the byte at `offset`.
    pub(crate) fn span_at(&self, offset: usize) -> Span {
        self.piece_at(offset).map_or(self.span, |piece| piece.span)
    }

    fn piece_at(&self, offset: usize) -> Option<&Piece> {
        self.pieces.iter().rfind(|piece| piece.start <= offset)
    }

    /// For each file that ends in a line break: the offset of its last byte, and its path.
    pub(crate) fn final_line_breaks(&self) -> Vec<(usize, &str)> {
        let mut breaks = Vec::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            let end = self.pieces.get(index + 1).map_or(self.text.len(), |next| next.start);
            if let Some(path) = &piece.file
                && self.text[piece.start..end].ends_with(['\n', '\r'])
            {
                breaks.push((end - 1, path.as_str()));
            }
        }
        breaks
    }

    /// Each line that is not empty, without its end. They have no dependencies of their own.
    pub(crate) fn lines(&self) -> Result<Vec<Written>> {
        let (mut lines, mut offset, mut number) = (Vec::new(), 0, 0);
        let mut last_piece = None;
        for ended in self.text.split_inclusive('\n') {
            let Some(piece) = self.piece_at(offset) else { break };
            if last_piece.replace(piece.start) != Some(piece.start) {
                number = piece.first_line + self.text[piece.start..offset].matches('\n').count();
            }
            // Files that were joined leave their marks at the start of a line.
            let text = ended.trim_end_matches(['\n', '\r']).trim_start_matches(BYTE_ORDER_MARK);
            if !text.is_empty() {
                let line = match &piece.file {
                    Some(path) => format!("line {number} of `{path}`"),
                    None => format!("line {number}"),
                };
                if text.contains('\r') {
                    return Err(Error::new(piece.span, format!("{line}: {BARE_RETURN}")));
                }
                lines.push(Written { line: Some(line), ..Written::new(text.into(), piece.span) });
            }
            (offset, number) = (offset + ended.len(), number + 1);
        }
        Ok(lines)
    }

    fn append(&mut self, other: Written) {
        let shift = |piece: Piece| Piece { start: self.text.len() + piece.start, ..piece };
        self.pieces.extend(other.pieces.into_iter().map(shift));
        self.text.push_str(&other.text);
        self.dependencies.extend(other.dependencies);
    }

    /// What the method of `str` called `method` leaves, if it is one that trims.
    fn trimmed(mut self, method: &str) -> Option<Written> {
        let text = self.text.as_str();
        let (from_start, kept) = match method {
            "trim" => (text.trim_start(), text.trim()),
            "trim_start" => (text.trim_start(), text.trim_start()),
            "trim_end" => (text, text.trim_end()),
            "trim_ascii" => (text.trim_ascii_start(), text.trim_ascii()),
            "trim_ascii_start" => (text.trim_ascii_start(), text.trim_ascii_start()),
            "trim_ascii_end" => (text, text.trim_ascii_end()),
            _ => return None,
        };
        let dropped = text.len() - from_start.len();
        for piece in &mut self.pieces {
            piece.first_line += text[piece.start.min(dropped)..dropped].matches('\n').count();
            piece.start = piece.start.saturating_sub(dropped).min(kept.len());
        }
        self.text = kept.to_owned();
        Some(self)
    }
}

/// The string that `tokens` make, which begin at `span`.
fn evaluate(tokens: &[TokenTree], span: Span) -> Result<Written> {
    let refusal = |message: &str| Error::new(span, message);
    match tokens {
        [receiver @ .., dot, TokenTree::Ident(method), TokenTree::Group(input)]
            if is_punct(dot, '.') && input.delimiter() == Delimiter::Parenthesis =>
        {
            let trimmed = evaluate(receiver, span)?.trimmed(&method.to_string());
            trimmed.filter(|_| input.stream().is_empty()).ok_or_else(|| {
                let message = "the only methods that a pattern can call are `trim`, `trim_end`, \
                    `trim_start` and their `ascii` forms";
                Error::new(method.span(), message)
            })
        }
        [TokenTree::Literal(literal), rest @ ..] => {
            match (Lit::new(literal.clone()), rest.first()) {
                (Lit::Str(string), None) if string.suffix().is_empty() => {
                    Ok(Written::new(string.value(), span))
                }
                (Lit::Str(_), None) => Err(refusal(SUFFIX)),
                (Lit::Str(_), Some(next)) if !is_punct(next, '.') && !is_punct(next, '+') => {
                    Err(Error::new(next.span(), "expected `,` after the string"))
                }
                (Lit::ByteStr(_), _) => Err(refusal(BYTE_STRING)),
                (Lit::CStr(_), _) => Err(refusal(C_STRING)),
                (Lit::Char(character), None) => Err(refusal(&format!(
                    "expected a string literal, not a character\nhint: write `{:?}`",
                    character.value().to_string()
                ))),
                _ => Err(refusal(NOT_A_LITERAL)),
            }
        }
        [path @ .., TokenTree::Ident(name), bang, TokenTree::Group(input)]
            if is_punct(bang, '!') && path.iter().all(is_in_path) =>
        {
            call(path, name, input, &quote!(#(#tokens)*), span)
        }
        _ => Err(refusal(NOT_A_LITERAL)),
    }
}

fn is_in_path(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(_)) || is_punct(token, ':')
}

/// The string that a macro gives. `whole` is all of its call.
fn call(
    path: &[TokenTree],
    name: &Ident,
    input: &Group,
    whole: &TokenStream,
    span: Span,
) -> Result<Written> {
    // A re-export of a built-in macro cannot be followed.
    let path: String = path.iter().map(TokenTree::to_string).collect();
    let is_standard = matches!(path.trim_start_matches("::"), "" | "core::" | "std::");
    let mut arguments = Arguments::new(input.stream());
    let written = match (is_standard, name.to_string().as_str()) {
        (true, "concat") => {
            let mut all = Written { pieces: Vec::new(), ..Written::new(String::new(), span) };
            for argument in arguments {
                all.append(match scalar(&argument.tokens) {
                    Some(text) => Written::new(text, argument.span()),
                    None => Written::read(&argument)?,
                });
            }
            all
        }
        (true, "stringify") => Written::new(input.stream().to_string(), input.span()),
        (true, "include_str") => {
            let path = Written::read(&arguments.expect("the path of a file")?)?;
            let file = File::read(&path.text, path.span_at(0))?;
            let mut written = Written::new(file.text().to_owned(), path.span);
            written.dependencies = file.dependency(whole, name);
            written.pieces[0].file = Some(path.text);
            written
        }
        (true, "env") => {
            let variable = Written::read(&arguments.expect("the name of a variable")?)?;
            let value = std::env::var(&variable.text).map_err(|error| {
                Error::new(variable.span, format!("cannot read `{}`: {error}", variable.text))
            })?;
            let dependencies = quote!(const _: &::core::primitive::str = #whole;);
            Written { dependencies, ..Written::new(value, variable.span) }
        }
        (_, "format") => return Err(Error::new(span, NOT_A_LITERAL)),
        _ => {
            let message = format!(
                "a pattern cannot call `{path}{name}!`, only `concat!`, `include_str!`, `env!` and \
                 `stringify!`\nhint: to share a piece, name it with \
                 `prex::parts! {{ NAME = \"…\"; }}` and write `(?&NAME)` in the pattern"
            );
            return Err(Error::new(span, message));
        }
    };
    Ok(Written { span, ..written })
}

/// What `concat!` makes of a character, a number or a truth value.
fn scalar(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => Some(word.to_string()),
        [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
            Lit::Char(character) => Some(character.value().to_string()),
            Lit::Int(number) if !number.suffix().starts_with('f') => {
                Some(number.base10_digits().to_owned())
            }
            // A float keeps its spelling, but for underscores and the suffix.
            number @ (Lit::Int(_) | Lit::Float(_)) => {
                Some(literal.to_string().strip_suffix(number.suffix())?.replace('_', ""))
            }
            _ => None,
        },
        [minus, number @ ..] if is_punct(minus, '-') => Some(format!("-{}", scalar(number)?)),
        _ => None,
    }
}
