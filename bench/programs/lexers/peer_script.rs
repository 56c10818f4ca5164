//! `examples/script/tokens.rs` for logos: the same rules, with the same callbacks.

use std::ops::Range;

use logos::{Lexer, Logos, Skip};

/// The extras of both lexers: how many line breaks they have passed.
pub type LineBreaks = usize;

/// Why a stretch of text gave no token.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    Unexpected,
    NumberTooLarge,
    UnknownEscape,
    UnclosedComment,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(extras = LineBreaks, error = Fault)]
#[logos(skip r"[ \t\r\x{FEFF}]+")]
#[logos(skip("//.*", allow_greedy = true))]
#[logos(skip("\n", callback = |lex| lex.extras += 1))]
#[logos(skip(r"/\*", callback = nested_comment))]
pub enum Code<'a> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'a str),
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?", callback = |lex| lex.slice().parse().ok())]
    #[regex("0x[0-9a-fA-F]+", callback = hexadecimal)]
    Number(f64),
    #[regex(r"\$[0-9]+", callback = |lex| lex.slice()[1..].parse().ok())]
    Argument(u8),
    #[regex("[-+*/<>]|[<>=!]=")]
    Operator(&'a str),
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("\"")]
    StartString,
    #[token("}")]
    EndInterpolation,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(extras = LineBreaks, error = Fault)]
pub enum Quoted<'a> {
    #[regex(r#"[^"\\$\n]+|\$"#)]
    #[token("\n", callback = |lex| { lex.extras += 1; lex.slice() })]
    Text(&'a str),
    #[regex(r"\\.|\\u\{[0-9a-fA-F]+\}", callback = |lex| unescape(lex.slice()).ok_or(Fault::UnknownEscape))]
    Escape(char),
    #[token("${")]
    StartInterpolation,
    #[token("\"")]
    EndString,
}

fn hexadecimal<'a>(lex: &mut Lexer<'a, Code<'a>>) -> Result<f64, Fault> {
    u32::from_str_radix(&lex.slice()[2..], 16).map(f64::from).or(Err(Fault::NumberTooLarge))
}

/// No pattern can count, so this reads the rest of the comment itself.
fn nested_comment<'a>(lex: &mut Lexer<'a, Code<'a>>) -> Result<Skip, Fault> {
    let (rest, mut length, mut depth) = (lex.remainder().as_bytes(), 0, 1);
    while depth > 0 && length < rest.len() {
        match rest[length..] {
            [b'/', b'*', ..] => (length, depth) = (length + 2, depth + 1),
            [b'*', b'/', ..] => (length, depth) = (length + 2, depth - 1),
            _ => {
                lex.extras += usize::from(rest[length] == b'\n');
                length += 1;
            }
        }
    }
    lex.bump(length);
    if depth == 0 { Ok(Skip) } else { Err(Fault::UnclosedComment) }
}

fn unescape(escape: &str) -> Option<char> {
    match escape.as_bytes() {
        b"\\n" => Some('\n'),
        b"\\t" => Some('\t'),
        [_, plain @ (b'\\' | b'"' | b'$')] => Some(char::from(*plain)),
        _ => {
            let digits = escape.strip_prefix("\\u{")?.strip_suffix('}')?;
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        }
    }
}

/// A token of either lexer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Code(Code<'a>),
    Quoted(Quoted<'a>),
}

/// Shows `visit` each token or fault of `text`, with its span and the line on which it ends.
pub fn scan<'a>(
    text: &'a str,
    mut visit: impl FnMut(Result<Token<'a>, Fault>, Range<usize>, usize),
) {
    let mut code = Code::lexer(text);
    while let Some(token) = code.next() {
        visit(token.map(Token::Code), code.span(), code.extras + 1);
        if let Ok(Code::StartString | Code::EndInterpolation) = token {
            let mut quoted = code.morph::<Quoted>();
            while let Some(token) = quoted.next() {
                visit(token.map(Token::Quoted), quoted.span(), quoted.extras + 1);
                if let Ok(Quoted::EndString | Quoted::StartInterpolation) = token {
                    break;
                }
            }
            code = quoted.morph();
        }
    }
}
