//! How often each byte occurs: rough figures for a mix of prose, source code and logs.

use super::{Costs, draw};
use crate::expr::{ByteSet, Expr, Kind};

/// Occurrences in 10,000 bytes, for `a` to `z`.
const LETTERS: [u16; 26] = [
    510, 100, 210, 250, 800, 150, 130, 280, 450, 12, 55, 290, 170, 450, 490, 160, 8, 420, 440, 630,
    200, 65, 110, 35, 130, 7,
];

/// Occurrences in 10,000 bytes of the other ASCII characters that are not rare.
const OTHERS: [(&[u8], u16); 7] = [
    (b" ", 1700),
    (b"\n", 250),
    (b"./", 130),
    (b",()_01", 70),
    (b"\"'-:;=2", 45),
    (b"\t3456789`", 22),
    (b"\r!#&*<>?[]{}", 16),
];

/// Bytes of one class come in runs, so the next is in the class at least this often.
pub const RUN_GOES_ON: f32 = 0.45;
/// How much more a mask of a Teddy lets through within two bytes of another: letters go together.
pub const NEAR_PENALTY: f32 = 1.15;
/// The same for a single byte directly beside another.
pub const ADJACENT_PENALTY: f32 = 1.3;
/// A scan that fires all over a text in another script is ruinous there, so such texts count this many times.
const FOREIGN_WEIGHT: f32 = 9.0;
/// The bytes in a line.
pub const LINE: f32 = 50.0;
/// The share of lines that are not ASCII.
pub const FOREIGN_LINES: f32 = 0.002;

/// Occurrences in 10,000 bytes. With `foreign`, of a text that is known to be in a script beyond ASCII.
const fn counts(foreign: bool) -> [f32; 256] {
    let mut counts = [0.2; 256];
    let mut byte = 0;
    while byte < 256 {
        counts[byte] = match byte as u8 {
            letter @ b'a'..=b'z' => LETTERS[(letter - b'a') as usize] as f32,
            letter @ b'A'..=b'Z' => LETTERS[(letter - b'A') as usize] as f32 / 28.0 + 4.0,
            b'!'..=b'~' => 5.0,
            // In a script's own text a few lead bytes are everywhere, and the last bytes vary most.
            0xC2..=0xDF if foreign => 2000.0,
            0xE0..=0xF4 if foreign => 600.0,
            0x90..=0xAF if foreign => 70.0,
            0x80..=0xBF if foreign => 160.0,
            // Any text may turn out to be Cyrillic, Arabic or Chinese.
            0xD0 | 0xD1 => 25.0,
            0xC3 | 0xCE | 0xCF | 0xD7..=0xD9 | 0xE3..=0xE9 => 4.0,
            0x80..=0xBF => 2.0,
            0xC0.. => 0.02,
            _ => 0.2,
        };
        byte += 1;
    }
    let mut group = 0;
    while group < OTHERS.len() {
        let mut index = 0;
        while index < OTHERS[group].0.len() {
            counts[OTHERS[group].0[index] as usize] = OTHERS[group].1 as f32;
            index += 1;
        }
        group += 1;
    }
    counts
}

/// For each byte, the occurrences in a million bytes of all below it.
const fn running_totals(counts: [f32; 256]) -> [u32; 257] {
    let (mut totals, mut byte) = ([0; 257], 0);
    while byte < 256 {
        totals[byte + 1] = totals[byte] + (100.0 * counts[byte]) as u32;
        byte += 1;
    }
    totals
}

/// How often some tests of bytes all pass.
#[derive(Clone, Copy)]
pub struct Odds {
    /// The share of offsets, if bytes were independent.
    pub chance: f32,
    /// The weighted share that texts in other scripts add. Their bytes come together, so a second
    /// test that lets them through rules out no more than the first.
    pub foreign: f32,
}

impl Odds {
    /// The odds of no test.
    pub const SURE: Odds = Odds { chance: 1.0, foreign: 1.0 };

