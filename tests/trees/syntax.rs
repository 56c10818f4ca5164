//! A small syntax: reading it for the derivative parser, and writing it at random.

use fastrand::Rng;

use crate::derivatives::{Re, Regex};

/// A pattern's expression, and how many groups it has, group 0 included.
pub fn read(pattern: &str) -> (Re, usize) {
    let mut reader = Reader { rest: pattern, groups: 1 };
    let whole = Regex::Group(0, reader.choice());
    assert_eq!(reader.rest, "", "{pattern} is not in the small syntax");
    (whole.into(), reader.groups)
}

struct Reader<'a> {
    rest: &'a str,
    groups: usize,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: char) -> &'a str {
        let inside;
        (inside, self.rest) = self.rest.split_once(end).unwrap();
        inside
    }

    fn next(&mut self) -> char {
        let next = self.rest.chars().next().unwrap();
        self.rest = &self.rest[next.len_utf8()..];
        next
    }

    fn choice(&mut self) -> Re {
        let first = self.sequence().unwrap_or_else(|| Regex::One.into());
        if self.eat("|") { Regex::Alt(first, self.choice()).into() } else { first }
    }

    fn sequence(&mut self) -> Option<Re> {
        if self.rest.is_empty() || self.rest.starts_with(['|', ')']) {
            return None;
        }
        let first = self.piece();
        Some(self.sequence().map_or(first.clone(), |rest| Regex::Cat(first, rest).into()))
    }

    fn piece(&mut self) -> Re {
        let atom = self.atom();
        let (min, max) = if self.eat("?") {
            return Regex::Alt(atom, Regex::One.into()).into();
        } else if self.eat("*") {
            (0, None)
        } else if self.eat("+") {
            (1, None)
        } else if self.eat("{") {
            let bounds = self.until('}');
            let (min, max) = bounds.split_once(',').unwrap_or((bounds, bounds));
            (min.parse().unwrap(), max.parse().ok())
        } else {
            return atom;
        };
        Regex::Repeat(atom, min, max).into()
    }

    fn atom(&mut self) -> Re {
        Re::new(match self.next() {
            '(' => {
                let number = (!self.eat("?:")).then_some(self.groups);
                self.groups += usize::from(number.is_some());
                let inner = self.choice();
                assert!(self.eat(")"));
                let Some(number) = number else { return inner };
                Regex::Group(number, inner)
            }
            '[' => {
                let negated = self.eat("^");
                Regex::Set(self.until(']').chars().collect(), negated)
            }
            '.' => Regex::Set(Vec::new(), true),
            '\\' => Regex::Look(self.next()),
            anchor @ ('^' | '$') => Regex::Look(anchor),
            letter => Regex::Set(vec![letter], false),
        })
    }
}

/// Writes patterns and texts over a few letters, so that most matches are ambiguous.
pub struct Writer {
    rng: Rng,
    letters: Vec<char>,
    /// Whether to keep to what POSIX ERE can say.
    pub ere: bool,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        let mut writer = Writer { rng: Rng::with_seed(seed), letters: Vec::new(), ere: false };
        writer.letters =
            writer.pick(&["a", "ab", "ab", "aab", "abc", "a ", "aé☃"]).chars().collect();
        writer.ere = writer.rng.bool();
        writer
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.rng.u32(..options.len() as u32) as usize]
    }

    fn letter(&mut self) -> char {
        self.letters[self.rng.u32(..self.letters.len() as u32) as usize]
    }

    pub fn text(&mut self) -> String {
        (0..self.rng.u32(..9)).map(|_| self.letter()).collect()
    }

    pub fn pattern(&mut self) -> String {
        let depth = self.rng.u32(1..4);
        self.choice(depth)
    }

    fn choice(&mut self, depth: u32) -> String {
        let mut pattern = String::new();
        loop {
            for _ in 0..[0, 1, 1, 1, 1, 2, 2, 3][self.rng.u32(..8) as usize] {
                pattern += &self.piece(depth);
            }
            if self.rng.u32(..3) != 0 {
                return pattern;
            }
            pattern.push('|');
        }
    }

    fn piece(&mut self, depth: u32) -> String {
        let atom = match self.rng.u32(..20) {
            0..11 if depth > 0 => {
                let open = if self.ere { "(" } else { self.pick(&["(", "(", "(?:"]) };
                format!("{open}{})", self.choice(depth - 1))
            }
            11 if self.ere => return self.pick(&["^", "$"]).to_owned(),
            11 => return self.pick(&["^", "$", r"\b", r"\B"]).to_owned(),
            12 => ".".to_owned(),
            13 => format!("[{}{}b]", self.pick(&["", "^"]), self.letter()),
            _ => self.letter().to_string(),
        };
        let (min, extra) = (self.rng.u32(..3), self.rng.u32(..3));
        match self.rng.u32(..12) {
            0..5 => atom + self.pick(&["*", "*", "+", "?"]),
            5 => format!("{atom}{{{min},{}}}", min + extra),
            6 => format!("{atom}{{{min}{}}}", self.pick(&["", ","])),
            _ => atom,
        }
    }
}
