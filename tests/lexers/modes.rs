//! `morph`.

use prex::{Lexer, Tokens};
use prex_runtime::steps;
use prex_testkit::round_rng;

use crate::as_code;

macro_rules! in_both_forms {
    ($($module:ident: $prex:path),*) => {$(
        mod $module {
            use super::*;

            /// Each has a token that may be left open, and their states have the same numbers.
            #[derive(Lexer, Debug, PartialEq)]
            #[prex(crate = $prex)]
            enum Square {
                #[regex(r"\[[^\]]*\]")]
                Closed,
                #[token("!", with = |lex| lex.bump(lex.remainder().len().min(2)))]
                #[regex("[^!]")]
                Other,
            }

            #[derive(Lexer, Debug, PartialEq)]
            #[prex(crate = $prex)]
            enum Round {
                #[regex(r"\([^)]*\)")]
                Closed,
                #[regex("(?s).")]
                Other,
            }

            /// The lengths of the tokens, where the lexers take turns.
            fn lengths(text: &str) -> Vec<usize> {
                let (mut square, mut lengths) = (Square::lex(text), Vec::new());
                while let Some(next) = square.next() {
                    lengths.push(next.unwrap().1.len());
                    let mut round = square.morph::<Round>();
                    lengths.extend(round.next().map(|next| next.unwrap().1.len()));
                    square = round.morph();
                }
                lengths
            }

            #[test]
            fn changing_modes_between_unclosed_tokens_takes_linear_time() {
                for unit in ["[(", "[x", "x(", "[(!..("] {
                    let work = |count| steps::of(|| drop(lengths(&unit.repeat(count))));
                    let (short, long) = (work(500), work(2_000));
                    assert!(short >= 500 && long <= 5 * short, "{unit}: {short} and {long} steps");
                }
            }

            #[test]
            fn what_one_lexer_failed_at_does_not_mislead_another() {
                for round in 0..200 {
                    let rng = &mut round_rng(3, round);
                    let closer = ["]", ")", ""][rng.usize(..3)];
                    let pieces = ["[", "(", "[", "(", "x", "!", "xxxxxxxxxxxxxxxxxxxxx"];
                    let piece = |at| if at % 23 == 22 { closer } else { pieces[rng.usize(..7)] };
                    let text: String = (0..80).map(piece).collect();
                    let (mut rest, mut expected) = (&*text, Vec::new());
                    while !rest.is_empty() {
                        let length = match (expected.len() % 2, rest.as_bytes()[0]) {
                            (0, b'!') => rest.len().min(3),
                            (0, b'[') => rest.find(']').map_or(1, |end| end + 1),
                            (1, b'(') => rest.find(')').map_or(1, |end| end + 1),
                            _ => 1,
                        };
                        expected.push(length);
                        rest = &rest[length..];
                    }
                    assert_eq!(lengths(&text), expected, "{text}");
                }
            }
        }
    )*};
}

in_both_forms!(tables: prex, code: as_code);

#[derive(Lexer, Debug, PartialEq)]
#[prex(extras = u8)]
enum Outer<'a> {
    #[token("<", with = words)]
    List(Vec<&'a str>),
    #[token("-", with = |lex| lex.next().is_some())]
    Escaped,
    #[regex("[a-z]")]
    Letter,
}

#[derive(Lexer, Debug, PartialEq)]
#[prex(extras = u8)]
#[skip(",", with = |lex| lex.extras += 1)]
enum Inner<'a> {
    #[regex(r"\b[a-z]+")]
    Word(&'a str),
    #[token(">")]
    Close,
}

fn words<'a>(lex: &mut Tokens<'a, Outer<'a>>) -> Option<Vec<&'a str>> {
    let (mut inner, mut words) = (lex.clone().morph::<Inner>(), Vec::new());
    while let Inner::Word(word) = inner.next()?.ok()?.0 {
        words.push(word);
    }
    *lex = inner.morph();
    Some(words)
}

#[test]
fn a_token_spans_all_that_its_callback_read() {
    let mut tokens = Outer::lex("x<a,bc,d>-y");
    tokens.next();
    assert_eq!(tokens.next(), Some(Ok((Outer::List(vec!["a", "bc", "d"]), 1..9))));
    assert_eq!((tokens.slice(), tokens.extras), ("<a,bc,d>", 2));
    assert_eq!(tokens.next(), Some(Ok((Outer::Escaped, 9..11))));
}

#[test]
fn a_morphed_lexer_keeps_the_span_the_extras_and_the_text_behind() {
    #[derive(Lexer)]
    #[prex(extras = u64, error = ())]
    enum Wider {
        #[token(">")]
        Close,
    }
    let mut outer = Outer::lex_with("xy>", 9);
    outer.next();
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.span(), inner.source()), (0..1, "xy>"));
    assert_eq!(inner.next().unwrap().unwrap_err().span(), 1..2);
    let mut wider = inner.morph::<Wider>();
    assert!(matches!((wider.next(), wider.extras), (Some(Ok((Wider::Close, _))), 9_u64)));
}
