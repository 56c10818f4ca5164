#![deny(deprecated)]

use prex::{FromRegex, Lexer, regex};

prex::parts! {
    BARE = "[:space:]";
    #[allow(deprecated)]
    ALLOWED = "[:space:]";
}

#[derive(FromRegex)]
enum Parsed {
    #[regex("a$b")]
    Warned,
    #[allow(deprecated)]
    #[regex("a$c")]
    Allowed,
}

#[derive(Lexer)]
enum Token {
    #[regex("[:digit:]")]
    Warned,
    #[allow(deprecated)]
    #[regex("[:upper:]+")]
    Allowed,
    #[token("[:alpha:]")]
    Literal,
    #[token(include_str!("../files/lf.txt"))]
    File,
}

#[derive(Lexer, FromRegex)]
#[allow(deprecated)]
#[skip("[:space:]")]
enum Allowed {
    #[regex("[:digit:]+")]
    Digit,
}

fn main() {
    let _ = regex!("(?&BARE)(?&ALLOWED)");
    let _ = regex!(include_str!("../files/marked-crlf.txt"));
    let _ = regex!(concat!("(?x)", include_str!("../files/lf.txt")));
    let _ = regex!("^[0-9A-F]{4}$", syntax = xsd);
    let _ = prex::is_match!(r"\p{IsBasicLatn}+", "a", syntax = xsd);
    let _ = prex::captures!(r"[ \t]", "a", syntax = ere);
    let _ = prex::parser!(r"a[^\s\S]");
    let _ = prex::regex_set!(lines(include_str!("../files/slip-in-rules.txt")));
    #[allow(deprecated)]
    let _ = regex!("[:space:]");
}
