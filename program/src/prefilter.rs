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

#[cfg(feature = "owned")]
impl Prefilter<crate::Owned> {
    /// How many bytes, from an offset on, decide whether it fires there. The compiler holds this to
    /// [`PREFILTER_REACH`](crate::limits::PREFILTER_REACH).
    pub fn reach(&self) -> usize {
        let beyond = |last: Option<u8>| last.map_or(0, |offset| offset as usize + 1);
        match self {
            Prefilter::Bytes(probes) => beyond(probes.iter().map(|probe| probe.offset).max()),
            Prefilter::Teddy(masks) => beyond(masks.iter().map(|mask| mask.offset).max()),
            Prefilter::Run(mask, len) => mask.offset as usize + *len as usize,
            Prefilter::Literals(_) => size_of::<u64>(),
            Prefilter::Sequence(_) => 2 * Sequence::<crate::Static>::BLOCK,
        }
    }
}

impl ByteProbe {
    /// The most that a kernel tests at once.
    pub const AT_ONCE: usize = 3;
}

impl TeddyMask {
    /// The most that a kernel tests at once.
    pub const AT_ONCE: usize = 4;
    /// How many buckets there are: one for each bit of a byte.
    pub const BUCKETS: usize = 8;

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
    /// How many offsets are tested at once. A scan sees that block and the next, and takes all beyond to pass.
    pub const BLOCK: usize = 64;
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
