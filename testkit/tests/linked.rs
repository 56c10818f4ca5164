//! The first level of differential testing, on fixed seeds.

use prex_testkit::compare::{compare, operations};
use prex_testkit::linked::{Effort, check, run_round};
use prex_testkit::oracle::Oracle;
use prex_testkit::shrink::shrink;
use prex_testkit::{Method, Pattern, round_rng};

fn agrees_on_seed(seed: u64) {
    let (mut pairs, mut matching) = (0, 0);
    for number in 0..100 {
        let round = run_round(seed, number, Effort { texts: 8, longest: 400 });
        if let Some(finding) = round.finding.filter(|finding| finding.is_ours()) {
            panic!("round {number}: {}", shrink(finding));
        }
        pairs += round.pairs;
        matching += round.matching;
    }
    let mixed = pairs / 3..pairs * 9 / 10;
    assert!(mixed.contains(&matching), "{matching} of {pairs} texts match");
}

#[test]
fn random_patterns_agree_with_the_regex_crate() {
    agrees_on_seed(1);
}

#[test]
fn more_random_patterns_agree_with_the_regex_crate() {
    agrees_on_seed(2);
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
