//! Random patterns against the regex crate: on tables built on the spot, and through the macros.

#![allow(deprecated, reason = "some random patterns match nothing, and prex warns of those")]

use prex_automata::options::{Engine, Form, Options, Policy, Text};
use prex_automata::plan::Planner;
use prex_automata::recognizer::{Question, Recognizer};
use prex_compiler::link;
use prex_compiler::syntax::parse;
use prex_testkit::linked::round_pattern;
use prex_testkit::oracle::Oracle;
use prex_testkit::texts::Texts;
use prex_testkit::{Answer, Method, Pattern, Searcher, around, round_rng};

const SEED: u64 = 6;
const ROUNDS: u64 = 400;

/// The oracle of `pattern` and some texts for it, unless the regex crate refuses it.
fn trial(pattern: &Pattern) -> Option<(Oracle, Vec<Vec<u8>>)> {
    let oracle = Oracle::new(pattern)?;
    let rng = &mut round_rng(SEED, pattern.source.len() as u64);
    let source = Texts::new(&oracle.hir, pattern.bytes, 60);
    let texts = (0..20).map(|_| source.random(rng)).collect();
    Some((oracle, texts))
}

fn trials() -> impl Iterator<Item = (Pattern, Options, Oracle, Vec<Vec<u8>>)> {
    (0..)
        .map(|round| round_pattern(SEED, round))
        .filter_map(|pattern| {
            let (oracle, texts) = trial(&pattern)?;
            let text = if pattern.bytes { Text::Bytes } else { Text::Str };
            Some((pattern, Options { text, ..Options::default() }, oracle, texts))
        })
        .take(ROUNDS as usize)
}

#[track_caller]
fn assert_agrees(pattern: &Pattern, oracle: &Oracle, method: Method, text: &[u8], ours: Answer) {
    let expected = oracle.referee(method.into(), text);
    assert_eq!(ours, expected, "{pattern}, {method:?} on \"{}\"", text.escape_ascii());
}

#[test]
fn linked_recognizers_agree() {
    let (mut fallbacks, mut answers) = (0, [0; 2]);
    for (pattern, options, oracle, texts) in trials() {
        let parsed = parse(&pattern.source, &options).unwrap();
        for (question, method) in
            [(Question::Match, Method::IsMatch), (Question::FullMatch, Method::IsFullMatch)]
        {
            for engine in [Engine::Auto, Engine::Nfa] {
                let built = Recognizer::new(&parsed, &Options { engine, ..options }, question);
                let built = built.unwrap();
                fallbacks += usize::from(engine == Engine::Auto && built.dfa.is_none());
                let test = link::recognizer_of(&built);
                for text in &texts {
                    let matched = test(text);
                    answers[usize::from(matched)] += 1;
                    assert_agrees(&pattern, &oracle, method, text, Answer::Flag(matched));
                }
            }
        }
    }
    assert!(fallbacks > 0 && answers.iter().all(|&count| count > 2_000), "{fallbacks} {answers:?}");
}

#[test]
fn lists_of_words_that_share_their_beginnings_agree() {
    let pieces = ["a", "b", "é", "[ab]", "(a)", "b*", r"\b", "(?:a|bb)"];
    for round in 0..60 {
        let rng = &mut round_rng(SEED, round);
        let word = |_| {
            let variety = [2, 3, 8][round as usize % 3];
            String::from_iter((0..rng.u32(2..8)).map(|_| pieces[rng.u32(..variety) as usize]))
        };
        let source = Vec::from_iter((0..5 + 3 * round).map(word)).join("|");
        let pattern = Pattern { source, bytes: false };
        let (oracle, texts) = trial(&pattern).unwrap();
        let parsed = parse(&pattern.source, &Options::default()).unwrap();
        let whole = Recognizer::new(&parsed, &Options::default(), Question::FullMatch);
        let test = link::recognizer_of(&whole.unwrap());
        let short = (2..256_u32).map(|bits| {
            Vec::from_iter((0..bits.ilog2()).map(|bit| b'a' + (bits >> bit & 1) as u8))
        });
        for text in texts.into_iter().chain(short.step_by(5)) {
            assert_agrees(&pattern, &oracle, Method::IsFullMatch, &text, Answer::Flag(test(&text)));
        }
    }
}

