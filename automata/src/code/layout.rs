//! Putting the states in order, and choosing the code of each.

use super::byte_test::ByteTests;
use super::state::{Branch, Reading, State};
use super::{
    Body, Chain, ChainTest, Decoding, First, Fork, Jump, Node, NodeId, Origin, Outcome, Routine,
    Scan, Skip, Switch, Way, Width,
};
use crate::alphabet::Alphabet;
use crate::costs::code::{ALPHABET_LETTERS, DECODING_STATES, LONGEST_CHAIN, TESTS_PER_STATE};
use crate::dfa::{Dfa, Edge, Label, StateId};
use crate::expr::ByteSet;
use crate::options::Text;

pub(super) fn routine(dfa: &Dfa, alphabet: &Alphabet, text: Text, origin: Origin) -> Routine {
    let ids = (0..dfa.rows() as u32).map(StateId);
    let states: Vec<State> = ids.map(|id| State::new(dfa, alphabet, text, origin, id)).collect();
    let starts = if origin == Origin::Anywhere { dfa.starts } else { [dfa.starts[0]; 7] };
    let first = match &dfa.entries[..] {
        [] if starts == [starts[0]; 7] => First::Fixed(starts[0]),
        [] => First::ByContext(starts),
        entries => First::ByPast(entries.to_vec()),
    };
    let mut layout = Layout {
        dfa,
        alphabet,
        states: &states,
        ways_in: vec![0; states.len()],
        blocks: Vec::new(),
        tests: ByteTests::default(),
        routine: Routine {
            origin,
            first,
            entered: Vec::new(),
            nodes: Vec::new(),
            blocks: Vec::new(),
            exits: Vec::new(),
            tables: Vec::new(),
            weight: 0,
        },
    };
    let mut postorder = Vec::new();
    for &start in starts.iter().chain(&dfa.entries) {
        if !layout.routine.entered.contains(&start) {
            layout.routine.entered.push(start);
            layout.visit(start, &mut postorder);
            layout.ways_in[start.index()] += 1;
        }
    }
    postorder.retain(|state| layout.ways_in[state.index()] > 1);
    layout.blocks = postorder;
    while let Some(&state) = layout.blocks.last() {
        let node = layout.node(state);
        layout.routine.blocks.push(node);
        layout.blocks.pop();
    }
    Routine { tables: layout.tests.tables(), ..layout.routine }
}

struct Layout<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    states: &'a [State],
    /// For each state, how many edges from other states lead to it. A start counts twice.
    ways_in: Vec<u32>,
    /// The blocks that are not finished, with the current one last.
    blocks: Vec<StateId>,
    tests: ByteTests,
    routine: Routine,
}

