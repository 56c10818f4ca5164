//! Random patterns in the regex crate's syntax.
//!
//! Random trees alone seldom meet a shortcut's precondition, so most patterns take one of the
//! shapes that a planner looks for, with random trees in the gaps. Each pattern draws its letters
//! from one small alphabet, so that its parts overlap.

use std::fmt;

use fastrand::Rng;
use regex_syntax::hir::Hir;

use crate::{one_in, pick};

/// A pattern, and the kind of text that it searches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The pattern as written.
    pub source: String,
    /// Whether it is for `bytes::Regex`.
    pub bytes: bool,
}

impl Pattern {
    /// A valid pattern.
    pub fn random(rng: &mut Rng) -> Pattern {
        Pattern::of_shape(rng, |generator| generator.shape())
    }

    /// A valid pattern with many words, classes, rounds, groups or ways out of a loop.
    pub fn large(rng: &mut Rng) -> Pattern {
        Pattern::of_shape(rng, |generator| generator.large_shape())
    }

    fn of_shape(rng: &mut Rng, shape: fn(&mut Generator<'_>) -> String) -> Pattern {
        loop {
            let bytes = one_in(rng, 3);
            let alphabet = pick(rng, ALPHABETS).chars().collect();
            let raw = bytes && rng.bool();
            let source = Generator { rng, alphabet, raw, names: 0 }.pattern(shape);
            let pattern = Pattern { source, bytes };
            if pattern.parse().is_some() {
                return pattern;
            }
        }
    }

    /// At most `length`: what a simulation of this pattern, with its groups, gets through quickly.
    pub(crate) fn affordable(&self, length: usize) -> usize {
        let groups = self.source.matches('(').count();
        length.min(1_000_000 / (1 + self.source.len() * (1 + groups / 8)))
    }

    /// The regex crate's reading of the pattern, if it is valid.
    pub fn parse(&self) -> Option<Hir> {
        regex_syntax::ParserBuilder::new().utf8(!self.bytes).build().parse(&self.source).ok()
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}regex!({:?})", if self.bytes { "bytes::" } else { "" }, self.source)
    }
}

#[rustfmt::skip]
const ALPHABETS: &[&str] = &[
    "ab", "ab", "abc", "abc", "abAB", "ab \n", "a1 _", "a\r\n", "xyz.-", "abcdefgh", "eqZ@:/0",
    "aé☃", "a𝛃b ", "kKſs\u{212A}", "абВ ", "σςΣ1", "夏洛克a", "a\0\u{7F}\u{80}",
];

#[rustfmt::skip]
const ASCII_CLASSES: &[&str] = &[
    "[a-z]", "[A-Za-z]", "[0-9]", "[a-c]", "[A-Z]", "[0-9a-fA-F]", "[ -~]", r"[ \t]", r"[\r\n]",
    r"(?-u:\w)", r"(?-u:\d)", r"(?-u:\s)", "[[:alpha:]]", "[[:punct:]]", "[a-z&&[^b]]",
];

#[rustfmt::skip]
const WIDE_CLASSES: &[&str] = &[
    ".", ".", ".", "(?s:.)", "(?R:.)", r"[\s\S]", r"\s", r"\S", r"\d", r"\D", r"[^\n]", "[^a-z]",
    "[а-я]", r"\p{Greek}", r"[^\x00-\x7F]", r"[\x{7F}-\x{800}]", r"[\x{D7FF}-\x{10000}]",
    "[[:^alpha:]]", "[a-é--b]", "[a-c~~b-e]", "[a&&b]",
];

/// Kept apart because the oracle takes milliseconds to build each copy.
const LARGE_CLASSES: &[&str] = &[r"\w", r"\w", r"\W", r"\pL", r"\p{Lu}", r"\P{Ll}", r"[\w.-]"];

#[rustfmt::skip]
const RAW_ATOMS: &[&str] = &[
    r"(?-u:\xFF)", r"(?-u:\x80)", r"(?-u:\xC3)", r"(?-u:\xA9)", r"(?-u:\xE2\x98)", "(?-u:.)",
    "(?s-u:.)", "(?-u:[^a])", r"(?-u:\W)", r"(?-u:\S)", r"(?-u:[\x80-\xBF])", r"(?-u:[a\xC0-\xFF])",
];

