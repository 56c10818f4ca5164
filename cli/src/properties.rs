//! Seeded tests that hold what the command shows to the compiled matcher.

use prex_automata::dfa::StateId;
use prex_automata::options::{Engine, Options, Policy, Syntax, Text};
use prex_testkit::texts::Texts;
use prex_testkit::{Pattern, around, round_rng};

use crate::compiled::Compiled;
use crate::evaluate::evaluate;
use crate::evaluate::points::Points;
use crate::explain::example::{self, Example, Found};
use crate::trace::rows::Rows;
use crate::trace::{Groups, Question, ending};
use crate::tree::Tree;

const SEED: u64 = 8;

/// `usual`, times `PREX_ROUNDS` if that is set.
fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("PREX_ROUNDS").map_or(1, |times| times.parse().unwrap())
}

/// The tree's answer, and how many steps it took.
fn on_tree(question: Question<'_>) -> (Option<Groups>, usize) {
    let (tree, mut steps) = (Tree::new(question.compiled), 0);
    let answer = evaluate(&Points::new(&tree), question, &mut |_| {
        steps += 1;
        Ok(())
    });
    (answer.unwrap(), steps)
}

/// Checks the tree, the rows and the example on `texts`. Gives how many questions had a match.
fn check(compiled: &Compiled, texts: &[Vec<u8>]) -> usize {
    let plan = &compiled.plan;
    let example = example::shortest(&Tree::new(compiled));
    if let Example::Shortest(Found { text, .. }) | Example::Some(Found { text, .. }) = &example {
        assert!(
            Question::new(compiled, text, false).unwrap().answer().is_some(),
            "{}",
            compiled.pattern.source
        );
    }
    let mut matches = 0;
    for (text, full) in texts.iter().flat_map(|text| [(text, false), (text, true)]) {
        let question = Question::new(compiled, text, full).unwrap();
        let case = format!(
            "{:?} {:?} on b\"{}\", full: {full}",
            compiled.pattern.source,
            plan.facts.options,
            text.escape_ascii()
        );
        let answer = question.answer();
        assert_eq!(on_tree(question).0, answer, "tree: {case}");

        let span = answer.as_ref().and_then(|groups| groups[0].clone());
        assert_eq!(Rows::new(question).filter_map(|row| row.accepted).last(), span, "rows: {case}");
        check_states(question, &case);
        assert_eq!(ending::lines(question, answer.as_deref())[0] == "no match", span.is_none());

        if span.is_some() {
            matches += 1;
            assert_ne!(example, Example::None, "example: {case}");
            if let (Example::Shortest(shortest), Text::Str) = (&example, plan.facts.options.text) {
                let length = |text| str::from_utf8(text).unwrap().chars().count();
                assert!(length(&shortest.text) <= length(text), "example: {case}");
            }
        }
    }
    matches
}

/// Where a row accepts, the DFA state shown for that start accepts too.
fn check_states(question: Question<'_>, case: &str) {
    let Some(dfa) = question.dfa() else { return };
    for row in Rows::new(question) {
        let Some(span) = row.accepted.filter(|span| span.end == row.unit.start) else { continue };
        let attempt = row.attempts.iter().find(|attempt| attempt.start == span.start).unwrap();
        let column = question.symbol(span.end).map_or(dfa.stride - 1, |(class, _)| class.0.into());
        let state = attempt.state.unwrap();
        assert!(state == StateId::QUIT || dfa.row(state)[column].accepts, "state: {case}");
    }
}

#[test]
fn every_view_agrees_with_the_matcher_on_random_patterns() {
    let (mut matches, mut posix) = (0, 0);
    for round in rounds(250) {
        let rng = &mut round_rng(SEED, round);
        let pattern = Pattern::random(rng);
        let options = Options {
            text: if pattern.bytes { Text::Bytes } else { Text::Str },
            policy: rng.bool().then_some(Policy::Posix),
            engine: if rng.u32(..4) == 0 { Engine::Nfa } else { Engine::Auto },
            ignore_case: rng.u32(..8) == 0,
            syntax: Syntax::Rust,
        };
        // POSIX refuses lazy repeats; those patterns run under the default policy.
        let compiled = Compiled::new(&pattern.source, &options)
            .or_else(|_| Compiled::new(&pattern.source, &Options { policy: None, ..options }))
            .unwrap();
        posix += usize::from(compiled.plan.facts.options.policy.is_some());
        let hir = pattern.parse().unwrap();
        let source = Texts::new(&hir, pattern.bytes, 30);
        let texts: Vec<Vec<u8>> = (0..6).map(|_| source.random(rng)).collect();
        matches += check(&compiled, &texts);
    }
    assert!(matches > 500 && posix > 60, "{matches} matches, {posix} POSIX patterns");
}

