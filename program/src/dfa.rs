//! DFA tables.
//!
//! An edge, not a state, says that a match ends just before its symbol. That lets `$` and `\b`
//! see one symbol ahead at no cost.

use crate::{AlphabetTable, ClassId, ContextId, PastEntries, PastId, U16};

/// A state of a DFA. The first three are ways to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    /// No further match from this start.
    pub const DEAD: StateId = StateId(0);
    /// Dead, and if nothing matched, no start before this symbol can match either.
    pub const ALL_DEAD: StateId = StateId(1);
    /// The part of the DFA that the budget did not cover.
    pub const QUIT: StateId = StateId(2);
    /// The number of the first state that is none of these.
    pub const FIRST_LIVE: usize = 3;

    /// Whether a walk ends here.
    #[inline(always)]
    pub const fn stops(self) -> bool {
        self.0 < StateId::FIRST_LIVE as u32
    }

    /// The number, as an index.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge as a table holds it: the target, above a bit that says whether it accepts.
#[derive(Clone, Copy)]
pub struct Cell(pub u16);

impl Cell {
    /// The cell of an edge.
    #[inline(always)]
    pub const fn new(target: StateId, accepts: bool) -> Cell {
        Cell((target.0 as u16) << 1 | accepts as u16)
    }

    /// The next state.
    #[inline(always)]
    pub const fn target(self) -> StateId {
        StateId(self.0 as u32 >> 1)
    }

    /// Whether a match ends before the symbol.
    #[inline(always)]
    pub const fn accepts(self) -> bool {
        self.0 & 1 == 1
    }
}

tables! {
    /// How the cells of a table, and its labels, lie in their lists.
    #[derive(Clone, Copy, Debug)]
    pub struct Packing {
        /// Whether each entry is one byte, not two.
        is_narrow: bool,
        /// Whether states share rows. The list then begins with [`Packing::HEADER`] entries for each state: two
        /// for the 16 bits that say where its row begins, the one column in which the state differs from that
        /// row, and its cell there.
        is_packed: bool,
    }
}

impl Packing {
    /// Row by row, in two bytes each.
    pub const PLAIN: Packing = Packing { is_narrow: false, is_packed: false };
    /// How many entries a packed state has.
    pub const HEADER: usize = 4;

    /// Whether it is [`Packing::PLAIN`].
    pub const fn is_plain(self) -> bool {
        !(self.is_narrow || self.is_packed)
    }

    /// The entry of `list` at `index`.
    #[inline(always)]
    pub const fn entry(self, list: &[U16], index: usize) -> u16 {
        if !self.is_narrow {
            u16::from_le_bytes(list[index])
        } else {
            list.as_flattened()[index] as u16
        }
    }

    /// The index of the cell in `column`, for the packed state whose entries begin at `first`.
    #[inline(always)]
    const fn packed_index(self, cells: &[U16], first: usize, column: usize) -> usize {
        if column == self.entry(cells, first + 2) as usize {
            first + 3
        } else {
            u16::from_le_bytes(cells[first >> self.is_narrow as u8]) as usize + column
        }
    }
}

tables! {
    /// The bytes that leave an accelerated state: one that loops on all others, so that vectors can
    /// pass over a run of them.
    #[derive(Clone, Copy, Debug)]
    pub struct Accelerator {
        /// The first and the last byte of each range; the first `count` ranges are in use.
        ranges: [u8; 8],
        /// How many ranges there are.
        count: u8,
        /// Whether the run ends at a byte in the ranges, or at one outside them.
        stop_inside: bool,
    }

    /// A DFA in any packing. Its accelerated states come first among the live ones.
    #[derive(Clone)]
    pub struct DfaTable<S> {
        /// Its symbols.
        alphabet: S::Ref<AlphabetTable<S>>,
        /// The cells in a row: one for each class, then one for the end of the text.
        stride: usize,
        /// How many states there are, with the ways to stop.
        rows: u16,
        /// How the cells lie.
        packing: Packing,
        /// Each [`Cell`].
        cells: S::List<U16>,
        /// The first states.
        entries: Entries<S>,
        /// One for each accelerated state.
        accelerators: S::List<Accelerator>,
    }

    /// A [`DfaTable`] that is never packed, for the walks that must be quick or index it by hand.
    pub struct PlainDfa<S> {
        /// Its symbols.
        alphabet: S::Ref<AlphabetTable<S>>,
        /// The cells in a row.
        stride: usize,
        /// How many states there are, with the ways to stop.
        rows: u16,
        /// Each [`Cell`], row by row.
        cells: S::List<U16>,
        /// The first states.
        entries: Entries<S>,
        /// One for each accelerated state.
        accelerators: S::List<Accelerator>,
    }

    /// A DFA whose edges move offsets between registers, and at last into the groups' slots.
    pub struct TaggedTable<S> {
        /// The states and edges.
        dfa: DfaTable<S>,
        /// For each cell, where its moves begin; 0 if it has none.
        labels: S::List<U16>,
        /// Lists of moves: a count, then for each the [`Place`] written and the one read.
        moves: S::List<U16>,
        /// How many registers the moves use.
        registers: usize,
    }

    /// A DFA that follows every start at once. Its walk is bound by the latency of one load after
    /// another, so a state is the index of its row's first cell, and needs no multiplying.
    ///
    /// Row 0 is dead and the accelerated rows come next. A walk is in a first state only while no
    /// thread is alive.
    pub struct UnanchoredTable<S> {
        /// Its symbols.
        alphabet: S::Ref<AlphabetTable<S>>,
        /// The column for the end of the text. In an accelerated row, the next names its accelerator.
        end_class: usize,
        /// As in a [`Packing`]. A state is then the index of its first entry.
        is_packed: bool,
        /// A state in each, plus [`UnanchoredTable::ACCEPTS`] if a match ends before the symbol.
        cells: S::List<U16>,
        /// The first state, by what lies behind the start.
        starts: [u16; 7],
        /// The lowest state that is neither dead nor accelerated.
        first_plain: usize,
        /// One for each accelerated state.
        accelerators: S::List<Accelerator>,
    }
}

