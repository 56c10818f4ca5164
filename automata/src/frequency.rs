//! How often each byte occurs: rough figures for a mix of prose, source code and logs.

use crate::costs::{Costs, draw};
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

const fn table(foreign: bool) -> [f32; 256] {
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

/// The chance of each byte in the text that a pattern is likely to search.
pub struct Frequencies([f32; 256]);

impl Frequencies {
    /// A pattern that spells out letters beyond ASCII probably searches text made of them.
    pub fn of(expr: &Expr, costs: &Costs) -> Frequencies {
        if let Costs::Random(seed) = *costs {
            return Frequencies(std::array::from_fn(|byte| {
                let even = draw(seed, &[byte as u8]);
                200.0 * even * even * even * even
            }));
        }
        static ASCII: [f32; 256] = table(false);
        static FOREIGN: [f32; 256] = table(true);
        let mut foreign = false;
        expr.walk(&mut |expr| {
            if let Kind::Chars(set) = &expr.kind {
                foreign |= matches!(set.ranges(), [(0x80.., _), ..]) && set.few_wide().is_some();
            }
        });
        Frequencies(if foreign { FOREIGN } else { ASCII })
    }

    /// The chance that a byte is in `set`.
    pub fn chance(&self, set: ByteSet) -> f32 {
        let words = set.words();
        if words[0] & words[1] & words[2] & words[3] == u64::MAX {
            return 1.0;
        }
        let (mut total, mut index) = (0.0, 0);
        while index < 4 {
            let mut word = words[index];
            while word != 0 {
                total += self.0[64 * index + word.trailing_zeros() as usize];
                word &= word - 1;
            }
            index += 1;
        }
        if total < 10_000.0 { total / 10_000.0 } else { 1.0 }
    }
}

/// Bytes of real text are not independent, so each further probe rules out less than its own
/// chance suggests, and one next to an earlier probe less still. Square roots are exact on every
/// machine, which keeps builds reproducible.
pub(crate) fn given_others(chance: f32, adjacent: bool) -> f32 {
    /// A byte this common tells little of its neighbour.
    const COMMON: f32 = 0.25;
    const ADJACENT_PENALTY: f32 = 1.3;
    let root = chance.sqrt();
    root * root.sqrt() * if adjacent && chance < COMMON { ADJACENT_PENALTY } else { 1.0 }
}

/// The position of the first of the least of `values`.
pub(crate) fn index_of_least(values: &[f32]) -> usize {
    let (mut least, mut index) = (0, 1);
    while index < values.len() {
        if values[index] < values[least] {
            least = index;
        }
        index += 1;
    }
    least
}
