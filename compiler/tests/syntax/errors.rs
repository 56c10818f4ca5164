//! How an error shows its place.

use prex_automata::Error;
use prex_automata::expr::Span;

/// The lines shown for a fault between `«` and `»`, without their indent.
fn shown(marked: &str) -> Vec<String> {
    let start = marked.find('«').unwrap();
    let end = marked.find('»').unwrap() - '«'.len_utf8();
    let text = prex_compiler::diagnostics::render(
        &Error::at(Span { start, end }, "wrong"),
        &marked.replace(['«', '»'], ""),
    );
    text.lines().skip(1).map(|line| line.strip_prefix("    ").unwrap_or(line).to_owned()).collect()
}

#[test]
fn the_message_the_pattern_and_the_hint_come_in_order() {
    let error = Error::at(Span { start: 1, end: 3 }, "wrong").with_hint("mend it");
    assert_eq!(
        prex_compiler::diagnostics::render(&error, "abcd"),
        "wrong\n    abcd\n     ^^\nhint: mend it"
    );
    assert_eq!(error.to_string(), "wrong\nhint: mend it");
    assert_eq!(prex_compiler::diagnostics::render(&Error::new("too large"), "abcd"), "too large");
}

#[test]
fn carets_count_columns() {
    assert_eq!(shown("日本«語»x"), ["日本語x", "    ^^"]);
    assert_eq!(shown("🦀é«(»"), ["🦀é(", "   ^"]);
    assert_eq!(shown("e\u{301}«(»"), ["e\u{301}(", " ^"]);
    assert_eq!(shown("ae«\u{301}»"), ["ae\u{301}", " ^"]);
    assert_eq!(shown("\ta\x1B\r\u{202E}«(»"), ["    a␛␍�(", "        ^"]);
    assert_eq!(shown("ab«»"), ["ab", "  ^"]);
}

#[test]
fn carets_follow_the_line_of_the_fault() {
    assert_eq!(shown("a\r\n b«(c\nd»\ne"), ["a", " b(c", "  ^^", "d", "e"]);
    assert_eq!(shown("a«\n»b"), ["a", " ^", "b"]);
    let tall = format!("{0}«(»\n{0}", "x\n".repeat(20));
    assert_eq!(shown(&tall), ["… (from line 18)", "x", "x", "x", "(", "^", "x", "x", "x", "…"]);
}

#[test]
fn a_long_line_is_cut_around_the_fault() {
    let lines = shown(&format!("{}«(»{}", "字".repeat(5_000), "b".repeat(5_000)));
    assert_eq!(lines[0], format!("…{}({}…", "字".repeat(25), "b".repeat(69)));
    assert_eq!(lines[1], format!("{}^", " ".repeat(51)));
}
