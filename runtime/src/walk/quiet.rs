//! The tight loop of a table walk, for the many edges on which nothing happens.

use crate::program::{Cell, ClassId, DfaTable, Packing, StateId, U16};

/// Takes edges from `state` at `at` for as long as each reads one byte, does not accept, has no label among
/// `labels`, and leads to a state that is not special. Gives the offset and the state after them.
#[inline(always)]
pub(super) fn pass(
    dfa: &DfaTable,
    labels: &[U16],
    text: &[u8],
    at: usize,
    state: StateId,
) -> (usize, StateId) {
    let pass = match dfa.packing {
        Packing { is_narrow: false, is_packed: false } => pass_in::<false, false>,
        Packing { is_narrow: false, is_packed: true } => pass_in::<false, true>,
        Packing { is_narrow: true, is_packed: false } => pass_in::<true, false>,
        Packing { is_narrow: true, is_packed: true } => pass_in::<true, true>,
    };
    pass(dfa, &labels, text, at, state)
}

/// With the packing as a constant, the loop tests it nowhere. The labels are behind one more reference, so
/// that all arguments fit in registers.
#[inline(never)]
fn pass_in<const NARROW: bool, const PACKED: bool>(
    dfa: &DfaTable,
    &labels: &&[U16],
    text: &[u8],
    mut at: usize,
    mut state: StateId,
) -> (usize, StateId) {
    let dfa = DfaTable { packing: Packing { is_narrow: NARROW, is_packed: PACKED }, ..*dfa };
    let last_byte = if dfa.alphabet.wide.is_some() { 0x7F } else { u8::MAX };
    while at < text.len() && text[at] <= last_byte {
        let index = dfa.index(state, ClassId(dfa.alphabet.bytes[text[at] as usize] as u16));
        let cell = Cell(dfa.packing.entry(dfa.cells, index));
        let has_label = !labels.is_empty() && dfa.packing.entry(labels, index) != 0;
        if cell.accepts() || dfa.is_special(cell.target()) || has_label {
            break;
        }
        (at, state) = (at + 1, cell.target());
    }
    (at, state)
}
