//! Random patterns like those of rule lists: words, with counted gaps and classes between them.
//!
//! The words of one pattern come from a few letters, so that they overlap one another and the gaps.

use fastrand::Rng;

use crate::{Pattern, one_in, pick};

const LETTERS: &[&str] = &["abq", "qxz/", "kqs_", "QqZ1", "jqé", "яжq", "qz\n "];

#[rustfmt::skip]
const SETS: &[&str] = &[
    ".", ".", "(?s:.)", r"[\w.-]", "[a-z]", "[a-z0-9]", r"\d", r"\s", "[^q]", "[^ ]", "[qz]", r"(?-u:\w)",
    "[а-яq]", "[A-Fa-f0-9]",
];

#[rustfmt::skip]
const COUNTS: &[&str] = &[
    "*", "+", "*?", "+?", "?", "{2}", "{9}", "{26}", "{0,3}", "{0,12}", "{1,20}", "{0,12}?", "{2,9}?", "{0,70}",
    "{3,}", "{3,}?",
];

const LOOKS: &[&str] = &[r"\b", r"\b", r"(?-u:\b)", r"\B", "^", "$", "(?m:^)", "(?m:$)"];

struct Generator<'a> {
    rng: &'a mut Rng,
    letters: Vec<char>,
}

impl Pattern {
    /// A valid pattern that is one such rule, or an alternation of them.
    pub fn rule(rng: &mut Rng) -> Pattern {
        let (bytes, letters) = (one_in(rng, 3), pick(rng, LETTERS).chars().collect());
        let flags = *pick(rng, &["", "", "", "(?i)"]);
        let mut generator = Generator { rng, letters };
        let source = match generator.rng.u32(..8) {
            0..3 => generator.sequence(2),
            3 => format!("^{}{}", generator.run(), generator.sequence(1)),
            4 => format!(
                "{}({}){}",
                pick(generator.rng, &["", r"\b", r"\B"]),
                generator.choice(8, 0),
                generator.part(0)
            ),
            5 => format!(
                r"{}\.(?:{})\b",
                generator.run(),
                Vec::from_iter((0..70).map(|_| generator.word())).join("|")
            ),
            _ => generator.choice(10, 1),
        };
        Pattern { source: format!("{flags}{source}"), bytes }
    }
}

impl Generator<'_> {
    fn word(&mut self) -> String {
        (0..self.rng.u32(3..7)).map(|_| *pick(self.rng, &self.letters)).collect()
    }

    fn run(&mut self) -> String {
        format!("{}{}", pick(self.rng, SETS), pick(self.rng, COUNTS))
    }

    fn choice(&mut self, most: u32, depth: u32) -> String {
        Vec::from_iter((0..self.rng.u32(2..=most)).map(|_| self.sequence(depth))).join("|")
    }

    /// Mostly with a word somewhere.
    fn sequence(&mut self, depth: u32) -> String {
        let mut parts = Vec::from_iter((0..self.rng.u32(..=1 + depth)).map(|_| self.part(depth)));
        if !one_in(self.rng, 12) {
            parts.insert(crate::below(self.rng, parts.len() + 1), self.word());
        }
        parts.concat()
    }

    fn part(&mut self, depth: u32) -> String {
        match self.rng.u32(..if depth == 0 { 7 } else { 10 }) {
            0..4 => self.run(),
            4 => format!("({})", self.run()),
            5 => self.word(),
            6 => pick(self.rng, LOOKS).to_string(),
            7 => format!("({})", self.choice(3, depth - 1)),
            _ => format!(
                "({}){}",
                self.sequence(depth - 1),
                pick(self.rng, &["?", "??", "+", "*?", "{2}", "{0,2}"])
            ),
        }
    }
}
