//! The dialects and policies, through the macros. `docs/dialects.md` shows these cases.

use prex::{Regex, bytes, regex};

fn groups<'t>(regex: &Regex, text: &'t str) -> Vec<Option<&'t str>> {
    regex.captures(text).unwrap().iter().map(|group| group.map(|found| found.as_str())).collect()
}

#[test]
fn xsd_matches_whole_values() {
    let consonants = regex!("[a-z-[aeiou]]+", syntax = xsd);
    assert!(consonants.is_match("rhythm"));
    assert!(!consonants.is_match("rhyme"));
    let price = regex!(r"$(\d|\d\d)", syntax = xsd);
    assert_eq!(groups(price, "$12"), [Some("$12"), Some("12")]);
    assert!(price.find(" $1").is_none() && !price.is_match("$1\n"));
}

#[test]
fn ere_takes_the_longest_match_unless_told_otherwise() {
    let longest = regex!("in|int|[[:digit:]]+", syntax = ere, ignore_case = true);
    assert_eq!(groups(longest, "INT x"), [Some("INT")]);
    assert_eq!(groups(regex!("in|int", syntax = ere, policy = first), "int"), [Some("in")]);
}

#[test]
fn the_policies_differ_in_their_groups() {
    let (a, b, ab) = (Some("a"), Some("b"), Some("ab"));
    assert_eq!(groups(regex!("(a|ab)(b?)"), "ab"), [ab, a, b]);
    assert_eq!(groups(regex!("(a|ab)(b?)", policy = posix), "ab"), [ab, ab, Some("")]);
    assert_eq!(groups(regex!("((a)|b)+"), "ab"), [ab, b, a]);
    assert_eq!(groups(regex!("((a)|b)+", policy = posix), "ab"), [ab, b, None]);
}

#[test]
fn a_dot_is_one_utf8_character_in_bytes() {
    for dot in [bytes::regex!(".", syntax = xsd), bytes::regex!("^.$", syntax = ere)] {
        assert!(dot.is_match("é".as_bytes()));
        assert!(!dot.is_match(b"\xE9"));
    }
}
