//! References to parts, and their expansion.

use prex_automata::options::{Options, Syntax};
use prex_compiler::syntax::parts::{Expansion, cycle, references};
use prex_compiler::syntax::{parse, parse_expansion};

use crate::{dialect, soup};

fn expansion(pattern: &str, syntax: Syntax, part: &str) -> Expansion {
    Expansion::new(pattern, &references(pattern, syntax).unwrap(), &|_| part).unwrap()
}

/// A parser stops at the first `(?&` that opens a group, so it referees the scan.
#[test]
fn a_reference_is_found_exactly_where_the_parser_sees_a_group() {
    let pieces = r"(?&A) (?&A) (?&A) [ [ ] ] [^ ( ) \ \\ - A && [:alpha:] [.].] (?x) (?-x) (?x: (?<n[> # ␣ ␤";
    for syntax in [Syntax::Rust, Syntax::Xsd, Syntax::Ere] {
        let (mut hidden, mut seen) = (0, 0);
        for pattern in soup(pieces, 8, 30_000) {
            let pattern = pattern.replace('␣', " ").replace('␤', "\n");
            let first = references(&pattern, syntax).unwrap().first().map(|one| one.span.start);
            match parse(&pattern, &dialect(syntax)) {
                Ok(_) => {
                    assert_eq!(first, None, "{syntax}: {pattern:?}");
                    hidden += usize::from(pattern.contains("(?&"));
                }
                Err(error) if error.message().contains("flag") => {
                    let opening =
                        error.span().unwrap().start - if syntax == Syntax::Rust { 2 } else { 0 };
                    if pattern[opening..].starts_with("(?&") {
                        assert_eq!(first, Some(opening), "{syntax}: {pattern:?}");
                        seen += 1;
                    }
                }
                Err(_) => {}
            }
        }
        assert!(hidden > 20 && seen > 20, "{syntax}: {hidden} and {seen}");
    }
}

#[test]
fn a_name_is_a_rust_path() {
    for name in ["A", "_a1", "größe", "a::b::C"] {
        assert_eq!(references(&format!("x(?&{name})"), Syntax::Rust).unwrap()[0].name, name);
    }
    for pattern in ["(?&)", "(?&_)", "(?&1a)", "(?&a b)", "(?&a:b)", "(?&::a)", "(?&a", "(?&a²)"] {
        assert!(references(pattern, Syntax::Rust).is_err(), "{pattern}");
    }
}

#[test]
fn an_error_is_placed_in_the_pattern_as_written() {
    for (pattern, part, place, words) in [
        ("(?&A)(?&A)b{3,2}", "long part", "{3,2}", "reversed"),
        ("a(?&A)", r"b(?-u:\xFF)", "(?&A)", r"at `\xFF` in `A`"),
    ] {
        let expansion = expansion(pattern, Syntax::Rust, part);
        let error = parse_expansion(&expansion, &Options::default()).unwrap_err();
        let error = expansion.as_written(&error);
        let span = error.span().unwrap();
        assert_eq!(&pattern[span.start..span.end], place);
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn only_a_part_brings_a_bare_group_into_other_dialects() {
    for syntax in [Syntax::Xsd, Syntax::Ere] {
        let parsed =
            |pattern| parse_expansion(&expansion(pattern, syntax, "a|b"), &dialect(syntax));
        assert_eq!(parsed("(?&A)+(c)").unwrap().names.len(), 2);
        assert!(parsed("(?&A)(?:c)").is_err());
    }
}

#[test]
fn parts_cannot_grow_a_pattern_past_its_limit() {
    let (pattern, part) = ("(?&A)".repeat(1_000), "a".repeat(100_000));
    let error = Expansion::new(&pattern, &references(&pattern, Syntax::Rust).unwrap(), &|_| &part);
    assert_eq!(error.unwrap_err().span().unwrap().start, 50);
}

#[test]
fn a_cycle_is_named_and_a_diamond_is_none() {
    let find = |patterns: [&str; 3]| {
        let [a, b, c] = patterns.map(|pattern| references(pattern, Syntax::Rust).unwrap());
        cycle(&[("A", &a), ("B", &b), ("C", &c)])
            .map(|(index, error)| (index, error.message().to_owned()))
    };
    assert_eq!(find(["(?&B)(?&C)", "(?&C)", "(?&OUTSIDE)"]), None);
    assert_eq!(find(["", "(?&B)", ""]), Some((1, "the part `B` contains itself: B → B".into())));
    let ring = "the part `C` contains itself: C → B → C";
    assert_eq!(find(["(?&B)", "(?&C)", "(?&B)"]), Some((2, ring.into())));
}
