//! Lowering automata to the tables that `prex-program` declares.

mod alphabet;
mod dfa;
mod nfa;
mod pack;

use std::rc::Rc;

pub use alphabet::wide_table;

use crate::alphabet::Alphabet;
use crate::options::Text;
use crate::program::{AlphabetTable, Owned, U16, U32};

/// Writes the tables of automata that read one alphabet. They share its table.
pub struct Lowering<'a> {
    alphabet: &'a Alphabet,
    text: Text,
    table: Rc<AlphabetTable<Owned>>,
}

impl<'a> Lowering<'a> {
    /// A writer for automata over `alphabet` that search `text`.
    pub fn new(alphabet: &'a Alphabet, text: Text) -> Lowering<'a> {
        Lowering { alphabet, text, table: Rc::new(alphabet::table(alphabet)) }
    }

    /// The table of the alphabet.
    pub fn alphabet_table(&self) -> Rc<AlphabetTable<Owned>> {
        self.table.clone()
    }
}

/// `to_le_bytes` is a call in an unoptimised build, and this is not.
#[inline(always)]
pub(crate) fn word(word: u16) -> U16 {
    [word as u8, (word >> 8) as u8]
}

pub(crate) fn long_words(words: &[u32]) -> Vec<U32> {
    words.iter().map(|word| word.to_le_bytes()).collect()
}
