//! The Pike VM: one step of an NFA simulation that keeps its threads in order of preference.
//!
//! POSIX needs no second machine: this is the compiler's epsilon closure, which explains the order.

use super::Accept;
use super::threads::{Layout, Size, Threads};
use crate::program::{LookId, Mark, NfaTable, NodeId, SetId, Step};
use crate::steps;

/// On the stack, the end of an open part; among the waiting, no path.
const NO_NODE: u32 = u32::MAX;

impl<Owner> Threads<'_, Owner> {
    /// Follows every thread to the nodes that read, and over the next symbol. Gives the row of the
    /// preferred path that matches before that symbol, which none does with [`Accept::AtEnd`].
    ///
    /// The functions stand for the NFA and the text: the step and the successor of a node, whether the
    /// symbol is in a set, whether an assertion holds, and the row with which a path leaves a mark. The
    /// last two are told the path's row. Without `PARTS`, the parts of POSIX do not change the order.
    #[inline(always)]
    pub fn advance<const PARTS: bool>(
        &mut self,
        accept: Accept,
        mut node: impl FnMut(NodeId) -> (Step<LookId>, NodeId),
        reads: impl Fn(SetId) -> bool,
        mut holds: impl FnMut(LookId, usize) -> bool,
        mut record: impl FnMut(&mut Self, Mark, usize) -> usize,
    ) -> Option<usize> {
        let core::ops::Range { start: mut current, end: last } = self.begin_step();
        let (mut depth, mut shared, mut top, mut matched) = (0, 0, 0, None);
        loop {
            let [mut id, mut row] = if top > 0 {
                top -= 1;
                self.stack[top]
            } else if current == last {
                if depth == 0 {
                    return matched;
                }
                [NO_NODE, 0]
            } else {
                let depths = if PARTS { self.depths.get(current).map_or(0, |&own| own) } else { 0 };
                if depth > depths & 0xFFFF {
                    [NO_NODE, 0]
                } else {
                    while depth < depths >> 16 {
                        depth += 1;
                        self.waiting[depth as usize][0] = NO_NODE;
                    }
                    current += 1;
                    [self.node(current - 1).0, current as u32 - 1]
                }
            };
            if PARTS && id == NO_NODE {
                [id, row] = self.waiting[depth as usize];
                depth -= 1;
                shared = shared.min(depth);
                if id == NO_NODE {
                    continue;
                }
            }
            while self.visit(NodeId(id)) {
                steps::add(1);
                let (step, next) = node(NodeId(id));
                id = next.0;
                match step {
                    Step::Read(set) if reads(set) => {
                        let index = self.carry(row as usize, next);
                        if PARTS && let Some(depths) = self.depths.get_mut(index) {
                            (*depths, shared) = (depth << 16 | shared, depth);
                        }
                        break;
                    }
                    Step::Split(first) => {
                        self.stack[top] = [id, row];
                        top += 1;
                        id = first.0;
                    }
                    Step::Look(look) if holds(look, row as usize) => {}
                    Step::Mark(mark) => row = record(self, mark, row as usize) as u32,
                    Step::Open(_) if PARTS => {
                        depth += 1;
                        self.waiting[depth as usize][0] = NO_NODE;
                        self.stack[top][0] = NO_NODE;
                        top += 1;
                    }
                    Step::Close(_) if PARTS => {
                        self.waiting[depth as usize] = [id, row];
                        break;
                    }
                    Step::Match(_) if accept == Accept::Each => {
                        matched = matched.or(Some(row as usize));
                        break;
                    }
                    Step::Match(_) if accept == Accept::Anywhere => return Some(row as usize),
                    Step::Open(_) | Step::Close(_) => {}
                    Step::Read(_) | Step::Look(_) | Step::Match(_) => break,
                }
            }
        }
    }
}

/// Changes a thread's row as it passes a mark at an offset.
pub type Recorder<'a> = &'a mut dyn FnMut(&mut [usize], Mark, usize);

/// The threads of a table's NFA, on a text that is all there.
///
/// Rows are laid out as: two lists of threads, one for each mark, the match's.
pub type Pike<'a> = Threads<'a, (&'a NfaTable, Option<Recorder<'a>>)>;

impl<'a> Pike<'a> {
    /// How many rows a simulation of `nfa` needs, with marks recorded or without.
    pub fn rows_needed(nfa: &NfaTable, recording: bool) -> usize {
        2 * nfa.threads + if recording { nfa.marks } else { 0 } + 1
    }

    /// A simulation with no threads and rows of `width` offsets, in zeroed `words`.
    #[inline(never)]
    pub fn new(
        nfa: &'a NfaTable,
        words: &'a mut [u32],
        rows: &'a mut [usize],
        width: usize,
        recorder: Option<Recorder<'a>>,
    ) -> Pike<'a> {
        let (depths, words) = words.split_at_mut(if nfa.depth > 0 { 2 * nfa.threads } else { 0 });
        let (waiting, words) = words.split_at_mut(2 * (nfa.depth + 1));
        let mut pike =
            Pike::resume((nfa, recorder), Layout::new(Size::of(nfa)), words, rows, width);
        (pike.depths, pike.waiting) = (depths, waiting.as_chunks_mut().0);
        pike
    }

    /// Starts a thread, preferred least, with every offset of its row set to `value`.
    #[inline]
    pub fn seed(&mut self, value: usize) {
        self.seed_at(NodeId(self.owner.0.start), value);
    }

    /// The same, at another node.
    #[inline]
    pub fn seed_at(&mut self, node: NodeId, value: usize) {
        let index = self.add(node);
        self.rows[index * self.width..][..self.width].fill(value);
        if let Some(depths) = self.depths.get_mut(index) {
            *depths = 0;
        }
    }

    /// The same, preferred most. Reading must be able to lead to `node`, and any thread there ends.
    pub fn seed_first(&mut self, node: NodeId, value: usize) {
        let old = self.begin_step();
        self.seed_at(node, value);
        self.carry_if(old, |own| own != node);
    }

    /// The row of the last match.
    #[inline]
    pub fn matched_row(&self) -> &[usize] {
        self.row(self.match_index())
    }

    fn match_index(&self) -> usize {
        Pike::rows_needed(self.owner.0, self.owner.1.is_some()) - 1
    }

    /// Moves every thread over the symbol at `at`. Gives the symbol's length, which is 0 at the end
    /// of the text, and whether a match ends at `at`.
    pub fn step(&mut self, text: &[u8], at: usize, accept: Accept) -> (usize, bool) {
        let nfa = self.owner.0;
        let symbol = (at < text.len()).then(|| nfa.alphabet.read(text, at));
        let mut mark_row = 2 * nfa.threads;
        let matched = self.advance::<true>(
            if accept == Accept::AtEnd && symbol.is_none() { Accept::Anywhere } else { accept },
            |id| nfa.node(id),
            |set| symbol.is_some_and(|(class, _)| nfa.reads(set, class)),
            |look, _| nfa.holds(look, text, at),
            |pike, mark, row| {
                if pike.owner.1.is_none() {
                    return row;
                }
                pike.copy_row(row, mark_row);
                if let Some(record) = &mut pike.owner.1 {
                    record(&mut pike.rows[mark_row * pike.width..][..pike.width], mark, at);
                }
                mark_row += 1;
                mark_row - 1
            },
        );
        if let Some(row) = matched {
            self.copy_row(row, self.match_index());
        }
        (symbol.map_or(0, |(_, len)| len), matched.is_some())
    }
}
