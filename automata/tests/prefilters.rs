//! The choice of a prefilter, under the prices that tests put in force.

use prex_automata::choice::Fate;
use prex_automata::costs::{AttemptPrice, Costs};
use prex_automata::options::Options;
use prex_automata::prefilter::{self, Place, Scan, Test};
use prex_compiler::syntax::parse;

/// Every place and every test is legal for this.
const VERSATILE: &str = "(?m)^abc[a-z]+xyz";

fn scan(source: &str, costs: &Costs) -> Scan {
    let expr = parse(source, &Options::default()).unwrap().expr;
    prefilter::starts(&expr, AttemptPrice::Dfa, costs)
}

fn taken(source: &str, costs: &Costs) -> Vec<&'static str> {
    scan(source, costs).reasons.iter().map(|reason| reason.taken().0).collect()
}

fn favouring(names: &[&str]) -> Costs {
    Costs::Favouring(names.iter().map(|&name| name.to_owned()).collect())
}

#[test]
fn a_reason_lists_every_legal_candidate() {
    let reasons = scan(VERSATILE, &favouring(&["prefix"])).reasons;
    for (reason, names) in [(&reasons[0], Place::NAMES), (&reasons[1], Test::NAMES)] {
        assert_eq!(reason.0.len(), names.len());
        assert!(
            reason.0.iter().all(|(name, fate)| names.contains(name) && *fate != Fate::TooLarge)
        );
    }
}

#[test]
fn each_place_and_test_can_be_forced() {
    for &place in Place::NAMES {
        assert_eq!(taken(VERSATILE, &favouring(&[place]))[0], place);
    }
    for &test in Test::NAMES {
        for place in ["prefix", "inner part"] {
            assert_eq!(taken(VERSATILE, &favouring(&[place, test])), [place, test]);
        }
    }
}

#[test]
fn a_favoured_test_beats_trying_every_offset() {
    assert_eq!(taken("(?s).", &Costs::Real), ["every offset"]);
    for test in ["teddy", "class run", "sequence"] {
        assert_eq!(taken("(?s).", &favouring(&[test])), ["prefix", test]);
    }
}

#[test]
fn random_prices_reach_every_candidate() {
    let seen = Vec::from_iter((0..200).flat_map(|seed| taken(VERSATILE, &Costs::Random(seed))));
    for name in Place::NAMES.iter().chain(Test::NAMES) {
        assert!(seen.contains(name), "{name} is never taken");
    }
}
