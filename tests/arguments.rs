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
