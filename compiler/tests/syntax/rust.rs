//! The default dialect, held to regex-syntax's own translation.

use prex_automata::expr::{CharSet, Kind};
use prex_automata::options::{Options, Policy, Text};
use prex_compiler::syntax::{parse, word_chars};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

use crate::{assert_faults, assert_members, chars, shape, soup};

fn translate(pattern: &str, text: Text) -> Option<Hir> {
    regex_syntax::ParserBuilder::new().utf8(text == Text::Str).build().parse(pattern).ok()
}

fn class_of(set: &CharSet) -> ClassUnicode {
    let scalar = |code_point| char::from_u32(code_point).expect("a range ends in a surrogate");
    ClassUnicode::new(set.ranges().iter().map(|r| ClassUnicodeRange::new(scalar(r.0), scalar(r.1))))
}

/// Checks that `pattern` is refused as regex-syntax refuses it, and that a lone set is the same.
fn assert_agrees(pattern: &str, text: Text) {
    let ours = parse(pattern, &Options { text, ..Options::default() });
    let theirs = translate(pattern, text);
    assert_eq!(ours.is_ok(), theirs.is_some(), "{pattern} on {text:?}: {ours:?}");
    match ours.map(|parsed| parsed.expr.kind) {
        Ok(Kind::Chars(set)) => {
            let class = class_of(&set);
            let as_bytes = class.to_byte_class().map(|bytes| Hir::class(Class::Bytes(bytes)));
            let same = theirs == as_bytes || theirs == Some(Hir::class(Class::Unicode(class)));
            assert!(same, "{pattern} on {text:?}");
        }
        Ok(Kind::Bytes(set)) => {
            assert!(!set.bytes().is_ascii(), "{pattern}");
            let listed: String = set.bytes().iter().map(|byte| format!(r"\x{byte:02X}")).collect();
            assert_eq!(translate(&format!("(?-u)[{listed}]"), text), theirs, "{pattern}");
        }
        Ok(_) => {}
        Err(error) => {
            assert!(prex_compiler::diagnostics::render(&error, pattern).contains('^'), "{pattern}")
        }
    }
}

