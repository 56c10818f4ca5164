//! Lexers with no options, and the generic code that is written over them.

use std::fmt::Debug;
use std::iter::FusedIterator;
use std::net::Ipv4Addr;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::str::FromStr;

use prex::{LexError, Lexer, Tokens};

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
    #[regex(r"[0-9]+(?:\.[0-9]+){3}")]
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

#[test]
fn the_bound_alone_gives_generic_code_all_that_tokens_have() {
    fn has_auto_traits(_: &(impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe)) {}
    fn items<'t, T: Lexer<'t>>(
        text: &'t str,
    ) -> impl FusedIterator<Item = Result<(T, Range<usize>), LexError>> + Clone + Debug {
        let tokens: Tokens<'t, T> = T::lex(text);
        has_auto_traits(&tokens);
        let remainder: &'t str = tokens.remainder();
        assert_eq!(remainder, text);
        tokens
    }
    fn count_own<T: for<'t> Lexer<'t> + TryFrom<u8>>() -> (usize, Option<T::Error>) {
        let text = String::from("12");
        let mut tokens = T::lex(&text);
        let count = tokens.by_ref().count();
        drop(text);
        (count, T::try_from(0).err())
    }

    /// Neither `Clone`, `Debug` nor `Send`, and its variants have the names of usual associated types.
    #[derive(Lexer)]
    #[allow(dead_code, reason = "only its shape matters")]
    enum Bare {
        #[token("1")]
        Error,
        #[token("2")]
        Text,
        Extras(Rc<u8>),
    }
    impl TryFrom<u8> for Bare {
        type Error = u8;
        fn try_from(byte: u8) -> Result<Bare, u8> {
            Err(byte)
        }
    }
    impl Bare {
        fn lex_with() {}
    }
    Bare::lex_with();
    assert_eq!(format!("{:?}", items::<Bare>("21").clone()), r#"Tokens { remainder: "21" }"#);
    assert_eq!(count_own::<Bare>(), (2, Some(0)));
}

#[test]
fn tokens_are_covariant_and_need_no_bounds_of_the_fields() {
    #[derive(Lexer)]
    enum Generic<N> {
        #[regex("[0-9]+")]
        Number(N),
    }
    struct Parser<'t, N>(Tokens<'t, Generic<N>>);
    fn shorten<'s, 'l: 's>(tokens: Tokens<'l, Token<'l>>) -> Tokens<'s, Token<'s>> {
        tokens
    }
    fn shorten_any<'s, 'l: 's, T: Lexer<'l>>(tokens: Tokens<'l, T>) -> Tokens<'s, T> {
        tokens
    }
    fn shorten_parser<'s, 'l: 's, N>(parser: Parser<'l, N>) -> Parser<'s, N> {
        parser
    }
    fn left(tokens: &Tokens<'_, Token<'_>>) -> usize {
        tokens.remainder().len()
    }
    let inferred: Tokens<_> = Token::lex("a b");
    assert_eq!(left(&shorten_any(shorten(inferred))), 3);
    let Generic::Number(7_u8) =
        shorten_parser(Parser(Generic::lex("7"))).0.next().unwrap().unwrap().0
    else {
        panic!("another number");
    };
}

#[test]
fn with_all_parameters_written_tokens_need_no_bound_and_their_holder_is_covariant() {
    #[derive(Clone, Debug)]
    struct Holder<'t, T>(Tokens<'t, T, (), str>);
    struct Bounded<'t, T: prex::TokenType>(Tokens<'t, T>);
    fn shorten<'s, 'l: 's>(holder: Holder<'l, Token<'l>>) -> Holder<'s, Token<'s>> {
        holder
    }
    fn rest<'t, T>(holder: &Holder<'t, T>) -> &'t str {
        holder.0.clone().remainder()
    }
    assert_eq!(rest(&shorten(Holder(Bounded(Token::lex("a b")).0))), "a b");
}
