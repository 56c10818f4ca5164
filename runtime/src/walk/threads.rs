//! Lists of threads, in memory that someone else owns.

use core::ops::Range;

use crate::program::{NfaTable, NodeId};

/// In place of the last step that reached a node: none may.
const CLOSED: u32 = u32::MAX;

/// How much memory the threads of an automaton take. The states of a DFA count as nodes.
#[derive(Clone, Copy)]
pub struct Size {
    pub nodes: usize,
    /// The most threads alive at once.
    pub threads: usize,
    /// The most paths that can wait to be followed.
    pub forks: usize,
}

impl Size {
    /// The current list, the one before it, and one for [`Threads::aside`].
    pub const LISTS: usize = 3;

    #[inline]
    pub fn of(nfa: &NfaTable) -> Size {
        Size { nodes: nfa.nodes.len(), threads: nfa.threads, forks: nfa.forks }
    }

    #[inline]
    pub fn words(self) -> usize {
        self.nodes + 2 * self.forks + self.rows()
    }

    #[inline]
    pub fn rows(self) -> usize {
        Size::LISTS * self.threads
    }
}

/// Where the lists lie in their memory. Keep it to go on with the same threads later.
#[derive(Clone, Copy)]
pub struct Layout {
    size: Size,
    current: List,
    previous: List,
    aside: List,
    step: u32,
}

#[derive(Clone, Copy)]
struct List {
    first: usize,
    len: usize,
}

impl Layout {
    /// No threads, in zeroed memory.
    #[inline]
    pub fn new(size: Size) -> Layout {
        let list = |index: usize| List { first: index * size.threads, len: 0 };
        Layout { size, current: list(0), previous: list(1), aside: list(2), step: 0 }
    }
}

/// Threads in order of preference. Each is a node and a row of offsets, under one index.
pub struct Threads<'a, Owner = ()> {
    /// What its owner keeps with them.
    pub(super) owner: Owner,
    pub layout: Layout,
    /// For each node, the last step that reached it.
    seen: &'a mut [u32],
    /// A node and a row for each path not yet followed.
    pub(super) stack: &'a mut [[u32; 2]],
    /// For POSIX: for each open part, the path that waits to leave it.
    pub(super) waiting: &'a mut [[u32; 2]],
    /// For POSIX: the depth of each thread, above the depth shared with the thread before.
    pub(super) depths: &'a mut [u32],
    nodes: &'a mut [u32],
    pub rows: &'a mut [usize],
    pub(super) width: usize,
}

impl<'a, Owner> Threads<'a, Owner> {
    /// The threads of `layout`, with rows of `width` offsets.
    #[inline]
    pub fn resume(
        owner: Owner,
        layout: Layout,
        words: &'a mut [u32],
        rows: &'a mut [usize],
        width: usize,
    ) -> Self {
        let (seen, rest) = words.split_at_mut(layout.size.nodes);
        let (stack, nodes) = rest.split_at_mut(2 * layout.size.forks);
        let (stack, waiting, depths) = (stack.as_chunks_mut().0, &mut [], &mut []);
        Threads { owner, layout, seen, stack, waiting, depths, nodes, rows, width }
    }

