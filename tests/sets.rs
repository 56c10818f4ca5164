//! `regex_set!`: its interface, and its answers in each form and on each engine.

use prex::{RegexSet, regex_set};
use prex_testkit::several::check_set;
use prex_testkit::{round_rng, set_search};

/// Compares the set with the regex crate as tables, as code and on the NFA.
macro_rules! differential {
    ($name:ident, $kind:ident, $text:ident, $($pattern:literal),*) => {
        #[test]
        fn $name() {
            use prex::__private::macros::regex_set;
            let sets = [
                regex_set!(::prex, $text, tables, $($pattern),*),
                regex_set!(::prex, $text, code, $($pattern),*),
                regex_set!(::prex, $text, code, $($pattern,)* engine = nfa),
            ];
            let [one, two, three] = sets.map(|set| move |text: &[u8], at| set_search!($kind, set)(text, at));
            let bytes = stringify!($text) == "bytes";
            check_set(&mut round_rng(1, 0), &[$($pattern),*], bytes, &[&one, &two, &three], 150);
        }
    };
}

differential! {
    patterns_that_fit_one_dfa, text, str,
    r"\bcat\b", "cat|dog", r"^\s*#", r"\d+\.\d$", "(?i)straße", "(?m)^$", "日本", " +"
}
differential! {
    patterns_that_do_not, text, str,
    "[xy]*x[xy]{24}z", r"\[[^\]]*\]\(.+?\)", r"(\w+)@(\w+)\.org", "^$", r"^[^:]+:\s*(.*)$", "", r"\B"
}
differential! {
    patterns_for_bytes, bytes, bytes,
    r"(?-u)\xFF\xFE", r"(?-u)^[^\x00]{3}\x00", "é+x", r"(?-u)\bab\b", r"(?-u:\B)$"
}
differential! {
    word_boundaries_in_bytes, bytes, bytes,
    r"\bé\w\b", r"\b{start}x", r"a\B"
}
differential! {
    more_patterns_than_shift_and_takes, text, str,
    "a0", "a1", "a2", "a3", "a4", "a5", "a6", "a7", "a8", "a9", "b0", "b1", "b2", "b3", "b4", "b5",
    "b6", "b7", "b8", "b9", "c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7", "c8", "c9", "d0", "d1",
    "^d2", r"\bd\d+$"
}

#[test]
fn matches_can_be_read_in_every_way() {
    static SET: &RegexSet = regex_set!["a", "b", concat!("c", "+"), "d",];
    let found = SET.matches("dca");
    assert!(found.matched_any() && !found.matched_all() && SET.matches("abcd").matched_all());
    assert!(!SET.matches("x").matched_any());
    assert_eq!((found.len(), found.matched(1), found.matched(2)), (4, false, true));
    assert!(found.iter().rev().eq([3, 2, 0]));
    assert_eq!(format!("{found:?}"), "SetMatches([0, 2, 3])");
    let mut both = found.into_iter();
    assert_eq!(
        [both.next_back(), both.next(), both.next(), both.next()],
        [Some(3), Some(0), Some(2), None]
    );
    assert_eq!((both.next_back(), both.size_hint()), (None, (0, Some(0))));
    assert_eq!(SET.patterns(), ["a", "b", "c+", "d"]);
    assert_eq!(format!("{SET:?}"), format!("{:?}", regex::RegexSet::new(SET.patterns()).unwrap()));
}

#[test]
fn an_empty_set_matches_nothing() {
    for set in [regex_set![], regex_set![engine = nfa], &RegexSet::empty(), &RegexSet::default()] {
        assert!(set.is_empty() && !set.is_match("") && !set.matches("a").matched_any());
        assert!(set.matches("a").matched_all());
    }
}

#[test]
#[allow(deprecated, reason = "the `^` is there to be a literal")]
fn options_apply_to_every_pattern() {
    assert!(regex_set!["a", "b", ignore_case = true].matches("BA").matched_all());
    assert!(regex_set!["a+", "^a", "[a-z-[b]]{2}", syntax = xsd].matches("aa").iter().eq([0, 2]));
    assert!(regex_set![r"[\]", "a.b", syntax = ere, engine = dfa].matches("a\nb\\").matched_all());
}

#[test]
fn a_start_may_be_inside_a_character_or_just_past_the_end() {
    let set = regex_set!["", "é", r"\b"];
    for text in ["é".to_owned(), format!("é{}", "!".repeat(400))] {
        assert!(set.matches_at(&text, 1).iter().eq([0, 2]));
        assert!(set.is_match_at(&text, text.len()) && !set.is_match_at(&text, text.len() + 1));
    }
}

#[test]
#[should_panic(expected = "no pattern 1 in a set of 1")]
fn asking_for_a_pattern_beyond_the_set_panics() {
    regex_set!["a"].matches("a").matched(1);
}

#[test]
fn a_long_list_confirms_a_rule_with_its_own_regex() {
    macro_rules! rules {
        ($($first:literal)+) => {
            regex_set![$(
                concat!($first, r"one/(\d+)"), concat!($first, r"two/(\d+)"), concat!($first, r"six/(\d+)"),
                concat!($first, r"ten/(\d+)"), concat!($first, r"red.{1,40}/(\d+)"),
            )+]
        };
    }
    let rules = rules!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n");
    let text = "aone/ nten/7 bred deer/12";
    assert!(rules.matches(text).iter().eq([9, 68]));
    let first = rules.get(rules.first_match(text).unwrap()).unwrap();
    assert_eq!(&first.captures(text).unwrap()[1], "12");
}
