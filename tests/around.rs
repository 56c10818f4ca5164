//! Look-around and atomic groups through each macro.

use prex::{FromRegex, Regex, bytes, regex};

fn found<'t>(regex: &Regex, text: &'t str) -> Vec<&'t str> {
    regex.find_iter(text).map(|found| found.as_str()).collect()
}

/// The pattern on each engine.
macro_rules! engines {
    ($($arguments:tt)*) => {
        [regex!($($arguments)*), regex!($($arguments)*, engine = dfa), regex!($($arguments)*, engine = nfa)]
    };
}

#[test]
fn everyday_patterns_match_on_every_engine() {
    for pieces in engines!(r" ?\p{L}+|\s+(?!\S)|\s") {
        assert_eq!(found(pieces, "to   être  "), ["to", "  ", " être", "  "]);
    }
    for price in engines!(r"(?<=\$)\d+(?:\.\d\d)?(?!\d)") {
        assert_eq!(found(price, "7 for $12.50, $3.141 or €9"), ["12.50", "3"]);
    }
    for password in engines!(r"^(?=.*[a-z])(?=.*\d)(?!.*\s).{8,64}$") {
        let verdicts =
            ["s3cretive", "secretive", "s3cre tive", "s3cret"].map(|text| password.is_match(text));
        assert_eq!(verdicts, [true, false, false, false]);
    }
    for thousands in engines!(r"(?<=\d)(?=(?:\d{3})+\b)") {
        assert_eq!(thousands.replace_all("1234567 and 890", ","), "1,234,567 and 890");
    }
}

#[test]
fn groups_inside_a_look_ahead_capture() {
    for regex in engines!(r"(?=(\w+)@(?<host>\w+))(\w)(?!(x))") {
        let groups = regex.captures("to ann@example").unwrap();
        let texts = Vec::from_iter(groups.iter().map(|group| Some(group?.as_str())));
        assert_eq!(texts, [Some("a"), Some("ann"), Some("example"), Some("a"), None]);
        assert_eq!(regex.static_captures_len(), Some(4));
    }
}

#[test]
fn an_atomic_group_gives_nothing_back() {
    for regex in engines!("^a(?>bc|b)c$") {
        assert!(regex.is_full_match("abcc") && !regex.is_match("abc"));
    }
}

#[test]
fn a_repeated_repeat_is_possessive_only_in_the_fancy_dialect() {
    assert!(regex!("a++a").is_match("aa"));
    assert!(!regex!("a++a", syntax = fancy).is_match("aa"));
    assert_eq!(found(regex!(r"\h+\R|x{,2}{\Z", syntax = fancy), "fe\r\nxx{\n"), ["fe\r\n", "xx{"]);
}

#[test]
fn a_search_from_an_offset_sees_the_text_before_it() {
    for regex in engines!(r"(?<=key: +)\w+") {
        let text = format!("key:{}value", " ".repeat(100));
        assert_eq!(regex.find_at(&text, 104).unwrap().as_str(), "value");
        assert!(!regex.is_match_at(&text, 105) && !regex.is_match(&text[104..]));
    }
}

#[test]
fn a_full_match_lets_a_look_ahead_see_only_the_text() {
    for regex in engines!("(a+?)(?!b)") {
        assert_eq!(&regex.full_captures("aaa").unwrap()[1], "aaa");
    }
    assert!(!regex!("a(?=b)").is_full_match("ab"));
}

#[test]
fn the_shortest_match_is_the_one_that_ends_first() {
    for regex in engines!("ab+(?=.*y)|b(?=.*z)") {
        assert_eq!(regex.shortest_match("xbabb y z"), Some(2));
        assert_eq!(regex.shortest_match("xbabb y"), Some(4));
    }
}

#[test]
fn bytes_may_be_invalid_on_either_side() {
    let regex = bytes::regex!(r"(?-u)(?<=\xFF)[a-z]+(?=\x80)");
    assert_eq!(regex.find(b"ab\x80\xFFcd\x80").unwrap().range(), 4..6);
    assert_eq!(bytes::regex!(r"(?<!\w)x").find_iter(b"\xC3\xA9x \xA9x").count(), 1);
}

const _: () = {
    assert!(prex::is_match!(r"(?<=\$)\d(?=.*!)", "a $5 fee!"));
    assert!(!prex::is_match!(r"(?<=\$)\d(?=.*!)", "a 5 fee!", engine = nfa));
    assert!(prex::is_full_match!(r"(?=.*\d)\w+", "a1"));
    assert!(!prex::is_full_match!(r"(?=.*\d)\w+", "ab", engine = nfa));
};

#[test]
fn typed_groups_are_optional_only_where_they_may_take_no_part() {
    assert_eq!(prex::captures!(r"(?=(\d+))(\d)(?!(x))", "42"), Some(("4", "42", "4", None)));

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?!0)(?<count>\d++)x", syntax = fancy)]
    struct Times {
        count: u32,
    }
    assert_eq!(Times::parse("12x").unwrap(), Times { count: 12 });
    assert!(Times::parse("012x").is_err());
}

#[test]
fn a_set_mixes_patterns_with_and_without() {
    let set = prex::regex_set![r"(?<!un)safe", r"\bfn\b", r"\w+(?=\()"];
    assert_eq!(Vec::from_iter(set.matches("unsafe fn f()")), [1, 2]);
    assert_eq!(Vec::from_iter(set.matches(&("- ".repeat(200) + "safe"))), [0]);
}

#[test]
fn a_lexer_looks_beyond_its_tokens() {
    #[derive(prex::Lexer, Debug, PartialEq)]
    #[skip(" +")]
    enum Token<'a> {
        #[regex(r"[0-9]+\.(?!\.)[0-9]*")]
        Real,
        #[regex("[0-9]+")]
        Whole,
        #[regex(r"(?:[a-z]|[a-z]+)(?= *\((?<first>[a-z]*))", group = "first")]
        CallOn(&'a str),
        #[regex(r"(?<=\.)[a-z]+")]
        Field,
        #[regex("[a-z]+")]
        Name,
        #[regex(r"\.\.?|[()]")]
        Mark,
    }
    use Token::*;
    let tokens = Vec::from_iter(Token::lex("1..2. max (a.b)").map(|token| token.unwrap().0));
    assert_eq!(tokens, [Whole, Mark, Real, CallOn("a"), Mark, Name, Mark, Field, Mark]);
}
