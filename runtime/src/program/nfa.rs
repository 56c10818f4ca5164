//! NFA tables.

use super::{Alphabet, ClassId, Context};
use crate::walk::scratch::Provider;

/// A node of an NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub u32);

/// What a path records as it passes a node.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// This slot takes the current offset.
    Set(usize),
    /// The slots from the first number up to the second are unset.
    Clear(usize, usize),
}

/// What a node does before the path goes on to its successor.
#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// Reads a symbol whose class is in the set at this offset.
    Read(usize),
    /// Tries this node first.
    Split(NodeId),
    /// Requires the assertion whose truth table is at this offset.
    Look(usize),
    /// Records something.
    Mark(Mark),
    /// Enters a part that POSIX wants as long as possible.
    Open,
    /// Leaves such a part.
    Close,
    /// Ends a match of the rule with this number.
    Match(usize),
}

/// An NFA.
#[derive(Debug)]
pub struct Nfa {
    /// Its symbols.
    pub alphabet: &'static Alphabet,
    /// Two words for each node: its argument above four bits of kind, and its successor.
    pub nodes: &'static [[u8; 8]],
    /// Bit sets of classes, and truth tables of assertions.
    pub bits: &'static [u8],
    /// The first node.
    pub start: u32,
    /// The most threads alive at once.
    pub threads: usize,
    /// The most steps that can wait on the stack.
    pub forks: usize,
    /// How many nodes record something.
    pub marks: usize,
    /// How deep `Open` nests.
    pub depth: usize,
    /// Memory for finding a span.
    pub span_scratch: Provider,
    /// Memory for finding groups: as many slots in a pass as its rows hold.
    pub group_scratch: Provider,
}

impl Nfa {
    /// A node and its successor.
    #[inline(always)]
    pub const fn node(&self, id: NodeId) -> (Node, NodeId) {
        let word = u64::from_le_bytes(self.nodes[id.0 as usize]);
        let argument = (word as u32 >> 4) as usize;
        let node = match word & 15 {
            0 => Node::Read(argument),
            1 => Node::Split(NodeId(argument as u32)),
            2 => Node::Look(argument),
            3 => Node::Mark(Mark::Set(argument)),
            4 => Node::Mark(Mark::Clear(argument >> 14, argument & 0x3FFF)),
            5 => Node::Open,
            6 => Node::Close,
            _ => Node::Match(argument),
        };
        (node, NodeId((word >> 32) as u32))
    }

    /// Whether the set of a `Read` holds `class`.
    #[inline(always)]
    pub const fn reads(&self, set: usize, class: ClassId) -> bool {
        self.bits[set + (class.0 as usize >> 3)] >> (class.0 & 7) & 1 == 1
    }

    /// Whether the assertion of a `Look` holds at `at`.
    #[inline]
    pub const fn holds(&self, table: usize, text: &[u8], at: usize) -> bool {
        let before: Context = self.alphabet.before(text, at);
        self.bits[table + before as usize] >> self.alphabet.after(text, at) as u8 & 1 == 1
    }
}