#[test]
fn every_view_agrees_with_the_matcher_on_look_around() {
    let mut matches = 0;
    for round in rounds(80) {
        let rng = &mut round_rng(SEED, round);
        let case = around::random::case(rng);
        let mut texts: Vec<Vec<u8>> = (0..6).map(|_| around::random::text(rng, &case)).collect();
        texts.retain(|text| text.len() < 16);
        matches += check(&Compiled::new(&case.source, &case.options()).unwrap(), &texts);
    }
    assert!(matches > 150, "{matches} matches");
}

/// A pattern over `a` and `b` that is thick with groups, repeats and empty rounds.
fn tangle(depth: u32, syntax: Syntax, lazy: bool, below: &mut dyn FnMut(u32) -> u32) -> String {
    const REPEATS: [&str; 10] = ["*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}", "{1}"];
    let open = if syntax == Syntax::Rust && below(3) == 0 { "(?:" } else { "(" };
    let (shape, repeat) = (below(6), REPEATS[below(10) as usize]);
    let laziness = if lazy && below(4) == 0 { "?" } else { "" };
    if depth == 0 {
        return ["a", "a", "b", "[ab]", "a*", "b?", "()", "(|a)", "(^)", "($)"][below(10) as usize]
            .to_owned();
    }
    let mut part = || tangle(below(depth), syntax, lazy, below);
    match shape {
        0 | 1 => part() + &part(),
        2 => format!("{open}{}|{})", part(), part()),
        3 => format!("{open}{}|{}){repeat}{laziness}", part(), part()),
        _ => format!("{open}{}){repeat}{laziness}", part()),
    }
}

#[test]
fn every_view_agrees_with_the_matcher_on_empty_rounds_in_every_dialect() {
    let spell = |bits: u32| (0..bits.ilog2()).map(|bit| b'a' + (bits >> bit & 1) as u8).collect();
    let texts: Vec<Vec<u8>> = (1..16).chain([16, 22, 37]).map(spell).collect();
    let mut matches = 0;
    for round in rounds(450) {
        let rng = &mut round_rng(SEED, round);
        let syntax = [Syntax::Rust, Syntax::Ere, Syntax::Xsd][round as usize % 3];
        let policy = if rng.bool() { Policy::First } else { Policy::Posix };
        let lazy = syntax == Syntax::Rust && policy == Policy::First;
        let source = tangle(5, syntax, lazy, &mut |bound| rng.u32(..bound));
        let options = Options { syntax, policy: Some(policy), ..Options::default() };
        matches += check(&Compiled::new(&source, &options).unwrap(), &texts);
    }
    assert!(matches > 2500, "{matches}");
}

#[test]
fn the_tree_takes_steps_in_proportion_to_pattern_and_text_on_a_small_stack() {
    let text = [b"a".repeat(3000), b"b".to_vec()].concat();
    let work = move || {
        for source in ["(a|a?)*", "(a|a?)*c", "(a*)*c", "(a*a*)*$", "((a+)+)+c", "(a|aa)+b"] {
            for (policy, full) in [Policy::First, Policy::Posix]
                .into_iter()
                .flat_map(|one| [(one, false), (one, true)])
            {
                let options = Options { policy: Some(policy), ..Options::default() };
                let compiled = Compiled::new(source, &options).unwrap();
                let question = Question::new(&compiled, &text, full).unwrap();
                let (answer, steps) = on_tree(question);
                assert_eq!(answer, question.answer(), "{source} {policy}");
                assert!(
                    (3000..6 * source.len() * 3000).contains(&steps),
                    "{source} {policy}: {steps}"
                );
            }
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
