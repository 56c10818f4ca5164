//! Lowering automata to the tables that `prex-program` declares.

mod alphabet;
mod dfa;
mod nfa;
mod pack;

use std::rc::Rc;

pub use alphabet::wide_table;

use crate::alphabet::Alphabet;
use crate::around::Automata;
use crate::options::Text;
use crate::program::{AlphabetTable, Owned, PastEntries, PastTable, Static, U16, U32};

/// Writes the tables of automata that read one alphabet. They share its table.
pub struct Lowering<'a> {
    alphabet: &'a Alphabet,
    text: Text,
    /// The table of the alphabet.
    pub table: Rc<AlphabetTable<Owned>>,
    /// Tells the past of an offset, where automata are entered by that.
    pub pasts: Option<Rc<PastTable<Owned>>>,
}

impl<'a> Lowering<'a> {
    /// A writer for automata over `alphabet` that search `text`, perhaps with `conditions`.
    pub fn new(alphabet: &'a Alphabet, text: Text, conditions: Option<&Automata>) -> Lowering<'a> {
        let table = Rc::new(alphabet::table(alphabet));
        let pasts = conditions.map(|automata| Rc::new(past_table(automata, table.clone())));
        Lowering { alphabet, text, table, pasts }
    }

    /// The entries of an automaton that has these `firsts`, one for each past.
    fn past_entries(&self, firsts: &[u32]) -> PastEntries<Owned> {
        let pasts = self.pasts.clone().expect("only conditions give an automaton entries");
        PastEntries { pasts, firsts: long_words(firsts) }
    }
}

fn past_table(automata: &Automata, alphabet: Rc<AlphabetTable<Owned>>) -> PastTable<Owned> {
    let pasts = automata.pasts();
    let reset =
        |class| automata.reset(class).map_or(PastTable::<Static>::VARIES, |past| past as u16);
    PastTable {
        alphabet,
        next: pasts.iter().flatten().map(|&past| word(past as u16)).collect(),
        resets: (0..pasts[0].len()).map(reset).map(word).collect(),
        reach: automata.reach().map_or(usize::MAX, |reach| reach as usize),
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
