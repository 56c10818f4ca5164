//! Look-around on linked tables, against the backtracker.

use prex_automata::limits::Budget;
use prex_automata::options::Options;
use prex_automata::set::SetPlan;
use prex_compiler::{link, syntax};
use prex_testkit::around::{Backtracker, Case, check, judge, random, run_round};
use prex_testkit::round_rng;

fn case(source: &str) -> Case {
    Case { source: source.to_owned(), bytes: false, fancy: false }
}

#[test]
fn random_patterns_agree_with_the_backtracker() {
    let (mut pairs, mut matching) = (0, 0);
    for number in 0..60 {
        let round = run_round(1, number, 8);
        assert_eq!(round.fault, None, "round {number}");
        pairs += round.pairs;
        matching += round.matching;
    }
    assert!((pairs / 3..pairs * 9 / 10).contains(&matching), "{matching} of {pairs} texts match");
}

#[test]
fn each_hard_kind_agrees_on_every_engine() {
    let far = |unit: &str, end: &str| unit.repeat(280 / unit.len()) + end;
    let cases = [
        // A match that waits behind a later one.
        ("a(?=.*b)|ac", "acb ac".to_owned()),
        // A round that reads nothing ends its loop.
        ("(?=a)(a|)*", "aa".to_owned()),
        ("(?:a|(?=b)|.)*", "abc".to_owned()),
        // The last pass through a look-ahead gives its groups, though an earlier one ends later.
        ("(?:(?=.(.)b|(a)).)+", "aaba".to_owned()),
        ("(?:(?=(.*c|b)).)+", "ab\nabc".to_owned()),
        ("(?<=(?=ab)a(?<!ca))b", "cab ab".to_owned()),
        ("(?>a|ab)c|(?>(?>a*)b|a)+", "abc aab".to_owned()),
        ("(?<!a.{0,20})b", format!("a{0}b{0}b", " ".repeat(15))),
        // What an iteration remembers.
        ("a(?=.*b)|c(?=.*d)", far("ac", "b")),
        ("(a)(?=(?:aaa)*b)", far("a", "b")),
        (".*b|a(?=a)", far("a", "")),
        ("(?<=b.*)a", far("a", "b") + &far("a", "")),
    ];
    for (source, text) in cases {
        for bytes in [false, true] {
            check(&Case { bytes, ..case(source) }, text.as_bytes()).unwrap();
        }
    }
}

#[test]
fn sets_agree_with_the_backtracker() {
    for number in 0..15 {
        let rng = &mut round_rng(2, number);
        let mut cases = vec![case("ab"), case("c$")];
        cases.extend(
            (0..).map(|_| random::case(rng)).filter(|one| !one.bytes && !one.fancy).take(3),
        );
        let patterns = Vec::from_iter(cases.iter().map(|one| one.parse().unwrap()));
        let plan = SetPlan::new(&patterns, &Options::default(), Budget::DEFAULT).unwrap();
        let set = link::set_of(&plan);
        for _ in 0..10 {
            let text = String::from_utf8(random::text(rng, &cases[0])).unwrap();
            let at = rng.usize(..=text.len());
            let found = set.matches_at(&text, at);
            for (index, pattern) in patterns.iter().enumerate() {
                let referee = Backtracker::new(pattern, false, text.as_bytes());
                let is_right = found.matched(index) == referee.find(at).is_some();
                assert!(is_right || referee.gave_up(), "{} on {text:?} at {at}", cases[index]);
            }
        }
    }
}

#[test]
fn a_wrong_answer_is_noticed() {
    let pattern = syntax::parse("a(?=b)", &Options::default()).unwrap();
    let plain = regex::Regex::new("a").unwrap();
    let referee = Backtracker::new(&pattern, false, b"aab");
    let fault = judge(&referee, &[("the regex crate".to_owned(), &plain)], b"aab").unwrap_err();
    assert!(fault.starts_with("Find on the regex crate"), "{fault}");
}
