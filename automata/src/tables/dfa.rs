//! DFA tables.

use super::words;
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Skip, StateId, TaggedDfa};
use crate::options::Text;

/// The most states of one DFA that skip.
const MOST_SKIPS: usize = 12;

/// A DFA's tables, with the states that skip moved to the front.
#[derive(Clone, Debug)]
pub struct DfaTable {
    /// The cells in a row.
    pub stride: usize,
    /// The cells.
    pub edges: Vec<u8>,
    /// The first state, by what lies behind the start.
    pub starts: [u16; 7],
    /// Whether `starts` differ.
    pub looks_behind: bool,
    /// How each of the first live states skips.
    pub skips: Vec<Skip>,
    /// The state in each row.
    order: Vec<StateId>,
}

impl DfaTable {
    /// The tables of `dfa`.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, text: Text) -> DfaTable {
        let mut skips = Vec::new();
        for state in (StateId::FIRST_LIVE as u32..dfa.rows() as u32).map(StateId) {
            // A quick guess first: nearly every run worth skipping holds one of these letters.
            let loops_on = |byte: u8| {
                dfa.row(state)[alphabet.byte_classes[byte as usize] as usize].target == state
            };
            if skips.len() < MOST_SKIPS && (loops_on(b'q') || loops_on(b'Z')) {
                skips.extend(
                    Skip::over(dfa.run_bytes(state, alphabet, text)).map(|skip| (state, skip)),
                );
            }
        }
        DfaTable::with_skips(dfa, skips)
    }

    /// The tables of a DFA that never skips.
    pub fn plain(dfa: &Dfa) -> DfaTable {
        DfaTable::with_skips(dfa, Vec::new())
    }

    fn with_skips(dfa: &Dfa, skips: Vec<(StateId, Skip)>) -> DfaTable {
        let mut order: Vec<StateId> = (0..dfa.rows() as u32).map(StateId).collect();
        for (index, (state, _)) in skips.iter().enumerate() {
            order.swap(StateId::FIRST_LIVE + index, state.index());
        }
        let mut numbers = vec![0_u16; order.len()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = number as u16;
        }
        let mut edges = vec![0; 2 * dfa.edges.len()];
        let (out, numbers, mut written): (&mut [u8], &[u16], _) = (&mut edges, &numbers, 0);
        for &state in &order {
            let (row, mut class) = (dfa.row(state), 0);
            while class < row.len() {
                let word = numbers[row[class].target.0 as usize] << 1 | row[class].accepts as u16;
                (out[written], out[written + 1]) = (word as u8, (word >> 8) as u8);
                (class, written) = (class + 1, written + 2);
            }
        }
        DfaTable {
            stride: dfa.stride,
            starts: dfa.starts.map(|start| numbers[start.index()]),
            edges,
            looks_behind: dfa.looks_behind(),
            skips: skips.into_iter().map(|(_, skip)| skip).collect(),
            order,
        }
    }

    /// A word for each cell: the entry of `values` for its label.
    pub fn labels(&self, dfa: &Dfa, values: &[u16]) -> Vec<u8> {
        let mut labels = vec![0; dfa.edges.len()];
        let (out, mut written): (&mut [u16], _) = (&mut labels, 0);
        for &state in &self.order {
            let (row, mut class) = (dfa.row(state), 0);
            while class < row.len() {
                out[written] = values[row[class].label.0 as usize];
                (class, written) = (class + 1, written + 1);
            }
        }
        words(&labels)
    }
}

/// A tagged DFA's tables.
#[derive(Clone, Debug)]
pub struct TaggedTable {
    /// The states and edges.
    pub dfa: DfaTable,
    /// For each cell, where its moves begin.
    pub labels: Vec<u8>,
    /// The lists of moves.
    pub moves: Vec<u8>,
    /// How many registers they use.
    pub registers: usize,
}

impl TaggedTable {
    /// The tables of `tagged`.
    pub fn new(tagged: &TaggedDfa, alphabet: &Alphabet, text: Text) -> TaggedTable {
        let dfa = DfaTable::new(&tagged.dfa, alphabet, text);
        let (mut moves, mut firsts) = (Vec::new(), Vec::new());
        for list in &tagged.moves {
            firsts.push(moves.len() as u16);
            moves.push(list.len() as u16);
            for one in list {
                moves.extend_from_slice(&[one.to.code(), one.from.code()]);
            }
        }
        let labels = dfa.labels(&tagged.dfa, &firsts);
        TaggedTable { dfa, labels, moves: words(&moves), registers: tagged.registers }
    }
}

/// The tables of an unanchored DFA, in which a state is the index of its row's first cell.
#[derive(Clone, Debug)]
pub struct UnanchoredTable {
    /// The column for the end of the text.
    pub end_class: usize,
    /// The cells.
    pub edges: Vec<u8>,
    /// The first state, by what lies behind the start.
    pub starts: [u16; 7],
    /// The lowest state that neither is dead nor skips.
    pub first_plain: usize,
    /// How states skip.
    pub skips: Vec<Skip>,
}

impl UnanchoredTable {
    /// Whether 15 bits can index the cells of `dfa`.
    pub fn can_hold(dfa: &Dfa) -> bool {
        (dfa.live_states() + 1) * (dfa.stride + 1) <= 1 << 15
    }

    /// The tables of a complete DFA that they can hold.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, text: Text) -> UnanchoredTable {
        let table = DfaTable::new(dfa, alphabet, text);
        let width = dfa.stride + 1;
        // The three ways to stop share row 0.
        let state = |number: u16| (number as usize).saturating_sub(StateId::FIRST_LIVE - 1) * width;
        let mut cells = vec![0; width];
        for (index, row) in table.edges.chunks(2 * dfa.stride).skip(StateId::FIRST_LIVE).enumerate()
        {
            for &cell in row.as_chunks().0 {
                let cell = u16::from_le_bytes(cell);
                cells.push(state(cell >> 1) as u16 | cell << 15);
            }
            cells.push(index as u16);
        }
        UnanchoredTable {
            end_class: dfa.stride - 1,
            edges: words(&cells),
            starts: table.starts.map(|start| state(start) as u16),
            first_plain: (table.skips.len() + 1) * width,
            skips: table.skips,
        }
    }
}
