//! Each part of the bit-parallel search, on many short texts.

use prex_testkit::cases;
use prex_testkit::expanded::techniques;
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
    text r"(\d{7,9})x",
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
    bytes r"([^,]+),é\b",
}

#[test]
fn short_texts_get_the_answers_of_the_regex_crate() {
    for case in CASES {
        assert!(techniques(&case.pattern()).contains("bit-parallel"), "{}", case.source);
        case.check(1, Effort { texts: 120, longest: 140 }).unwrap();
    }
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
