//! The backtracker's program: a pattern as operations, in which a repeated set is one.

use crate::{LiteralIndex, Nibbles, Prefilter, SetId, Truth, U32};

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
}

/// What the backtracker does before it goes on to the next operation.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// Reads `len` bytes that are `value` once the bits of `fold` are set.
    #[allow(missing_docs, reason = "the fields are described above")]
    Literal { value: u64, fold: u64, len: u8 },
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
    /// Ends a match.
    Match,
}

/// An encoded operation: its kind and successor, and two words of arguments.
pub type OpBytes = [u8; 20];

impl Op {
    /// How many targets a switch has. Five bits tell letters apart, and ignore their case.
    pub const TARGETS: usize = 32;

    /// The operation, with its successor, as a table spells it.
    #[inline]
    pub fn encode(self, next: OpId) -> OpBytes {
        let of_run = |run: SymbolRun, other: u32| {
            let wide = run.wide.map_or(0, |set| set.0 + 1) as u64;
            (
                wide << 32 | (run.follow.0 as u64) << 16 | run.bytes.0 as u64,
                (other as u64) << 32 | run.max as u64,
            )
        };
        let (kind, (low, high)) = match self {
            Op::Literal { value, fold, len } => (len << 4, (value, fold)),
            Op::Possessive(run, min) => (1, of_run(run, min)),
            Op::Greedy(run, min) => (2, of_run(run, min)),
            Op::Lazy(run, passed) => (3, of_run(run, passed.0 as u32)),
            Op::Split(first, own, next) => {
                (4, ((next.0 as u64) << 16 | own.0 as u64, first.0 as u64))
            }
            Op::Switch(depth, targets) => (5, (depth as u64, targets as u64)),
            Op::Save(slot, undo) => (6, (slot as u64, undo as u64)),
            Op::Look(Truth([a, b, c, d, e, f, g])) => {
                (7, (u64::from_le_bytes([a, b, c, d, e, f, g, 0]), 0))
            }
            Op::Match => (8, (0, 0)),
        };
        let mut bytes = [0; 20];
        bytes[..4].copy_from_slice(&(next.0 << 8 | kind as u32).to_le_bytes());
        bytes[4..].copy_from_slice(&((high as u128) << 64 | low as u128).to_le_bytes());
        bytes
    }

    /// The operation that a table spells so, and its successor.
    #[inline(always)]
    pub fn decode(bytes: &OpBytes) -> (Op, OpId) {
        let [kind, a, b, c, arguments @ ..] = *bytes;
        let arguments = u128::from_le_bytes(arguments);
        let (low, high) = (arguments as u64, (arguments >> 64) as u64);
        let (first_set, second_set) = (NibblesId(low as u16), NibblesId((low >> 16) as u16));
        let wide = ((low >> 32) as u32).checked_sub(1).map(SetId);
        let (run, other) = (
            SymbolRun { bytes: first_set, wide, follow: second_set, max: high as u32 },
            (high >> 32) as u32,
        );
        let op = match kind & 15 {
            0 => Op::Literal { value: low, fold: high, len: kind >> 4 },
            1 => Op::Possessive(run, other),
            2 => Op::Greedy(run, other),
            3 => Op::Lazy(run, NibblesId(other as u16)),
            4 => Op::Split(OpId(high as u32), first_set, second_set),
            5 => Op::Switch(low as u32, high as u32),
            6 => Op::Save(low as u32, high != 0),
            7 => {
                let [truth @ .., _] = low.to_le_bytes();
                Op::Look(Truth(truth))
            }
            _ => Op::Match,
        };
        (op, OpId(u32::from_le_bytes([a, b, c, 0])))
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
