//! The tables that classify symbols.

use super::words;
use crate::alphabet::{Alphabet, Symbols};

/// Characters of two bytes get a direct table if this many ranges lie among them.
const NEAR_RANGES: usize = 4;
const NEAR_END: u32 = 0x800;
/// Beyond this many ranges, an index narrows the search.
const PAGED_RANGES: usize = 12;

/// An alphabet's tables.
#[derive(Clone, Debug)]
pub struct AlphabetTable {
    /// The class of each byte.
    pub bytes: [u8; 256],
    /// The kind of each low code point.
    pub near: Vec<u8>,
    /// Where to search `ranges` for each 256 code points.
    pub pages: Vec<u8>,
    /// The other code points' kinds.
    pub ranges: Vec<u8>,
    /// The class of each kind, where symbols are characters.
    pub kind_classes: Option<Vec<u8>>,
    /// Whether each kind is a word character, if an assertion asks.
    pub kind_is_word: Option<Vec<u8>>,
}

impl AlphabetTable {
    /// The tables of `alphabet`.
    pub fn new(alphabet: &Alphabet) -> AlphabetTable {
        let mut far: &[(u32, u16)] = &alphabet.wide.ranges;
        let below = far.partition_point(|range| range.0 < NEAR_END);
        let mut near = Vec::new();
        if below >= NEAR_RANGES && alphabet.wide.samples.len() <= 256 {
            for &(last, kind) in &far[..=below] {
                near.extend_from_slice(&vec![
                    kind as u8;
                    (last + 1).min(NEAR_END) as usize - near.len()
                ]);
            }
            far = &far[below..];
        }
        let mut pages = Vec::new();
        if (PAGED_RANGES..=u16::MAX as usize).contains(&far.len()) {
            let mut first = 0;
            for page in 0..=256 {
                while far[first].0 < page << 8 {
                    first += 1;
                }
                pages.push(first as u16);
            }
        }
        let mut ranges = vec![0; 4 * far.len()];
        let (out, mut index): (&mut [u8], _) = (&mut ranges, 0);
        while index < far.len() {
            let word = far[index].0 << 11 | far[index].1 as u32;
            (out[4 * index], out[4 * index + 1]) = (word as u8, (word >> 8) as u8);
            (out[4 * index + 2], out[4 * index + 3]) = ((word >> 16) as u8, (word >> 24) as u8);
            index += 1;
        }
        let classes: Vec<u16> = alphabet.kind_classes.iter().map(|class| class.0).collect();
        AlphabetTable {
            bytes: alphabet.byte_classes,
            near,
            pages: words(&pages),
            ranges,
            kind_classes: (alphabet.symbols == Symbols::Chars).then(|| words(&classes)),
            kind_is_word: alphabet
                .kind_is_word
                .as_ref()
                .map(|all| all.iter().map(|&one| one as u8).collect()),
        }
    }
}
