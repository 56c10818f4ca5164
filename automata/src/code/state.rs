//! What one state must test when it is written as code.

use super::Origin;
use crate::alphabet::{Alphabet, ClassId};
use crate::costs::code::MOST_TESTS;
use crate::dfa::{Dfa, Edge, Label, StateId};
use crate::expr::ByteSet;
use crate::options::Text;

/// The symbols that take one edge.
pub(super) struct Branch {
    pub edge: Edge,
    pub bytes: ByteSet,
    pub classes: Vec<ClassId>,
}

/// How a state finds its branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// It reads nothing, since every edge is the same.
    Nothing,
    /// It tests one byte.
    Byte,
    /// It tests the first byte of a valid character, and passes over the whole of it.
    Lead,
    /// It looks up the symbol's class.
    Class,
}

pub(super) struct State {
    /// The bytes that it passes over first.
    pub run: ByteSet,
    /// Whether every edge accepts. The edges here then no longer say so.
    pub accepts: bool,
    /// The other ways out. The last one has the most bytes, and needs no test.
    pub branches: Vec<Branch>,
    pub at_end: Edge,
    pub reading: Reading,
}

impl State {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet, text: Text, origin: Origin, id: StateId) -> State {
        let (run, accepts) = (dfa.run_bytes(id, alphabet, text), dfa.always_accepts(id));
        let simplified = |edge: Edge| {
            // Once something has matched, or where there is one start, the two deaths are one.
            let dead =
                edge.target == StateId::ALL_DEAD && (edge.accepts || origin != Origin::Anywhere);
            Edge {
                target: if dead { StateId::DEAD } else { edge.target },
                accepts: edge.accepts && !accepts,
                ..edge
            }
        };
        let mut branches: Vec<Branch> = Vec::new();
        let mut wide_branches = Vec::new();
        for (index, class) in alphabet.classes.iter().enumerate() {
            let (id, edge) = (ClassId(index as u16), simplified(dfa.row(id)[index]));
            let invalid = text == Text::Bytes && alphabet.invalid() == Some(id);
            let wide = (class.has_wide || invalid) && !run.contains(0xFF);
            let bytes = class.bytes.minus(run);
            if bytes.is_empty() && !wide {
                continue;
            }
            let known =
                branches.iter().position(|branch| branch.edge == edge).unwrap_or_else(|| {
                    branches.push(Branch { edge, bytes: ByteSet::EMPTY, classes: Vec::new() });
                    branches.len() - 1
                });
            branches[known].bytes = branches[known].bytes.union(bytes);
            branches[known].classes.push(id);
            if wide && !wide_branches.contains(&known) {
                wide_branches.push(known);
            }
        }
        let at_end = simplified(dfa.row(id)[dfa.stride - 1]);
        let reading = match wide_branches[..] {
            _ if branches.iter().all(|branch| branch.edge == at_end) => Reading::Nothing,
            _ if branches.len() > MOST_TESTS => Reading::Class,
            [] => Reading::Byte,
            [only]
                if branches[only].edge.target.stops()
                    || (text == Text::Str && origin != Origin::TextEnd) =>
            {
                branches[only].bytes = branches[only].bytes.union(ByteSet::HIGH);
                if branches[only].edge.target.stops() { Reading::Byte } else { Reading::Lead }
            }
            _ => Reading::Class,
        };
        for index in 1..branches.len() {
            if branches[index - 1].bytes.len() > branches[index].bytes.len() {
                branches.swap(index - 1, index);
            }
        }
        State { run, accepts, branches, at_end, reading }
    }

    /// Whether a branch leads to `target`.
    pub fn leads_to(&self, target: StateId) -> bool {
        self.branches.iter().any(|branch| branch.edge.target == target)
    }

    /// The one byte test that the state makes, if it only either passes on or dies.
    pub fn only_step(&self) -> Option<&Branch> {
        let quiet =
            |edge: Edge| !edge.accepts && edge.label == Label::NONE && edge.target != StateId::QUIT;
        let plain = self.reading == Reading::Byte
            && self.run.is_empty()
            && !self.accepts
            && quiet(self.at_end);
        let mut live = self.branches.iter().filter(|branch| !branch.edge.target.stops());
        let step =
            live.next().filter(|step| plain && !step.edge.accepts && live.next().is_none())?;
        self.branches
            .iter()
            .all(|branch| branch.edge == step.edge || quiet(branch.edge))
            .then_some(step)
    }

    /// Whether every way to die here also ends the starts that were passed.
    pub fn all_die(&self) -> bool {
        let edges = self.branches.iter().map(|branch| branch.edge);
        edges.chain([self.at_end]).all(|edge| edge.target != StateId::DEAD)
    }
}
