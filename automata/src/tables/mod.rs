//! Automata as the bytes that the runtime reads. Its `program` module describes each layout.

mod alphabet;
mod dfa;
mod nfa;

pub use alphabet::AlphabetTable;
pub use dfa::{DfaTable, TaggedTable, UnanchoredTable};
pub use nfa::{NfaTable, Scratch};

/// 16-bit words, lowest byte first.
pub fn words(words: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; 2 * words.len()];
    let (out, mut index): (&mut [u8], _) = (&mut bytes, 0);
    while index < words.len() {
        (out[2 * index], out[2 * index + 1]) = (words[index] as u8, (words[index] >> 8) as u8);
        index += 1;
    }
    bytes
}
