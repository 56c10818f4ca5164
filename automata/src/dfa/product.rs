//! The DFAs of several rules, run side by side as one.

use super::{Dfa, Edge, Label, StateId};
use crate::interner::Interner;
use crate::limits;

/// A state, and a class on which it is left.
#[derive(Clone, Copy)]
pub(crate) struct Transition {
    pub state: StateId,
    pub class: usize,
}

/// A word of a product's state: a rule, and the live state of its own DFA.
#[derive(Clone, Copy)]
struct Member(usize, StateId);

impl Member {
    #[inline(always)]
    fn pack(self) -> u64 {
        (self.0 as u64) << 32 | self.1.0 as u64
    }

    #[inline(always)]
    fn unpack(word: u64) -> Member {
        Member((word >> 32) as usize, StateId(word as u32))
    }
}

/// The product, with its states in the order of their distance from a start.
pub(crate) struct Product {
    pub dfa: Dfa,
    /// For each state that is no start, the cell that first led to it.
    pub parents: Vec<Option<Transition>>,
    /// For each rule, the first cell in which it matches, whether it wins there or not.
    pub first_matches: Vec<Option<Transition>>,
    states: Interner,
}

impl Product {
    /// The rules that are alive in `state`, each with the state of its own DFA.
    pub fn members(&self, state: StateId) -> impl Iterator<Item = (usize, StateId)> {
        let members = self.states.get(state.index() - StateId::FIRST_LIVE).iter();
        members.map(|&word| Member::unpack(word)).map(|Member(rule, state)| (rule, state))
    }

    /// The product of `parts`, from which the largest are taken out until it has at most `most` states.
    pub fn fitting(parts: &mut [Option<Dfa>], stride: usize, most: usize) -> Product {
        let most = most.min(limits::TABLE_STATES).min(limits::DFA_CELLS / stride);
        let mut dropped = 1;
        loop {
            if let Some(product) = Product::new(parts, stride, most) {
                return product;
            }
            for _ in 0..dropped {
                let largest = parts.iter_mut().max_by_key(|part| part.as_ref().map(Dfa::rows));
                largest.and_then(Option::take);
            }
            dropped *= 2;
        }
    }

    fn new(parts: &[Option<Dfa>], stride: usize, most: usize) -> Option<Product> {
        let mut states = Interner::default();
        let number = |states: &mut Interner, members: &[u64]| match members {
            [] => StateId::DEAD,
            _ => StateId((states.intern(members) + StateId::FIRST_LIVE) as u32),
        };
        let mut starts = [StateId::DEAD; 7];
        for (context, start) in starts.iter_mut().enumerate() {
            let mut members = Vec::new();
            for (rule, part) in parts.iter().enumerate() {
                if let Some(dfa) = part.as_ref().filter(|dfa| !dfa.starts[context].stops()) {
                    members.push(Member(rule, dfa.starts[context]).pack());
                }
            }
            *start = number(&mut states, &members);
        }
        let mut edges = Dfa::stop_rows(stride);
        let mut parents = vec![None; StateId::FIRST_LIVE + states.count()];
        let mut first_matches = vec![None; parts.len()];
        let (mut rows, mut next, mut last): (Vec<(usize, &[Edge])>, _, _) =
            (Vec::new(), Vec::new(), (Vec::new(), StateId::DEAD));
        let mut explored = 0;
        while explored < states.count() {
            if explored == most {
                return None;
            }
            rows.clear();
            for &member in states.get(explored) {
                let Member(rule, state) = Member::unpack(member);
                rows.push((rule, parts[rule].as_ref()?.row(state)));
            }
            let state = StateId((explored + StateId::FIRST_LIVE) as u32);
            let (rows, mut class): (&[_], _) = (&rows, 0);
            while class < stride {
                let (mut label, mut index) = (Label::NONE, 0);
                next.clear();
                while index < rows.len() {
                    let (rule, edge) = (rows[index].0, rows[index].1[class]);
                    if edge.accepts {
                        first_matches[rule].get_or_insert(Transition { state, class });
                        label = if label.0 == 0 { Label(rule as u32 + 1) } else { label };
                    }
                    if !edge.target.stops() {
                        next.push(Member(rule, edge.target).pack());
                    }
                    index += 1;
                }
                // Neighbouring classes mostly lead to the same state.
                if next != last.0 {
                    last.1 = number(&mut states, &next);
                    std::mem::swap(&mut last.0, &mut next);
                    if last.1.index() == parents.len() {
                        parents.push(Some(Transition { state, class }));
                    }
                }
                edges.push(Edge { target: last.1, accepts: label.0 != 0, label });
                class += 1;
            }
            explored += 1;
        }
        let dfa = Dfa {
            stride,
            edges,
            starts,
            entries: Vec::new(),
            complete: true,
            pruned: false,
            built_states: explored,
        };
        Some(Product { dfa, parents, first_matches, states })
    }

    /// The minimal DFA. An edge after which a longer match is certain loses its label, so that
    /// loops have nothing to record.
    pub fn finished(self) -> Dfa {
        let mut dfa = self.dfa;
        let certain: Vec<bool> =
            (0..dfa.rows() as u32).map(|state| dfa.always_accepts(StateId(state))).collect();
        for edge in &mut dfa.edges {
            if certain[edge.target.index()] {
                edge.label = Label::NONE;
            }
        }
        dfa.minimized()
    }
}
