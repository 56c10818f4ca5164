//! The backtracker's program: a pattern as operations, in which a repeated set is one.

use crate::{LiteralIndex, Nibbles, OpBytes, Prefilter, SetId, Truth, U32};

/// An operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpId(pub u32);

/// One of a program's sets of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NibblesId(pub u16);

/// Some symbols of one set in a row.
#[derive(Clone, Copy, Debug)]
pub struct SymbolRun {
    /// The symbols of one byte.
    pub bytes: NibblesId,
    /// The NFA's set, if characters beyond ASCII must be looked up in it.
    pub wide: Option<SetId>,
    /// The bytes with which the rest of the match can go on.
    pub follow: NibblesId,
    /// The most symbols; `u32::MAX` for any number.
    pub max: u32,
    /// Which entry of the memo it has, if it is a choice. Neighbours have different ones.
    pub key: u8,
    /// Whether every path begins with it.
    pub leads: bool,
}

/// What a look-around asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Around {
    /// Whether its match ends here, rather than starts here.
    pub behind: bool,
    /// Whether there must be no such match. Its groups then never take part.
    pub negated: bool,
}

impl Around {
    /// How its group begins.
    #[inline]
    pub fn opening(self) -> &'static str {
        ["(?=", "(?!", "(?<=", "(?<!"][2 * self.behind as usize + self.negated as usize]
    }

    /// Where the byte on its side of `at` is. Before the text, that is beyond any text.
    #[inline(always)]
    pub const fn offset(self, at: usize) -> usize {
        at.wrapping_sub(self.behind as usize)
    }
}

/// A part of a pattern whose choices are dropped once it has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enclosure {
    /// The path goes on from its end.
    Atomic,
    /// The path goes on from its start.
    Around(Around),
}

/// What the backtracker does before it goes on to the next operation.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// Reads `len` bytes that are `value` once the bits of `fold` are set.
    #[allow(missing_docs, reason = "the fields are described above")]
    Literal { value: u64, fold: u64, len: u8 },
    /// Reads one byte of the set.
    Byte(NibblesId),
    /// Reads at least this many symbols, and as many as there are. No shorter run could go on.
    Possessive(SymbolRun, u32),
    /// The same, and then gives back one after another.
    Greedy(SymbolRun, u32),
    /// Reads no symbol, and then one more after another. It need not stop at the bytes of the set.
    Lazy(SymbolRun, NibblesId),
    /// Tries this operation first. The sets hold the bytes with which it and the next can begin.
    Split(OpId, NibblesId, NibblesId),
    /// Goes on by the low bits of the byte this far ahead, to one of the targets from this index on.
    Switch(u32, u32),
    /// Puts the offset in a slot. With the flag, backtracking must take that back.
    Save(u32, bool),
    /// Requires the assertion.
    Look(Truth),
    /// Requires that of one byte beside the offset.
    Peek(NibblesId, Around),
    /// Tries this operation, the first of an [`Enclosure`]. With the flag, the path goes on only if that fails.
    Enter(OpId, bool),
    /// Begins a look-behind, from the first to the second number of bytes back.
    Back(u32, u32),
    /// Ends the innermost enclosure.
    Exit(Enclosure),
    /// Ends a match.
    Match,
}

impl Op {
    /// How many targets a switch has. Five bits tell letters apart, and ignore their case.
    pub const TARGETS: usize = 32;

    /// Which of them the byte at `at` picks. The end of the text counts as a zero.
    #[inline(always)]
    pub fn target(text: &[u8], at: usize) -> usize {
        text.get(at).map_or(0, |&byte| byte as usize) % Op::TARGETS
    }
}

tables! {
    /// A program for the backtracker. It reads the symbols of the pattern's NFA.
    pub struct BacktrackTable<S> {
        /// Each [`Op`].
        ops: S::List<OpBytes>,
        /// The sets of bytes.
        sets: S::List<Nibbles>,
        /// The targets of the switches.
        targets: S::List<U32>,
        /// The first operation.
        start: u32,
        /// Whether its first match is the preferred one, as it is not for POSIX.
        is_ordered: bool,
        /// The steps that it may take for each byte that it covers.
        steps_per_byte: usize,
        /// The most bytes before a start that it reads.
        reach_behind: usize,
        /// The most frames that a path leaves on the stack, if it goes round no loop.
        frames: usize,
    }

    /// A large alternation, searched for by a literal from each branch.
    pub struct Alternation<S> {
        /// The literals. The number of each is that of its [`Landmark`].
        index: LiteralIndex<S>,
        /// Each [`Landmark`].
        landmarks: S::List<[u8; 16]>,
        /// The most bytes before a landmark, among those that have a bound.
        reach: usize,
        /// The set of the bytes that can come before the others.
        far_bytes: u16,
        /// The first operation for the branches that have no literal, if there are any.
        rest: Option<u32>,
        /// Fires where one of those may start.
        rest_prefilter: Option<S::Ref<Prefilter<S>>>,
        /// Whether a match of a branch alone is one of the pattern: no assertion comes before it.
        is_exact: bool,
    }
}

/// A place in a branch where a literal begins, and the way back from there to the start.
#[derive(Clone, Copy)]
pub struct Landmark {
    /// The branch's first operation.
    pub entry: OpId,
    /// The bytes with which the branch can begin.
    pub first: NibblesId,
    /// The bytes that can lie between its start and the literal.
    pub before: NibblesId,
    /// The fewest of them.
    pub min: u32,
    /// The most; `u32::MAX` for any number.
    pub max: u32,
}

impl Landmark {
    /// The landmark as a table spells it.
    #[inline]
    pub fn encode(self) -> [u8; 16] {
        let sets = (self.first.0 as u32) << 16 | self.before.0 as u32;
        ((self.entry.0 as u128) << 96
            | (sets as u128) << 64
            | (self.min as u128) << 32
            | self.max as u128)
            .to_le_bytes()
    }

    /// The landmark that a table spells so.
    #[inline(always)]
    pub fn decode(bytes: [u8; 16]) -> Landmark {
        let word = u128::from_le_bytes(bytes);
        Landmark {
            entry: OpId((word >> 96) as u32),
            first: NibblesId((word >> 80) as u16),
            before: NibblesId((word >> 64) as u16),
            min: (word >> 32) as u32,
            max: word as u32,
        }
    }
}
