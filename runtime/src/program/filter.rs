//! Cheap tests that every match passes. A filter may fire where nothing matches, never the reverse.

/// A set of bytes, a bit for each.
#[derive(Clone, Copy, Debug)]
pub struct ByteBits(pub &'static [u8; 32]);

impl ByteBits {
    /// Whether the set holds `byte`.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize >> 3] >> (byte & 7) & 1 == 1
    }
}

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
}

/// A filter for a part inside the pattern, and the way back from there to the start.
#[derive(Debug)]
pub struct Inner {
    /// Fires where the part may begin.
    pub filter: Filter,
    /// The fewest bytes of a match before the part.
    pub min_before: usize,
    /// What comes before the part, nearest first.
    pub steps: &'static [StepBack],
    /// The bytes with which a match can begin.
    pub first: ByteBits,
}

/// A piece of a match: at most `max_len` bytes, all in `bytes`.
#[derive(Clone, Copy, Debug)]
pub struct StepBack {
    /// The bytes that the piece can hold.
    pub bytes: ByteBits,
    /// The longest that it can be.
    pub max_len: usize,
}
