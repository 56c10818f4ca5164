//! Making a table small: by entries of one byte, and by packing rows that are alike.
//!
//! A state inside a literal differs from its neighbours in one cell. So each row gives up its most
//! unusual cell, and what is left is stored once for all the states that share it:
//!
//! ```text
//! state   a b c  end          state   column  cell   row     row   a b c  end
//!   3     4 0 0   0             3       a      4      0       0    0 0 0   0
//!   4     0 5 0   0     =>      4       b      5      0
//!   5     0 0 6   0             5       c      6      0
//! ```

use super::word;
use crate::costs::shapes::{FEWEST_CELLS, WORTHWHILE_TENTHS};
use crate::interner::Interner;
use crate::program::{DfaTable, Owned, Packing, PlainDfa, U16};

/// The values of an entry of one byte. A cell has two for each state.
const NARROW_VALUES: usize = 1 << u8::BITS;

/// A table and its labels in the fewest bytes that are nearly as quick to walk.
pub(super) fn smallest(
    (table, labels): (PlainDfa<Owned>, Vec<U16>),
) -> (DfaTable<Owned>, Vec<U16>) {
    let is_narrow = 2 * table.rows as usize <= NARROW_VALUES
        && table.stride <= NARROW_VALUES
        && labels.iter().all(|label| label[1] == 0);
    let packed = packed(&table.cells, &labels, table.stride, is_narrow);
    let packing = Packing { is_narrow, is_packed: packed.is_some() };
    let (mut cells, mut labels) = packed.unwrap_or((table.cells, labels));
    if is_narrow {
        (cells, labels) = (narrowed(&cells), narrowed(&labels));
    }
    let PlainDfa { alphabet, stride, rows, entries, accelerators, .. } = table;
    (DfaTable { alphabet, stride, rows, packing, cells, entries, accelerators }, labels)
}

/// The low bytes of `list`, two in each word.
fn narrowed(list: &[U16]) -> Vec<U16> {
    let mut narrow = vec![[0; 2]; list.len().div_ceil(2)];
    let (bytes, mut index) = (narrow.as_flattened_mut(), 0);
    while index < list.len() {
        (bytes[index], index) = (list[index][0], index + 1);
    }
    narrow
}

/// The packed form of `cells`, which lie in rows of `width`, and of their `labels`, if they have any.
/// `None` where that would save little.
pub(super) fn packed(
    cells: &[U16],
    labels: &[U16],
    width: usize,
    is_narrow: bool,
) -> Option<(Vec<U16>, Vec<U16>)> {
    let first_row = cells.len() / width * Packing::HEADER;
    let most = (cells.len() * WORTHWHILE_TENTHS / 10).min(u16::MAX as usize);
    if cells.len() < FEWEST_CELLS || first_row > most {
        return None;
    }
    let (edges, uses) = edges(cells, labels);
    let (mut rows, mut packed) = (Interner::default(), Vec::with_capacity(most));
    for row in edges.chunks(width) {
        let (column, commonest) = survey(row, &uses);
        let mut shared = row.to_vec();
        shared[column] = commonest;
        let start = (first_row + width * rows.intern(&shared)) as u64;
        if start as usize + width > most {
            return None;
        }
        let high_byte = if is_narrow { start >> u8::BITS } else { 0 };
        packed.extend_from_slice(&[start, high_byte, column as u64, row[column]]);
    }
    (0..rows.count()).for_each(|number| packed.extend_from_slice(rows.get(number)));
    let half = |shift: u32| packed.iter().map(|edge| word((edge >> shift) as u16)).collect();
    Some((half(0), if labels.is_empty() { Vec::new() } else { half(u16::BITS) }))
}

/// Each cell below its label, and how often each cell occurs.
fn edges(cells: &[U16], labels: &[U16]) -> (Vec<u64>, Vec<u32>) {
    let (mut edges, mut uses) = (vec![0; cells.len()], vec![0; 1 << u16::BITS]);
    let (out, counts, has_labels): (&mut [u64], &mut [u32], _) =
        (&mut edges, &mut uses, !labels.is_empty());
    let mut index = 0;
    while index < cells.len() {
        let ([low, high], [label_low, label_high]) =
            (cells[index], if has_labels { labels[index] } else { [0; 2] });
        let cell = low as u64 | (high as u64) << 8;
        out[index] = cell | (label_low as u64) << 16 | (label_high as u64) << 24;
        counts[cell as usize] += 1;
        index += 1;
    }
    (edges, uses)
}

/// The column of the cell that the table uses least, and the edge that most of the row has
/// (Boyer and Moore's vote).
fn survey(row: &[u64], uses: &[u32]) -> (usize, u64) {
    let (mut rarest, mut least, mut commonest, mut lead, mut column) = (0, u32::MAX, 0, 0, 0);
    while column < row.len() {
        let edge = row[column];
        if uses[edge as u16 as usize] < least {
            (rarest, least) = (column, uses[edge as u16 as usize]);
        }
        if lead == 0 {
            commonest = edge;
        }
        lead += if edge == commonest { 1 } else { -1 };
        column += 1;
    }
    (rarest, commonest)
}
