//! What the regex crate lacks or leaves open.

use prex::{bytes, regex};

#[test]
fn a_full_match_is_not_a_find_that_reaches_the_end() {
    let re = regex!("(?:x|xy)?");
    assert_eq!(re.find("xy").unwrap().as_str(), "x");
    let answers = ["", "x", "xy", "xyx", "yx", "xy\n"].map(|text| re.is_full_match(text));
    assert_eq!(answers, [true, true, true, false, false, false]);
    assert!(bytes::regex!(r"(?-u)\xFF+?").is_full_match(b"\xFF\xFF"));
}

/// Checks the full-match methods against the regex crate on the pattern between `\A` and `\z`.
macro_rules! check_full {
    ($texts:expr, $($pattern:literal),* $(,)?) => {$(
        let anchored = concat!(r"\A(?:", $pattern, r")\z");
        let of_str = regex::Regex::new(anchored).unwrap();
        let of_bytes = regex::bytes::Regex::new(anchored).unwrap();
        assert!($texts.iter().any(|text| of_str.is_match(text)), "{anchored} never matches");
        for text in $texts {
            let (re, expected) = (regex!($pattern), of_str.captures(text));
            assert_eq!(re.is_full_match(text), expected.is_some(), "{re} on {text:?}");
            assert_eq!(format!("{:?}", re.full_captures(text)), format!("{expected:?}"), "{re}");

            let text = text.as_bytes();
            let (re, expected) = (bytes::regex!($pattern), of_bytes.captures(text));
            assert_eq!(re.is_full_match(text), expected.is_some(), "{re} on {text:?}");
            assert_eq!(format!("{:?}", re.full_captures(text)), format!("{expected:?}"), "{re}");
        }
    )*};
}

#[test]
fn full_captures_are_those_of_the_anchored_pattern() {
    check_full!(
        ["", "a", "ab", "abc", "abcb", "xab", "ab\n", "é☃", "abcdefghijklmnopqr"],
        "",
        "a(?:b|c)*",
        "(a|ab)(c|bcb)?",
        "(?<head>.*?)(b*)",
        "(?m)^(ab)$",
        "(a)?(b)??(c)?(b)?(x)?",
        "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q|qr)",
    );
}

#[test]
fn shortest_match_is_the_earliest_end() {
    assert_eq!(regex!("a+").shortest_match("xaaa"), Some(2));
    assert_eq!(regex!("a*").shortest_match("aaa"), Some(0));
    assert_eq!(regex!("abcd|bc").shortest_match("abcd"), Some(3));
    assert_eq!(regex!("abc|a").shortest_match("abc"), Some(1));
    assert_eq!(regex!(r"\w+\b").shortest_match_at("éé éé", 5), Some(9));
    assert_eq!(regex!("").shortest_match_at("☃", 1), Some(3));
    assert_eq!(bytes::regex!("").shortest_match_at("☃".as_bytes(), 1), Some(1));
}

#[test]
fn locations_adapt_to_the_regex_that_fills_them() {
    let small = regex!("(a)");
    let large = regex!("(a)(b)(c)(d)(e)(f)");
    let mut locs = small.capture_locations();
    large.captures_read(&mut locs, "abcdef");
    assert_eq!((locs.len(), locs.get(6)), (7, Some((5, 6))));
    small.captures_read(&mut locs, "-a");
    assert_eq!(format!("{locs:?}"), "CaptureLocations([Some(1..2), Some(1..2)])");
}

#[test]
fn iterators_show_their_regex_and_haystack() {
    let shown = format!("{:?}", bytes::regex!("a+").splitn(b"a\xFF", 2));
    assert!(shown.contains(r#"Regex("a+")"#) && shown.contains(r#""a\xff""#), "{shown}");
}
