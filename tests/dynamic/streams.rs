//! Input in pieces, where only a builder can set the pattern up.

use prex::bytes::{Regex, RegexBuilder};
use prex_testkit::round_rng;
use prex_testkit::stream::{Timing, check};

#[test]
fn any_byte_can_end_lines() {
    let patterns = [r"^(.*)$", r"\b$(?s-u:.)^", r"(a$)|(a)\B?", r"^", r"(?-u)\b^\w|é$"];
    for end in [0, b'\r', b'a', b' ', 0xA9, 0xFF] {
        let timing = if end.is_ascii() { Timing::Exact } else { Timing::Loose };
        for pattern in patterns {
            let mut builder = RegexBuilder::new(pattern);
            // A Unicode dot cannot leave out a high byte.
            builder.multi_line(true).line_terminator(end).dot_matches_new_line(!end.is_ascii());
            let (regex, rng) = (builder.build().unwrap(), &mut round_rng(3, end as u64));
            let pieces: [&[u8]; 6] = [&[end], b"a", b"b", b" ", b"\n", "é".as_bytes()];
            for _ in 0..8 {
                let text = Vec::from_iter((0..8).map(|_| pieces[rng.usize(..6)])).concat();
                check(&[&regex], &text, timing)
                    .unwrap_or_else(|(_, why)| panic!("{pattern} with {end:#x} {why}"));
            }
        }
    }
}

#[test]
fn a_long_text_gives_the_answers_of_the_whole() {
    let words = "token=é1 a \u{2603} ".repeat(400);
    let text = format!("{words}<{words}>{words}");
    for pattern in [r"\btoken=(\w+)", r"<[^>]*>|\w+"] {
        check(&[&Regex::new(pattern).unwrap()], text.as_bytes(), Timing::Exact)
            .unwrap_or_else(|(_, why)| panic!("{pattern} {why}"));
    }
}

#[test]
fn a_word_boundary_is_judged_by_whole_characters() {
    // `é`, `×` and `÷` begin with the same byte, and only the first is a word character.
    for (pattern, can_match) in [(r"a\bé", false), (r"a\b×", true), (r"a\B[×÷]", false)] {
        assert_eq!(Regex::new(pattern).unwrap().matcher().can_match(), can_match, "{pattern}");
    }
}

#[test]
fn literals_that_share_part_of_a_character_keep_their_order() {
    let patterns = [
        prex::bytes::regex!("é|éa|ê|☃b|☃|☄"),
        prex::bytes::regex!("éa|é|éb|𐐀|𐐁a"),
        prex::bytes::regex!(r"(?:é|ê|)\b|☃"),
    ];
    for fixed in patterns {
        let ours = Regex::new(fixed.as_str()).unwrap();
        for text in ["éaêéb", "☃b☃a☄", "𐐁a𐐀𐐁"] {
            check(&[fixed, &ours], text.as_bytes(), Timing::Exact)
                .unwrap_or_else(|(_, why)| panic!("{fixed} {why}"));
        }
    }
}

#[test]
fn the_tightest_size_limit_still_allows_input_in_pieces() {
    for pattern in ["abc", "[ab]+c?", r"\b\w+"] {
        let build = |limit| RegexBuilder::new(pattern).size_limit(limit).build().ok();
        let regex = (0..).find_map(|bits| build((1 << bits) - 1)).unwrap();
        let mut matcher = regex.matcher();
        matcher.feed("abc");
        assert!(matcher.is_match(), "{pattern}");
    }
}
