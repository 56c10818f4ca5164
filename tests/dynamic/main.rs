//! Patterns compiled at run time: `cargo test --features dynamic --test dynamic`.

mod builder;
mod differential;
mod memory;
mod streams;

use std::thread;

use prex::{Captures, Error, Regex, bytes, regex};

#[test]
fn fixed_and_run_time_patterns_have_one_type() {
    static FIXED: &Regex = regex!(r"(?<n>\d+)");
    fn number<'h>(regex: &Regex, text: &'h str) -> Captures<'h> {
        regex.captures(text).unwrap()
    }
    for regex in [FIXED.clone(), Regex::new(FIXED.as_str()).unwrap()] {
        assert_eq!(format!("{:?}", number(&regex, "a12")), format!("{:?}", number(FIXED, "a12")));
        assert_eq!(format!("{regex} {regex:?}"), format!("{FIXED} {FIXED:?}"));
        assert_eq!(regex.replace_all("1 22", "<$n>"), "<1> <22>");
        assert_eq!(number(&regex, "a12").extract(), ("12", ["12"]));
    }
}

#[test]
fn captures_outlive_their_regex() {
    let captures = Regex::new("(?<word>[a-z]+)(x)?").unwrap().captures("1 ab").unwrap();
    assert_eq!((&captures["word"], captures.len(), captures.get(2)), ("ab", 3, None));
}

#[test]
fn conversions_compile_the_pattern() {
    assert!("a+".parse::<Regex>().unwrap().is_match("aa"));
    assert!(Regex::try_from("a+").unwrap().is_match("aa"));
    assert!(bytes::Regex::try_from(String::from(r"(?-u)\xFF")).unwrap().is_match(b"\xFF"));
    assert!(matches!(r"(?-u)\xFF".parse::<Regex>(), Err(Error::Syntax(_))));
}

#[test]
fn a_full_match_takes_any_pattern_that_compiled() {
    let unit = Regex::new(r"(?x) (\d+) (m|mm) # a comment to the end").unwrap();
    assert_eq!(&unit.full_captures("5mm").unwrap()[2], "mm");
    assert!(unit.is_full_match("5m") && !unit.is_full_match("5mm ") && !unit.is_full_match(" 5m"));

    let deepest = Regex::new(&format!("{}a{}", "(".repeat(250), ")".repeat(250))).unwrap();
    assert_eq!(&deepest.full_captures("a").unwrap()[250], "a");
}

#[test]
fn the_shortest_match_ends_earliest() {
    for (pattern, end) in [("abc|b", 2), ("a+bcd|c", 3), ("[a-z]*", 0), (r"abcd$|c\B", 3)] {
        assert_eq!(Regex::new(pattern).unwrap().shortest_match("abcd"), Some(end), "{pattern}");
    }
}

#[test]
fn threads_share_one_regex() {
    let regex = Regex::new("[0-9]+").unwrap();
    let search = |regex: Regex| move || (regex.find_iter("1 22").count(), regex.is_full_match("7"));
    let threads = [regex.clone(), regex].map(|regex| thread::spawn(search(regex)));
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [(2, true); 2]);
}
