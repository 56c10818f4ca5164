//! `with =`, extras, `bump` and errors of the user's own.

use std::cell::RefCell;
use std::collections::HashMap;
use std::num::ParseIntError;
use std::ops::Range;
use std::panic::catch_unwind;
use std::rc::Rc;

use prex::{Filter, LexError, Lexer, Skip, Tokens};

use crate::{all, as_code};

macro_rules! in_both_forms {
    ($($module:ident: $prex:path),*) => {$(
        mod $module {
            use super::*;

            #[derive(Lexer, Debug, PartialEq)]
            #[prex(extras = usize, crate = $prex)]
            #[skip(r"(?s).", priority = -1)]
            enum Token<'a> {
                #[token("\n", with = |lex| { lex.extras += 1; prex::Skip })]
                #[token("/*", with = nested_comment)]
                Blank,
                #[regex("0x[0-9a-f]+", with = |lex| u32::from_str_radix(&lex.slice()[2..], 16).ok())]
                Hex(u32),
                #[regex(r"\$([0-9]+)", group = 1)]
                Argument(u8),
                #[regex("[a-z]+")]
                Word(&'a str),
            }

            fn nested_comment<'a>(lex: &mut prex::Tokens<'a, Token<'a>>) -> prex::Skip {
                let mut depth = 1;
                while let Some(next) = lex.remainder().chars().next().filter(|_| depth > 0) {
                    let change = [("/*", 1), ("*/", -1)]
                        .into_iter()
                        .find(|(mark, _)| lex.remainder().starts_with(mark));
                    depth += change.map_or(0, |(_, change)| change);
                    lex.bump(change.map_or(next.len_utf8(), |(mark, _)| mark.len()));
                }
                lex.extras += lex.slice().matches('\n').count();
                Skip
            }

            #[test]
            fn a_lexer_counts_lines_through_nested_comments() {
                let mut tokens = Token::lex("a /* é /* \n */ b */\n0x1f, $3 0xfffffffff");
                assert_eq!((tokens.span(), tokens.slice()), (0..0, ""));
                assert_eq!(tokens.next(), Some(Ok((Token::Word("a"), 0..1))));
                assert_eq!(tokens.next(), Some(Ok((Token::Hex(31), 21..25))));
                assert_eq!((tokens.span(), tokens.slice(), tokens.extras), (21..25, "0x1f", 2));
                assert_eq!(tokens.next(), Some(Ok((Token::Argument(3), 27..29))));
                let error = tokens.next().unwrap().unwrap_err();
                assert_eq!((error.span(), error.variant()), (30..41, Some("Hex")));
                assert_eq!((tokens.next(), tokens.span()), (None, 41..41));
                // Extras that are plain data leave it a `Lexer`.
                assert_eq!(<Token as Lexer>::lex("a\nb").count(), 2);
            }
        }
    )*};
}

in_both_forms!(tables: prex, code: as_code);

