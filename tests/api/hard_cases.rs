//! Inputs on which other engines' shortcuts have given wrong answers.

use std::ops::Range;

use prex::{Regex, bytes, regex};

/// Lengths of padding: none, and around and past the widths of the vector kernels.
const PADDINGS: [usize; 12] = [0, 1, 15, 16, 31, 33, 62, 63, 64, 65, 129, 203];

/// One pattern on each engine.
struct Engines {
    of_str: [&'static Regex; 2],
    of_bytes: [&'static bytes::Regex; 2],
}

macro_rules! engines {
    ($pattern:literal) => {
        Engines {
            of_str: [regex!($pattern), regex!($pattern, engine = nfa)],
            of_bytes: [bytes::regex!($pattern), bytes::regex!($pattern, engine = nfa)],
        }
    };
}

/// Holds each of `$regexes` to `$oracle` on `$text`.
macro_rules! agree {
    ($regexes:expr, $oracle:expr, $text:expr) => {
        let matches = format!("{:?}", Vec::from_iter($oracle.find_iter($text)));
        let groups = format!("{:?}", Vec::from_iter($oracle.captures_iter($text)));
        for (re, engine) in $regexes.iter().zip(["default", "nfa"]) {
            let case = format!("{re:?} on {:?}, {engine} engine", $text);
            assert_eq!(re.is_match($text), $oracle.is_match($text), "{case}");
            assert_eq!(format!("{:?}", Vec::from_iter(re.find_iter($text))), matches, "{case}");
            assert_eq!(format!("{:?}", Vec::from_iter(re.captures_iter($text))), groups, "{case}");
        }
    };
}

fn ends(range: Range<usize>) -> (usize, usize) {
    (range.start, range.end)
}

impl Engines {
    /// Checks the known matches in `text`, then compares with the regex crate under padding.
    fn check(&self, text: &str, in_str: &[(usize, usize)], in_bytes: &[(usize, usize)]) {
        for re in self.of_str {
            assert_eq!(Vec::from_iter(re.find_iter(text).map(|m| ends(m.range()))), in_str);
        }
        for re in self.of_bytes {
            let found = re.find_iter(text.as_bytes()).map(|m| ends(m.range()));
            assert_eq!(Vec::from_iter(found), in_bytes);
        }

        let of_str = regex::Regex::new(self.of_str[0].as_str()).unwrap();
        let of_bytes = regex::bytes::Regex::new(of_str.as_str()).unwrap();
        for filler in ["-", "é"] {
            let pad = |len: usize| filler.repeat(len.div_ceil(filler.len()));
            for before in PADDINGS {
                for after in [0, 1, 65, 203] {
                    let padded = format!("{}{text}{}", pad(before), pad(after));
                    agree!(self.of_str, of_str, &padded);
                    agree!(self.of_bytes, of_bytes, padded.as_bytes());
                }
            }
        }
    }

    fn check_both(&self, text: &str, expected: &[(usize, usize)]) {
        self.check(text, expected, expected);
    }
}

#[test]
fn a_suffix_that_is_also_a_whole_branch() {
    engines!("m.nn|n").check_both("zmannn", &[(1, 5), (5, 6)]);
}

#[test]
fn branches_that_share_a_repeated_prefix() {
    engines!("ko*o|ko*p").check_both("koop", &[(0, 3)]);
}

#[test]
fn a_required_byte_that_is_needed_twice() {
    engines!("w?v[^v]*v").check_both("vw", &[]);
}

#[test]
fn an_inner_literal_that_also_ends_an_optional_prefix() {
    engines!(r"(?:(\d+)h)?(\d{1,2})h(\d{2})").check_both("123h45h67", &[(0, 9)]);
}

#[test]
fn a_repeat_that_prefers_its_empty_branch() {
    engines!("(?:|z)*").check_both("zz", &[(0, 0), (1, 1), (2, 2)]);
}

#[test]
fn the_empty_pattern_splits_characters_only_in_bytes() {
    engines!("").check("☃", &[(0, 0), (3, 3)], &[(0, 0), (1, 1), (2, 2), (3, 3)]);
}
