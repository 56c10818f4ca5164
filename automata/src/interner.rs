//! Numbering sequences of words in the order of their first appearance.
//!
//! The standard `HashMap` is many times slower when it is built without optimisation, and each
//! instance of a standard map adds to every user's clean build.

/// A set of word sequences, each with its number.
#[derive(Clone, Debug)]
pub struct Interner {
    words: Vec<u64>,
    /// Where each sequence ends in `words`, and its hash.
    entries: Vec<(usize, u64)>,
    /// Open addressing: a number plus one, or 0.
    table: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Interner {
        Interner { words: Vec::new(), entries: Vec::new(), table: vec![0; 64] }
    }
}

impl Interner {
    /// How many sequences there are.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The sequence with this number.
    pub fn get(&self, number: usize) -> &[u64] {
        let entries: &[(usize, u64)] = &self.entries;
        &self.words[if number == 0 { 0 } else { entries[number - 1].0 }..entries[number].0]
    }

    /// The number of `sequence`, if it has one.
    pub fn find(&self, sequence: &[u64]) -> Option<usize> {
        self.locate(sequence).ok()
    }

    /// The number of `sequence`, or else its hash and the free place for it.
    fn locate(&self, sequence: &[u64]) -> Result<usize, (u64, usize)> {
        let (mut hash, mut index) = (sequence.len() as u64, 0);
        while index < sequence.len() {
            hash = (hash ^ hash >> 29 ^ sequence[index]).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            index += 1;
        }
        let mask = self.table.len() - 1;
        let mut place = (hash >> 32) as usize & mask;
        while let Some(number) = (self.table[place] as usize).checked_sub(1) {
            if self.entries[number].1 == hash && self.get(number) == sequence {
                return Ok(number);
            }
            place = (place + 1) & mask;
        }
        Err((hash, place))
    }

    /// The number of `sequence`, which is new if the sequence is.
    pub fn intern(&mut self, sequence: &[u64]) -> usize {
        let (hash, place) = match self.locate(sequence) {
            Ok(number) => return number,
            Err(free) => free,
        };
        self.words.extend_from_slice(sequence);
        self.entries.push((self.words.len(), hash));
        self.table[place] = self.entries.len() as u32;
        if 2 * self.entries.len() >= self.table.len() {
            self.grow();
        }
        self.entries.len() - 1
    }

    /// The number of `name`, which is new if the name is.
    pub fn intern_name(&mut self, name: &str) -> usize {
        self.intern(&spelt(name))
    }

    /// The number of `name`, if it has one.
    pub fn find_name(&self, name: &str) -> Option<usize> {
        self.find(&spelt(name))
    }

    fn grow(&mut self) {
        self.table = vec![0; 4 * self.table.len()];
        let mask = self.table.len() - 1;
        for (number, &(_, hash)) in self.entries.iter().enumerate() {
            let mut place = (hash >> 32) as usize & mask;
            while self.table[place] != 0 {
                place = (place + 1) & mask;
            }
            self.table[place] = number as u32 + 1;
        }
    }
}

fn spelt(name: &str) -> Vec<u64> {
    name.bytes().map(u64::from).collect()
}
