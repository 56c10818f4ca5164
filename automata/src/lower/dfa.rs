//! DFA tables.

use std::rc::Rc;

use super::pack::{packed, smallest};
use super::{Lowering, word};
use crate::costs::shapes::ACCELERATED_STATES;
use crate::dfa::{Dfa, StateId, TaggedDfa};
use crate::program::{
    Accelerator, Cell, DfaTable, Entries, Owned, Packing, PlainDfa, Static, TaggedTable, U16,
    UnanchoredTable,
};

impl Lowering<'_> {
    /// The table of `dfa`, with its accelerated states moved to the front.
    pub fn dfa(&self, dfa: &Dfa) -> DfaTable<Owned> {
        smallest(self.plain(dfa, &[])).0
    }

    /// The same in the plain packing. Unless `values` is empty, each cell gets the value for its label.
    pub fn plain(&self, dfa: &Dfa, values: &[u16]) -> (PlainDfa<Owned>, Vec<U16>) {
        let (order, accelerators) = self.accelerated_first(dfa);
        self.in_order(dfa, &order, accelerators, values)
    }

    fn accelerated_first(&self, dfa: &Dfa) -> (Vec<StateId>, Vec<Accelerator>) {
        let mut order: Vec<StateId> = (0..dfa.rows() as u32).map(StateId).collect();
        let mut accelerators = Vec::new();
        for state in (StateId::FIRST_LIVE as u32..dfa.rows() as u32).map(StateId) {
            // A quick guess first: nearly every run worth accelerating holds one of these letters.
            let loops_on = |byte: u8| {
                dfa.row(state)[self.alphabet.byte_classes[byte as usize] as usize].target == state
            };
            if accelerators.len() < ACCELERATED_STATES
                && (loops_on(b'q') || loops_on(b'Z'))
                && let Some(accelerator) =
                    dfa.run_bytes(state, self.alphabet, self.text).accelerator()
            {
                order.swap(StateId::FIRST_LIVE + accelerators.len(), state.index());
                accelerators.push(accelerator);
            }
        }
        (order, accelerators)
    }

    /// Like [`Lowering::plain`], for a walk that takes every edge.
    pub fn unaccelerated(&self, dfa: &Dfa, values: &[u16]) -> (PlainDfa<Owned>, Vec<U16>) {
        let order: Vec<StateId> = (0..dfa.rows() as u32).map(StateId).collect();
        self.in_order(dfa, &order, Vec::new(), values)
    }

    fn in_order(
        &self,
        dfa: &Dfa,
        order: &[StateId],
        accelerators: Vec<Accelerator>,
        values: &[u16],
    ) -> (PlainDfa<Owned>, Vec<U16>) {
        let mut renamed = vec![StateId::DEAD; order.len()];
        for (number, state) in order.iter().enumerate() {
            renamed[state.index()] = StateId(number as u32);
        }
        let (mut cells, has_labels) = (vec![[0; 2]; dfa.edges.len()], !values.is_empty());
        let mut labels = if has_labels { cells.clone() } else { Vec::new() };
        let (renamed, cells_out, labels_out): (&[_], &mut [_], &mut [_]) =
            (&renamed, &mut cells, &mut labels);
        let mut written = 0;
        for &state in order {
            let (row, mut class) = (dfa.row(state), 0);
            while class < row.len() {
                let edge = &row[class];
                cells_out[written] = word(Cell::new(renamed[edge.target.index()], edge.accepts).0);
                if has_labels {
                    labels_out[written] = word(values[edge.label.0 as usize]);
                }
                (class, written) = (class + 1, written + 1);
            }
        }
        let number = |state: StateId| renamed[state.index()].0;
        let entries = if !dfa.entries.is_empty() {
            let firsts = Vec::from_iter(dfa.entries.iter().map(|&entry| number(entry)));
            Entries::ByPast(Rc::new(self.past_entries(&firsts)))
        } else if dfa.looks_behind() {
            Entries::ByContext(dfa.starts.map(|start| number(start) as u16))
        } else {
            Entries::Same(number(dfa.starts[0]) as u16)
        };
        let (alphabet, rows) = (self.table.clone(), order.len() as u16);
        let table = PlainDfa { alphabet, stride: dfa.stride, rows, cells, entries, accelerators };
        (table, labels)
    }

    /// The table of a tagged DFA. It has no labels if it makes no moves.
    pub fn tagged(&self, tagged: &TaggedDfa) -> TaggedTable<Owned> {
        let (mut moves, mut firsts) = (Vec::new(), Vec::new());
        for list in tagged.moves.iter().filter(|_| tagged.registers > 0) {
            firsts.push(moves.len() as u16);
            moves.push(word(list.len() as u16));
            for one in list {
                moves.extend_from_slice(&[word(one.to.encode()), word(one.from.encode())]);
            }
        }
        let (dfa, labels) = smallest(self.plain(&tagged.dfa, &firsts));
        TaggedTable { dfa, labels, moves, registers: tagged.registers }
    }

    /// The table of a complete unanchored DFA.
    pub fn unanchored(&self, dfa: &Dfa) -> UnanchoredTable<Owned> {
        let (table, width) = (self.plain(dfa, &[]).0, dfa.stride + 1);
        let packed = packed(&unanchored_cells(&table, Packing::HEADER), &[], width, false);
        let spacing = if packed.is_some() { Packing::HEADER } else { width };
        let starts = match table.entries {
            Entries::ByContext(states) => states,
            Entries::Same(state) => [state; 7],
            Entries::ByPast(_) => unreachable!("conditions have an unanchored DFA of another kind"),
        };
        UnanchoredTable {
            end_class: dfa.stride - 1,
            is_packed: packed.is_some(),
            cells: packed.map_or_else(|| unanchored_cells(&table, width), |packed| packed.0),
            starts: starts.map(|start| unanchored_state(start as usize, spacing)),
            first_plain: (table.accelerators.len() + 1) * spacing,
            alphabet: table.alphabet,
            accelerators: table.accelerators,
        }
    }
}

/// What an unanchored table, whose rows begin `spacing` words apart, calls `state`. The three ways to
/// stop share row 0.
fn unanchored_state(state: usize, spacing: usize) -> u16 {
    (state.saturating_sub(StateId::FIRST_LIVE - 1) * spacing) as u16
}

/// The rows of `table` as an unanchored table has them.
fn unanchored_cells(table: &PlainDfa<Owned>, spacing: usize) -> Vec<U16> {
    let mut cells = vec![[0; 2]; table.stride + 1];
    for (index, row) in table.cells.chunks(table.stride).skip(StateId::FIRST_LIVE).enumerate() {
        for &cell in row {
            let cell = Cell(u16::from_le_bytes(cell));
            let flag = if cell.accepts() { UnanchoredTable::<Static>::ACCEPTS as u16 } else { 0 };
            cells.push(word(unanchored_state(cell.target().index(), spacing) | flag));
        }
        cells.push(word(if index < table.accelerators.len() { index as u16 } else { 0 }));
    }
    cells
}
