//! The ERE dialect.

use prex_automata::options::{Options, Policy, Syntax};

use crate::{assert_faults, assert_members, dialect, shape};

#[test]
fn specials_are_those_of_posix() {
    for (pattern, tree) in [
        ("[[-]]", "seq([[-] ])"),
        ("a^b$c", "seq(a Start b End c)"),
        ("(a))}", "seq(#1(a) ) })"),
        ("a+{2}", "repeat 2..2(repeat 1..(a))"),
        (r"()|\(", r"or(#1(ε) \()"),
    ] {
        assert_eq!(shape(pattern, &dialect(Syntax::Ere)), tree);
    }
}

#[test]
fn brackets_have_no_escapes_or_operators() {
    assert_members(
        &dialect(Syntax::Ere),
        &[
            (".", "a\né", ""),
            ("[^a]", "\né", "a"),
            (r"[\d]", r"\d", "5"),
            ("[a&&b]", "a&b", "c"),
            ("[]-a]", "]^a", "-"),
            ("[^]a]", "b", "]a"),
            ("[--/]", "-./", ","),
            ("[%--]", "%+-", "."),
            ("[a-c-]", "b-", "d"),
            ("[[:alpha:][:digit:]_]", "aZ5_", "é-"),
            ("[[.-.]-0[.].][...]]", "-/0].", "["),
            ("[[=e=]]", "e", "é="),
        ],
    );
}

#[test]
fn case_is_folded_before_negation() {
    let options = Options { ignore_case: true, ..dialect(Syntax::Ere) };
    assert_members(&options, &[("é", "éÉ", "e"), ("[^q]", "r", "qQ"), ("[[:upper:]]", "aA", "1")]);
}

#[test]
fn a_lazy_repeat_needs_the_first_policy() {
    assert_faults(&dialect(Syntax::Ere), &[("a«*?»", "policy = first")]);
    let options = Options { policy: Some(Policy::First), ..dialect(Syntax::Ere) };
    assert_eq!(shape("a*?", &options), "lazy repeat 0..(a)");
}

#[test]
fn undefined_forms_are_errors() {
    assert_faults(
        &dialect(Syntax::Ere),
        &[
            (r"«\d»", "write `[0-9]`"),
            (r"«\<»a", "word boundaries"),
            (r"(a)«\1»", "back-reference"),
            ("(«*»a)", "nothing to repeat"),
            ("^«*»", "nothing to repeat"),
            ("a«{,3}»", "write `{0,3}`"),
            ("«[»]", "unclosed"),
            ("«[»a-", "unclosed"),
            ("[«[:word:]»]", "`alnum`"),
            ("[«[:»alpha]", "no `:]`"),
            ("[«[.ch.]»]", "collating element"),
            ("[«[:alpha:]-z»]", "single character"),
            ("[a-c«-»e]", "share an end"),
            ("[«z-a»]", "reversed"),
        ],
    );
}