#[test]
fn random_patterns_are_accepted_and_refused_alike() {
    let pieces = r"a K é ß . ^ $ | ( ( ) ) (?: (?i) (?-u) (?u: (?x) (?sR) (?<n> * + ? { } {2} {2,1}
        , 1 [ [^ ] - && ~~ \ \b \B \d \W \pN \p{Nope} \xFF \x{FF} \x7F [:alpha:] # \< {start}";
    for pattern in soup(pieces, 7, 6_000) {
        assert_agrees(&pattern, Text::Str);
        assert_agrees(&pattern, Text::Bytes);
    }
}

#[test]
fn random_classes_have_the_same_members() {
    let pieces = r"a k S ſ é Σ a-z J-T À-ž \x00-\x7F \xE0 \x80-\xFF - && -- ~~ \d \s [:upper:] [:^lower:]
        [^k] [a-f] [^\x80-\xFF] [^\W] \p{Greek} \p{Lt} \p{Zl} \P{sc!=Cherokee}";
    let flags = ["", "(?i)", "(?-u)", "(?i-u)", "(?i)"];
    for (number, items) in soup(pieces, 4, 500).iter().enumerate() {
        let (flags, negation) = (flags[number % 5], ["", "^"][number % 2]);
        // regex-syntax takes a tenth of a second to fold a class that is negated inside another.
        let slow = flags == "(?i)" && (items.contains("[^") || items.contains(":^"));
        let flags = if slow && number > 60 { "" } else { flags };
        assert_agrees(&format!("{flags}[{negation}{items}]"), Text::Str);
        assert_agrees(&format!("{flags}[{negation}{items}]"), Text::Bytes);
    }
}

#[test]
fn large_classes_fold_alike() {
    let classes = r"[\w-] \p{L} \p{Lu} \P{Ll} \pM [^x] [\s\S] \W [\x{100}-\x{10FFFF}] \p{Latin}
        [\x00-\u2000] [\pL--\p{Lu}] [\x00-jl-\x{1FFFF}] \p{Any} \P{Any}";
    for class in classes.split_whitespace() {
        assert_agrees(&format!("(?i){class}"), Text::Str);
    }
}

#[test]
fn every_character_with_another_case_changes_when_case_mapped() {
    // Folding large classes looks at no other characters.
    let others = class_of(&chars(r"\P{Changes_When_Casemapped}", &Options::default()));
    let mut folded = others.clone();
    folded.case_fold_simple();
    assert_eq!(folded.ranges(), others.ranges());
    for half in [r"\x00-\u03FF", r"\u0400-\u1FFF", r"\u2000-\x{1FFFF}"] {
        assert_agrees(&format!(r"(?i)[{half}]"), Text::Str);
    }
}

#[test]
fn dots_follow_their_flags() {
    for flags in ["m", "s", "R", "sR", "-u", "s-u", "R-u", "i"] {
        assert_agrees(&format!("(?{flags})."), Text::Str);
        assert_agrees(&format!("(?{flags})."), Text::Bytes);
    }
}

#[test]
fn surrogates_do_not_tell_sets_apart() {
    let options = Options::default();
    assert_eq!(chars(r"[\x00-\uD7FF\uE000-\x{10FFFF}]", &options), chars("(?s).", &options));
    assert_eq!(chars(r"[^\x00-\uD7FF\uE000-\x{10FFFF}]", &options).ranges(), []);
    assert_eq!(chars(r"[^\x00-\uD7FF]", &options).ranges(), [(0xE000, 0x10FFFF)]);
}

#[test]
fn equal_classes_share_their_ranges() {
    let again = chars(r"(?m)\w", &Options::default());
    assert!(std::ptr::eq(word_chars().ranges(), again.ranges()));
}

#[test]
fn the_written_shape_is_kept() {
    for (pattern, tree) in [
        ("a(?:bc)d", "seq(a seq(b c) d)"),
        ("a|(?:b|)", "or(a or(b ε))"),
        ("(a(?<n>b))(c){1}", "seq(#1(seq(a #2(b))) repeat 1..1(#3(c)))"),
        ("a?b{0,1}?", "seq(maybe 0..1(a) lazy repeat 0..1(b))"),
        ("(?U)a*b+?", "seq(lazy repeat 0..(a) repeat 1..(b))"),
        ("((?m)^|$)^", "seq(#1(or(LineStart LineEnd)) Start)"),
    ] {
        assert_eq!(shape(pattern, &Options::default()), tree);
    }
    let names = parse("(a(?<n>b))", &Options::default()).unwrap().names;
    assert_eq!(names, [None, None, Some("n".to_owned())]);
}

#[test]
fn groups_repeated_zero_times_are_forgotten_as_in_the_regex_crate() {
    let pattern = "(?<a>a){0}(b)((c)){0,0}";
    assert_eq!(parse(pattern, &Options::default()).unwrap().names, [None, None, None]);
    assert_eq!(shape(pattern, &Options::default()), "seq(repeat 0..0(a) #2(b) repeat 0..0(c))");
    let posix = Options { policy: Some(Policy::Posix), ..Options::default() };
    assert_eq!(parse(pattern, &posix).unwrap().names.len(), 5);
}

#[test]
fn ignore_case_is_a_leading_flag() {
    let options = Options { ignore_case: true, ..Options::default() };
    let rows = [("k", "kK\u{212A}", "j"), ("(?-i)k", "k", "K"), ("(?-u)k", "kK", "\u{212A}")];
    assert_members(&options, &rows);
}

#[test]
fn the_posix_policy_refuses_lazy_repeats() {
    let options = Options { policy: Some(Policy::Posix), ..Options::default() };
    assert_faults(&options, &[("a«+?»", "last `?`"), ("(?U)a«{2,}»", "`U` flag")]);
    assert_eq!(shape("(?U)a*?", &options), "repeat 0..(a)");
}

#[test]
fn the_usual_slips_get_hints() {
    assert_faults(
        &Options::default(),
        &[
            ("a«{2-4}»", "write `{2,4}`"),
            ("a«{2..4}»b", "write `{2,4}`"),
            ("a«{,4}»", "write `{0,4}`"),
            ("a«{»2", "`{2,}`"),
            ("fn «{»", r"write `\{`"),
            (r"\$«{»name}", r"write `\{`"),
            ("«{»a}", r"write `\{`"),
            ("«*».rs", "write `.*`"),
            (r"a«\K»b", "look-behind"),
            (r"(a)«\1»", "compare them"),
            (r"(?<a>.)«\k»<a>", "compare them"),
            ("(?<a>.)(?«P»=a)", "compare them"),
            (r"a«\Z»", r"`\z`"),
            (r"«\p{InGreek}»", "no Unicode blocks"),
            ("(?-u)«.»", "bytes::regex!"),
            ("(?-u)[«é»]", "(?u:"),
        ],
    );
}