/// Each token, or the variant that refused its text.
fn outcomes<'t, T: Lexer<'t>>(text: &'t str) -> Vec<Result<T, Option<&'static str>>> {
    T::lex(text).map(|next| next.map(|(token, _)| token).map_err(|error| error.variant())).collect()
}

#[test]
fn a_field_takes_every_kind_of_answer_and_its_type_is_inferred() {
    #[derive(Lexer, Debug, PartialEq)]
    #[skip(" ")]
    enum Token {
        #[token("a", with = |_| 1)]
        #[regex("b[0-9]+", with = |lex| lex.slice()[1..].parse().ok())]
        #[regex("c[0-9]+", with = |lex| lex.slice()[1..].parse())]
        #[token("d", with = |_| Skip)]
        #[token("e", with = |_| Filter::Emit(5))]
        #[token("f", with = |_| Filter::Skip)]
        #[token("g", with = |_| Ok::<_, ()>(Filter::Emit(7_u8)))]
        #[token("h", with = |_| Some(Skip))]
        #[token("i", with = |_| Err("no"))]
        #[token("j", with = |_| true.into())]
        Byte(u8),
        #[regex("k[0-9]+", with = |lex| lex.slice()[1..].parse().ok())]
        #[token("l", with = |_| None::<Option<u8>>)]
        Maybe { value: Option<u8> },
    }
    let [one, two, three, five, seven] = [1, 2, 3, 5, 7].map(|byte| Ok(Token::Byte(byte)));
    assert_eq!(outcomes("a b2 c3 d e f g h"), [one, two, three, five, seven]);
    let refused = || Err(Some("Byte"));
    assert_eq!(outcomes("b256 c256 i j"), [refused(), refused(), refused(), Ok(Token::Byte(1))]);
    assert_eq!(outcomes("k256 l"), [Ok(Token::Maybe { value: None }), Err(Some("Maybe"))]);
}

#[test]
fn a_variant_without_a_field_may_be_refused_or_replaced() {
    #[derive(Lexer, Debug, PartialEq)]
    #[skip(" +", with = |lex| lex.slice().len() == 1)]
    enum Token {
        #[token("a", with = |_| ())]
        #[regex("b+", with = |lex| lex.slice() == "b")]
        #[token("c", with = |_| Self::Other(3))]
        #[token("d", with = Self::maybe_other)]
        #[token("e", with = |_| Filter::Emit(Token::Other(5)))]
        #[token("f", with = |_| None)]
        Unit,
        Other(u8),
    }
    impl Token {
        fn maybe_other(_: &mut Tokens<Token>) -> Result<Token, ()> {
            Ok(Token::Other(4))
        }
    }
    use Token::*;
    assert_eq!(all(Token::lex("a b c d e")), [Unit, Unit, Other(3), Other(4), Other(5)]);
    assert_eq!(
        outcomes::<Token>("bb  f"),
        [Err(Some("Unit")), Err(Some("skip")), Err(Some("Unit"))]
    );
}

#[test]
fn an_error_of_the_users_comes_from_a_lex_error_or_else_by_default() {
    #[derive(Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unused,
        Lexical(Range<usize>, Option<&'static str>),
        Number(ParseIntError),
    }
    impl From<LexError> for Fault {
        fn from(error: LexError) -> Fault {
            Fault::Lexical(error.span(), error.variant())
        }
    }
    impl From<ParseIntError> for Fault {
        fn from(error: ParseIntError) -> Fault {
            Fault::Number(error)
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[prex(error = Fault)]
    enum Token {
        #[regex("#[0-9]+", with = |lex| lex.slice()[1..].parse())]
        #[regex("[0-9]+")]
        Byte(u8),
    }
    let errors = Vec::from_iter(Token::lex("256?#256").filter_map(Result::err));
    let too_large = Fault::Number("256".parse::<u8>().unwrap_err());
    assert_eq!(errors, [Fault::Lexical(0..3, Some("Byte")), Fault::Lexical(3..4, None), too_large]);

    #[derive(Lexer, Debug, PartialEq)]
    #[prex(error = &'a str)]
    enum Borrowing<'a> {
        #[regex("[a-z]+", with = |lex| Err(lex.slice()))]
        Word(&'a str),
    }
    assert_eq!(Vec::from_iter(Borrowing::lex("ab?")), [Err("ab"), Err("")]);
}

#[test]
fn extras_may_borrow_and_need_be_neither_default_nor_clone_nor_send() {
    struct Names<'a>(&'a mut HashMap<&'a str, usize>, Rc<RefCell<usize>>);
    #[derive(Lexer, Debug, PartialEq)]
    #[prex(extras = Names<'a>)]
    #[skip(" ", with = |lex| *lex.extras.1.borrow_mut() += 1)]
    enum Token<'a> {
        #[regex("[a-z]+", with = |lex| {
            let (name, next) = (lex.slice(), lex.extras.0.len());
            (name, *lex.extras.0.entry(name).or_insert(next))
        })]
        Name((&'a str, usize)),
    }
    let (text, mut table, spaces) = (String::from("a b a"), HashMap::new(), Rc::default());
    let names = all(Token::lex_with(&text, Names(&mut table, Rc::clone(&spaces))));
    assert_eq!(names, [("a", 0), ("b", 1), ("a", 0)].map(Token::Name));
    assert_eq!(*spaces.borrow(), 2);

    #[derive(Lexer)]
    #[prex(extras = Vec<(usize, &'a str)>)]
    enum Logged<'a, N: Default> {
        #[regex("[a-z]", with = |lex| { lex.extras.push((lex.span().start, lex.slice())); N::default() })]
        Letter(N),
        #[token("_")]
        Blank(&'a str),
    }
    let mut tokens = Logged::<u8>::lex("a_b");
    assert!(matches!(all(tokens.by_ref())[..], [Logged::Letter(0), Logged::Blank("_"), _]));
    let log = tokens.extras;
    assert_eq!(log, [(0, "a"), (2, "b")]);
}

#[test]
fn a_callback_ends_at_its_own_comma_and_sees_only_the_users_names() {
    /// Generated code has these names too.
    const RULES: u8 = 1;
    fn step() -> u8 {
        2
    }
    fn pair<A: From<B>, B: Default>(_: &mut Tokens<'_, Token>) -> A {
        B::default().into()
    }
    trait Make<A, B> {
        fn make(_: &mut Tokens<'_, Token>) -> u8 {
            6
        }
    }
    impl Make<u8, u8> for Token {}
    macro_rules! lexer {
        ($factor:expr, $callback:expr, $priority:literal, $option:meta) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", with = |_| RULES + step(), priority = 1)]
                #[token("b", with = pair::<u8, bool>, ignore_case = true)]
                #[token("c", with = |lex: &mut Tokens<'_, Token>| -> Result<u8, ()> { Ok(lex.span().end as u8) },)]
                #[token("d", with = move |lex| if lex.span().start < 1 { 0 } else { 5 }, priority = 1)]
                #[token("e", with = <Self as Make<u8, u8>>::make, priority = $priority)]
                #[token("f", with = $callback, $option)]
                #[token("g", with = |_| { let __tokens = $factor; __tokens })]
                Value(u8),
            }
        };
    }
    lexer!(4 + 4, |_| 7, -3, ignore_case = true);
    assert_eq!(all(Token::lex("aBcdeFg")), [3, 0, 3, 5, 6, 7, 8].map(Token::Value));
}

#[test]
#[deny(unused_variables, unfulfilled_lint_expectations)]
fn lint_levels_reach_a_callback() {
    #[derive(Lexer)]
    enum Token {
        #[allow(unused_variables, reason = "that is the test")]
        #[token("a", with = |unused| ())]
        Letter,
    }
    assert_eq!(Token::lex("aa").flatten().count(), 2);
}

#[test]
fn bump_widens_the_span_or_says_why_it_cannot() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        #[token("<", with = |lex| lex.bump(2))]
        Mark,
    }
    let mut tokens = Token::lex("<éaéa");
    assert_eq!(tokens.next(), Some(Ok((Token::Mark, 0..3))));
    tokens.next();
    let message = |bytes| {
        let mut tokens = tokens.clone();
        *catch_unwind(move || tokens.bump(bytes)).unwrap_err().downcast::<String>().unwrap()
    };
    assert_eq!(message(1), "`bump(1)` at offset 4 ends inside a character, not at a char boundary");
    assert_eq!(message(4), "`bump(4)` at offset 4 goes past the end of the text, at 7");
    assert!(message(usize::MAX).contains("past the end"));
    tokens.bump(3);
    assert_eq!((tokens.slice(), tokens.remainder(), tokens.next()), ("aéa", "", None));
}
