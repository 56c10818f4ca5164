//! Each setting and each error, beside the regex crate's.

/// What `$lib` makes of `$pattern` with and without a setting: its matches in `$text`, or its error.
macro_rules! outcomes {
    ($($lib:ident)::+, $pattern:expr, $text:expr, $setting:ident($value:expr)) => {{
        let mut builder = $($lib)::+::RegexBuilder::new($pattern);
        [builder.build(), builder.$setting($value).build()].map(|built| {
            let ranges = built.map(|regex| Vec::from_iter(regex.find_iter($text).map(|m| m.range())));
            ranges.map_err(|error| error.to_string())
        })
    }};
}

macro_rules! assert_same_effect {
    ($($setting:ident($value:expr) on $pattern:literal in $text:literal;)+) => {$(
        let ours = outcomes!(prex, $pattern, $text, $setting($value));
        assert_eq!(ours, outcomes!(regex, $pattern, $text, $setting($value)));
        assert_ne!(ours[0], ours[1], "{} changes nothing", stringify!($setting));
        assert_eq!(
            outcomes!(prex::bytes, $pattern, $text.as_bytes(), $setting($value)),
            outcomes!(regex::bytes, $pattern, $text.as_bytes(), $setting($value)),
        );
    )+};
}

#[test]
#[allow(clippy::invalid_regex, reason = "a setting makes it valid")]
fn each_setting_has_the_effect_that_it_has_in_the_regex_crate() {
    assert_same_effect! {
        case_insensitive(true) on "é" in "É";
        multi_line(true) on "^|$" in "é\nb";
        dot_matches_new_line(true) on "." in "\n";
        crlf(true) on "(?m)a$" in "a\r\n";
        line_terminator(0) on "(?m)^." in "a\0\n";
        line_terminator(0x80) on "." in "a";
        swap_greed(true) on "a+" in "aa";
        ignore_whitespace(true) on "a b" in "ab";
        unicode(false) on r"\w|" in "é";
        unicode(false) on "." in "é";
        octal(true) on r"\141" in "a";
        nest_limit(1) on "((a))" in "a";
        size_limit(100) on r"\w{9}" in "a";
    }
}

#[test]
fn a_small_cache_changes_no_answer() {
    let [roomy, small] = outcomes!(prex, r"\w+@\w+", "to a@b", dfa_size_limit(0));
    assert_eq!((roomy.unwrap().len(), small.unwrap().len()), (1, 1));
}

#[test]
fn an_error_says_what_is_wrong() {
    let too_large = prex::Regex::new(r"\w{1000}{1000}").unwrap_err();
    assert_eq!(too_large, prex::Error::CompiledTooBig(10 << 20));
    let boxed: Box<dyn std::error::Error + Send + Sync> =
        prex::Regex::new("a(").unwrap_err().into();
    assert!(format!("{boxed:?}").contains("a(\n     ^\nerror: unclosed group"), "{boxed:?}");
}

#[test]
fn the_tightest_size_limit_still_allows_a_full_match() {
    let build = |limit| prex::RegexBuilder::new("[ab]+c?").size_limit(limit).build().ok();
    assert!((0..).find_map(build).unwrap().is_full_match("abc"));
}
