//! How a table spells the backtracker's operations.

use crate::{Around, Enclosure, NibblesId, Op, OpId, SetId, SymbolRun, Truth};

/// An encoded operation: its code, four bits of its own and its successor, and then two words of arguments.
pub type OpBytes = [u8; 20];

impl Op {
    /// The operation, with its successor, as a table spells it.
    #[inline]
    pub fn encode(self, next: OpId) -> OpBytes {
        let pair = |low: u32, high: u32| (high as u64) << 32 | low as u64;
        let sets = |one: NibblesId, other: NibblesId| (other.0 as u32) << 16 | one.0 as u32;
        let of_run = |run: SymbolRun, other: u32| {
            let wide = (run.key as u32) << 24 | run.wide.map_or(0, |set| set.0 + 1);
            (run.leads as u8, pair(sets(run.bytes, run.follow), wide), pair(run.max, other))
        };
        let sides = |around: Around| around.negated as u8 | (around.behind as u8) << 1;
        let (code, (small, low, high)) = match self {
            Op::Literal { value, fold, len } => (OpCode::Literal, (len, value, fold)),
            Op::Byte(bytes) => (OpCode::Byte, (0, bytes.0 as u64, 0)),
            Op::Possessive(run, min) => (OpCode::Possessive, of_run(run, min)),
            Op::Greedy(run, min) => (OpCode::Greedy, of_run(run, min)),
            Op::Lazy(run, passed) => (OpCode::Lazy, of_run(run, passed.0 as u32)),
            Op::Split(first, own, next) => {
                (OpCode::Split, (0, sets(own, next) as u64, first.0 as u64))
            }
            Op::Switch(depth, targets) => (OpCode::Switch, (0, 0, pair(depth, targets))),
            Op::Save(slot, undo) => (OpCode::Save, (undo as u8, 0, slot as u64)),
            Op::Look(Truth([a, b, c, d, e, f, g])) => {
                (OpCode::Look, (0, u64::from_le_bytes([a, b, c, d, e, f, g, 0]), 0))
            }
            Op::Peek(bytes, around) => (OpCode::Peek, (sides(around), bytes.0 as u64, 0)),
            Op::Enter(body, negated) => (OpCode::Enter, (negated as u8, 0, body.0 as u64)),
            Op::Back(min, max) => (OpCode::Back, (0, 0, pair(min, max))),
            Op::Exit(Enclosure::Atomic) => (OpCode::ExitAtomic, (0, 0, 0)),
            Op::Exit(Enclosure::Around(around)) => (OpCode::ExitAround, (sides(around), 0, 0)),
            Op::Match => (OpCode::Match, (0, 0, 0)),
        };
        let mut bytes = [0; 20];
        bytes[..4].copy_from_slice(&(next.0 << 8 | (small << 4 | code as u8) as u32).to_le_bytes());
        bytes[4..].copy_from_slice(&((high as u128) << 64 | low as u128).to_le_bytes());
        bytes
    }
}

/// The variant of an encoded [`Op`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named for its operation")]
pub enum OpCode {
    Literal,
    Byte,
    Possessive,
    Greedy,
    Lazy,
    Split,
    Switch,
    Save,
    Look,
    Peek,
    Enter,
    Back,
    ExitAtomic,
    ExitAround,
    Match,
}

/// An operation in a table. Each field is read where it is needed: to decode all first doubles the interpreter's work.
#[derive(Clone, Copy)]
pub struct EncodedOp<'a>(pub &'a OpBytes);

impl EncodedOp<'_> {
    #[inline(always)]
    fn bytes<const N: usize>(self, at: usize) -> [u8; N] {
        *self.0[at..].first_chunk().expect("the field lies in the operation")
    }

    /// Which operation it is.
    #[inline(always)]
    pub fn code(self) -> OpCode {
        match self.0[0] & 15 {
            0 => OpCode::Literal,
            1 => OpCode::Byte,
            2 => OpCode::Possessive,
            3 => OpCode::Greedy,
            4 => OpCode::Lazy,
            5 => OpCode::Split,
            6 => OpCode::Switch,
            7 => OpCode::Save,
            8 => OpCode::Look,
            9 => OpCode::Peek,
            10 => OpCode::Enter,
            11 => OpCode::Back,
            12 => OpCode::ExitAtomic,
            13 => OpCode::ExitAround,
            _ => OpCode::Match,
        }
    }

    /// Its successor.
    #[inline(always)]
    pub fn next(self) -> OpId {
        OpId(u32::from_le_bytes(self.bytes(0)) >> 8)
    }

    /// The `value`, `fold` and `len` of a literal.
    #[inline(always)]
    pub fn literal(self) -> (u64, u64, usize) {
        (
            u64::from_le_bytes(self.bytes(4)),
            u64::from_le_bytes(self.bytes(12)),
            (self.0[0] >> 4) as usize,
        )
    }

    /// Its one flag.
    #[inline(always)]
    pub fn flag(self) -> bool {
        self.0[0] & 16 != 0
    }

    /// Its first and second set of bytes.
    #[inline(always)]
    pub fn sets(self) -> (NibblesId, NibblesId) {
        (NibblesId(u16::from_le_bytes(self.bytes(4))), NibblesId(u16::from_le_bytes(self.bytes(6))))
    }

    /// Its first and second number. Those of a run are its `max`, and what the variant holds besides.
    #[inline(always)]
    pub fn numbers(self) -> (u32, u32) {
        (u32::from_le_bytes(self.bytes(12)), u32::from_le_bytes(self.bytes(16)))
    }

    /// Its run.
    #[inline(always)]
    pub fn run(self) -> SymbolRun {
        let ((bytes, follow), (max, _)) = (self.sets(), self.numbers());
        let wide = (u32::from_le_bytes(self.bytes(8)) & 0xFF_FFFF).checked_sub(1).map(SetId);
        SymbolRun { bytes, wide, follow, max, key: self.0[11], leads: self.flag() }
    }

    /// Its assertion.
    #[inline(always)]
    pub fn truth(self) -> Truth {
        Truth(self.bytes(4))
    }

    /// What its look-around asks.
    #[inline(always)]
    pub fn around(self) -> Around {
        Around { behind: self.0[0] & 32 != 0, negated: self.flag() }
    }
}
