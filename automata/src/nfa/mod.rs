//! The NFA: Thompson's construction over classes, with paths in order of preference.

mod build;
mod closure;
mod share;

pub use build::Direction;
pub(crate) use build::{check_size, check_size_of, rounds};
pub use closure::{Arrival, EpsilonClosure, Order, Path, Thread};
pub(crate) use share::share_beginnings;

use std::fmt::Debug;
use std::rc::Rc;

use crate::expr::Span;
pub use crate::program::{Mark, NodeId, RuleId, Step, Truth};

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
    /// What else is known, if the NFA is that of a pattern with look-around.
    pub conditional: Option<Rc<Conditional>>,
}

/// What is known of an NFA whose nodes stand for conditions too.
#[derive(Debug)]
pub struct Conditional {
    /// The first node for each past that a start can have.
    pub entries: Vec<NodeId>,
    /// The nodes below this number come after the end of a match.
    pub tails: u32,
    /// The match that the symbol just read has made certain. A DFA accepts on the edge of that symbol.
    pub confirmed: Option<NodeId>,
    /// Finds threads that are useless.
    pub subsumption: Box<dyn Subsumption>,
}

/// Compares threads by their conditions.
pub trait Subsumption: Debug {
    /// Whether a thread at `earlier` is known to match wherever one at `later` does.
    fn subsumes(&self, earlier: NodeId, later: NodeId) -> bool;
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
