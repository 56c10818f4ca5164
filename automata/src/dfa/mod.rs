//! DFAs: subset construction, tags, minimization, and what can be proved of the result.
//!
//! An edge, not a state, says that a match ends just before its symbol, so assertions can look one
//! symbol ahead. An edge may also carry a label, whose meaning is up to a [`Labeller`].

mod accelerate;
mod determinize;
mod minimize;
mod product;
mod restarts;
mod tags;

pub(crate) use determinize::alike;
pub use determinize::{Determinizer, Goal, Labeller};
pub(crate) use product::{Product, Transition};
pub use restarts::Restarts;
pub use tags::{Move, TaggedDfa};

pub use crate::program::StateId;

/// What happens along an edge, as numbered by a [`Labeller`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label(pub u32);

impl Label {
    /// Nothing happens.
    pub const NONE: Label = Label(0);
}

/// A cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The next state.
    pub target: StateId,
    /// Whether a match ends before the symbol.
    pub accepts: bool,
    /// What else happens, at the offset of the symbol.
    pub label: Label,
}

impl Edge {
    /// An edge that only leads to `target`.
    pub const fn to(target: StateId) -> Edge {
        Edge { target, accepts: false, label: Label::NONE }
    }
}

/// A DFA.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The cells in a row: one for each class, then one for the end of the text.
    pub stride: usize,
    /// The cells, row by row.
    pub edges: Vec<Edge>,
    /// The first state, by what lies behind the start.
    pub starts: [StateId; 7],
    /// With look-around, the first state for each past, if those differ. `starts` are then the first.
    pub entries: Vec<StateId>,
    /// Whether no edge leads to [`StateId::QUIT`].
    pub complete: bool,
    /// Whether a match ever ended other threads, so that some longer matches are not found.
    pub pruned: bool,
    /// How many live states there were before minimization.
    pub built_states: usize,
}

impl Dfa {
    /// How many rows there are, the three stops included.
    pub fn rows(&self) -> usize {
        self.edges.len() / self.stride
    }

    /// How many live states there are.
    pub fn live_states(&self) -> usize {
        self.rows() - StateId::FIRST_LIVE
    }

    /// The edges of `state`.
    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[Edge] {
        &self.edges[state.0 as usize * self.stride..(state.0 as usize + 1) * self.stride]
    }

    /// The first state after the past of this number.
    pub fn entry(&self, past: usize) -> StateId {
        *self.entries.get(past).unwrap_or(&self.starts[0])
    }

    /// Whether the first state depends on what lies behind the start.
    pub fn looks_behind(&self) -> bool {
        self.starts != [self.starts[0]; 7]
    }

    /// Whether some state accepts before a symbol, but not at the end of the text, as after `a\B`.
    pub fn accepts_only_before_symbols(&self) -> bool {
        let (edges, mut cell, mut accepts): (&[Edge], _, _) = (&self.edges, 0, false);
        while cell < edges.len() {
            let end = cell + self.stride - 1;
            while cell < end && !edges[end].accepts {
                accepts |= edges[cell].accepts;
                cell += 1;
            }
            cell = end + 1;
        }
        accepts
    }

    /// The rows of the three stops, with which every table begins.
    pub fn stop_rows(stride: usize) -> Vec<Edge> {
        let stops = [StateId::DEAD, StateId::ALL_DEAD, StateId::QUIT];
        stops.map(|stop| vec![Edge::to(stop); stride]).concat()
    }
}
