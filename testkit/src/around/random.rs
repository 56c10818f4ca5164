//! Random patterns with look-around, and texts over the same few characters.

use fastrand::Rng;

use super::Case;
use crate::{below, one_in, pick};

const LEAVES: &[&str] =
    &["a", "a", "a", "b", "b", "c", " ", ".", ".", "[ab]", "[^a]", "ab", "[a-c]"];
const WIDE_LEAVES: &[&str] = &["é", r"\w", r"\W", r"\s", r"\S", r"\n", "(?s:.)", "(?i:É)", "[é☃b]"];
const BYTE_LEAVES: &[&str] =
    &[r"(?-u:\xC3)", "(?-u:.)", r"(?-u:[\x80-\xBF])", r"(?-u:\b)", r"(?-u:\B)"];
const ASSERTIONS: &[&str] =
    &["^", "$", r"\b", r"\b", r"\B", "(?m:^)", "(?m:$)", r"\<", r"\b{end-half}"];
const REPEATS: &[&str] = &["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0,4}"];
const CHARACTERS: &[&str] = &["a", "a", "a", "b", "b", "c", " ", "é", "\n", "☃"];
const STRAY_BYTES: &[u8] = b"\xC3\xA9\xFF\xE2\x98";

struct Writer<'a> {
    rng: &'a mut Rng,
    case: Case,
    /// Whether it may use classes beyond ASCII, and assertions.
    is_rich: bool,
    /// Whether it is in a look-behind, where a group would be an error.
    is_behind: bool,
    has_around: bool,
}

/// A pattern with at least one look-around or atomic group.
pub fn case(rng: &mut Rng) -> Case {
    loop {
        let case = Case { source: String::new(), bytes: one_in(rng, 4), fancy: rng.bool() };
        let (is_rich, depth) = (rng.bool(), 2 + rng.u32(..2));
        let mut writer = Writer { rng, case, is_rich, is_behind: false, has_around: false };
        writer.choice(depth);
        if writer.has_around {
            return writer.case;
        }
    }
}

/// A text for `case`: mostly short, and at times long enough for a search to change its engine.
pub fn text(rng: &mut Rng, case: &Case) -> Vec<u8> {
    let kinds = *pick(rng, &[4, 6, CHARACTERS.len()]);
    let some = |rng: &mut Rng, most: usize| {
        let mut text = Vec::new();
        for _ in 0..below(rng, most + 1) {
            match case.bytes && one_in(rng, 12) {
                true => text.push(*pick(rng, STRAY_BYTES)),
                false => text.extend(pick(rng, &CHARACTERS[..kinds]).bytes()),
            }
        }
        text
    };
    match below(rng, 20) {
        0 => [some(rng, 4), some(rng, 4).repeat(70 + below(rng, 100)), some(rng, 6)].concat(),
        1..4 => some(rng, 50),
        _ => some(rng, 10),
    }
}

impl Writer<'_> {
    fn put(&mut self, options: &[&str]) {
        self.case.source.push_str(pick::<&str>(self.rng, options));
    }

    fn choice(&mut self, depth: u32) {
        self.sequence(depth);
        while one_in(self.rng, 4) {
            self.put(&["|"]);
            self.sequence(depth);
        }
    }

    fn sequence(&mut self, depth: u32) {
        for _ in 0..*pick(self.rng, &[0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3]) {
            self.piece(depth);
        }
    }

    fn piece(&mut self, depth: u32) {
        match below(self.rng, if depth == 0 { 10 } else { 18 }) {
            0 if self.is_rich => return self.put(ASSERTIONS),
            1 | 2 if self.is_rich => self.put(WIDE_LEAVES),
            3 if self.is_rich && self.case.bytes && one_in(self.rng, 3) => self.put(BYTE_LEAVES),
            0..10 => self.put(LEAVES),
            10 | 11 if !self.is_behind => self.group("(", depth),
            10..13 => self.group("(?:", depth),
            13 => self.group("(?>", depth),
            _ => {
                let opening = pick(self.rng, &["(?=", "(?=", "(?!", "(?<=", "(?<!"]);
                return self.group(opening, depth);
            }
        }
        if below(self.rng, 5) < 2 {
            self.put(REPEATS);
            match below(self.rng, 6) {
                0 => self.put(&["?"]),
                1 if self.case.fancy => self.put(&["+"]),
                _ => {}
            }
        }
    }

    fn group(&mut self, opening: &str, depth: u32) {
        let outer = self.is_behind;
        self.is_behind |= opening == "(?<=";
        self.has_around |= !matches!(opening, "(" | "(?:");
        self.put(&[opening]);
        self.choice(depth - 1);
        self.put(&[")"]);
        self.is_behind = outer;
    }
}
