//! Cheap tests that every match passes. A filter may fire where nothing matches, never the reverse.

use super::Skip;

/// Passes where the byte at `offset`, with the bits of `fold` set, is `value`.
#[derive(Clone, Copy, Debug)]
pub struct ByteProbe {
    /// How far after the position the byte lies.
    pub offset: u8,
    /// The bits that do not matter, such as ASCII's case bit.
    pub fold: u8,
    /// What the byte must be.
    pub value: u8,
}

/// Gives the buckets, a bit for each, that both nibbles of the byte at `offset` allow.
#[derive(Clone, Copy, Debug)]
pub struct SetProbe {
    /// How far after the position the byte lies.
    pub offset: u8,
    /// The buckets by low nibble.
    pub low: [u8; 16],
    /// The buckets by high nibble.
    pub high: [u8; 16],
}

/// A test of one position, made for many at once.
#[derive(Clone, Copy, Debug)]
pub enum Filter {
    /// One to three probes, which must all pass.
    Bytes(&'static [ByteProbe]),
    /// One to four probes, which must agree on a bucket.
    Sets(&'static [SetProbe]),
    /// This many bytes in a row, at most 32, must each be in some bucket.
    Run(&'static SetProbe, u8),
    /// The next few bytes must hash like the beginning of some match.
    Prefixes(&'static Prefixes),
}

/// The hashes of the first bytes of every match, with ASCII's case bit set in each byte. The
/// text counts as padded with zeros.
#[derive(Debug)]
pub struct Prefixes {
    /// How many bytes are hashed, from 1 to 8.
    pub len: u8,
    /// Whether bytes beyond ASCII among them always pass.
    pub any_wide: bool,
    /// A bit for each 16-bit hash.
    pub table: &'static [u8; 1 << 13],
}

impl Prefixes {
    /// The bits of a word that are hashed.
    #[inline(always)]
    pub fn mask(&self) -> u64 {
        u64::MAX.wrapping_shr(64_u32.wrapping_sub(8 * self.len as u32))
    }

    /// Whether the table holds the hash of `word`'s bits under `mask`.
    #[inline(always)]
    pub fn holds(&self, word: u64, mask: u64) -> bool {
        let hash =
            ((word | 0x2020_2020_2020_2020) & mask).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48;
        let bits = u32::from_le_bytes(self.table.as_chunks().0[hash as usize >> 5]);
        bits & 1 << (hash & 31) != 0
    }

    /// Whether a match may begin with the low bytes of `word`.
    #[inline(always)]
    pub fn allows(&self, word: u64) -> bool {
        self.holds(word, self.mask())
            | (self.any_wide & (word & self.mask() & 0x8080_8080_8080_8080 != 0))
    }
}

/// A filter for a part inside the pattern, and the way back from there to the start.
#[derive(Debug)]
pub struct Inner {
    /// Fires where the part may begin.
    pub filter: Filter,
    /// The fewest bytes of a match before the part.
    pub min_before: usize,
    /// Up to seven pieces that come before the part, nearest first.
    pub steps: &'static [StepBack],
    /// For each byte, a bit for each piece that can hold it, and [`Inner::FIRST`].
    pub pieces: &'static [u8; 256],
    /// Fires where a match may begin, for when the pieces reach far back.
    pub prefix: Option<Filter>,
}

impl Inner {
    /// The bit of the bytes with which a match can begin.
    pub const FIRST: u8 = 0x80;
}

/// How far back a piece of a match can reach over its bytes.
#[derive(Clone, Copy, Debug)]
pub enum StepBack {
    /// Over this many that do not continue a character.
    Bounded(usize),
    /// Without bound.
    Unbounded,
    /// Without bound, and probably far.
    Far(Skip),
}
