//! DFA tables.
//!
//! An edge, not a state, says that a match ends just before its symbol. That lets `$` and `\b`
//! see one symbol ahead at no cost.

use super::{Alphabet, ClassId, Context};

/// A row of a DFA. The first three are ways to stop; states that can skip come next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u16);

impl StateId {
    /// No further match from this start.
    pub const DEAD: StateId = StateId(0);
    /// Dead, and if nothing matched, no start before this symbol can match either.
    pub const ALL_DEAD: StateId = StateId(1);
    /// The part of the DFA that was too large to build.
    pub const QUIT: StateId = StateId(2);
    const FIRST_LIVE: u16 = 3;

    /// Whether a walk ends here.
    #[inline(always)]
    pub const fn stops(self) -> bool {
        self.0 < StateId::FIRST_LIVE
    }
}

/// A cell of a DFA.
#[derive(Clone, Copy, Debug)]
pub struct Edge(u16);

impl Edge {
    /// The next state.
    #[inline(always)]
    pub const fn target(self) -> StateId {
        StateId(self.0 >> 1)
    }

    /// Whether a match ends before the symbol.
    #[inline(always)]
    pub const fn accepts(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The bytes that end a run in a state that loops.
#[derive(Clone, Copy, Debug)]
pub struct Skip {
    /// The first and the last byte of each range; the first `count` ranges are in use.
    pub ranges: [u8; 8],
    /// How many ranges there are.
    pub count: u8,
    /// Whether the run ends at a byte in the ranges, or at one outside them.
    pub stop_inside: bool,
}

impl Skip {
    /// The skip for at most four inclusive ranges.
    pub fn new(ranges: &[(u8, u8)], stop_inside: bool) -> Skip {
        let mut skip = Skip { ranges: [0; 8], count: ranges.len() as u8, stop_inside };
        for (index, &(first, last)) in ranges.iter().enumerate() {
            (skip.ranges[2 * index], skip.ranges[2 * index + 1]) = (first, last);
        }
        skip
    }

    /// The first and the last byte of a range.
    #[inline(always)]
    pub fn range(&self, index: usize) -> (u8, u8) {
        (self.ranges[2 * index], self.ranges[2 * index + 1])
    }

    /// Whether `byte` ends the run.
    #[inline(always)]
    pub fn stops_at(&self, byte: u8) -> bool {
        let within = |index: usize| {
            let (first, last) = self.range(index);
            index < self.count as usize && byte.wrapping_sub(first) <= last.wrapping_sub(first)
        };
        (within(0) | within(1) | within(2) | within(3)) == self.stop_inside
    }
}

/// A DFA.
#[derive(Debug)]
pub struct Dfa {
    /// Its symbols.
    pub alphabet: &'static Alphabet,
    /// The cells in a row: one for each class, then one for the end of the text.
    pub stride: usize,
    /// The cells, row by row.
    pub edges: &'static [[u8; 2]],
    /// The first state, by what lies behind the start.
    pub starts: [u16; 7],
    /// Whether `starts` differ.
    pub looks_behind: bool,
    /// How each of the first live states skips.
    pub skips: &'static [Skip],
}

impl Dfa {
    /// The first state of a forward walk from `at`.
    #[inline(always)]
    pub const fn start(&self, text: &[u8], at: usize) -> StateId {
        self.start_after(if self.looks_behind {
            self.alphabet.before(text, at)
        } else {
            Context::Edge
        })
    }

    /// The first state, given what lies behind.
    #[inline(always)]
    pub const fn start_after(&self, context: Context) -> StateId {
        StateId(self.starts[context as usize])
    }

    /// The column for the end of the text.
    #[inline(always)]
    pub const fn end_class(&self) -> ClassId {
        ClassId(self.stride as u16 - 1)
    }

    /// The class and length of the symbol at `at`, or the end's column and 0.
    #[inline(always)]
    pub const fn read(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        if at < text.len() { self.alphabet.read(text, at) } else { (self.end_class(), 0) }
    }

    /// The index of a cell, here and in a table of labels.
    #[inline(always)]
    pub const fn cell(&self, state: StateId, class: ClassId) -> usize {
        state.0 as usize * self.stride + class.0 as usize
    }

    /// The edge from `state` on `class`.
    #[inline(always)]
    pub const fn edge(&self, state: StateId, class: ClassId) -> Edge {
        Edge(u16::from_le_bytes(self.edges[self.cell(state, class)]))
    }

    /// Whether `state` stops or skips.
    #[inline(always)]
    pub const fn is_special(&self, state: StateId) -> bool {
        (state.0 as usize) < StateId::FIRST_LIVE as usize + self.skips.len()
    }

    /// How a special state that does not stop skips.
    #[inline(always)]
    pub const fn skip(&self, state: StateId) -> &Skip {
        &self.skips[(state.0 - StateId::FIRST_LIVE) as usize]
    }
}

/// A DFA whose edges move offsets between registers, and at last into the groups' slots.
#[derive(Debug)]
pub struct Tagged {
    /// The states and edges.
    pub dfa: &'static Dfa,
    /// For each cell, where its moves begin; 0 if it has none.
    pub labels: &'static [[u8; 2]],
    /// Lists of moves: a count, then a destination and a source for each.
    pub moves: &'static [[u8; 2]],
    /// How many registers the moves use.
    pub registers: usize,
}

impl Tagged {
    /// The most registers that a tagged DFA may use.
    pub const MAX_REGISTERS: usize = 1024;
    /// Added to a slot's number in a destination.
    pub const SLOT: usize = 0x8000;
    /// The source that is the current offset.
    pub const HERE: usize = 0xFFFF;
    /// The source that unsets.
    pub const UNSET: usize = 0xFFFE;
}

/// A DFA that follows every start at once. Its walk is bound by the latency of one load after
/// another, so a state is the index of its row's first cell, and needs no multiplying.
///
/// Row 0 is dead and the rows that skip come next. A walk is in a first state only while no thread
/// is alive.
#[derive(Debug)]
pub struct Unanchored {
    /// Its symbols.
    pub alphabet: &'static Alphabet,
    /// The column for the end of the text. In a row that skips, the next holds its index in `skips`.
    pub end_class: usize,
    /// The cells: a state, plus [`Unanchored::ACCEPTS`] if a match ends before the symbol.
    pub edges: &'static [[u8; 2]],
    /// The first state, by what lies behind the start.
    pub starts: [u16; 7],
    /// The lowest state that neither is dead nor skips.
    pub first_plain: usize,
    /// How states skip.
    pub skips: &'static [Skip],
}

impl Unanchored {
    /// The flag of a cell that accepts.
    pub const ACCEPTS: usize = 0x8000;

    /// The first state of a walk from `at`.
    #[inline]
    pub fn start(&self, text: &[u8], at: usize) -> usize {
        self.starts[self.alphabet.before(text, at) as usize] as usize
    }

    /// The cell of `state` in `column`.
    #[inline(always)]
    pub fn cell(&self, state: usize, column: usize) -> usize {
        u16::from_le_bytes(self.edges[state + column]) as usize
    }
}