    /// How many threads are alive.
    #[inline(always)]
    pub fn live(&self) -> usize {
        self.layout.current.len
    }

    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.live() == 0
    }

    #[inline(always)]
    pub fn truncate(&mut self, live: usize) {
        self.layout.current.len = live;
    }

    /// The node and the row of a thread that is alive, by its place in the order of preference.
    #[inline(always)]
    pub fn thread(&self, place: usize) -> (NodeId, &[usize]) {
        let index = self.layout.current.first + place;
        (self.node(index), self.row(index))
    }

    /// The nodes of the threads that are alive.
    #[inline]
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.nodes[self.layout.current.first..][..self.live()].iter().map(|&node| NodeId(node))
    }

    /// The rows of the threads that are alive.
    #[inline]
    pub fn live_rows(&mut self) -> &mut [usize] {
        let List { first, len } = self.layout.current;
        &mut self.rows[first * self.width..][..len * self.width]
    }

    #[inline(always)]
    pub fn node(&self, index: usize) -> NodeId {
        NodeId(self.nodes[index])
    }

    #[inline(always)]
    pub fn row(&self, index: usize) -> &[usize] {
        &self.rows[index * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn copy_row(&mut self, from: usize, to: usize) {
        if self.width == 1 {
            self.rows[to] = self.rows[from];
        } else if self.width > 1 {
            self.rows.copy_within(from * self.width..(from + 1) * self.width, to * self.width);
        }
    }

    /// Adds a thread that is preferred least, and gives its index. Its row is yet to be written.
    #[inline(always)]
    pub fn add(&mut self, node: NodeId) -> usize {
        let index = self.layout.current.first + self.live();
        self.nodes[index] = node.0;
        self.layout.current.len += 1;
        index
    }

    /// Lets the thread at `index` go on at `node`, preferred least, and gives its new index.
    #[inline(always)]
    pub fn carry(&mut self, index: usize, node: NodeId) -> usize {
        let new = self.add(node);
        self.copy_row(index, new);
        new
    }

    /// Asks of each thread in turn whether it stays. `None` ends it and all that follow. This does not
    /// keep the order of POSIX.
    #[inline]
    pub fn retain(&mut self, stays: &mut impl FnMut(NodeId, &[usize]) -> Option<bool>) {
        let (List { first, len }, mut kept) = (self.layout.current, 0);
        for index in first..first + len {
            let Some(stays) = stays(self.node(index), self.row(index)) else { break };
            if stays && first + kept < index {
                self.nodes[first + kept] = self.nodes[index];
                self.copy_row(index, first + kept);
            }
            kept += stays as usize;
        }
        self.truncate(kept);
    }

    /// Moves the threads at nodes that `goes_first` accepts before the others, each kind in its order.
    #[inline]
    pub fn partition(&mut self, goes_first: impl Fn(NodeId) -> bool) {
        let old = self.begin_step();
        self.carry_if(old.clone(), &goes_first);
        self.carry_if(old, |node| !goes_first(node));
    }

    /// Lets those of the `old` threads go on, where they are, whose nodes are `wanted`.
    #[inline]
    pub(super) fn carry_if(&mut self, old: Range<usize>, wanted: impl Fn(NodeId) -> bool) {
        for index in old {
            if wanted(self.node(index)) {
                self.carry(index, self.node(index));
            }
        }
    }

    /// Starts an empty list, and gives the indices of the threads in the one before it.
    #[inline(always)]
    pub fn begin_step(&mut self) -> Range<usize> {
        if self.layout.step == CLOSED - 1 {
            self.open_all();
            self.layout.step = 0;
        }
        self.layout.step += 1;
        let List { first, len } = self.layout.current;
        self.undo_step();
        self.truncate(0);
        first..first + len
    }

    #[inline(always)]
    pub fn undo_step(&mut self) {
        (self.layout.current, self.layout.previous) = (self.layout.previous, self.layout.current);
    }

    /// Whether `node` is open, and this is the first time that this step comes to it.
    #[inline(always)]
    pub fn visit(&mut self, node: NodeId) -> bool {
        let is_new = self.seen[node.0 as usize] < self.layout.step;
        if is_new {
            self.seen[node.0 as usize] = self.layout.step;
        }
        is_new
    }

    /// Keeps threads out of every node but those that they are at.
    #[inline]
    pub fn close_all_but_current(&mut self) {
        self.seen.fill(CLOSED);
        (0..self.live()).for_each(|place| self.open(self.thread(place).0));
    }

    #[inline(always)]
    pub fn is_closed(&self, node: NodeId) -> bool {
        self.seen[node.0 as usize] == CLOSED
    }

    #[inline(always)]
    pub fn open(&mut self, node: NodeId) {
        self.seen[node.0 as usize] = 0;
    }

    #[inline]
    pub fn open_all(&mut self) {
        self.seen.fill(0);
    }

    /// Runs `work` with no threads, and then brings these back.
    #[inline]
    pub fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        core::mem::swap(&mut self.layout.current, &mut self.layout.aside);
        self.truncate(0);
        let result = work(self);
        core::mem::swap(&mut self.layout.current, &mut self.layout.aside);
        result
    }
}
