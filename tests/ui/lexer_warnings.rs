#![deny(deprecated)]

use prex::Lexer;

#[derive(Lexer)]
#[skip(r"(?s).")]
enum Warned {
    #[regex("[a-z]+")]
    Word,
    #[regex(r"\$([0-9]+)")]
    Argument(u8),
}

#[derive(Lexer)]
#[skip(r"(?s).", priority = -1)]
#[skip(r"\s+")]
#[skip("rem", priority = 1)]
#[skip(" |--")]
enum Quiet<'a> {
    #[regex("[a-z]+")]
    Word,
    #[regex(r"\$([0-9]+)", group = 1)]
    #[regex(r"\+([0-9]+)", group = 0)]
    #[regex(r"#([0-9]+)", with = |_| 1.0)]
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    #[regex(r"(-[0-9]+)")]
    Number(f64),
    #[regex("<(.)>")]
    Tag(&'a str),
    #[allow(deprecated)]
    #[regex(r"%([0-9]+)")]
    Allowed(String),
}

fn main() {}
