//! Each part of the bit-parallel search, on many short texts.
//!
//! Where that search cannot run, the automata answer in its place. Only
//! [`the_bit_parallel_search_answers_each_case`] tells the two apart.

use std::io::Write;

use prex::__private::runtime::kernels::ShortSearch;
use prex::__private::runtime::steps;
use prex_testkit::cases;
use prex_testkit::expanded::Case;
use prex_testkit::linked::Effort;

cases! {
    text r"^chore",
    text r"^use[A-Z0-9]",
    text r"^[a-z]{2}-x$",
    text r"^chore(s)?",
    bytes r"(?-u)^\x00[\x80-\xFF]$",
    text r"something great",
    text r"(?i)content-type: (\w+)",
    text r"(?i)^kiss(es)?$",
    text r"aaaa(a|b)aab",
    text r"abcabcabd",
    text r"(\w)(?:Q-----Z|@)",
    text r"x(ünïcödé|☃)y",
    text r"[a-z]{3}-[0-9]{2,7}",
    text r"([a-c]{5,40}?)(c{0,13})$",
    text r"^(\d{1,3})\.(\d{2})$",
    text r"(\w{7,9})!",
    text r"(\w+)(\d+)",
    text r"(\S+)\s+([^\s,]*?),",
    text r"(.)(.{2})(.+?)",
    text r#"([^"]*)"(.*)"#,
    text r"(\p{Greek}+)\P{Greek}",
    text r"[™©:] (é+)Q",
    text r"\b(\w+)\b!",
    text r"\B(a|é)\B",
    text r"(?-u:\b)(x*)(?-u:\B)",
    text r"\<(a+)|(b+)\>|\b{start-half}c|d\b{end-half}",
    text r"(?m)^(a*)$",
    text r"(?mR)^(a*)$",
    text r"a*",
    text r"(|a)(b?)",
    text r"(a|ab)(c|bcd)(d*)",
    text r"(?:(ax)|(by)|c)+d",
    text r"(?:\\(.)|[^\\])+?(a|b|c)$",
    text r"x(?:(a(?:bc)+)|(a)b|(\d{2})(?:(-)|(\+))?)",
    text r"^[^ a]b|^c",
    text r"(?i)(\d+)(ks|in)$",
    text r"(?:(\.)(\d+))*?;",
    text r"(?:(ab?)c){2,3}?(ab)??",
    text r#"^(?:[^\\"]|(\\.))*""#,
    text r"Q[\x00-\x08]+[^\x00]",
    bytes r"(?-u)([\x80-\xFF]+)(.)\x00",
    bytes r"(?-u)(\w+)\b[^a]",
    bytes r"([^,]+),é?\b",
}

#[test]
fn short_texts_get_the_answers_of_the_regex_crate() {
    for case in CASES {
        assert!(case.taken().contains(&"bit-parallel"), "{}", case.source);
        case.check(1, Effort { texts: 120, longest: 140 }).unwrap();
    }
}

#[test]
#[cfg_attr(
    any(
        not(target_feature = "sse2"),
        prex_vectors = "ssse3",
        prex_vectors = "sse2",
        prex_vectors = "none"
    ),
    ignore = "this build has no bit-parallel search"
)]
fn the_bit_parallel_search_answers_each_case() {
    if !ShortSearch::is_available() {
        let notice = "NOT TESTED: the bit-parallel search, since this processor lacks AVX2";
        assert!(std::env::var_os("PREX_TESTS_NEED_AVX2").is_none(), "{notice}");
        // The harness hides what `eprintln!` writes in a test that passes, but not this.
        return writeln!(std::io::stderr(), "{notice}").unwrap();
    }
    // It leaves some texts beyond ASCII to the automata, and for some patterns few are left.
    let finds_a_match = |case: &&Case| {
        let check = |seed| case.check(seed, Effort { texts: 10, longest: 40 }).unwrap();
        (2..200).any(|seed| steps::paths_of(|| check(seed)).contains(&steps::Path::BitParallel))
    };
    let missed =
        Vec::from_iter(CASES.iter().filter(|case| !finds_a_match(case)).map(|case| case.source));
    assert!(missed.is_empty(), "it found no match of {missed:?}");
}

#[test]
fn a_clue_is_found_at_any_place_in_a_line() {
    let regex = compile!(text, r"Q(uiet)Z\d");
    for len in 7..200 {
        assert!(!regex.is_match(&".".repeat(len)));
        for at in 0..=len - 7 {
            let text = format!("{}QuietZ7{}", ".".repeat(at), ".".repeat(len - 7 - at));
            assert_eq!(regex.captures(&text).unwrap().get(1).unwrap().start(), at + 1);
            assert!(regex.is_match(&text), "{text}");
        }
    }
}

#[test]
fn every_character_is_looked_up_rightly() {
    let ours = compile!(text, r"^(?:(\d)|(\s)|(\w)|.)$");
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    let (mut own, mut expected) = (ours.capture_locations(), theirs.capture_locations());
    let characters = (0..0x3100).chain((0x3100..0x2_0000).step_by(7)).chain([0xE_0100, 0x10_FFFF]);
    for text in characters.filter_map(char::from_u32).map(String::from) {
        ours.captures_read(&mut own, &text);
        theirs.captures_read(&mut expected, &text);
        assert!((0..4).all(|group| own.get(group) == expected.get(group)), "{text:?}");
    }
}

#[test]
fn the_shorter_of_two_literals_is_found_at_the_end_of_a_line() {
    let regex = compile!(text, "Q-----Z|@#");
    for len in 0..120 {
        assert_eq!(regex.find(&(" ".repeat(len) + "@#")).map(|found| found.start()), Some(len));
    }
}

#[test]
fn a_match_beyond_ascii_needs_no_clue() {
    let regex = compile!(text, r"(?i)quiz\dsky-jazz");
    for word in ["QUIZ7\u{17F}KY-JAZZ", "quiz7s\u{212A}y-jazz", "quiz\u{667}sky-jazz"] {
        for (before, after) in (0..90).flat_map(|before| [0, 9, 40].map(|after| (before, after))) {
            let text = format!("{}{word}{}", ".".repeat(before), ".".repeat(after));
            assert_eq!(regex.find(&text).map(|found| found.start()), Some(before), "{text}");
        }
    }
}