#[rustfmt::skip]
const LOOKS: &[&str] = &[
    "^", "$", r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"\b", r"\b", r"\B", r"\<",
    r"\>", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}", r"(?-u:\b)", r"(?-u:\B)",
    r"(?-u:\b{start})", r"(?-u:\b{end})", r"(?-u:\b{start-half})", r"(?-u:\b{end-half})",
];

const FLAGS: &[&str] =
    &["i", "i", "i", "m", "m", "s", "U", "mR", "R", "x", "-u", "-u", "i-u", "ms", "-i"];

struct Generator<'a> {
    rng: &'a mut Rng,
    alphabet: Vec<char>,
    /// Whether the pattern may match bytes that are not UTF-8.
    raw: bool,
    names: u32,
}

impl Generator<'_> {
    fn pattern(&mut self, shape: fn(&mut Generator<'_>) -> String) -> String {
        let body = shape(self);
        let (before, after) = match self.rng.u32(..20) {
            0 | 1 => ("^", ""),
            2 | 3 => ("", "$"),
            4 | 5 => ("^", "$"),
            6 => (r"\b", r"\b"),
            7 => (self.choose(LOOKS), ""),
            8 => ("", self.choose(LOOKS)),
            9 => (self.choose(LOOKS), self.choose(LOOKS)),
            10 => ("(?m:^)", self.choose(&["", "", "(?m:$)"])),
            _ => ("", ""),
        };
        let flags = match self.rng.u32(..8) {
            0..4 if self.raw => "(?-u)".to_owned(),
            0 | 4 => format!("(?{})", self.choose(FLAGS)),
            _ => String::new(),
        };
        if before.is_empty() && after.is_empty() {
            return flags + &body;
        }
        format!("{flags}{before}{}{after}", self.group(body))
    }

    fn shape(&mut self) -> String {
        match self.rng.u32(..42) {
            0..12 => self.tree(3),
            12 => self.tree(5),
            13 => self.word(0, 20),
            14 => self.word(2, 6) + &self.tree(2),
            15 | 16 => self.words(2, 9),
            17 => self.words(10, 120),
            18 | 19 => self.fill("(?:L)T"),
            20..23 => self.fill_one(&["RWR", "TWT", "RWRW", "R(?:L)R", "(R)W(R)", "RcR"]),
            23..25 => self.fill_one(&["RW", "TW", "R(?:L)", "RRW", "(R)c"]),
            25..28 => self.fill_one(&["R", "R", "(R)", "RR", "CR", "cR", r"\bR\b"]),
            28 | 29 => self.fill_one(&["CNcCN", "(CN)c(CN)c(CN)", "WCN", "CCC", "CN"]),
            30 | 31 => self.fields(),
            32 => self.fill_one(&["C*cCN", "CNc", "(C*)cCNc", "C{0,20}cC{0,20}c", "(?:cR){2,9}"]),
            33 => self.fill_one(&[".*C|C", "R?c|c", "WC*C", "C+WC", ".*.*c.*", ".*?W", "c.*c"]),
            34 | 35 => self.fill_one(&["(?:|T)*", "(T|)+", "(C*)*c", "(|c)+?C", "(C?){3}C{3}"]),
            36 | 37 => self.fill_one(&["AM", "AM", r"\bAM\b", "(AM)C", "AMT", "CM"]),
            _ => self.overlap(),
        }
    }

    fn large_shape(&mut self) -> String {
        match self.rng.u32(..24) {
            0..4 => {
                let letters = ["etaoinshrdlucmfwypks", "оеаинтсрвлкмд", "etaoinséßжK"];
                self.alphabet = self.choose(&letters).chars().collect();
                let flags = self.choose(&["", "i", "i"]);
                let edge = self.choose(&["", r"\b", r"(?-u:\b)"]);
                format!("{edge}(?{flags}:{}){edge}", self.words(30, 300))
            }
            4 => self.ideographs(),
            5 | 6 => {
                let least = self.rng.u32(0..150);
                let count = format!("{{{least},{}}}", least + self.rng.u32(..150));
                let template = self.choose(&["A#c", "cA#", "(A#)W", "(?:cA)#c", "RcA#", "(c|W)#"]);
                self.fill(template).replace('#', &count)
            }
            7 | 8 => {
                let field = self.choose(&["(c)?", "(A)", "(c|W)", "(c*)c", "(?:(c)|(A))"]);
                let fields: String = (0..self.rng.u32(20..150)).map(|_| self.fill(field)).collect();
                format!("(?:{fields}){}", self.choose(&["", "", "+"]))
            }
            _ => self.scanner(),
        }
    }

    /// Hundreds or thousands of classes that all differ.
    fn ideographs(&mut self) -> String {
        let count = *pick(self.rng, &[60, 130, 130, 300, 300, 1_100]);
        let class = |rng: &mut Rng| {
            let first = 0x4E00 + rng.u32(..4 * count);
            format!(r"[\x{{{first:X}}}-\x{{{:X}}}]", first + rng.u32(..12))
        };
        let pairs: Vec<_> = (0..count).map(|_| class(self.rng) + &class(self.rng)).collect();
        let choice = self.group(pairs.join("|"));
        choice + self.choose(&["", "+", "[а-я]"])
    }

    /// A loop over many branches, as in a string literal with its escapes.
    fn scanner(&mut self) -> String {
        let mut branches = Vec::new();
        let mut taken = String::new();
        for lead in "%&,;=<".chars().take(self.rng.u32(2..7) as usize) {
            let rest = self.choose(&["", "()", "c", "c", "(c)", "W", "C", "c+", "(A*)c"]);
            let branch = format!("{lead}{}", self.fill(rest));
            branches.push(self.group(branch));
            taken.push(lead);
        }
        let other = match self.rng.u32(..6) {
            0 => self.class(),
            1 if self.raw => format!("(?-u:[^{taken}])"),
            _ => format!("[^{taken}{}]", self.choose(&["", "", r"\n", "é"])),
        };
        branches.insert(crate::below(self.rng, branches.len() + 1), other);
        let before = self.fill_one(&["", "", "c", "(W)"]);
        let after = self.fill_one(&["", "", "c", "(?m:$)", "(c)?"]);
        format!("{before}(?:{}){}{after}", branches.join("|"), self.choose(&["*", "+", "*?"]))
    }

    /// Kinds of pattern on which the literal and suffix shortcuts of other engines went wrong.
    fn overlap(&mut self) -> String {
        let template = self.choose(&[
            "x.yy|y",
            "xy*y|xy*z",
            "x?y[^y]*y",
            "(?:(C+)x)?(C{1,2})x(C{2})",
            r"(?:(\d+)x)?(\d{1,2})x(\d{2})",
            "(?:x|xy)?",
            "(x|xy)(z|yzz)?",
            "(?:xCy)?Cy",
            "C*xy|y",
        ]);
        let letters = [self.letter(), self.letter(), self.letter()];
        let piece = |symbol: char| match "xyz".find(symbol) {
            Some(index) => letters[index].clone(),
            None => self.expand(symbol),
        };
        template.chars().map(piece).collect()
    }

    fn fill_one(&mut self, templates: &[&'static str]) -> String {
        let template = self.choose(templates);
        self.fill(template)
    }

    fn fill(&mut self, template: &str) -> String {
        template.chars().map(|symbol| self.expand(symbol)).collect()
    }

    /// What one symbol of a template stands for.
    fn expand(&mut self, symbol: char) -> String {
        match symbol {
            'c' => self.letter(),
            'C' => self.class(),
            'A' => self.choose(ASCII_CLASSES).to_owned(),
            'M' => {
                let least = self.rng.u32(2..40);
                let most = format!(",{}", least + self.rng.u32(..8));
                format!("{{{least}{}}}", pick(self.rng, &["", ",", most.as_str()]))
            }
            'W' => self.word(1, 5),
            'L' => self.words(2, 5),
            'R' => self.run(),
            'T' => format!("(?:{})", self.tree(2)),
            'N' => format!("{{{}}}", pick(self.rng, &[1, 2, 2, 3, 4, 4, 8, 12, 17, 24])),
            other => other.to_string(),
        }
    }

    fn tree(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.atom();
        }
        match self.rng.u32(..12) {
            0 => self.atom(),
            1..5 => (0..self.rng.u32(2..5)).map(|_| self.tree(depth - 1)).collect(),
            5..7 => {
                let branches: Vec<_> = (0..self.rng.u32(2..4))
                    .map(|_| if one_in(self.rng, 8) { String::new() } else { self.tree(depth - 1) })
                    .collect();
                self.group(branches.join("|"))
            }
            7..10 => {
                let inner = self.tree(depth - 1);
                self.group(inner) + &self.repeat(3)
            }
            10 => self.run(),
            _ => format!("(?{}:{})", self.choose(FLAGS), self.tree(depth - 1)),
        }
    }

    fn atom(&mut self) -> String {
        match self.rng.u32(..16) {
            0..7 => self.letter(),
            7 | 8 => self.word(2, 4),
            9..13 => self.class(),
            13 | 14 => self.choose(LOOKS).to_owned(),
            _ => self.group(String::new()),
        }
    }

    fn group(&mut self, inner: String) -> String {
        match self.rng.u32(..9) {
            0..4 => format!("({inner})"),
            4 => {
                self.names += 1;
                format!("(?{}<n{}>{inner})", self.choose(&["", "P"]), self.names)
            }
            _ => format!("(?:{inner})"),
        }
    }

    fn repeat(&mut self, most: u32) -> String {
        let (low, extra) = (self.rng.u32(..=most), self.rng.u32(..=most));
        let count = match self.rng.u32(..12) {
            0..3 => "*".to_owned(),
            3..7 => "+".to_owned(),
            7 | 8 => "?".to_owned(),
            9 => format!("{{{low},}}"),
            10 => format!("{{{low},{}}}", low + extra),
            _ => format!("{{{low}}}"),
        };
        count + if one_in(self.rng, 5) { "?" } else { "" }
    }

    fn run(&mut self) -> String {
        let most = *pick(self.rng, &[2, 3, 3, 3, 5, 9, 13, 40]);
        let class = if most > 13 { self.choose(ASCII_CLASSES).to_owned() } else { self.class() };
        class + &self.repeat(most)
    }

    /// Groups between separators, as in a line of a log or a table.
    fn fields(&mut self) -> String {
        let separator = self.letter();
        let count = *pick(self.rng, &[2, 2, 3, 3, 4, 6, 18, 35]);
        let field = |_| match self.rng.u32(..6) {
            0 if count < 10 => format!("({})?", self.run()),
            1 if count < 10 => format!("({})", self.run()),
            2 => format!("([^{separator}]+)"),
            3 => format!("({}+)", self.choose(ASCII_CLASSES)),
            _ => format!("([^{separator}]*)"),
        };
        (0..count).map(field).collect::<Vec<_>>().join(&separator)
    }

    fn class(&mut self) -> String {
        match self.rng.u32(..16) {
            0..3 if self.raw => self.choose(RAW_ATOMS).to_owned(),
            0..5 => format!("[{}{}]", self.letter(), self.letter()),
            5..7 => format!("[^{}]", self.word(1, 3)),
            7..11 => self.choose(ASCII_CLASSES).to_owned(),
            11..15 => self.choose(WIDE_CLASSES).to_owned(),
            _ => self.choose(LARGE_CLASSES).to_owned(),
        }
    }

    /// A choice of words, many of which share a start or an end.
    fn words(&mut self, fewest: u32, most: u32) -> String {
        let shortest = self.rng.u32(1..6);
        let shared = self.word(1, 3);
        let mut words: Vec<String> = Vec::new();
        for _ in 0..self.rng.u32(fewest..=most) {
            let fresh = self.word(shortest, shortest + 4);
            let word = match self.rng.u32(..8) {
                0 => format!("{shared}{fresh}"),
                1 => fresh + &shared,
                2 if !words.is_empty() => pick(self.rng, &words).clone() + &self.letter(),
                3 if !words.is_empty() => self.letter() + pick(self.rng, &words).as_str(),
                _ => fresh,
            };
            words.insert(crate::below(self.rng, words.len() + 1), word);
        }
        words.join("|")
    }

    fn word(&mut self, shortest: u32, longest: u32) -> String {
        (0..self.rng.u32(shortest..=longest)).map(|_| self.letter()).collect()
    }

    fn letter(&mut self) -> String {
        match *pick(self.rng, &self.alphabet) {
            '\n' => r"\n".to_owned(),
            '\r' => r"\r".to_owned(),
            letter if letter.is_control() => format!(r"\x{:02X}", letter as u32),
            letter => regex_syntax::escape(letter.encode_utf8(&mut [0; 4])),
        }
    }

    fn choose(&mut self, options: &[&'static str]) -> &'static str {
        pick::<&str>(self.rng, options)
    }
}
