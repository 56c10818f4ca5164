//! The first level of differential testing, on fixed seeds.

use std::collections::BTreeSet;

use prex_automata::options::Form;
use prex_automata::plan::candidates;
use prex_runtime::steps::{self, Path};
use prex_testkit::compare::{compare, operations};
use prex_testkit::linked::{Effort, check, run_round};
use prex_testkit::oracle::Oracle;
use prex_testkit::shrink::shrink;
use prex_testkit::{Method, Pattern, around, round_rng};

/// Each pattern runs with each candidate that is legal for it forced in turn, and with random prices.
#[test]
fn every_candidate_gives_the_answers_of_the_oracles() {
    let rounds = |seed: u64| {
        let (mut pairs, mut matching, mut taken) = (0, 0, BTreeSet::new());
        let paths = steps::paths_of(|| {
            for number in 0..48 {
                let round = run_round(seed, number, Effort { texts: 6, longest: 400 });
                if let Some(finding) = round.finding.filter(|finding| finding.is_ours()) {
                    panic!("round {number}: {}", shrink(finding));
                }
                (pairs, matching) = (pairs + round.pairs, matching + round.matching);
                taken.extend(round.taken);
            }
            for number in 0..24 {
                let round = around::run_round(seed, number, 6);
                assert_eq!(round.fault, None, "round {number} with look-around");
                (pairs, matching) = (pairs + round.pairs, matching + round.matching);
                taken.extend(round.taken);
            }
            // Random texts seldom keep an iteration reading this far beyond its matches.
            let (text, source) = ("a".repeat(300) + "b", ".*c|a".to_owned());
            let pattern = Pattern { source, bytes: seed == 1 };
            check(&pattern, &Oracle::new(&pattern).unwrap(), text.as_bytes()).unwrap();
            let case =
                around::Case { source: "a(?=.*b)".to_owned(), bytes: seed == 1, fancy: false };
            around::check(&case, text.as_bytes()).unwrap();
        });
        let mixed = pairs / 3..pairs * 9 / 10;
        assert!(mixed.contains(&matching), "{matching} of {pairs} texts match");
        (taken, paths)
    };
    let halves = std::thread::scope(|scope| {
        [1, 2].map(|seed| scope.spawn(move || rounds(seed))).map(|half| half.join().unwrap())
    });
    for name in candidates::names(Form::Tables) {
        assert!(halves.iter().any(|half| half.0.contains(name)), "no plan took {name:?}");
    }
    // Only generated code searches bit-parallel.
    for path in Path::ALL.into_iter().filter(|&path| path != Path::BitParallel) {
        assert!(halves.iter().any(|half| half.1.contains(&path)), "no search came to {path:?}");
    }
}

#[test]
fn inputs_that_broke_other_engines_agree_on_every_engine() {
    let cases = [
        ("m.nn|n", "zmannn"),
        ("ko*o|ko*p", "koop"),
        ("w?v[^v]*v", "vw"),
        (r"(?:(\d+)h)?(\d{1,2})h(\d{2})", "123h45h67"),
        ("(?:|z)*", "zz"),
        ("", "☃"),
    ];
    for (source, text) in cases {
        for bytes in [false, true] {
            let pattern = Pattern { source: source.to_owned(), bytes };
            let oracle = Oracle::new(&pattern).unwrap();
            for padding in [0, 15, 63, 130].map(|width| "~".repeat(width)) {
                let text = format!("{padding}{text}{padding}");
                check(&pattern, &oracle, text.as_bytes()).unwrap_or_else(|found| panic!("{found}"));
            }
        }
    }
}

#[test]
fn a_wrong_answer_is_noticed_and_blamed() {
    let oracle = Oracle::new(&Pattern { source: "a+".to_owned(), bytes: false }).unwrap();
    let lazy = regex::Regex::new("a+?").unwrap();
    let operations = operations(&mut round_rng(0, 0), 3, 1);
    let mismatch = compare(&oracle, &[&lazy], &operations, b"baa").remove(0).unwrap();
    assert_eq!(mismatch.operation.method, Method::Find);
    assert!(mismatch.is_ours());
}
