//! The limit on undecided input, and linear time however the input is cut.

use std::cell::Cell;
use std::io::{self, ErrorKind, Read};

use prex::bytes::{Regex, regex};
use prex_runtime::steps;
use prex_testkit::stream::Pieces;

use crate::engines;

/// Runs `work` on a reader that gives `text` in pieces of `size`.
fn in_pieces<T>(text: &[u8], size: usize, work: impl FnOnce(Pieces<'_>) -> T) -> T {
    let ends = &Vec::from_iter((size..text.len()).step_by(size).chain([text.len()]));
    work(Pieces { text, ends, given: &Cell::new(0) })
}

#[test]
fn the_limit_is_exact_however_the_input_is_cut() {
    let text = format!("1 {} 2", "3".repeat(100));
    for regex in engines!("[0-9]+") {
        for size in [1, 7, 1000] {
            let items = |limit| {
                in_pieces(text.as_bytes(), size, |reader| {
                    Vec::from_iter(regex.stream_find_iter(reader).with_limit(limit))
                })
            };
            assert_eq!(items(100).iter().flatten().count(), 3);
            let [Ok(_), Err(error)] = &items(99)[..] else { panic!("pieces of {size}") };
            let message = "a possible match at offset 2 is still undecided after the stream limit of 99 bytes";
            assert_eq!((error.kind(), &*error.to_string()), (ErrorKind::InvalidData, message));

            let mut output = Vec::new();
            let result = in_pieces(text.as_bytes(), size, |reader| {
                regex.stream_replace_all_with_limit(reader, &mut output, b"#", 99)
            });
            assert_eq!((&*result.unwrap_err().to_string(), &output[..]), (message, &b"# "[..]));
        }
    }
}

#[test]
fn the_default_limit_stops_an_endless_match() {
    let error = regex!("<[^>]*>").stream_find_iter(b"<".chain(io::repeat(b'a'))).next().unwrap();
    assert!(error.unwrap_err().to_string().ends_with("limit of 67108864 bytes"));
}

#[test]
fn text_that_is_decided_does_not_count_towards_the_limit() {
    let text = format!("BEGIN {}", "abc 12 ".repeat(3_000));
    let cases =
        [engines!(r"\b[0-9]+\b"), engines!("(?s)(?<=BEGIN.*)12"), engines!("(?<=c )12(?= )")];
    for regex in cases.into_iter().flatten() {
        let matches = regex.stream_find_iter(text.as_bytes()).with_limit(2);
        assert_eq!(matches.map(Result::unwrap).count(), 3_000, "{regex}");
    }
}

/// Four times the text may take eight times the steps, since buffers and tests for barriers grow by
/// leaps. Quadratic time would take sixteen.
#[track_caller]
fn assert_linear(regex: &Regex, text: impl Fn(usize) -> String) {
    for size in [1, 100, 100_000] {
        let [short, long] = [1_000, 4_000].map(|rounds| {
            let (text, mut count) = (text(rounds), 0);
            let steps = steps::of(|| {
                count = in_pieces(text.as_bytes(), size, |reader| {
                    regex.stream_find_iter(reader).count()
                })
            });
            assert_eq!(count, regex.find_iter(text.as_bytes()).count(), "{regex}");
            // Vectors pass over some runs uncounted.
            assert!(steps > 0);
            steps.max(2 * text.len() as u64)
        });
        assert!(long <= 8 * short, "{regex} in pieces of {size}: {short}, then {long}");
    }
}

#[test]
fn a_long_pending_match_takes_linear_time() {
    let cases = [
        (engines!(r"\w+"), "", "é", " "),
        (engines!(r"\w+\b!"), "", "a", " !"),
        (engines!("(?s)<.*?>"), "", "<a", ">"),
        (engines!("(a*)*b"), "", "a", "cb"),
        (engines!("a.{20}b"), "", "a", "b"),
        (engines!("ab|b[^x]*y"), "", "ab", ""),
        (engines!("a(?=.*b)"), "", "a", "b"),
        (engines!("(?s:<.*>)|a(?=.*b)"), "", "a", "b"),
        (engines!("(?s)(?<=<.*)a"), "<", "a", ""),
        (engines!(r"1(?!\d*x)"), "", "1", "€"),
    ];
    for (regexes, head, unit, tail) in cases {
        for regex in regexes {
            assert_linear(regex, |rounds| format!("{head}{}{tail}", unit.repeat(rounds)));
        }
    }
}

#[test]
fn matches_that_are_settled_far_ahead_take_linear_time() {
    for regex in [regex!(".*x|a"), regex!("(?s:<.*>)|.*x|a"), regex!("(?s).*x|a")] {
        assert_linear(regex, |rounds| "a".repeat(rounds) + "\n");
    }
}
