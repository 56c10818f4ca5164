//! Which rule wins, against a lexer that tries every rule.

use prex::{LexError, Lexer};
use prex_testkit::round_rng;
use prex_testkit::several::{Lexeme, SlowLexer};

use crate::{all, as_code};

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
            for round in 0..60 {
                // Some texts are long enough for vectors.
                let text: String = (0..=round % 8).map(|_| oracle.random_text(rng)).collect();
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
differential!(keywords_of_every_length:
    Short "a|as|in|int", Longest "abcdefghijklmno", TooLong "bcdefghijklmnopq", Sized "u[0-9]+",
    Raw r#"r"[^"]*""#, Mark "@if|@in", Name "[a-z_@][a-z0-9_$'-]*", Type "[A-Z][a-zA-Z]*", Gap "[ \t]+");
differential!(keywords_in_any_case:
    Select "(?i)select", Key "(?i)key_2", Task "(?i)task", Exact "Not", Name r"[\p{L}_]\w*", Gap " +");
differential!(keywords_between_word_boundaries:
    If r"\bif\b", In r"\bin\b", Name "[a-z_][a-zA-Z0-9_]*", Number "[0-9]+", Other "[ é→]");
differential!(operators_with_many_followers:
    Pair r"<=|>>|\+\+|->|\*\*|/=|&&|\|\||::|\.\.\.|!\?|%é", Real r"\.[0-9]+",
    Lone r"[<>+*/&|:.!%,;-]", Start "(?m)^=", Equals "=", End r"\?$", Break "\n");

#[test]
fn gaps_of_any_length_are_skipped_in_both_forms() {
    macro_rules! check {
        ($prex:ident) => {{
            #[derive(Lexer)]
            #[prex(crate = $prex)]
            #[skip(r"[\s,;~]+")]
            enum Token {
                #[token("x")]
                Mark,
            }
            for length in 0..40 {
                let gap: String =
                    " \n,;\u{a0}~\t".chars().cycle().skip(length).take(length).collect();
                let spans = lexemes(&format!("{gap}x{gap}x{gap}"), |Token::Mark| 0);
                let at = |start| (Some(0), start..start + 1);
                assert_eq!(spans, [at(gap.len()), at(2 * gap.len() + 1)]);
            }
        }};
    }
    check!(prex);
    check!(as_code);
}

#[test]
fn priority_settles_equal_lengths_only() {
    #[derive(Lexer, Debug, PartialEq)]
    #[skip(r"(?s).", priority = -1)]
    #[skip("rem", priority = 5)]
    enum Token<'a> {
        #[regex("[a-z]+")]
        Word(&'a str),
        #[token("if", priority = 1)]
        If,
        #[regex("[0-9]+", priority = -0)]
        Number(u8),
        #[regex("4[0-9]", priority = 2, engine = nfa)]
        #[regex("i[fn]", priority = 1)]
        Special,
    }
    use Token::*;
    assert_eq!(all(Token::lex("a 7 bc, 52")), [Word("a"), Number(7), Word("bc"), Number(52)]);
    assert_eq!(
        all(Token::lex("if in iffy rem 42 remit")),
        [If, Special, Word("iffy"), Special, Word("remit")]
    );
}

#[test]
fn a_keyword_may_go_on_beyond_ascii() {
    #[derive(Lexer, Debug, PartialEq)]
    #[prex(crate = as_code)]
    #[skip(" ")]
    enum Token {
        #[token("task", ignore_case = true)]
        #[token("größe", ignore_case = true)]
        Keyword,
        #[regex(r"\p{L}+")]
        Name,
        #[token("→")]
        Arrow,
    }
    use Token::*;
    let tokens = all(Token::lex("tas\u{212A} Größe tasé taské task→ tas→"));
    assert_eq!(tokens, [Keyword, Keyword, Name, Name, Keyword, Arrow, Name, Arrow]);
}
