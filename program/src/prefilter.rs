//! Cheap tests that every match passes. A prefilter may fire where nothing matches, never the reverse.

use crate::{Accelerator, LiteralIndex, Nibbles};

choices! {
    /// A test of one position, made for many at once.
    #[derive(Clone, Copy, Debug)]
    pub enum Prefilter<S> {
        /// Probes, which must all pass. Of up to three, the rarest comes first.
        Bytes(probes: S::List<ByteProbe>),
        /// Hyperscan's Teddy: one to four masks, which must agree on a bucket.
        Teddy(masks: S::List<TeddyMask>),
        /// This many bytes in a row, at most 32, must each be in some bucket.
        Run(mask: S::Ref<TeddyMask>, len: u8),
        /// The next few bytes must hash like the beginning of some match.
        Hashed(prefixes: S::Ref<HashedPrefixes<S>>),
        /// One of many literals must begin here.
        Literals(index: S::Ref<LiteralIndex<S>>),
        /// Runs of sets must follow one another.
        Sequence(sequence: S::Ref<Sequence<S>>),
    }

    /// How far back a piece of a match can reach over its bytes.
    pub enum StepBack {
        /// Over this many that do not continue a character.
        Bounded(symbols: usize),
        /// The same, for so many that vectors should look.
        Long(symbols: usize, run: Accelerator),
        /// Without bound.
        Unbounded,
        /// Without bound, and probably far.
        Far(run: Accelerator),
    }
}

tables! {
    /// Passes where the byte at `offset`, with the bits of `fold` set, is `value`.
    #[derive(Clone, Copy, Debug)]
    pub struct ByteProbe {
        /// How far after the position the byte lies.
        offset: u8,
        /// The bits that do not matter, such as ASCII's case bit.
        fold: u8,
        /// What the byte must be.
        value: u8,
    }

    /// Gives the buckets, a bit for each, that both nibbles of the byte at `offset` allow.
    #[derive(Clone, Copy, Debug)]
    pub struct TeddyMask {
        /// How far after the position the byte lies.
        offset: u8,
        /// The buckets by low nibble.
        low: [u8; 16],
        /// The buckets by high nibble.
        high: [u8; 16],
    }

    /// The hashes of the first bytes of every match, with ASCII's case bit set in each byte. The
    /// text counts as padded with zeros.
    #[derive(Debug)]
    pub struct HashedPrefixes<S> {
        /// How many bytes are hashed, from 1 to 8.
        len: u8,
        /// Whether bytes beyond ASCII among them always pass.
        any_wide: bool,
        /// A bit for each 16-bit hash.
        table: S::Ref<[u8; 1 << 13]>,
    }

    /// Runs of sets, one after another: the beginning of a pattern, or a looser form of it.
    #[derive(Debug)]
    pub struct Sequence<S> {
        /// The sets. They hold the first bytes of characters, and no others.
        sets: S::List<Nibbles>,
        /// The runs, the last first.
        runs: S::List<SequenceRun>,
    }

    /// One run of a sequence.
    #[derive(Clone, Copy, Debug)]
    pub struct SequenceRun {
        /// The index of its set.
        set: u8,
        /// The fewest symbols.
        min: u8,
        /// How many more there may be, or [`SequenceRun::ANY`].
        more: u8,
        /// Whether a symbol may have continuation bytes.
        is_wide: bool,
        /// Whether it lies at a fixed distance from the start.
        is_fixed: bool,
    }

    /// A prefilter for a part inside the pattern, and the way back from there to the start.
    pub struct Inner<S> {
        /// Fires where the part may begin.
        prefilter: Prefilter<S>,
        /// The fewest bytes of a match before the part.
        min_before: usize,
        /// The pieces that come before the part, nearest first.
        steps: S::List<StepBack>,
        /// For each byte, a bit for each piece that can hold it, and [`Inner::FIRST`].
        pieces: S::Ref<[u8; 256]>,
        /// Fires where a match may begin, if the pieces can reach far back and that is rare.
        prefix: Option<Prefilter<S>>,
    }
}

impl TeddyMask {
    /// Lets the bytes with these nibbles, a bit for each, into `bucket`.
    #[inline]
    pub fn admit(&mut self, bucket: usize, low: u16, high: u16) {
        for nibble in 0..16 {
            self.low[nibble] |= ((low >> nibble & 1) as u8) << bucket;
            self.high[nibble] |= ((high >> nibble & 1) as u8) << bucket;
        }
    }
}

impl Sequence {
    /// The most sets.
    pub const SETS: usize = 15;
    /// How far a scan looks beyond an offset that it reports on.
    pub const REACH: usize = 128;
}

impl SequenceRun {
    /// Any number of symbols.
    pub const ANY: u8 = u8::MAX;
}

impl Inner {
    /// The most steps: one for each bit of a byte but the last.
    pub const STEPS: usize = 7;
    /// The bit of the bytes with which a match can begin.
    pub const FIRST: u8 = 1 << Inner::STEPS;
}

impl HashedPrefixes {
    /// ASCII's case bit.
    pub const CASE_BIT: u8 = 0x20;

    /// The hash of a prefix whose case bits are set. The multiplier is Fibonacci hashing's.
    #[inline(always)]
    pub fn hash(prefix: u64) -> usize {
        (prefix.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48) as usize
    }

    /// The bits of a word that are hashed.
    #[inline(always)]
    pub fn mask(&self) -> u64 {
        u64::MAX.wrapping_shr(64_u32.wrapping_sub(8 * self.len as u32))
    }

    /// Whether the table holds the hash of `word`'s bits under `mask`.
    #[inline(always)]
    pub fn holds(&self, word: u64, mask: u64) -> bool {
        let hash = Self::hash((word | u64::from_le_bytes([Self::CASE_BIT; 8])) & mask);
        u32::from_le_bytes(self.table.as_chunks().0[hash >> 5]) & 1 << (hash & 31) != 0
    }

    /// Whether a match may begin with the low bytes of `word`.
    #[inline(always)]
    pub fn allows(&self, word: u64) -> bool {
        self.holds(word, self.mask())
            | (self.any_wide & (word & self.mask() & 0x8080_8080_8080_8080 != 0))
    }
}
