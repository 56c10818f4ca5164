//! Following threads to the nodes that read, in order of preference.
//!
//! For POSIX, threads inside the same `Open`…`Close` part stay together, and a path that leaves the
//! part waits until all that stay in it have been followed. That is the order of Sulzmann and Lu's
//! derivatives. It needs one number for each thread, where Okui and Suzuki's needs a matrix.

use super::{Mark, Nfa, NodeId, RuleId, Step};
use crate::alphabet::SetId;
use crate::expr::Context;

/// How much of the order among threads matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// All of it. A match ends the threads that are preferred less.
    Exact,
    /// Only where they started: a match ends those that started later. For POSIX NFAs.
    ByStart,
    /// None, and a match ends nothing.
    Ignored,
}

/// A node that a path has come to by reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thread {
    /// The node.
    pub node: NodeId,
    /// How many parts are open there.
    pub depth: u16,
    /// How many of them it shares with the thread before it.
    pub shared: u16,
}

impl Thread {
    /// A thread at the start of `nfa`.
    pub fn start(nfa: &Nfa) -> Thread {
        Thread { node: nfa.start, depth: 0, shared: 0 }
    }
}

/// How a node was reached.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// The index of the thread that it came from.
    pub origin: u32,
    /// One more than the index of its last mark in the trail, or 0.
    last_mark: u32,
}

/// A node that reads, as some path reached it.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    /// The node.
    pub node: NodeId,
    /// What it reads.
    pub set: SetId,
    /// The thread that reading makes. It shares parts with the arrival before.
    pub thread: Thread,
    /// The way there.
    pub path: Path,
}

/// Everything that some threads reach without reading. The buffers are reused.
#[derive(Debug)]
pub struct Closure {
    /// The nodes that read.
    pub arrivals: Vec<Arrival>,
    /// The matches.
    pub accepts: Vec<(RuleId, Path)>,
    /// Whether a match ended paths that were still to be followed.
    pub pruned: bool,
    /// How many nodes were visited.
    pub work: usize,
    trail: Vec<(Mark, u32)>,
    seen: Vec<u32>,
    round: u32,
    /// Paths not yet followed; `None` ends an open part.
    stack: Vec<Option<(NodeId, Path)>>,
    /// For each open part, the path that waits to leave it.
    waiting: Vec<Option<(NodeId, Path)>>,
}

impl Closure {
    /// Buffers for `nfa`.
    pub fn new(nfa: &Nfa) -> Closure {
        Closure {
            arrivals: Vec::new(),
            accepts: Vec::new(),
            pruned: false,
            work: 0,
            trail: Vec::new(),
            seen: vec![0; nfa.nodes.len()],
            round: 0,
            stack: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// Follows `threads` at a position between two contexts. Without `may_accept`, matches are
    /// passed over.
    pub fn follow(
        &mut self,
        nfa: &Nfa,
        threads: &[Thread],
        (behind, ahead): (Context, Context),
        order: Order,
        may_accept: bool,
    ) {
        let deepest = match order {
            Order::Exact => u16::MAX,
            Order::ByStart => 1,
            Order::Ignored => 0,
        };
        self.arrivals.clear();
        self.accepts.clear();
        self.trail.clear();
        self.stack.clear();
        self.waiting.clear();
        self.pruned = false;
        self.work = 0;
        self.round += 1;
        let (nodes, seen): (&[_], &mut [u32]) = (&nfa.nodes, &mut self.seen);
        let (mut current, mut depth, mut shared) = (0, 0, 0);
        loop {
            let task = if let Some(task) = self.stack.pop() {
                task
            } else if current < threads.len() && depth <= threads[current].shared {
                while depth < threads[current].depth {
                    depth += 1;
                    self.waiting.push(None);
                }
                current += 1;
                Some((threads[current - 1].node, Path { origin: current as u32 - 1, last_mark: 0 }))
            } else if depth > 0 {
                None
            } else {
                return;
            };
            let (mut id, mut path) = if let Some(task) = task {
                task
            } else {
                depth -= 1;
                shared = shared.min(depth);
                let Some(Some(task)) = self.waiting.pop() else { continue };
                task
            };
            while seen[id.0 as usize] != self.round {
                seen[id.0 as usize] = self.round;
                self.work += 1;
                let node = nodes[id.0 as usize];
                match node.step {
                    Step::Read(set) => {
                        let thread = Thread { node: node.next, depth, shared };
                        self.arrivals.push(Arrival { node: id, set, thread, path });
                        shared = depth;
                        break;
                    }
                    Step::Split(first) => {
                        self.stack.push(Some((node.next, path)));
                        id = first;
                        continue;
                    }
                    Step::Look(truth) if !truth.holds(behind, ahead) => break,
                    Step::Mark(mark) => {
                        self.trail.push((mark, path.last_mark));
                        path.last_mark = self.trail.len() as u32;
                    }
                    Step::Open(level) if level <= deepest => {
                        depth += 1;
                        self.waiting.push(None);
                        self.stack.push(None);
                    }
                    Step::Close(level) if level <= deepest => {
                        self.waiting[depth as usize - 1] = Some((node.next, path));
                        break;
                    }
                    Step::Match(_) if !may_accept => break,
                    Step::Match(rule) => {
                        self.accepts.push((rule, path));
                        if deepest == 0 {
                            break;
                        }
                        self.pruned = !self.stack.is_empty() || current < threads.len();
                        return;
                    }
                    Step::Look(_) | Step::Open(_) | Step::Close(_) => {}
                }
                id = node.next;
            }
        }
    }

    /// Calls `visit` on the marks of `path`, the latest first.
    pub fn marks(&self, path: Path, visit: &mut dyn FnMut(Mark)) {
        let mut link = path.last_mark;
        while link != 0 {
            let (mark, earlier) = self.trail[link as usize - 1];
            visit(mark);
            link = earlier;
        }
    }
}
