//! The NFA: Thompson's construction over classes, with paths in order of preference.

mod build;
mod closure;

pub use build::Direction;
pub use closure::{Arrival, Closure, Order, Path, Thread};

use crate::alphabet::SetId;
use crate::expr::{Context, Span};

/// A node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// One of the expressions that share an NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuleId(pub u32);

/// Something that a path records. Group `g` opens tag `2g - 2` and closes tag `2g - 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The tag takes the current offset.
    Set(u32),
    /// The tags from the first up to the second are unset.
    Clear(u32, u32),
}

/// An assertion: for each context behind, a bit for each context ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truth(pub [u8; 7]);

impl Truth {
    /// Whether the assertion holds.
    pub fn holds(self, behind: Context, ahead: Context) -> bool {
        self.0[behind as usize] >> ahead as u8 & 1 == 1
    }
}

/// What a node does before a path goes on to its successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Reads a symbol of the set.
    Read(SetId),
    /// Tries this node first.
    Split(NodeId),
    /// Requires the assertion.
    Look(Truth),
    /// Records something.
    Mark(Mark),
    /// Enters a part that POSIX wants as long as possible. The outermost has depth 1.
    Open(u16),
    /// Leaves such a part.
    Close(u16),
    /// Ends a match. It has no successor.
    Match(RuleId),
}

/// A node and its successor.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// What it does.
    pub step: Step,
    /// Where a path goes then.
    pub next: NodeId,
}

/// An NFA.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The nodes. Successors come first, except around loops.
    pub nodes: Vec<Node>,
    /// For each node, the part of the pattern that it came from.
    pub spans: Vec<Span>,
    /// The first node.
    pub start: NodeId,
}

impl Nfa {
    /// For each node, whether a path from it meets a `goal` step without reading, and without
    /// passing an assertion.
    pub fn reaches(&self, goal: fn(&Step) -> bool) -> Vec<bool> {
        let mut reaches = vec![false; self.nodes.len()];
        let mut changed = true;
        while changed {
            changed = false;
            for (id, node) in self.nodes.iter().enumerate() {
                let found = goal(&node.step)
                    || match node.step {
                        Step::Read(_) | Step::Look(_) | Step::Match(_) => false,
                        Step::Split(first) => {
                            reaches[first.0 as usize] || reaches[node.next.0 as usize]
                        }
                        _ => reaches[node.next.0 as usize],
                    };
                changed |= found != reaches[id];
                reaches[id] = found;
            }
        }
        reaches
    }
}