choices! {
    /// The state in which a walk starts.
    #[derive(Clone, Copy)]
    pub enum Entries<S> {
        /// Always this one.
        Same(state: u16),
        /// One for each context behind the start.
        ByContext(states: [u16; 7]),
        /// One for each past of the start.
        ByPast(entries: S::Ref<PastEntries<S>>),
    }
}

impl Accelerator {
    /// The most ranges.
    pub const RANGES: usize = 4;

    /// The accelerator for some inclusive ranges.
    #[inline]
    pub fn new(ranges: &[(u8, u8)], stop_inside: bool) -> Accelerator {
        let mut accelerator =
            Accelerator { ranges: [0; 8], count: ranges.len() as u8, stop_inside };
        for (index, &(first, last)) in ranges.iter().enumerate() {
            (accelerator.ranges[2 * index], accelerator.ranges[2 * index + 1]) = (first, last);
        }
        accelerator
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

impl Copy for DfaTable {}

impl PlainDfa {
    /// The same table. Once this is inlined, a walk over it has no test of the packing.
    #[inline(always)]
    pub const fn table(&self) -> DfaTable {
        let PlainDfa { alphabet, stride, rows, cells, entries, accelerators } = *self;
        DfaTable { alphabet, stride, rows, packing: Packing::PLAIN, cells, entries, accelerators }
    }
}

impl DfaTable {
    /// The first state of a forward walk from `at`. It quits if that depends on the past.
    #[inline(always)]
    pub const fn start(&self, text: &[u8], at: usize) -> StateId {
        match &self.entries {
            Entries::ByContext(states) => {
                StateId(states[self.alphabet.before(text, at) as usize] as u32)
            }
            _ => self.start_after(ContextId::Edge),
        }
    }

    /// The first state, given what lies behind.
    #[inline(always)]
    pub const fn start_after(&self, context: ContextId) -> StateId {
        match &self.entries {
            Entries::Same(state) => StateId(*state as u32),
            Entries::ByContext(states) => StateId(states[context as usize] as u32),
            Entries::ByPast(_) => StateId::QUIT,
        }
    }

    /// The table, for a walk whose start has this `past`.
    #[inline(always)]
    pub const fn entered(&self, past: PastId) -> DfaTable {
        match self.entries {
            Entries::ByPast(entries) => {
                DfaTable { entries: Entries::Same(entries.after(past) as u16), ..*self }
            }
            _ => *self,
        }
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
    pub const fn index(&self, state: StateId, class: ClassId) -> usize {
        if self.packing.is_packed {
            self.packing.packed_index(self.cells, Packing::HEADER * state.index(), class.0 as usize)
        } else {
            state.index() * self.stride + class.0 as usize
        }
    }

    /// The edge from `state` on `class`.
    #[inline(always)]
    pub const fn edge(&self, state: StateId, class: ClassId) -> Cell {
        Cell(self.packing.entry(self.cells, self.index(state, class)))
    }

    /// Whether `state` stops or is accelerated.
    #[inline(always)]
    pub const fn is_special(&self, state: StateId) -> bool {
        (state.0 as usize) < StateId::FIRST_LIVE + self.accelerators.len()
    }

    /// The accelerator of a special state that does not stop.
    #[inline(always)]
    pub const fn accelerator(&self, state: StateId) -> &Accelerator {
        &self.accelerators[state.index() - StateId::FIRST_LIVE]
    }
}

/// Where a move of a tagged DFA reads or writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A register.
    Register(u16),
    /// The result for a tag.
    Slot(u16),
    /// The current offset.
    Here,
    /// No offset.
    Unset,
}

impl Place {
    const FIRST_SLOT: u16 = 0x8000;
    const HERE: u16 = 0xFFFF;
    const UNSET: u16 = 0xFFFE;

    /// The place as a table spells it.
    #[inline(always)]
    pub const fn encode(self) -> u16 {
        match self {
            Place::Register(register) => register,
            Place::Slot(tag) => Place::FIRST_SLOT + tag,
            Place::Here => Place::HERE,
            Place::Unset => Place::UNSET,
        }
    }

    /// The place that a table spells so.
    #[inline(always)]
    pub const fn decode(word: u16) -> Place {
        match word {
            ..Place::FIRST_SLOT => Place::Register(word),
            Place::HERE => Place::Here,
            Place::UNSET => Place::Unset,
            _ => Place::Slot(word - Place::FIRST_SLOT),
        }
    }
}

impl UnanchoredTable {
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
        let index = if self.is_packed {
            Packing::PLAIN.packed_index(self.cells, state, column)
        } else {
            state + column
        };
        u16::from_le_bytes(self.cells[index]) as usize
    }
}