fn searcher(parsed: &prex_automata::expr::Pattern, options: &Options) -> Box<dyn Searcher> {
    let plan = Planner::new(options, Form::Tables).plan(parsed).unwrap();
    match options.text {
        Text::Str => Box::new(link::regex_of(&parsed.info(), &plan)),
        Text::Bytes => Box::new(link::bytes_regex_of(&parsed.info(), &plan)),
    }
}

#[test]
fn required_groups_take_part_under_both_policies() {
    let mut checked = 0;
    for (pattern, options, _, texts) in trials().filter(|trial| trial.0.source.len() < 80) {
        for policy in [Policy::First, Policy::Posix] {
            let options = Options { policy: Some(policy), ..options };
            // POSIX has no lazy repeats.
            let Ok(parsed) = parse(&pattern.source, &options) else { continue };
            let (regex, required) = (searcher(&parsed, &options), parsed.required_groups());
            for text in &texts[..6] {
                let Answer::Matches(matches) = regex.answer(Method::Captures.into(), text) else {
                    panic!("{pattern}")
                };
                for (found, &required) in matches.iter().flat_map(|one| one.iter().zip(&required)) {
                    assert!(found.is_some() || !required, "{pattern}, {policy} on {text:?}");
                    checked += usize::from(required);
                }
            }
        }
    }
    assert!(checked > 1_000, "{checked}");
}

#[test]
fn the_anchored_plan_of_a_derive_gives_the_groups_of_a_full_match() {
    for (pattern, options, oracle, texts) in trials().filter(|trial| trial.0.source.len() < 80) {
        let mut parsed = parse(&pattern.source, &options).unwrap();
        parsed.anchored = true;
        let regex = searcher(&parsed, &options);
        for text in &texts[..6] {
            assert_agrees(
                &pattern,
                &oracle,
                Method::FullCaptures,
                text,
                regex.answer(Method::Captures.into(), text),
            );
        }
    }
}

/// Whether a text matches and whether all of it does, by default and then on the NFA.
type Expanded = fn(&[u8]) -> [bool; 4];

macro_rules! ask {
    (text, $source:literal) => {
        |text| ask!(prex, $source, str::from_utf8(text).unwrap())
    };
    (bytes, $source:literal) => {
        |text| ask!(bytes, $source, text)
    };
    ($module:ident, $source:literal, $text:expr) => {
        [
            $module::is_match!($source, $text),
            $module::is_full_match!($source, $text),
            $module::is_match!($source, $text, engine = nfa),
            $module::is_full_match!($source, $text, engine = nfa),
        ]
    };
}

macro_rules! cases {
    ($($kind:ident $source:literal $(=> $skew:literal)?,)*) => {
        use prex::bytes;
        static CASES: &[(&str, &str, Expanded)] =
            &[$((stringify!($kind), $source, ask!($kind, $source))),*];
    };
}

include!("../differential/patterns.rs");

#[test]
fn expanded_recognizers_agree() {
    for &(kind, source, ask) in CASES {
        let pattern = Pattern { source: source.to_owned(), bytes: kind == "bytes" };
        let Some((oracle, texts)) = trial(&pattern) else {
            let case = around::Case { source: pattern.source, bytes: pattern.bytes, fancy: false };
            let (parsed, rng) = (case.parse().unwrap(), &mut round_rng(SEED, 0));
            for text in (0..20).map(|_| around::random::text(rng, &case)) {
                let referee = around::Backtracker::new(&parsed, case.bytes, &text);
                let [any, all] = [referee.find(0).is_some(), referee.full().is_some()];
                assert!(
                    ask(&text) == [any, all, any, all] || referee.gave_up(),
                    "{case} on {text:?}"
                );
            }
            continue;
        };
        for text in &texts {
            let methods = [Method::IsMatch, Method::IsFullMatch].into_iter().cycle();
            for (matched, method) in ask(text).into_iter().zip(methods) {
                assert_agrees(&pattern, &oracle, method, text, Answer::Flag(matched));
            }
        }
    }
}
