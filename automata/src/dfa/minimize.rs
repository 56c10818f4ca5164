//! Hopcroft's minimization, over the live edges only: most cells of a real table are dead.

use super::{Dfa, Edge, StateId};
use crate::interner::Interner;

/// The edges into each state, as (class, source).
struct Incoming {
    /// Where each state's edges begin, and then where the last end.
    firsts: Vec<u32>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Incoming {
        let cells: &[Edge] = &dfa.edges;
        let mut live = Vec::new();
        let mut firsts = vec![0_u32; dfa.rows() + 1];
        let mut cell = StateId::FIRST_LIVE * dfa.stride;
        while cell < cells.len() {
            if !cells[cell].target.stops() {
                firsts[cells[cell].target.index()] += 1;
                live.push(cell);
            }
            cell += 1;
        }
        for state in 1..firsts.len() {
            firsts[state] += firsts[state - 1];
        }
        let mut edges = vec![(0, 0); live.len()];
        for cell in live {
            let first = &mut firsts[cells[cell].target.index()];
            *first -= 1;
            edges[*first as usize] = ((cell % dfa.stride) as u32, (cell / dfa.stride) as u32);
        }
        Incoming { firsts, edges }
    }

    fn of(&self, state: u32) -> &[(u32, u32)] {
        &self.edges[self.firsts[state as usize] as usize..self.firsts[state as usize + 1] as usize]
    }
}

/// A stretch of `Partition::states`, of which the first `marked` are about to be split off.
#[derive(Clone, Copy)]
struct Block {
    first: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    states: Vec<u32>,
    /// For each state, its index in `states` and its block.
    places: Vec<(usize, usize)>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn mark(&mut self, state: u32) {
        let (states, places): (&mut [u32], &mut [(usize, usize)]) =
            (&mut self.states, &mut self.places);
        let (index, number) = places[state as usize];
        let block = &mut self.blocks[number];
        if block.end - block.first == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(number);
        }
        let front = block.first + block.marked;
        block.marked += 1;
        let displaced = states[front];
        (states[index], states[front]) = (displaced, state);
        places[displaced as usize].0 = index;
        places[state as usize].0 = front;
    }

    /// Splits each touched block. The smaller part becomes a new block, and so a new splitter.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { first, end, marked } = self.blocks[number];
            let middle = first + marked;
            let (old, new) = if middle == end {
                ((first, end), None)
            } else if marked <= end - middle {
                ((middle, end), Some((first, middle)))
            } else {
                ((first, middle), Some((middle, end)))
            };
            self.blocks[number] = Block { first: old.0, end: old.1, marked: 0 };
            if let Some((first, end)) = new {
                for index in first..end {
                    self.places[self.states[index] as usize].1 = self.blocks.len();
                }
                self.blocks.push(Block { first, end, marked: 0 });
            }
        }
    }

    fn refine(&mut self, incoming: &Incoming, stride: usize) {
        let mut sources: Vec<Vec<u32>> = vec![Vec::new(); stride];
        let mut classes = Vec::new();
        let mut splitter = 0;
        while splitter < self.blocks.len() && self.blocks.len() < self.states.len() {
            let Block { first, end, .. } = self.blocks[splitter];
            for index in first..end {
                for &(class, source) in incoming.of(self.states[index]) {
                    let list = &mut sources[class as usize];
                    if list.is_empty() {
                        classes.push(class);
                    }
                    list.push(source);
                }
            }
            while let Some(class) = classes.pop() {
                while let Some(source) = sources[class as usize].pop() {
                    self.mark(source);
                }
                self.split();
            }
            splitter += 1;
        }
    }
}

#[inline(always)]
fn has_effect(edge: &Edge) -> bool {
    edge.accepts || edge.label.0 != 0 || edge.target.0 == StateId::QUIT.0
}

impl Dfa {
    /// The smallest DFA with the same edges along every text, numbered breadth first.
    pub fn minimized(&self) -> Dfa {
        let incoming = Incoming::new(self);
        let useful = self.useful_states(&incoming);
        let mut partition = self.first_partition(&useful);
        partition.refine(&incoming, self.stride);

        let mut numbers = vec![StateId::DEAD; partition.blocks.len()];
        let mut order: Vec<StateId> = Vec::new();
        let mut rename = |state: StateId, order: &mut Vec<StateId>| {
            if state.stops() {
                return state;
            } else if !useful[state.index()] {
                return StateId::DEAD;
            }
            let number = &mut numbers[partition.places[state.index()].1];
            if number.0 == 0 {
                *number = StateId((order.len() + StateId::FIRST_LIVE) as u32);
                order.push(state);
            }
            *number
        };
        let starts = self.starts.map(|start| rename(start, &mut order));
        let mut entries = Vec::new();
        for &entry in &self.entries {
            entries.push(rename(entry, &mut order));
        }
        if entries.iter().all(|entry| *entry == starts[0]) {
            entries.clear();
        }
        let mut edges = Dfa::stop_rows(self.stride);
        let mut done = 0;
        while done < order.len() {
            let first = edges.len();
            edges.extend_from_slice(self.row(order[done]));
            let (row, mut class) = (&mut edges[first..], 0);
            while class < row.len() {
                if !row[class].target.stops() {
                    row[class].target = rename(row[class].target, &mut order);
                }
                class += 1;
            }
            done += 1;
        }
        Dfa { edges, starts, entries, ..*self }
    }

    /// For each state, whether anything can still happen from it.
    fn useful_states(&self, incoming: &Incoming) -> Vec<bool> {
        let mut useful = vec![false; self.rows()];
        let mut pending = Vec::new();
        for state in (StateId::FIRST_LIVE..self.rows()).rev() {
            if !useful[state] && self.row(StateId(state as u32)).iter().any(has_effect) {
                useful[state] = true;
                pending.push(state as u32);
            }
            while let Some(state) = pending.pop() {
                for &(_, source) in incoming.of(state) {
                    if !std::mem::replace(&mut useful[source as usize], true) {
                        pending.push(source);
                    }
                }
            }
        }
        useful
    }

    /// Groups the useful states whose rows look alike, apart from which live states they name.
    fn first_partition(&self, useful: &[bool]) -> Partition {
        let mut kinds = Interner::default();
        let mut members: Vec<Vec<u32>> = Vec::new();
        let mut look = Vec::new();
        for state in (StateId::FIRST_LIVE..self.rows()).filter(|&state| useful[state]) {
            look.clear();
            let (row, mut class) = (self.row(StateId(state as u32)), 0);
            while class < row.len() {
                let edge = &row[class];
                let live = useful[edge.target.index()];
                if live || has_effect(edge) {
                    let quits = edge.target.0 == StateId::QUIT.0;
                    let flags = (live as u64) << 2 | (quits as u64) << 1 | edge.accepts as u64;
                    look.push((edge.label.0 as u64) << 32 | (class as u64) << 3 | flags);
                }
                class += 1;
            }
            let kind = kinds.intern(&look);
            if kind == members.len() {
                members.push(Vec::new());
            }
            members[kind].push(state as u32);
        }
        let places = vec![(0, 0); self.rows()];
        let mut partition =
            Partition { states: Vec::new(), places, blocks: Vec::new(), touched: Vec::new() };
        for (number, block) in members.into_iter().enumerate() {
            let first = partition.states.len();
            for state in block {
                partition.places[state as usize] = (partition.states.len(), number);
                partition.states.push(state);
            }
            partition.blocks.push(Block { first, end: partition.states.len(), marked: 0 });
        }
        partition
    }
}
