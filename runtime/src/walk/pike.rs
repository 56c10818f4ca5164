//! One step of an NFA simulation that keeps its threads in order of preference.
//!
//! POSIX needs no second machine: this is the compiler's epsilon closure, which explains the order.

use super::Accept;
use crate::program::{Mark, NfaTable, NodeId, Step};
use crate::steps;

/// Changes a thread's row as it passes a mark at an offset.
pub type Recorder<'a> = &'a mut dyn FnMut(&mut [usize], Mark, usize);

/// An index into the rows.
#[derive(Clone, Copy)]
struct Row(u32);

/// The threads of a simulation, each with a row of offsets.
///
/// Rows are laid out as: the current threads', the next threads', one for each mark, the match's.
pub struct Pike<'a> {
    nfa: &'a NfaTable,
    recorder: Option<Recorder<'a>>,
    /// For each node, the last step that reached it.
    seen: &'a mut [u32],
    step: u32,
    /// A node and a row for each path not yet followed.
    stack: &'a mut [[u32; 2]],
    /// For each open part, the path that waits to leave it.
    waiting: &'a mut [[u32; 2]],
    /// A node each, then its depth above the depth shared with the thread before.
    threads: &'a mut [[u32; 2]],
    rows: &'a mut [usize],
    width: usize,
    /// Where the current threads begin, in `threads` and in the rows.
    base: usize,
    live: usize,
}

/// On the stack, the end of an open part; among the waiting, no path.
const NO_NODE: u32 = u32::MAX;

impl<'a> Pike<'a> {
    /// How many rows a simulation of `nfa` needs, with marks recorded or without.
    pub fn rows_needed(nfa: &NfaTable, recording: bool) -> usize {
        2 * nfa.threads + if recording { nfa.marks } else { 0 } + 1
    }

