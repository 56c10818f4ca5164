//! Every method on random patterns, against the regex crate and its Pike VM.

use prex_testkit::compare::{compare, operations};
use prex_testkit::linked::round_pattern;
use prex_testkit::oracle::Oracle;
use prex_testkit::setup::Setup;
use prex_testkit::stream::{self, Timing};
use prex_testkit::texts::Texts;
use prex_testkit::{Searcher, round_rng};

const SEED: u64 = 14;
const PATTERNS: u64 = 150;

#[test]
fn random_patterns_give_the_answers_of_fixed_ones() {
    let mut matching = 0;
    for number in 0..PATTERNS {
        let (pattern, rng) = (round_pattern(SEED, number), &mut round_rng(!SEED, number));
        let Some(oracle) = Oracle::new(&pattern) else { continue };
        let ours: Box<dyn Searcher> = match pattern.bytes {
            true => Box::new(prex::bytes::Regex::new(&pattern.source).unwrap()),
            false => Box::new(prex::Regex::new(&pattern.source).unwrap()),
        };
        let fixed = Setup::AUTO.link(&pattern).unwrap();
        let texts = Texts::new(&oracle.hir, pattern.bytes, 40);
        for _ in 0..4 {
            let text = texts.random(rng);
            matching += usize::from(oracle.is_match(&text));
            let operations = operations(rng, text.len(), 2);
            if let Some(mismatch) = compare(&oracle, &[&*ours], &operations, &text).remove(0) {
                assert!(!mismatch.is_ours(), "{pattern}: {mismatch}");
            }
            stream::check(&[&*fixed.searcher, &*ours], &text, Timing::of(&oracle.hir))
                .unwrap_or_else(|(_, why)| panic!("{pattern}, in pieces {why}"));
        }
    }
    assert!(matching > 200, "{matching}");
}
