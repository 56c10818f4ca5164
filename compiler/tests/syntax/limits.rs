//! Every dialect refuses what is too large, and none panics.

use prex_automata::limits::{GROUPS, NESTING, PATTERN_BYTES};
use prex_automata::options::Syntax;
use prex_compiler::syntax::parse;

use crate::{dialect, soup};

const DIALECTS: [Syntax; 3] = [Syntax::Rust, Syntax::Xsd, Syntax::Ere];

fn assert_over(limit: usize, pattern: &str, syntax: Syntax) {
    let text =
        prex_compiler::diagnostics::render(&parse(pattern, &dialect(syntax)).unwrap_err(), pattern);
    assert!(text.contains(&format!("limit of {limit}")) && text.len() < 500, "{syntax}: {text}");
}

#[test]
fn nesting_is_limited_alike() {
    let limit = NESTING as usize;
    let nest = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    for syntax in DIALECTS {
        for (open, close, levels) in [("(", ")", 1), ("(", ")*", 2), ("(b|c", ")", 3)] {
            assert!(parse(&nest(open, close, limit / levels), &dialect(syntax)).is_ok());
            assert_over(limit, &nest(open, close, limit / levels + 1), syntax);
            assert_over(limit, &nest(open, close, 5_000), syntax);
        }
    }
    assert_over(limit, &nest("", "{1}", 5_000), Syntax::Ere);
    assert_over(limit, &nest("[a-", "]", 5_000), Syntax::Xsd);
    assert_over(limit, &nest("[", "]", 5_000), Syntax::Rust);
}

#[test]
fn groups_counts_and_length_are_limited() {
    for syntax in DIALECTS {
        assert_eq!(parse(&"()".repeat(GROUPS), &dialect(syntax)).unwrap().names.len(), GROUPS + 1);
        assert_over(GROUPS, &"()".repeat(GROUPS + 1), syntax);
        assert_over(u32::MAX as usize, "a{4294967296}", syntax);
        assert_over(PATTERN_BYTES, &"a".repeat(PATTERN_BYTES + 1), syntax);
    }
}

#[test]
fn every_span_lies_within_its_pattern() {
    let pieces = r"a é 字 . ^ $ | ( ) * ? { } 1 , [ [^ ] - \ \p p{ Is L : [: :] [. .] [= =] alpha";
    for pattern in soup(pieces, 8, 10_000) {
        for syntax in DIALECTS {
            let mut spans = Vec::new();
            match parse(&pattern, &dialect(syntax)) {
                Ok(parsed) => parsed.expr.walk(&mut |expr| spans.push(expr.span)),
                Err(error) => spans.push(error.span().expect(&pattern)),
            }
            let inside = spans.iter().all(|span| pattern.get(span.start..span.end).is_some());
            assert!(inside, "{syntax}: {pattern}");
        }
    }
}
