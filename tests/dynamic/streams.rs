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
