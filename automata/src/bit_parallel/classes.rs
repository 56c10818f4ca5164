//! The sets of a pattern, as tests that vectors make of each byte.
//!
//! A class has the bit of every byte of each of its characters. Most sets hold all characters beyond
//! ASCII or none, so their bytes tell. For the others, such characters are looked up one by one.

use crate::alphabet::{Alphabet, Symbols};
use crate::costs::short_text;
use crate::expr::{ByteSet, CharSet};
use crate::limits;
use crate::options::Text;

/// The characters beyond ASCII that only a case-insensitive `s` and `k` bring.
const LONG_S_AND_KELVIN: [char; 2] = ['\u{17F}', '\u{212A}'];

/// A place in [`BitParallel::classes`](super::BitParallel::classes).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassIndex(pub usize);

/// What vectors can ask of each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// With the bits of the first byte set, it is the second.
    Byte(u8, u8),
    /// It lies from the first byte to the second.
    Range(u8, u8),
    /// It is ASCII, and the one that the table has for its low nibble.
    Listed([u8; 16]),
    /// It is ASCII, and the table has the bit of its high nibble for its low one.
    Ascii([u8; 16]),
}

/// One word that is made from the text.
#[derive(Clone, Debug)]
pub struct Class {
    /// The bytes that `test` puts in it.
    pub bytes: ByteSet,
    /// What vectors ask.
    pub test: Test,
    /// Whether the class is the bytes that fail the test.
    pub negated: bool,
    /// A bit for each kind of character beyond ASCII that `test` is wrong about, and which must
    /// be looked up.
    pub kinds: u64,
}

impl Test {
    fn of(set: ByteSet) -> Option<Test> {
        let bytes = set.bytes();
        // No byte is listed at first: each entry has another low nibble than its place.
        let mut listed: [u8; 16] = *b"\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
        let (mut rows, mut nibbles) = ([0; 16], 0_u16);
        for &byte in &bytes {
            listed[byte as usize & 15] = byte;
            rows[byte as usize & 15] |= 1 << (byte >> 4 & 7);
            nibbles |= 1 << (byte & 15);
        }
        Some(match bytes[..] {
            [only] => Test::Byte(0, only),
            [low, high] if (low ^ high).is_power_of_two() => Test::Byte(low ^ high, high),
            [first, .., last]
                if (last - first) as usize + 1 == bytes.len() && bytes.len() < 256 =>
            {
                Test::Range(first, last)
            }
            _ if !set.intersection(ByteSet::HIGH).is_empty() => return None,
            _ if nibbles.count_ones() as usize == bytes.len() => Test::Listed(listed),
            _ => Test::Ascii(rows),
        })
    }

    /// Instructions, for two vectors.
    fn cost(self) -> u32 {
        match self {
            Test::Byte(0, _) => short_text::BYTE_CLASS,
            Test::Byte(..) | Test::Range(..) | Test::Listed(_) => short_text::SIMPLE_CLASS,
            Test::Ascii(_) => short_text::NIBBLE_CLASS,
        }
    }
}

/// The characters beyond ASCII that are not in `set`, which has the last of all.
fn lacked(set: &CharSet) -> CharSet {
    let (mut gaps, mut next) = (Vec::new(), 0x80);
    for &(first, last) in set.wide_ranges() {
        if first > next && (next, first) != (0xD800, 0xE000) {
            gaps.push((next, first - 1));
        }
        next = last + 1;
    }
    CharSet::from_sorted(gaps)
}

/// Whether the characters of `set` beyond ASCII are looked up in a bitmap, not by their kinds.
pub fn fits_bitmap(set: &CharSet) -> bool {
    let ranges = set.wide_ranges();
    ranges.len() <= limits::BITMAP_RANGES && ranges.iter().all(|range| range.1 < limits::BITMAP_END)
}

/// The first byte of a character beyond ASCII.
fn lead_of(code_point: u32) -> u8 {
    match code_point {
        ..0x800 => 0xC0 | (code_point >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (code_point >> 12) as u8,
        _ => 0xF0 | (code_point >> 18) as u8,
    }
}

/// The classes so far.
pub(super) struct Classes<'a> {
    alphabet: &'a Alphabet,
    text: Text,
    pub all: Vec<Class>,
    pub continuations: Option<ClassIndex>,
    pub refused: Vec<ClassIndex>,
    pub lookups: Vec<(u64, CharSet)>,
    pub leads: [u8; 16],
    /// Roughly the instructions of the pass backwards so far, these classes included.
    pub cost: u32,
}

