//! Look-around in the default dialect, and the dialect of fancy-regex.

use prex_automata::options::{Options, Syntax, Text};
use prex_compiler::syntax::parse;

use crate::{assert_faults, assert_members, dialect, shape, soup};

#[test]
fn both_dialects_read_look_around_alike() {
    let rows = [
        ("(?=a)(?!b)", "seq((?=a) (?!b))"),
        ("(?<=a|b)(?<!(c))(?<n>d)", "seq((?<=or(a b)) (?<!#1(c)) #2(d))"),
        ("(?>a*)+", "repeat 1..((?>repeat 0..(a)))"),
        (r"[(?=]\(?=(?=é)", r"seq([(?=] maybe 0..1(\() = (?=é))"),
        ("(?x) ( ?<= a ) # (?= [\n (?!b)", "seq((?<=a) (?!b))"),
    ];
    for syntax in [Syntax::Rust, Syntax::Fancy] {
        for (pattern, expected) in rows {
            assert_eq!(shape(pattern, &dialect(syntax)), expected, "{syntax}");
        }
        assert_faults(
            &dialect(syntax),
            &[("(?<=a«(b)»)", "cannot capture"), ("(?<=(?=«(b)»))", "cannot capture")],
        );
    }
    assert_faults(
        &Options::default(),
        &[("a+«+»(?=b)", "`syntax = fancy`"), ("(?>a{2}«+»)", "`syntax = fancy`")],
    );
}

#[test]
fn a_look_behind_leaves_the_flags_alone() {
    let bytes = Options { text: Text::Bytes, ..Options::default() };
    assert_eq!(parse(r"(?-u)(?<=\xFF)", &bytes).unwrap().expr.children()[0].lengths().max, Some(1));
}

#[test]
fn fancy_repeats_and_braces_are_read_as_there() {
    let rows = [
        ("a++b*?+", "seq((?>repeat 1..(a)) (?>lazy repeat 0..(b)))"),
        ("a{,2}b{,}", "seq(repeat 0..2(a) repeat 0..(b))"),
        ("{1}a{2}{3}", "seq({ 1 } repeat 2..2(a) { 3 })"),
        ("a{x}", "seq(a { x })"),
        ("a(?#b\\))+", "repeat 1..(a)"),
        ("(?'n 1'a)", "#1(a)"),
        (
            r"\b{start}\b{2}",
            "seq(WordStart { unicode: true } repeat 2..2(Boundary { unicode: true }))",
        ),
    ];
    for (pattern, expected) in rows {
        assert_eq!(shape(pattern, &dialect(Syntax::Fancy)), expected);
    }
}

#[test]
fn fancy_classes_have_their_own_members() {
    let rows = [
        (r"\h", "0aF", "g\t"),
        (r"[\H\e]", "g\x1B", "0f"),
        (r"[\b\A\<\-x]", "\x08A<-x", "b="),
        ("(?x)[a b]", "a b", "c"),
        (r"(?s)\N", "a\r", "\n"),
        (r"\O", "a\n", ""),
        (r"\p{^Alnum}", "-", "é7"),
        (r"[\p{blank}\p{Graph}]", "\t\u{A0}é", "\n"),
        (r"(?i)\x{4B}", "kK\u{212A}", "l"),
        (r"\é", "é", "e"),
        ("(*FAIL)", "", "ab"),
    ];
    assert_members(&dialect(Syntax::Fancy), &rows);
}

#[test]
fn what_fancy_regex_alone_has_is_refused_with_a_way_out() {
    let rows = [
        (r"(a)«\1»", "linear time"),
        (r"(?<a>.)«\k»<a>", "linear time"),
        ("(?<a>.)«(»?P=a)", "linear time"),
        (r"(a)«\g»<1>", "named part"),
        (r"a«\K»b", "look-behind"),
        (r"«\G»a", "find_at"),
        ("(a)«(»?(1)b)", "conditionals"),
        ("«(»?~a)", "(?!a)"),
        ("a«(»*SKIP)", "verbs"),
        ("(?<n>a)«(?<n>»b)", "duplicate"),
        ("a*«*»", "nothing to repeat"),
        ("a«{3,2}»", "reversed"),
        (r"a«\p{Elvish}»", "not found"),
        (r"«\x{D800}»", "not the code"),
        ("«(»?#a", "unclosed"),
    ];
    assert_faults(&dialect(Syntax::Fancy), &rows);
    let deep = parse(&"(?=".repeat(100_000), &dialect(Syntax::Fancy)).unwrap_err();
    assert!(deep.message().contains("limit of 63"), "{deep}");
}

#[test]
fn any_fault_has_its_place_in_the_pattern() {
    let pieces =
        r"a é ( ) ) (? (?= (?<! (?> (?< (?# (?x) > ' | * + ? { } , 2 [ ^ ] - \ \x \p \b \Z #";
    for pattern in soup(pieces, 7, 4_000) {
        for syntax in [Syntax::Rust, Syntax::Fancy] {
            if let Err(error) = parse(&pattern, &dialect(syntax)) {
                let span = error.span().expect(&pattern);
                assert!(pattern.get(span.start..span.end).is_some(), "{pattern}: {error}");
            }
        }
    }
}
