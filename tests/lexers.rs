//! `#[derive(Lexer)]`: its interface, and its answers in each form and on each engine.

use std::net::Ipv4Addr;
use std::str::FromStr;

use prex::{LexError, Lexer};
use prex_testkit::round_rng;
use prex_testkit::several::{Lexeme, SlowLexer};

/// Stands in for prex, and asks for code in a debug build too.
mod as_code {
    pub mod __private {
        macro_rules! call {
            ($name:ident, $text:ident, $($input:tt)*) => {
                prex::__private::macros::$name! { ::prex, $text, code, $($input)* }
            };
        }
        pub(crate) use call;
        pub use prex::__private::runtime;
    }
}

fn lexemes<'t, T: Lexer<'t>>(text: &'t str, number: fn(T) -> usize) -> Vec<Lexeme> {
    let lexeme = |next: Result<_, LexError>| match next {
        Ok((token, span)) => (Some(number(token)), span),
        Err(error) => (None, error.span()),
    };
    T::lex(text).map(lexeme).collect()
}

/// Compares the lexer with one that tries every rule, as tables, as code and on the NFA.
macro_rules! differential {
    ($name:ident: $($variant:ident $pattern:literal),*) => {
        #[test]
        fn $name() {
            #[derive(Lexer)]
            enum Tables { $(#[regex($pattern)] $variant),* }
            #[derive(Lexer)]
            #[prex(crate = as_code)]
            enum Code { $(#[regex($pattern)] $variant),* }
            #[derive(Lexer)]
            enum Nfa { $(#[regex($pattern, engine = nfa)] $variant),* }

            let oracle = SlowLexer::new(&[$(($pattern, $pattern.contains("*?"))),*]);
            let rng = &mut round_rng(1, 0);
            for _ in 0..60 {
                let text = oracle.random_text(rng);
                let expected = oracle.lex(&text);
                assert_eq!(lexemes(&text, |token: Tables| token as usize), expected, "{text:?}");
                assert_eq!(lexemes(&text, |token: Code| token as usize), expected, "{text:?}");
                assert_eq!(lexemes(&text, |token: Nfa| token as usize), expected, "{text:?}");
            }
        }
    };
}

differential!(a_small_language:
    Space r"\s+", Comment r"(?s)/\*.*?\*/", Line "//.*", If "if", In "in|int|interface",
    Name r"\p{XID_Start}\p{XID_Continue}*", Real r"[0-9]+\.[0-9]+(e-?[0-9]+)?", Whole "[0-9]+",
    Text r#""([^"\\]|\\.)*""#, Operator r"[-+*/]|<|<<|<<=|\.|\.\.\.");
differential!(assertions:
    Heading "(?m)^#+", Word r"\bab\b", Inside r"\Bb+", Last "[a-z]+$", Letter "[a-zé]", Other "[^!]");
differential!(bytes_as_symbols:
    Arrow "→|->", Dash "-+", Long "abcdefgh", Short "(?i)ab|é", Pair "(ab)+c");
differential!(a_rule_that_blows_up:
    Pair "xy", Window "[xy]*x[xy]{14}", Run "x+|y+", Lazy "<[xy<]*?y>?");

#[derive(Lexer, Debug, PartialEq)]
#[skip(r"[ \n]+")]
#[skip("rem .*", ignore_case = true)]
enum Token<'a> {
    #[token("a+b")]
    #[token("(")]
    Literal,
    #[token("select", ignore_case = true)]
    Select,
    #[regex(r"\i\c*", syntax = xsd)]
    Name(&'a str),
    #[regex("[0-9]+")]
    Byte { value: u8 },
    #[regex(r"[0-9]+(\.[0-9]+){3}")]
    Address(Ipv4Addr),
    #[regex("=|==", policy = first)]
    Equals(),
    #[allow(dead_code, reason = "a parser may add tokens of its own")]
    End,
}

#[test]
fn attributes_and_fields_of_every_kind() {
    let tokens = Token::lex("a+b ( SeLeCt selects REM all this\n10.0.0.1 7==");
    let expected = [
        (Token::Literal, 0..3),
        (Token::Literal, 4..5),
        (Token::Select, 6..12),
        (Token::Name("selects"), 13..20),
        (Token::Address(Ipv4Addr::new(10, 0, 0, 1)), 34..42),
        (Token::Byte { value: 7 }, 43..44),
        (Token::Equals(), 44..45),
        (Token::Equals(), 45..46),
    ];
    assert_eq!(tokens.collect::<Result<Vec<_>, _>>().unwrap(), expected);
}

#[test]
fn lexing_goes_on_after_an_error() {
    let mut tokens = Token::lex("256☃1 ");
    let refused = tokens.next().unwrap().unwrap_err();
    assert_eq!((refused.span(), refused.variant()), (0..3, Some("Byte")));
    assert_eq!(refused.to_string(), "the text at 0..3 is not a valid `Byte`");
    assert_eq!(tokens.clone().count(), 2);
    let unmatched: Box<dyn core::error::Error> = tokens.next().unwrap().unwrap_err().into();
    assert_eq!(unmatched.to_string(), "no rule matches the text at 3..6");
    assert_eq!(tokens.remainder(), "1 ");
    assert_eq!(tokens.next(), Some(Ok((Token::Byte { value: 1 }, 6..7))));
    assert_eq!((tokens.next(), tokens.next(), tokens.remainder()), (None, None, ""));
}

#[test]
fn fields_bring_their_own_bounds() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<N> {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+")]
        #[regex("_")]
        Word(&'static str),
    }
    let tokens: Vec<Token<u8>> = Token::lex("ab3").map(|next| next.unwrap().0).collect();
    assert_eq!(tokens, [Token::Word("ab"), Token::Number(3)]);
}

#[test]
fn a_token_may_be_generic_and_outlive_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Owned<N: FromStr = u8>
    where
        N: Copy,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+")]
        Word(String),
    }
    let tokens: Vec<Owned<u64>> =
        Owned::lex(&String::from("ab300")).map(|next| next.unwrap().0).collect();
    assert_eq!(tokens, [Owned::Word("ab".into()), Owned::Number(300)]);
}