    /// A simulation with no threads and rows of `width` offsets. The first word for each node must
    /// be zero.
    pub fn new(
        nfa: &'a NfaTable,
        words: &'a mut [u32],
        rows: &'a mut [usize],
        width: usize,
        recorder: Option<Recorder<'a>>,
    ) -> Pike<'a> {
        let (seen, rest) = words.split_at_mut(nfa.nodes.len());
        let (stack, rest) = rest.as_chunks_mut().0.split_at_mut(nfa.forks);
        let (waiting, threads) = rest.split_at_mut(nfa.depth + 1);
        Pike {
            nfa,
            recorder,
            seen,
            step: 0,
            stack,
            waiting,
            threads,
            rows,
            width,
            base: 0,
            live: 0,
        }
    }

    /// Whether no thread is alive.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.live == 0
    }

    /// Starts a thread, preferred least, with every offset of its row set to `value`.
    #[inline]
    pub fn seed(&mut self, value: usize) {
        self.seed_at(NodeId(self.nfa.start), value);
    }

    /// The same, at another node.
    #[inline]
    pub fn seed_at(&mut self, node: NodeId, value: usize) {
        let index = self.base + self.live;
        self.threads[index] = [node.0, 0];
        self.rows[index * self.width..][..self.width].fill(value);
        self.live += 1;
    }

    /// The same, preferred most. Reading must be able to lead to `node`, and any thread there ends.
    pub fn seed_first(&mut self, node: NodeId, value: usize) {
        self.retain(&mut |own, _| Some(own != node));
        self.seed_at(node, value);
        let width = self.width;
        self.threads[self.base..][..self.live].rotate_right(1);
        self.live_rows().rotate_right(width);
    }

    /// How many threads are alive.
    #[inline]
    pub fn live(&self) -> usize {
        self.live
    }

    /// The node and the row of a thread that is alive, by its place in the order of preference.
    #[inline]
    pub fn thread(&self, place: usize) -> (NodeId, &[usize]) {
        let index = self.base + place;
        (NodeId(self.threads[index][0]), &self.rows[index * self.width..][..self.width])
    }

    /// Asks of each thread in turn whether it stays. `None` ends it and all that follow. This does not
    /// keep the order of POSIX.
    #[inline]
    pub fn retain(&mut self, stays: &mut impl FnMut(NodeId, &[usize]) -> Option<bool>) {
        let mut kept = 0;
        for place in 0..self.live {
            let (node, row) = self.thread(place);
            let Some(stays) = stays(node, row) else { break };
            if stays && kept < place {
                self.threads[self.base + kept] = self.threads[self.base + place];
                self.copy_row(Row((self.base + place) as u32), self.base + kept);
            }
            kept += stays as usize;
        }
        self.live = kept;
    }

    /// Moves the threads at nodes that `goes_first` accepts before the others, each kind in its order.
    #[inline]
    pub fn partition(&mut self, goes_first: impl Fn(NodeId) -> bool) {
        let (old, mut placed) = (self.base, 0);
        self.base = self.nfa.threads - old;
        for wanted in [true, false] {
            for index in old..old + self.live {
                if goes_first(NodeId(self.threads[index][0])) == wanted {
                    self.threads[self.base + placed] = self.threads[index];
                    self.copy_row(Row(index as u32), self.base + placed);
                    placed += 1;
                }
            }
        }
    }

    /// The rows of the threads that are alive.
    pub fn live_rows(&mut self) -> &mut [usize] {
        &mut self.rows[self.base * self.width..][..self.live * self.width]
    }

    /// The row of the last match.
    #[inline]
    pub fn matched_row(&self) -> &[usize] {
        &self.rows[self.match_index() * self.width..][..self.width]
    }

    fn match_index(&self) -> usize {
        Pike::rows_needed(self.nfa, self.recorder.is_some()) - 1
    }

    #[inline(always)]
    fn copy_row(&mut self, from: Row, to: usize) {
        let from = from.0 as usize;
        if self.width == 1 {
            self.rows[to] = self.rows[from];
        } else {
            self.rows.copy_within(from * self.width..(from + 1) * self.width, to * self.width);
        }
    }

    /// Moves every thread over the symbol at `at`. Gives the symbol's length, which is 0 at the end
    /// of the text, and whether a match ends at `at`.
    pub fn step(&mut self, text: &[u8], at: usize, accept: Accept) -> (usize, bool) {
        let nfa = self.nfa;
        let symbol = (at < text.len()).then(|| nfa.alphabet.read(text, at));
        if self.step == u32::MAX {
            self.seen.fill(0);
            self.step = 0;
        }
        self.step += 1;
        let (mut current, last) = (self.base, self.base + self.live);
        self.base = nfa.threads - self.base;
        self.live = 0;
        let mut mark_row = 2 * nfa.threads;
        let (mut depth, mut shared, mut top) = (0, 0, 0);
        let mut has_matched = false;
        let matched = 'paths: loop {
            let [mut id, mut row] = if top > 0 {
                top -= 1;
                self.stack[top]
            } else if current == last {
                if depth == 0 {
                    break has_matched;
                }
                [NO_NODE, 0]
            } else {
                let [node, depths] = self.threads[current];
                if depth > depths & 0xFFFF {
                    [NO_NODE, 0]
                } else {
                    while depth < depths >> 16 {
                        depth += 1;
                        self.waiting[depth as usize][0] = NO_NODE;
                    }
                    current += 1;
                    [node, current as u32 - 1]
                }
            };
            if id == NO_NODE {
                [id, row] = self.waiting[depth as usize];
                depth -= 1;
                shared = shared.min(depth);
                if id == NO_NODE {
                    continue;
                }
            }
            while self.seen[id as usize] != self.step {
                self.seen[id as usize] = self.step;
                steps::add(1);
                let (node, next) = nfa.node(NodeId(id));
                id = next.0;
                match node {
                    Step::Read(set) => {
                        if symbol.is_some_and(|(class, _)| nfa.reads(set, class)) {
                            let index = self.base + self.live;
                            self.threads[index] = [id, depth << 16 | shared];
                            self.copy_row(Row(row), index);
                            self.live += 1;
                            shared = depth;
                        }
                        break;
                    }
                    Step::Split(first) => {
                        self.stack[top] = [id, row];
                        top += 1;
                        id = first.0;
                    }
                    Step::Look(look) if nfa.holds(look, text, at) => {}
                    Step::Mark(mark) if self.recorder.is_some() => {
                        self.copy_row(Row(row), mark_row);
                        if let Some(record) = &mut self.recorder {
                            record(&mut self.rows[mark_row * self.width..][..self.width], mark, at);
                        }
                        row = mark_row as u32;
                        mark_row += 1;
                    }
                    Step::Mark(_) => {}
                    Step::Open(_) => {
                        depth += 1;
                        self.waiting[depth as usize][0] = NO_NODE;
                        self.stack[top][0] = NO_NODE;
                        top += 1;
                    }
                    Step::Close(_) => {
                        self.waiting[depth as usize] = [id, row];
                        break;
                    }
                    Step::Match(_) if accept != Accept::AtEnd || symbol.is_none() => {
                        if !has_matched {
                            self.copy_row(Row(row), self.match_index());
                        }
                        has_matched = true;
                        if accept == Accept::Each {
                            break;
                        }
                        break 'paths true;
                    }
                    Step::Look(_) | Step::Match(_) => break,
                }
            }
        };
        (symbol.map_or(0, |(_, len)| len), matched)
    }
}
