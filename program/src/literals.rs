//! Many literals, found in one pass.
//!
//! The first three bytes of a literal, with their case bits set, hash to a bucket. The bucket's word has
//! a bit for each fourth byte that some literal in it allows, so one load rules out nearly every offset,
//! however many literals there are. Only where the bit is set are the bucket's literals compared.

use crate::{TeddyMask, U16, U32};

tables! {
    /// A table of literals, each with a number.
    #[derive(Debug)]
    pub struct LiteralIndex<S> {
        /// The masks of some Teddies, for offsets 0 to 3. If there are any, one fires at each literal.
        masks: S::List<TeddyMask>,
        /// For each bucket, a bit for the low five bits of each fourth byte. There are a power of two.
        fourths: S::List<U32>,
        /// Where each bucket's literals begin, and then where the last end.
        firsts: S::List<U16>,
        /// Each [`Literal`].
        literals: S::List<[u8; 18]>,
    }
}

/// Three to eight bytes, which are `value` once the bits of `fold` are set.
#[derive(Clone, Copy)]
pub struct Literal {
    /// The bytes, the first lowest.
    pub value: u64,
    /// The bits that do not matter.
    pub fold: u64,
    /// What it stands for.
    pub number: u16,
}

impl Literal {
    /// How many bytes are hashed.
    pub const HASHED: usize = 3;

    /// The bucket, among a power of two, for the bytes of `word`. The multiplier is Fibonacci hashing's.
    #[inline(always)]
    pub fn bucket(word: u32, buckets: usize) -> usize {
        (((word | 0x20_2020).wrapping_mul(0x9E37_79B1 << 8)) >> 19) as usize
            & buckets.wrapping_sub(1)
    }

    /// The literal as a table spells it.
    #[inline]
    pub fn encode(self) -> [u8; 18] {
        let mut bytes = [0; 18];
        bytes[..2].copy_from_slice(&self.number.to_le_bytes());
        bytes[2..].copy_from_slice(&((self.fold as u128) << 64 | self.value as u128).to_le_bytes());
        bytes
    }

    #[inline(always)]
    fn decode(&[low, high, ref words @ ..]: &[u8; 18]) -> Literal {
        let words = u128::from_le_bytes(*words);
        Literal {
            value: words as u64,
            fold: (words >> 64) as u64,
            number: u16::from_le_bytes([low, high]),
        }
    }
}

/// The eight bytes from `at` on, with zeros past the end of the text.
#[inline(always)]
pub fn word_at(text: &[u8], at: usize) -> u64 {
    if let Some(bytes) = text.get(at..).and_then(<[u8]>::first_chunk) {
        return u64::from_le_bytes(*bytes);
    }
    match text.last_chunk() {
        _ if at >= text.len() => 0,
        Some(last) => u64::from_le_bytes(*last) >> (8 * (at + 8 - text.len())),
        None => text[at..].iter().rev().fold(0, |word, &byte| word << 8 | byte as u64),
    }
}

impl LiteralIndex {
    /// The most buckets: those of the hash's 13 bits.
    pub const BUCKETS: usize = 1 << 13;
    /// How many masks each of its Teddies has.
    pub const TEDDY_MASKS: usize = 4;

    /// Whether a literal may begin with the bytes of `word`.
    #[inline(always)]
    pub fn allows(&self, word: u32) -> bool {
        u32::from_le_bytes(self.fourths[Literal::bucket(word, self.fourths.len())])
            >> (word >> 24 & 31)
            & 1
            == 1
    }

    /// The numbers of the literals that begin at `at`. The text counts as padded with zeros.
    #[inline(always)]
    pub fn numbers_at(&self, text: &[u8], at: usize) -> impl Iterator<Item = usize> {
        let word = word_at(text, at);
        let bucket = Literal::bucket(word as u32, self.fourths.len());
        let first = |bucket: usize| u16::from_le_bytes(self.firsts[bucket]) as usize;
        let literals = self.literals[first(bucket)..first(bucket + 1)].iter().map(Literal::decode);
        literals
            .filter(move |literal| word | literal.fold == literal.value)
            .map(|literal| literal.number as usize)
    }
}
