//! The XSD dialect.

use prex_automata::options::{Options, Syntax};
use prex_compiler::syntax::parse;

use crate::{assert_faults, assert_members, chars, dialect, shape};

#[test]
fn patterns_are_anchored_and_carets_are_literals() {
    let options = dialect(Syntax::Xsd);
    assert!(parse("a", &options).unwrap().anchored);
    assert_eq!(shape("^(a|){2,3}$", &options), "seq(^ repeat 2..3(#1(or(a ε))) $)");
}

#[test]
fn classes_subtract_and_hyphens_stand_alone() {
    assert_members(
        &dialect(Syntax::Xsd),
        &[
            ("[a-z-[aeiou]]", "bz", "aeB-"),
            ("[a-z-[b-y-[m]]]", "amz", "by"),
            ("[^a-c-[x]]", "dy", "ax"),
            ("[+--[+]]", "-", "+,"),
            ("[g-i-k]", "h-k", "j"),
            (r"[\d-x]", "5-x", "a"),
            ("[x&&y^]", "x&y^", "z"),
        ],
    );
}

#[test]
fn escapes_have_their_own_members() {
    assert_members(
        &dialect(Syntax::Xsd),
        &[
            (".", "a\u{2028}", "\n\r"),
            (r"\s", " \t\n\r", "\u{A0}\x0C"),
            (r"\w", "aé9+$", "_- \0"),
            (r"\i", ":_aé\u{10000}", "-.9×"),
            (r"\c", ":_a-.9·", " ×"),
            (r"\C", " ×", "a-"),
            (r"\p{Sc}", "$€", "a"),
            (r"\p{Cf}", "\u{AD}", "a"),
            (r"\P{L}", "1", "aЖ"),
        ],
    );
}

#[test]
fn blocks_go_by_name() {
    let options = dialect(Syntax::Xsd);
    for (name, ranges) in [
        ("BasicLatin", &[(0, 0x7F)][..]),
        ("Latin-1Supplement", &[(0x80, 0xFF)]),
        ("Greek", &[(0x370, 0x3FF)]),
        ("Garay", &[(0x10D40, 0x10D8F)]),
        ("PrivateUse", &[(0xE000, 0xF8FF), (0xF0000, 0xFFFFD), (0x100000, 0x10FFFD)]),
        ("HighSurrogates", &[]),
        ("Basic", &[(0, 0x10FFFF)]),
    ] {
        assert_eq!(chars(&format!(r"\p{{Is{name}}}"), &options).ranges(), ranges, "{name}");
    }
    assert_eq!(chars(r"\P{IsBasic}", &options).ranges(), [(0, 0x10FFFF)]);
}

#[test]
fn case_is_folded_before_negation_and_subtraction() {
    let options = Options { ignore_case: true, ..dialect(Syntax::Xsd) };
    assert_members(&options, &[("é", "éÉ", "e"), ("[^q]", "r", "qQ"), ("[a-z-[E]]", "dD", "eE")]);
}

#[test]
fn what_xsd_forbids_is_an_error() {
    assert_faults(
        &dialect(Syntax::Xsd),
        &[
            ("a+«?»", "no lazy"),
            ("a{2}«{3}»", "directly after"),
            ("«(?»:a)", "no `(?` groups"),
            ("a«{2-4}»", "write `{2,4}`"),
            ("a«{4,2}»", "reversed"),
            ("a|«+»", "nothing to repeat"),
            ("a«}»", r"write `\}`"),
            ("a«)»", "unopened"),
            ("«(»a", "unclosed"),
            ("«[»a-", "unclosed"),
            ("[«]»", "empty"),
            ("[x«[»]", r"write `\[`"),
            ("[«-»-x]", r"write `\-`"),
            ("[!-«-»]", r"write `\-`"),
            ("[«z-a»]", "reversed"),
            (r"[«a-\d»]", "single character"),
            ("[a-z-[b]«é»]", "comes last"),
            (r"«\$»", "drop the backslash"),
            (r"«\b»", "no such escape"),
            (r"«\p»L", "in braces"),
            (r"«\p{Greek}»", "no such category"),
            (r"«\p{Cs}»", "no such category"),
            (r"a«\»", "ends in a backslash"),
        ],
    );
}
