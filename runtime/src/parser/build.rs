//! From the marks of a path to the nodes of its tree.

use alloc::vec::Vec;

use crate::program::{Grammar, Shape, ShapeId, utf8};

/// A node, in an array with parents first. It ends where the entry after its descendants starts.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) start: usize,
    /// The index of that entry, above the node's shape.
    packed: u64,
}

impl Entry {
    /// The longest pattern has fewer shapes than this many bits can number.
    const SHAPE_BITS: u32 = 24;

    #[inline]
    pub(super) fn shape(self) -> ShapeId {
        ShapeId(self.packed as u32 & ((1 << Entry::SHAPE_BITS) - 1))
    }

    #[inline]
    pub(super) fn after(self) -> usize {
        (self.packed >> Entry::SHAPE_BITS) as usize
    }
}

/// The tree of the path that passed `marks`, which are given last first.
///
/// No mark ends a repeat: a path comes back to a repeat that it left only through a new round of
/// one further out, and that round's mark is then next.
pub(super) fn replay(grammar: &Grammar, text: &[u8], mut marks: Vec<ShapeId>) -> Vec<Entry> {
    let share = |shape: &ShapeId| u32::from_le_bytes(grammar.sizes[shape.0 as usize]) as usize;
    let size = share(&ShapeId(0)) + marks.iter().map(share).sum::<usize>();
    let mut entries: Vec<Entry> = Vec::with_capacity(size);
    let mut ancestors = Vec::new();
    let (mut shape, mut at) = (ShapeId(0), 0);
    loop {
        marks.pop_if(|mark| *mark == shape);
        let mut node = entries.len();
        entries.push(Entry { start: at, packed: shape.0 as u64 });
        let first = shape.first_child();
        let mut child = match grammar.shape(shape) {
            Shape::Choice(_) | Shape::Stars if marks.last() == Some(&first) => Some(first),
            Shape::Choice(second) => Some(second),
            Shape::Seq(_) => Some(first),
            Shape::Empty | Shape::Stars => None,
            Shape::Char => {
                at += utf8::char_len(text[at]);
                None
            }
        };
        shape = loop {
            if let Some(child) = child {
                break child;
            }
            entries[node].packed |= (entries.len() as u64) << Entry::SHAPE_BITS;
            let finished = entries[node].shape();
            let Some(parent) = ancestors.pop() else {
                debug_assert_eq!(entries.len(), size);
                return entries;
            };
            node = parent;
            child = match grammar.shape(entries[node].shape()) {
                Shape::Seq(second) if finished != second => Some(second),
                Shape::Stars if marks.last() == Some(&finished) => Some(finished),
                _ => None,
            };
        };
        ancestors.push(node);
    }
}
