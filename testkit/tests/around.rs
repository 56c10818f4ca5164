//! Look-around on linked tables, against the backtracker.

use prex_automata::expr::{GroupId, Pattern, Span};
use prex_automata::lexer::group::GroupSearch;
use prex_automata::lexer::{LexerPlan, Rule};
use prex_automata::options::{Engine, Form, Options, Policy};
use prex_automata::plan::Planner;
use prex_automata::program::link::Link;
use prex_automata::set::SetPlan;
use prex_compiler::{link, syntax};
use prex_runtime::lexer::{Scanner, around};
use prex_testkit::around::{Backtracker, Case, check, judge, random};
use prex_testkit::round_rng;

fn planner() -> Planner {
    Planner::new(&Options::default(), Form::Tables)
}

fn case(source: &str) -> Case {
    Case { source: source.to_owned(), bytes: false, fancy: false }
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
        // In bytes, a search may start inside a character.
        (r"(?<=[^a]{2})|(?>\b)", " é é".to_owned()),
        // The match that ends first lies deep inside another.
        ("b|(?>.+)", far("a", "bac")),
        // In a stream, ways with the same groups may still end apart.
        (r"(?!\S(b))|b", "bb".to_owned()),
        ("(?=[a-c] )|(?=|())b", "b ".to_owned()),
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
        let plan = SetPlan::new(&patterns, &planner()).unwrap();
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

/// A rule that offers its longest match, or a backtracker's.
fn rule(pattern: &Pattern, longest: bool, engine: Engine) -> Option<Rule> {
    let policy = (!longest).then_some(Policy::First);
    Rule::new(
        "a rule".into(),
        pattern.expr.clone(),
        &Options { policy, engine, ..Options::default() },
    )
    .ok()
}

#[test]
fn lexers_agree_with_the_backtracker() {
    let (mut tokens, mut groups) = (0, 0);
    for number in 0..60 {
        let (rng, longest) = (&mut round_rng(3, number), number % 2 == 0);
        let is_fit = |one: &Case| {
            let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| one.source.contains(lazy));
            !one.bytes && !is_lazy && rule(&one.parse().unwrap(), longest, Engine::Auto).is_some()
        };
        let case = (0..).map(|_| random::case(rng)).find(is_fit).unwrap();
        let pattern = case.parse().unwrap();
        let lexers = [Engine::Auto, Engine::Nfa].map(|engine| {
            LexerPlan::new(&[rule(&pattern, longest, engine).unwrap()]).unwrap().lower().link_ref()
        });
        let finder = match GroupSearch::new(&pattern, &planner(), GroupId(1)).unwrap() {
            GroupSearch::Around(nfa) => Some(nfa.link()),
            GroupSearch::Fixed(..) => None,
            _ => panic!("{case} has no look-around"),
        };
        for (rules, text) in (0..16).map(|round| (lexers[round % 2], random::text(rng, &case))) {
            let (referee, mut scanner) = (Backtracker::new(&pattern, false, &text), Scanner::START);
            while scanner.offset() < text.len() {
                let (start, rule) = (scanner.offset(), scanner.step(rules, &text));
                let matched = scanner.contest_around(rules, &text, rule) == 1;
                let ends = referee.ends(start);
                let end = if longest { ends.iter().max() } else { ends.first() }.copied();
                let group = end.and_then(|end| referee.between(start, end)?.get(1).cloned()?);
                if referee.gave_up() {
                    break;
                }
                assert_eq!(
                    matched.then_some(scanner.offset()),
                    end,
                    "{case} on {text:?} at {start}"
                );
                tokens += u32::from(matched);
                let Some(finder) = &finder else { continue };
                let found = end.and_then(|end| around::group(finder, &text, Span { start, end }));
                assert_eq!(
                    found.map(|span| span.start..span.end),
                    group,
                    "{case} on {text:?} at {start}"
                );
                groups += u32::from(group.is_some());
            }
        }
    }
    assert!(tokens > 500 && groups > 30, "{tokens} tokens, {groups} groups");
}

#[test]
fn conditions_that_multiply_are_refused_and_optional_counts_do_not() {
    let compile = |source: &str| link::regex(source, &Options::default());
    let words = String::from_iter((0..30).map(|word| format!("(?=.*<{word}>)")));
    for source in ["(?<=a.{30})b", "(?:(?!a.{30}b).)*", &words] {
        let error = compile(source).unwrap_err();
        assert!(error.message().contains("undecided in more ways"), "{source}: {error}");
    }
    let counts = "^(?=(.*[a-z]){2})(?=(.*[A-Z]){2})(?=(.*[0-9]){2})(?=(.*[!@#$%]){2}).{8,20}$";
    assert!(compile(counts).unwrap_err().hint().is_some_and(|hint| hint.contains("`(?:`")));
    assert!(compile(&counts.replace("=(", "=(?:")).unwrap().is_match("aaBB11!!"));
    let regex = compile("(?<!a.{0,100})b(?!.*c.{0,100}d)").unwrap();
    let matches = |gap: usize| regex.is_match(&format!("a{0}bc{0}d", " ".repeat(gap)));
    assert!(matches(101) && !matches(100));
}

#[test]
fn a_wrong_answer_is_noticed() {
    let pattern = syntax::parse("a(?=b)", &Options::default()).unwrap();
    let plain = regex::Regex::new("a").unwrap();
    let referee = Backtracker::new(&pattern, false, b"aab");
    let fault = judge(&referee, &[("the regex crate".to_owned(), &plain)], b"aab").unwrap_err();
    assert!(fault.starts_with("Find on the regex crate"), "{fault}");
}