    /// The odds that both pass.
    #[inline(always)]
    pub fn and(self, other: Odds) -> Odds {
        let foreign = if self.foreign < other.foreign { self.foreign } else { other.foreign };
        Odds { chance: self.chance * other.chance, foreign }
    }

    /// Both shares together.
    #[inline(always)]
    pub fn total(self) -> f32 {
        self.chance + self.foreign
    }
}

/// The chance of each byte in the text that a pattern is likely to search.
pub struct Frequencies {
    totals: [u32; 257],
    foreign_weight: f32,
}

impl Frequencies {
    /// A pattern that spells out letters beyond ASCII probably searches text made of them.
    pub fn of(expr: &Expr, costs: &Costs) -> Frequencies {
        const MIXED: Frequencies =
            Frequencies { totals: running_totals(counts(false)), foreign_weight: FOREIGN_WEIGHT };
        const FOREIGN: Frequencies =
            Frequencies { totals: running_totals(counts(true)), foreign_weight: 0.0 };
        if let Costs::Random(seed) = *costs {
            // A high power leaves most bytes rare, as they are in real text.
            let count =
                |byte: usize| (0..4).fold(200.0, |count, _| count * draw(seed, &[byte as u8]));
            return Frequencies { totals: running_totals(std::array::from_fn(count)), ..FOREIGN };
        }
        let mut foreign = false;
        expr.walk(&mut |expr| {
            if let Kind::Chars(set) = &expr.kind {
                foreign |= matches!(set.ranges(), [(0x80.., _), ..]) && set.few_wide().is_some();
            }
        });
        if foreign { FOREIGN } else { MIXED }
    }

    /// The odds that a byte is in `set`.
    pub fn odds(&self, set: ByteSet) -> Odds {
        let (words, mut halves, mut index) = (set.words(), [0, 0], 0);
        while index < 4 {
            let mut word = words[index];
            while word != 0 {
                // Adding the lowest bit carries to the end of its range of bytes.
                let first = word.trailing_zeros() as usize;
                let carried = word.wrapping_add(1 << first);
                halves[index / 2] += self.totals[64 * index + carried.trailing_zeros() as usize]
                    - self.totals[64 * index + first];
                word &= carried;
            }
            index += 1;
        }
        let chance = (halves[0] + halves[1]) as f32 / 1e6;
        let foreign = self.foreign_weight * halves[1] as f32 / 1e6;
        Odds { chance: if chance < 1.0 { chance } else { 1.0 }, foreign }
    }

    /// The chance that a byte is in `set`.
    pub fn chance(&self, set: ByteSet) -> f32 {
        self.odds(set).chance
    }

    /// The length of a run of bytes of `set`: twice what independent bytes would give, up to a few lines.
    pub fn run_length(&self, set: ByteSet) -> f32 {
        (2.0 / (1.0 - self.chance(set))).min(4.0 * LINE)
    }

    /// How often a line holds `sets` in a row. Text is far from random, so each after the first counts for half.
    pub fn in_a_line(&self, sets: &[ByteSet]) -> f32 {
        sets.iter().fold(LINE / 2.0, |rate, &set| rate * (2.0 * self.chance(set)).min(1.0))
    }
}

/// Bytes of real text are not independent, so each further probe rules out less than its own
/// chance suggests, and one next to an earlier probe less still. Square roots are exact on every
/// machine, which keeps builds reproducible.
pub fn given_others(chance: f32, adjacent: bool) -> f32 {
    /// A byte this common tells little of its neighbour.
    const COMMON: f32 = 0.25;
    let root = chance.sqrt();
    root * root.sqrt() * if adjacent && chance < COMMON { ADJACENT_PENALTY } else { 1.0 }
}

/// The position of the first of the least of `values`.
pub fn index_of_least(values: &[f32]) -> usize {
    let (mut least, mut index) = (0, 1);
    while index < values.len() {
        if values[index] < values[least] {
            least = index;
        }
        index += 1;
    }
    least
}
