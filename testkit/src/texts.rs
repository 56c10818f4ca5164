//! Random texts that match a pattern, or nearly do.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{below, one_in, pick};

/// Characters of every length and of every kind that an assertion tells apart.
const STRANGERS: &[&str] = &[
    " ",
    " ",
    "\n",
    "\n",
    "\r",
    "\r\n",
    "~",
    "_",
    "0",
    "Q",
    "a",
    "\0",
    "é",
    "Ж",
    "\u{A0}",
    "☃",
    "中",
    "\u{212A}",
    "٣",
    "𝛃",
    "😀",
    "\u{FFFD}",
    "\u{10FFFF}",
];

/// Stray, cut short, overlong, a surrogate, and past the last code point.
#[rustfmt::skip]
const NOT_UTF8: &[&[u8]] = &[
    b"\xFF", b"\x80", b"\xA9", b"\xC3", b"\xE2\x98", b"\xF0\x9D\x9B", b"\xC0\x80", b"\xE0\x80\x80",
    b"\xED\xA0\x80", b"\xF4\x90\x80\x80",
];

/// A source of texts for one pattern.
pub struct Texts<'a> {
    hir: &'a Hir,
    bytes: bool,
    /// The length that the rare long texts reach.
    longest: usize,
    /// Characters that the pattern names.
    letters: Vec<char>,
}

impl<'a> Texts<'a> {
    /// Texts of up to about `longest` bytes, which are all UTF-8 unless `bytes` is set.
    pub fn new(hir: &'a Hir, bytes: bool, longest: usize) -> Texts<'a> {
        let mut letters = vec!['a'];
        collect_letters(hir, &mut letters);
        Texts { hir, bytes, longest, letters }
    }

    /// One more text.
    pub fn random(&self, rng: &mut Rng) -> Vec<u8> {
        let length = match rng.u32(..24) {
            0 => below(rng, self.longest),
            1..8 => below(rng, 300),
            8..14 => below(rng, 70),
            _ => below(rng, 8),
        };
        let mut text = match rng.u32(..12) {
            0 | 1 => self.sample(rng),
            2 | 3 => self.near_miss(rng),
            4 => self.noise(rng, length),
            5 | 6 => self.repetition(rng, length),
            7..10 => self.padded(rng, length),
            _ => self.scattered(rng, length),
        };
        text.truncate(self.longest + 300);
        self.valid(text)
    }

    /// Stretches of false candidates with calm between them, about as long as a text may be. A
    /// search changes over to its unanchored search in these, and back again.
    pub fn stormy(&self, rng: &mut Rng) -> Vec<u8> {
        let mut text = Vec::new();
        let length = self.longest / 4 + below(rng, self.longest * 3 / 4 + 1);
        while text.len() < length {
            let stretch = below(rng, length / 3 + 1);
            text.extend(match rng.u32(..6) {
                0 => self.filler(rng, stretch),
                1 | 2 => self.near_miss(rng).into_iter().cycle().take(stretch).collect(),
                3 => self.attempt(rng),
                _ => self.repetition(rng, stretch / 2),
            });
            text.extend(self.unit(rng));
        }
        self.valid(text)
    }

    fn valid(&self, text: Vec<u8>) -> Vec<u8> {
        if self.bytes {
            return text;
        }
        text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
    }

    /// A string of the pattern's language, assertions aside.
    fn sample(&self, rng: &mut Rng) -> Vec<u8> {
        let mut text = Vec::new();
        let extra_rounds = *pick(rng, &[1, 2, 2, 3, 3, 6, 20, 90]);
        self.write(rng, self.hir, extra_rounds, &mut text);
        text
    }

    fn write(&self, rng: &mut Rng, hir: &Hir, extra_rounds: u32, text: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(&literal.0),
            HirKind::Class(class) => self.write_member(rng, class, text),
            HirKind::Capture(group) => self.write(rng, &group.sub, extra_rounds, text),
            HirKind::Concat(parts) => {
                parts.iter().for_each(|part| self.write(rng, part, extra_rounds, text));
            }
            HirKind::Alternation(branches) => {
                let branch = pick(rng, branches);
                self.write(rng, branch, extra_rounds, text);
            }
            HirKind::Repetition(repeat) => {
                let rounds = match repeat.max {
                    // One round too many finds a bound that is off by one.
                    Some(max) if one_in(rng, 6) => max + rng.u32(..2),
                    max => (repeat.min + rng.u32(..=extra_rounds)).min(max.unwrap_or(u32::MAX)),
                };
                for _ in 0..rounds {
                    if text.len() < self.longest {
                        self.write(rng, &repeat.sub, extra_rounds.min(3), text);
                    }
                }
            }
        }
    }

