//! Trees and POSIX submatches against the derivative parser. `PREX_SCALE=100` runs 100 times as
//! many random patterns.

use prex::{parser, regex};
use prex_automata::limits::Budget;
use prex_automata::options::{Engine, Form, Options, Policy, Syntax};
use prex_automata::parser::grammar;
use prex_automata::plan::Planner;
use prex_automata::program::{Tracer, link::Link};
use prex_compiler::{link, syntax};

use crate::posix::Answers;
use crate::syntax::Writer;

const PATTERNS: u64 = 600;
const TEXTS: usize = 12;

const ENGINES: [(&str, Engine, Budget); 3] = [
    ("default", Engine::Auto, Budget::DEFAULT),
    ("tiny budget", Engine::Auto, Budget::TINY),
    ("NFA", Engine::Nfa, Budget::DEFAULT),
];

/// A check of what was built from one pattern, and whether a DFA does all its work.
type Built = (Box<dyn Fn(&Answers<'_>, &str)>, bool);

fn check_random_patterns(seed: u64, build: fn(&str, &Options, Budget) -> Built) {
    let scale = std::env::var("PREX_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let (patterns, mut whole_matches, mut on_dfa) = (PATTERNS * scale, 0, [0; 3]);
    for round in 0..patterns {
        let mut writer = Writer::new(seed << 32 | round);
        let pattern = writer.pattern();
        let dialect = if writer.ere {
            Options { syntax: Syntax::Ere, ..Options::default() }
        } else {
            Options { policy: Some(Policy::Posix), ..Options::default() }
        };
        let texts: Vec<String> = (0..TEXTS).map(|_| writer.text()).collect();
        let answers: Vec<_> = texts.iter().map(|text| Answers::new(&pattern, text)).collect();
        whole_matches += answers.iter().filter(|answers| answers.whole.is_some()).count() as u64;
        for ((how, engine, budget), on_dfa) in ENGINES.into_iter().zip(&mut on_dfa) {
            let (check, is_dfa) = build(&pattern, &Options { engine, ..dialect }, budget);
            *on_dfa += u64::from(is_dfa);
            answers.iter().for_each(|answers| check(answers, how));
        }
    }
    println!("{patterns} patterns, {whole_matches} whole matches, on a DFA: {on_dfa:?}");
    assert!(whole_matches > 3 * patterns, "too few texts match");
    assert!(on_dfa[0] > patterns * 9 / 10 && on_dfa[1] < on_dfa[0] && on_dfa[2] == 0);
}

#[test]
fn trees_of_random_patterns() {
    check_random_patterns(1, |pattern, options, budget| {
        let tables = grammar(
            syntax::for_trees(options, &|options| syntax::parse(pattern, options)).unwrap(),
            options,
            budget,
        )
        .unwrap();
        let (is_dfa, parser) = (
            matches!(tables.tracer, Tracer::Dfa(_)),
            prex::Parser::from_grammar(tables.link_ref()),
        );
        (Box::new(move |answers, how| answers.check_parser(&parser, how)), is_dfa)
    });
}

#[test]
fn submatches_of_random_patterns() {
    check_random_patterns(2, |pattern, options, budget| {
        let parsed = syntax::parse(pattern, options).unwrap();
        let plan = Planner { budget, ..Planner::new(options, Form::Tables) }.plan(&parsed).unwrap();
        let regex = link::regex_of(&parsed.info(), &plan);
        (
            Box::new(move |answers, how| answers.check_regex(&regex, how)),
            plan.simulations().is_empty(),
        )
    });
}

#[test]
fn the_macros_agree_on_every_short_text() {
    macro_rules! compiled {
        ($($pattern:literal)*) => {[$((
            [parser!($pattern, engine = dfa), parser!($pattern, syntax = ere, engine = nfa)],
            [regex!($pattern, policy = posix), regex!($pattern, syntax = ere, engine = nfa)],
        )),*]};
    }
    let cases = compiled!(
        "(a*)*" "(a*a*)*" "(a|aa)*" "(a*a*)|b" "(a*a*)+b" "(a?){3}a{3}" "(a|ab)(ba|a)?(a*)"
        "((a)|(b)|(ab))*" "(a|ab|ba){0,3}(b*)" "(^|a){2,}(b|$)+" "((a*)(b?)){1,3}" "(|a|b)+(){2}"
        "(.?é|[^a])*(a.)?" "((ab?)*|(ba?)+)*"
    );
    let mut texts = vec![String::new()];
    for shorter in 0..121 {
        texts.extend(['a', 'b', 'é'].map(|letter| format!("{}{letter}", texts[shorter])));
    }
    for (parsers, regexes) in cases {
        for text in &texts {
            let answers = Answers::new(parsers[0].as_str(), text);
            for (index, how) in ["DFA", "NFA"].into_iter().enumerate() {
                answers.check_parser(parsers[index], how);
                answers.check_regex(regexes[index], how);
            }
        }
    }
}
