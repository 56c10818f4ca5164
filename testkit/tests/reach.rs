//! No prefilter looks further ahead than it says, since streams and stints cut the text there.

use prex_automata::costs::{AttemptPrice, Costs};
use prex_automata::limits::PREFILTER_REACH;
use prex_automata::options::Options;
use prex_automata::prefilter::{self, Test};
use prex_automata::program::link::Link;
use prex_automata::program::{Owned, Prefilter, Starts};
use prex_compiler::syntax::parse;
use prex_runtime::kernels;

/// Whether `prefilter` fires at the start of `text`.
fn fires(prefilter: &Prefilter<Owned>, text: &[u8]) -> bool {
    kernels::scan(&prefilter.link(), text, 0).first() == Some(0)
}

/// The prefilter of each kind for the start of `source`, and then the stricter one.
fn prefilters(source: &str) -> Vec<Prefilter<Owned>> {
    let expr = parse(source, &Options::default()).unwrap().expr;
    let forced = |test: &&str| {
        let costs = Costs::Favouring(vec!["prefix".to_owned(), test.to_string()]);
        let scan = prefilter::starts(&expr, AttemptPrice::Nfa, &costs);
        assert_eq!(scan.reasons[1].taken().0, *test);
        let Starts::Prefix(prefilter) = scan.starts else { panic!("{source} has no prefix") };
        (*prefilter).clone()
    };
    let stricter = prefilter::stricter(&expr, &Costs::Real).unwrap().0;
    Test::NAMES.iter().map(forced).chain([stricter]).collect()
}

#[test]
fn a_match_that_is_cut_beyond_the_reach_is_still_reported() {
    let long = "e".repeat(23) + &"Qé".repeat(100);
    for (source, matched) in [
        (&*long, long.clone()),
        ("the[a-z]{300}", "the".repeat(101)),
        (r"the\s+\d+ end", format!("the{}1 end", " ".repeat(300))),
        (r"the\w{60}@", format!("the{}@", "語".repeat(60))),
    ] {
        for prefilter in prefilters(source) {
            assert!(prefilter.reach() <= PREFILTER_REACH);
            for cut in prefilter.reach()..=matched.len() {
                assert!(fires(&prefilter, &matched.as_bytes()[..cut]), "{source} cut at {cut}");
            }
        }
    }
}

#[test]
fn a_long_literal_and_a_long_sequence_need_all_of_the_reach() {
    for (source, matched) in [("e{200}", "e".repeat(200)), (r"the\s+x", format!("the{:200}x", ""))]
    {
        let short = &matched.as_bytes()[..PREFILTER_REACH - 1];
        assert!(prefilters(source).iter().any(|prefilter| !fires(prefilter, short)), "{source}");
    }
}