    fn write_member(&self, rng: &mut Rng, class: &Class, text: &mut Vec<u8>) {
        let ranges = ranges(class);
        if ranges.is_empty() {
            return;
        }
        let holds = |point: &u32| ranges.iter().any(|range| (range.0..=range.1).contains(point));
        let named = (0..3).map(|_| *pick(rng, &self.letters) as u32).find(holds);
        let point = named.filter(|_| !one_in(rng, 6)).unwrap_or_else(|| {
            let among = if rng.bool() { ranges.len().min(4) } else { ranges.len() };
            let (first, last) = *pick(rng, &ranges[..among]);
            let inside = rng.u32(first..=last);
            *pick(rng, &[first, last, inside, inside])
        });
        match class {
            Class::Bytes(_) => text.push(point as u8),
            Class::Unicode(_) => text.extend(encode(char::from_u32(point).unwrap_or('\u{E000}'))),
        }
    }

    fn near_miss(&self, rng: &mut Rng) -> Vec<u8> {
        let mut text = self.sample(rng);
        for _ in 0..rng.u32(1..3) {
            let at = below(rng, text.len() + 1);
            let next = (at + 1).min(text.len());
            match rng.u32(..7) {
                0 => text.truncate(at),
                1 => drop(text.drain(..at)),
                2 => drop(text.drain(at..next)),
                3 => drop(text.splice(at..next, self.unit(rng))),
                4 => drop(text.splice(at..at, self.unit(rng))),
                5 => text = [&text[..at], &text].concat(),
                _ => text[at..next].iter_mut().for_each(|byte| *byte ^= 1 << rng.u32(..7)),
            }
        }
        text
    }

    fn attempt(&self, rng: &mut Rng) -> Vec<u8> {
        if one_in(rng, 3) { self.near_miss(rng) } else { self.sample(rng) }
    }

    /// A match or a near miss at any distance from the two ends.
    fn padded(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let split = below(rng, length + 1);
        let before = *pick(rng, &[0, length, split, split]);
        [self.filler(rng, before), self.attempt(rng), self.filler(rng, length - before)].concat()
    }

    fn scattered(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let widest_gap = *pick(rng, &[1, 2, 5, 40, 150]);
        let mut text = self.attempt(rng);
        for _ in 0..length {
            let gap = below(rng, widest_gap);
            text.extend(self.filler(rng, gap));
            text.extend(self.attempt(rng));
            if text.len() > length {
                break;
            }
        }
        text
    }

    /// False candidates without end, which make a search give up its shortcut halfway.
    fn repetition(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let sample = self.sample(rng);
        let cut = below(rng, sample.len() + 1);
        let mut piece = if rng.bool() { sample[..cut].to_vec() } else { sample[cut..].to_vec() };
        if piece.is_empty() {
            piece = self.unit(rng);
        }
        let mut text = piece.repeat(length * 2 / piece.len() + 1);
        if rng.bool() {
            text.extend(self.unit(rng));
        }
        if rng.bool() {
            text.extend(self.attempt(rng));
        }
        text
    }

    fn filler(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let unit = match rng.u32(..4) {
            0 => return self.noise(rng, length),
            1 => self.unit(rng),
            _ => vec![*pick(rng, b"~ #")],
        };
        unit.repeat(length.div_ceil(unit.len()))
    }

    fn noise(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let units: Vec<_> = (0..rng.u32(2..8)).map(|_| self.unit(rng)).collect();
        let mut text = Vec::new();
        while text.len() < length {
            text.extend(pick(rng, &units));
        }
        text
    }

    fn unit(&self, rng: &mut Rng) -> Vec<u8> {
        match rng.u32(..8) {
            0 if self.bytes => pick(rng, NOT_UTF8).to_vec(),
            0..3 => pick(rng, STRANGERS).as_bytes().to_vec(),
            _ => encode(*pick(rng, &self.letters)),
        }
    }
}

fn encode(character: char) -> Vec<u8> {
    character.to_string().into_bytes()
}

fn ranges(class: &Class) -> Vec<(u32, u32)> {
    match class {
        Class::Unicode(set) => set.iter().map(|r| (r.start().into(), r.end().into())).collect(),
        Class::Bytes(set) => set.iter().map(|r| (r.start().into(), r.end().into())).collect(),
    }
}

fn collect_letters(hir: &Hir, letters: &mut Vec<char>) {
    match hir.kind() {
        HirKind::Literal(literal) => letters.extend(String::from_utf8_lossy(&literal.0).chars()),
        HirKind::Class(class) => {
            // The edges of a class, from both sides: `[^x]` names `x`.
            let edges = ranges(class).into_iter().take(2);
            let points = edges.flat_map(|(first, last)| [first, last, last + 1]);
            letters.extend(points.filter_map(char::from_u32));
        }
        other => other.subs().iter().for_each(|sub| collect_letters(sub, letters)),
    }
}