impl Layout<'_> {
    fn visit(&mut self, id: StateId, postorder: &mut Vec<StateId>) {
        self.ways_in[id.index()] += 1;
        if id.stops() || self.ways_in[id.index()] > 1 {
            return;
        }
        for branch in &self.states[id.index()].branches {
            if branch.edge.target != id {
                self.visit(branch.edge.target, postorder);
            }
        }
        postorder.push(id);
    }

    fn node(&mut self, id: StateId) -> NodeId {
        let state = &self.states[id.index()];
        let body = match state.only_step() {
            Some(step) if step.edge.target != id => Body::Chain(self.chain(id, step)),
            _ => Body::Fork(self.fork(id)),
        };
        let is_loop = state.leads_to(id) || self.ways_in[id.index()] > 1;
        self.routine.weight += 1;
        self.routine.nodes.push(Node { state: id, is_loop, body });
        NodeId(self.routine.nodes.len() - 1)
    }

    fn fork(&mut self, id: StateId) -> Fork {
        let state = &self.states[id.index()];
        let (skip, at_end) = (self.skip(id), self.way(id, state.at_end, Width::Byte));
        let switch = match (state.reading, state.branches.split_last()) {
            (Reading::Nothing, _) | (_, None) => Switch::None,
            (Reading::Class, Some((last, tested))) => {
                let mut arms = Vec::new();
                for branch in tested {
                    arms.push((branch.classes.clone(), self.way(id, branch.edge, Width::Decoded)));
                }
                Switch::Class(self.decoding(id), arms, self.way(id, last.edge, Width::Decoded))
            }
            (reading, Some((last, tested))) => {
                let width = |branch: &Branch| match reading {
                    Reading::Lead if branch.bytes.contains(0xFF) => Width::ByLead,
                    _ => Width::Byte,
                };
                let mut arms = Vec::new();
                for branch in tested {
                    let test = self.tests.of(branch.bytes);
                    arms.push((test, self.way(id, branch.edge, width(branch))));
                }
                Switch::Byte(arms, self.way(id, last.edge, width(last)))
            }
        };
        Fork { accepts: state.accepts, skip, at_end, switch }
    }

    fn decoding(&self, id: StateId) -> Decoding {
        if self.routine.origin == Origin::TextEnd {
            Decoding::Backwards
        } else if self.dfa.live_states() <= DECODING_STATES
            && self.two_byte_letters(id) >= ALPHABET_LETTERS
        {
            Decoding::InPlace
        } else {
            Decoding::Called
        }
    }

    /// How many characters of two bytes the state reads on over.
    fn two_byte_letters(&self, id: StateId) -> u32 {
        const END: u32 = 0x800;
        let (mut first, mut count) = (0x80, 0);
        for &(last, kind) in self.alphabet.wide.ranges.iter() {
            let class = self.alphabet.kind_classes.get(kind as usize);
            let end = END.min(last + 1);
            if class.is_some_and(|class| !self.dfa.row(id)[class.0 as usize].target.stops()) {
                count += end - first;
            }
            if end == END {
                break;
            }
            first = end;
        }
        count
    }

    fn skip(&mut self, id: StateId) -> Option<Skip> {
        let state = &self.states[id.index()];
        if state.run.is_empty() {
            return None;
        }
        let scan = match state.run.accelerator() {
            Some(accelerator) => Scan::Vectors(accelerator),
            None => {
                let is_search = self.routine.origin == Origin::Anywhere;
                let accelerator = state.run.word_accelerator().filter(|_| is_search);
                Scan::Loop(accelerator, self.tests.of(state.run))
            }
        };
        // High bytes that belong to the run have no branch, so a run with any must always be passed.
        let only_at_ascii = state.reading == Reading::Class
            && state.run.intersection(ByteSet::HIGH).is_empty()
            && state.leads_to(id);
        Some(Skip { scan, only_at_ascii })
    }

    /// The chain of `first`, which takes `step`, and of the states after it that are as simple.
    fn chain(&mut self, first: StateId, step: &Branch) -> Chain {
        let (mut steps, mut all_die) = (vec![step], self.states[first.index()].all_die());
        let mut next = step.edge.target;
        while steps.len() < LONGEST_CHAIN && self.ways_in[next.index()] == 1 {
            let state = &self.states[next.index()];
            let Some(step) = state.only_step().filter(|step| step.edge.target != next) else {
                break;
            };
            steps.push(step);
            all_die &= state.all_die();
            next = step.edge.target;
        }
        let mut sets: Vec<ByteSet> = steps.iter().map(|step| step.bytes).collect();
        if self.routine.origin == Origin::TextEnd {
            sets.reverse();
        }
        let (mut tests, mut offset) = (Vec::new(), 0);
        for alike in sets.chunk_by(|one, other| one.len() == 1 && other.len() == 1) {
            let test = match alike {
                [set] => ChainTest::Byte(self.tests.of(*set)),
                _ => ChainTest::Literal(alike.iter().filter_map(|set| set.first()).collect()),
            };
            tests.push((offset, test));
            offset += alike.len();
        }
        self.routine.weight += tests.len() / TESTS_PER_STATE;
        let strides = steps.chunk_by(|_, later| later.edge.label == Label::NONE);
        Chain {
            tests,
            failure: if all_die { StateId::ALL_DEAD } else { StateId::DEAD },
            strides: strides.map(|stride| (stride[0].edge.label, stride.len())).collect(),
            next: self.jump(first, next),
        }
    }

    fn way(&mut self, from: StateId, edge: Edge, width: Width) -> Way {
        let outcome = if !edge.target.stops() {
            Outcome::Onward(edge.label, width, self.jump(from, edge.target))
        } else if edge.label == Label::NONE {
            Outcome::Stop(edge.target)
        } else {
            Outcome::Exit(place_of((edge.label, edge.target), &mut self.routine.exits))
        };
        Way { accepts: edge.accepts, outcome }
    }

    fn jump(&mut self, from: StateId, to: StateId) -> Jump {
        if to == from || self.blocks.last() == Some(&to) {
            Jump::Again(to)
        } else if self.ways_in[to.index()] == 1 {
            Jump::Nested(self.node(to))
        } else if self.blocks.contains(&to) {
            Jump::Ahead(to)
        } else {
            place_of(to, &mut self.routine.entered);
            Jump::Dispatch(to)
        }
    }
}

/// Where `item` is in `list`, at whose end it is put if it is new.
pub(super) fn place_of<T: PartialEq>(item: T, list: &mut Vec<T>) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
