//! The ways to hand a pattern and its options to a macro.

use prex::regex;

#[test]
#[expect(clippy::useless_concat, reason = "the macro must read those too")]
fn concat_gives_what_rustc_gives() {
    macro_rules! assert_same {
        ($pattern:expr) => {
            assert_eq!(regex!($pattern).as_str(), $pattern)
        };
    }
    assert_same!(concat!());
    assert_same!(concat!("a\u{e9}\n", r#"\d""#, 'x', concat!("{", 0x1_0, "}"),));
    assert_same!(::core::concat!(true, -3, 1.50, 7u8, std::concat!("b")));
    assert_same!(concat!(1E3, 1e+3, 2_0.5e-1_0f32, 1., 3f64, -0.0, 0x1f32, 0b11, 007, 1_u8));
    assert_same!(concat!("^", stringify!(name), env!("CARGO_PKG_NAME")));
}

#[test]
fn include_str_starts_at_this_file() {
    let numbers = regex!(concat!(include_str!("ui/unclosed.txt"), ")"));
    assert_eq!(numbers.as_str(), "one|two|(three)");
    static ABSOLUTE: &prex::Regex = regex!(concat!(
        ::std::include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ui/unclosed.txt")),
        ")?"
    ));
    assert!(ABSOLUTE.is_full_match("three"));
}

#[test]
fn options_pass_through_macro_rules() {
    macro_rules! with {
        ($pattern:literal, $name:ident, $value:expr) => {
            regex!($pattern, $name = $value,)
        };
    }
    assert!(with!("a", ignore_case, true).is_match("A"));
    assert!(!with!("a", ignore_case, false).is_match("A"));
    assert!(with!("^", syntax, xsd).is_match("^"));
}

#[test]
fn a_byte_order_mark_is_dropped_and_a_line_break_can_be_trimmed() {
    for regex in [
        regex!(include_str!("files/marked.txt")),
        regex!(include_str!("files/lf.txt").trim_end()),
        regex!(include_str!("files/marked-crlf.txt").trim()),
        regex!(include_str!("files/marked-crlf.txt").trim_ascii()),
        regex!(include_str!("files/marked-crlf.txt").trim_ascii_end()),
        regex!(concat!(" ", include_str!("files/lf.txt").trim_end()).trim_start()),
    ] {
        assert_eq!(regex.as_str(), "^[a-z]+-[0-9]+$");
    }
    assert!(regex!(concat!("(?x)", include_str!("files/marked-crlf.txt"))).is_match("a-1"));
}

#[test]
fn trimming_gives_what_rustc_gives() {
    macro_rules! assert_same {
        ($($method:ident)*) => {$(
            assert_eq!(regex!(" \u{A0}a\u{A0} ".$method()).as_str(), " \u{A0}a\u{A0} ".$method());
        )*};
    }
    assert_same!(trim trim_start trim_end trim_ascii trim_ascii_start trim_ascii_end);
}

#[test]
fn a_list_has_a_pattern_on_each_line() {
    const RULES: [&str; 4] = ["^get ", " ", r"\d+$", "#x"];
    assert_eq!(prex::regex_set!(lines(include_str!("files/rules.txt"))).patterns(), RULES);
    let bytes = prex::bytes::regex_set!(lines(include_str!("files/rules.txt")), ignore_case = true);
    assert!(bytes.matches(b"GET \xFF").iter().eq([0, 1]));
    assert_eq!(prex::regex_set!["a", lines("b\n\nc\n"), "d"].patterns(), ["a", "b", "c", "d"]);
    assert!(prex::regex_set!(lines("\n")).is_empty());
}
