//! `group =`, and fields that borrow.

use std::borrow::Cow;

use prex::Lexer;
use prex_testkit::round_rng;
use prex_testkit::several::SlowLexer;

use crate::{all, as_code};

prex::parts! { DIGITS = "[0-9]+"; }

#[test]
fn a_group_fills_a_field_by_number_or_by_name() {
    #[derive(Lexer, Debug, PartialEq)]
    #[skip(" ")]
    enum Token<'a> {
        #[regex(r"\$((?&DIGITS))", group = 1)]
        #[regex(r"(x+)=(?<value>[0-9]+)!*", group = "value")]
        #[regex(r"([0-9])+", group = 0)]
        Number(u8),
        #[regex("«(?<inside>[^»]*)»", group = inside)]
        Quoted { text: Cow<'a, str> },
        #[regex("v([0-9]+)?", group = 1)]
        Version(Option<u8>),
        #[regex("@(?:-|([a-z]+))", group = 1)]
        Mention(Option<&'a str>),
    }
    use Token::*;
    let expected = [Number(3), Number(40), Number(12), Version(None), Version(Some(2))];
    assert_eq!(all(Token::lex("$3 xx=40!! 12 v v2")), expected);
    assert_eq!(all(Token::lex("@- @me")), [Mention(None), Mention(Some("me"))]);
    let quoted = Token::lex("«é»").next();
    assert!(
        matches!(quoted, Some(Ok((Quoted { text: Cow::Borrowed("é") }, ref span))) if *span == (0..6))
    );
    for text in ["$256", "v256"] {
        assert_eq!(Token::lex(text).next().unwrap().unwrap_err().span(), 0..4);
    }
}

/// Compares group 1 with the regex crate's, in a search that must start and end where the token does.
macro_rules! differential {
    ($($name:ident: $pattern:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer)]
            enum Tables<'a> { #[regex($pattern, group = 1)] Token(Option<&'a str>) }
            #[derive(Lexer)]
            #[prex(crate = as_code)]
            enum Code<'a> { #[regex($pattern, group = 1)] Token(Option<&'a str>) }

            let (texts, rng) = (SlowLexer::new(&[($pattern, false)]), &mut round_rng(2, 0));
            let mut checked = 0;
            for _ in 0..30 {
                let text = texts.random_text(rng);
                let mut code = Code::lex(&text).flatten();
                for (Tables::Token(group), span) in Tables::lex(&text).flatten().take(3) {
                    let pinned = format!(r"(?:{}){}\z", $pattern, regex::escape(&text[span.end..]));
                    let found = regex::Regex::new(&pinned).unwrap().captures_at(&text, span.start);
                    let place = |group: Option<&str>| group.map(|text| text.as_bytes().as_ptr_range());
                    let expected = place(found.unwrap().get(1).map(|group| group.as_str()));
                    let Code::Token(by_code) = code.next().unwrap().0;
                    assert_eq!([place(group), place(by_code)], [expected.clone(), expected], "{text:?}");
                    checked += 1;
                }
            }
            assert!(checked > 10);
        }
    )*};
}

differential! {
    fixed_at_both_ends: r"é[ab](c+)\.";
    fixed_from_the_start: "a(bc)d*";
    fixed_from_the_end: "a*(b[cd])é";
    not_fixed_where_a_case_is_longer: "(?i)k(a+)s";
    in_the_longest_match_and_not_the_first: "(a|ab)(?:c|bcd)?";
    in_the_last_round: "(?:([ab])c*)+";
    in_a_lazy_rule: "<+(.*?)>+?";
    beside_assertions_that_see_other_tokens: r"(?:\B(a+)|a)b*(?:$|c|\B)";
}