impl<'a> Classes<'a> {
    pub fn new(alphabet: &'a Alphabet, text: Text) -> Classes<'a> {
        Classes {
            alphabet,
            text,
            all: Vec::new(),
            continuations: None,
            refused: Vec::new(),
            lookups: Vec::new(),
            leads: [0x7F; 16],
            cost: 0,
        }
    }

    pub fn has(&self, bytes: ByteSet) -> bool {
        self.all
            .iter()
            .any(|class| class.bytes == bytes || class.bytes == ByteSet::ALL.minus(bytes))
    }

    pub fn of_bytes(&mut self, bytes: ByteSet) -> Option<ClassIndex> {
        self.add(bytes, 0)
    }

    fn add(&mut self, bytes: ByteSet, kinds: u64) -> Option<ClassIndex> {
        if let Some(known) =
            self.all.iter().position(|class| class.bytes == bytes && class.kinds == kinds)
        {
            return Some(ClassIndex(known));
        }
        let (test, negated) = match (Test::of(bytes), Test::of(ByteSet::ALL.minus(bytes))) {
            (Some(plain), Some(negated))
                if plain.cost() <= negated.cost() && bytes.len() <= 128 =>
            {
                (plain, false)
            }
            (_, Some(negated)) => (negated, true),
            (plain, None) => (plain?, false),
        };
        if !self.has(bytes) {
            self.cost += test.cost();
        }
        self.all.push(Class { bytes, test, negated, kinds });
        Some(ClassIndex(self.all.len() - 1))
    }

    /// The class of `set`, and whether it may have characters of several bytes. Without `wide`, it
    /// has none, and texts that need them are refused.
    pub fn of_chars(&mut self, set: &CharSet, wide: bool) -> Option<(ClassIndex, bool)> {
        let ascii = set.ascii();
        if set.wide_ranges().is_empty() || Classes::is_folded_ascii(set) {
            self.refuse_unfolded(set);
            return Some((self.of_bytes(ascii)?, false));
        }
        // A set with the last character is a negation, and fewer are looked up for what it lacks.
        let lacked = set.contains(char::MAX as u32).then(|| lacked(set));
        let kinds = match &lacked {
            Some(lacked) if lacked.ranges().is_empty() && self.text == Text::Str => Some(0),
            _ if self.alphabet.symbols == Symbols::Bytes => None,
            _ => self.kinds(lacked.as_ref().unwrap_or(set)),
        };
        let high = if lacked.is_some() { ByteSet::HIGH } else { ByteSet::EMPTY };
        let refused = match kinds {
            Some(kinds) if wide => return Some((self.add(ascii.union(high), kinds)?, true)),
            // Every text that can match would be refused.
            _ if ascii.is_empty() => return None,
            Some(kinds) => self.add(high, kinds)?,
            None => self.of_bytes(ByteSet::HIGH)?,
        };
        self.refuse(refused);
        Some((self.of_bytes(ascii)?, false))
    }

    /// The class of the characters that a word boundary counts. Without `set`, those of ASCII.
    pub fn of_words(&mut self, set: Option<&CharSet>) -> Option<ClassIndex> {
        let ascii = ByteSet::WORD;
        let Some(set) = set else { return self.of_bytes(ascii) };
        if let Some(kinds) = self.kinds(set) {
            return self.add(ascii, kinds);
        }
        let high = self.of_bytes(ByteSet::HIGH)?;
        self.refuse(high);
        self.of_bytes(ascii)
    }

    /// Whether `set` is beyond ASCII only by characters that hardly any text has.
    pub fn is_folded_ascii(set: &CharSet) -> bool {
        !set.ascii().is_empty()
            && set
                .few_wide()
                .is_some_and(|few| few.iter().all(|one| LONG_S_AND_KELVIN.contains(one)))
    }

    /// Refuses the texts that may have those characters, by their first bytes.
    pub fn refuse_unfolded(&mut self, set: &CharSet) {
        for one in set.few_wide().unwrap_or_default() {
            if let Some(class) = self.of_bytes(ByteSet::single(lead_of(one as u32))) {
                self.refuse(class);
            }
        }
    }

    /// Keeps positions from lying inside a character of a `str`.
    pub fn keep_to_characters(&mut self) {
        if self.text == Text::Str {
            self.continuations = self.of_bytes(ByteSet::range(0x80, 0xBF));
        }
    }

    fn refuse(&mut self, class: ClassIndex) {
        if !self.refused.contains(&class) {
            self.refused.push(class);
        }
    }

    /// The kinds in a set that the alphabet was made from, if they can be looked up.
    fn kinds(&mut self, set: &CharSet) -> Option<u64> {
        let samples = &self.alphabet.wide.samples;
        let has_table = self.alphabet.wide.is_common || fits_bitmap(set);
        if self.text != Text::Str || !has_table || samples.len() > u64::BITS as usize {
            return None;
        }
        for &(first, last) in set.wide_ranges() {
            for lead in lead_of(first.max(0x80))..=lead_of(last) {
                let bound = &mut self.leads[lead as usize & 15];
                *bound = (*bound).min((lead & 0x7F) - 1);
            }
        }
        let kinds =
            samples.iter().rev().fold(0, |kinds, &sample| kinds << 1 | set.contains(sample) as u64);
        if kinds != 0 && self.lookups.iter().all(|known| known.0 != kinds) {
            self.lookups.push((kinds, set.clone()));
        }
        Some(kinds)
    }
}
