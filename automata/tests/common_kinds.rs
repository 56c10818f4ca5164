//! The table of the common kinds of characters, which the runtime holds for all patterns.
//!
//! For a new version of Unicode, `COMMON_KINDS=overwrite cargo test -p prex-automata --test common_kinds`
//! writes it anew.

use prex_automata::alphabet::Wide;
use prex_automata::expr::{CharSet, Kind};
use prex_automata::lower::wide_table;
use prex_automata::options::Options;
use prex_automata::program::COMMON_KINDS;
use prex_compiler::syntax::parse;

fn sets(classes: &[&str]) -> Vec<CharSet> {
    let set = |class: &&str| match parse(class, &Options::default()).unwrap().expr.kind {
        Kind::Chars(set) => set,
        other => panic!("{class} is {other:?}"),
    };
    classes.iter().map(set).collect()
}

#[test]
fn the_table_is_that_of_the_parsers_unicode() {
    let table = wide_table(&Wide::own(&sets(&[r"\w", r"\d", r"\s", "(?i)k", "(?i)s"])).unwrap());
    let bytes = [&table.near, table.pages.as_flattened(), table.ranges.as_flattened()].concat();
    if std::env::var_os("COMMON_KINDS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(
            concat!(env!("CARGO_MANIFEST_DIR"), "/../program/src/common_kinds.bin"),
            &bytes,
        )
        .unwrap();
    }
    let held =
        [COMMON_KINDS.near, COMMON_KINDS.pages.as_flattened(), COMMON_KINDS.ranges.as_flattened()]
            .concat();
    assert!(bytes == held, "common_kinds.bin is out of date");
}

#[test]
fn it_serves_only_the_sets_that_it_fits() {
    let fitting = sets(&[r"[\w.-]", r"\D", r"[^\s,]", "(?i)[a-z]", "."]);
    let wide = Wide::new(&fitting).unwrap();
    assert!(wide.is_common);
    for code_point in
        (0x80..=char::MAX as u32).step_by(7).filter(|&one| char::from_u32(one).is_some())
    {
        let sample = wide.samples[COMMON_KINDS.kind(code_point)];
        assert!(
            fitting.iter().all(|set| set.contains(sample) == set.contains(code_point)),
            "{code_point:X}"
        );
    }
    for other in [&[r"\w", "é"][..], &[r"\p{L}"], &["."]] {
        assert!(!Wide::new(&sets(other)).unwrap().is_common, "{other:?}");
    }
}
