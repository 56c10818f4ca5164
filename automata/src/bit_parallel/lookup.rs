//! How a character beyond ASCII is looked up in a set.

use super::classes::fits_bitmap;
use crate::expr::CharSet;
use crate::program::U64;

/// The runtime's type of this name, before it is printed.
pub enum Lookup {
    /// A bit for each character, with equal words stored once.
    Bitmap {
        /// For each 64 characters, the place of their word. The last serves all later ones.
        places: Vec<u8>,
        /// The words.
        words: Vec<U64>,
    },
    /// A bit for each of the common kinds.
    Kinds(u64),
}

impl Lookup {
    /// The lookup in `set`, whose characters beyond ASCII are those of `kinds`.
    pub fn of(kinds: u64, set: &CharSet) -> Lookup {
        if !fits_bitmap(set) {
            return Lookup::Kinds(kinds);
        }
        let ranges = set.wide_ranges();
        let end = ranges.last().map_or(0, |range| range.1 as usize / 64 + 1);
        let (mut places, mut words) = (vec![0_u8; end + 1], vec![0_u64]);
        for &(first, last) in ranges {
            for block in first / 64..=last / 64 {
                let (low, high) = (first.max(64 * block) % 64, last.min(64 * block + 63) % 64);
                let bits = u64::MAX << low & u64::MAX >> (63 - high);
                let word = words[places[block as usize] as usize] | bits;
                let place = words.iter().position(|&known| known == word).unwrap_or(words.len());
                if place == words.len() {
                    words.push(word);
                }
                places[block as usize] = place as u8;
            }
        }
        Lookup::Bitmap { places, words: words.into_iter().map(u64::to_le_bytes).collect() }
    }
}
