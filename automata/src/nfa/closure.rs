//! The epsilon closure: following threads to the nodes that read, in order of preference.
//!
//! The walk is depth first, preferred branch first, and the first path to reach a node keeps it. With
//! a backtracker's preferences that is all there is to it.
//!
//! # POSIX
//!
//! POSIX wants each subexpression as long as possible, outer and earlier ones first. The NFA brackets
//! each with `Open` and `Close`, and the closure keeps this invariant: **threads inside the same open
//! part stand together, and all of them come before a path that leaves the part now.** A path that
//! comes to a `Close` therefore waits until the rest of its part has been followed, since whatever
//! stays inside will make the part longer.
//!
//! Take `(a|ab)(b?)` on `ab`. After `a` there are two threads inside the choice: X at the end of the
//! first branch, and Y before the `b` of the second. X goes first, comes to the choice's `Close` and
//! waits. Y arrives at its `b`. Only then does X go on to the `b` of `b?`. So Y now precedes X, both
//! read `b`, and Y's match wins, with the groups `ab` and empty.
//!
//! That is the order of Sulzmann and Lu's derivatives. To resume it at the next symbol, a thread needs
//! only the number of open parts that it shares with the one before, where Okui and Suzuki need a
//! matrix.

use super::{Mark, Nfa, NodeId, RuleId, Step};
use crate::alphabet::SetId;
use crate::program::ContextId;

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

    /// The thread as a word of a state's key. Words sort by node.
    #[inline(always)]
    pub fn pack(self) -> u64 {
        (self.node.0 as u64) << 32 | (self.depth as u64) << 16 | self.shared as u64
    }

    /// The thread that [`Thread::pack`] made `word` of.
    #[inline(always)]
    pub fn unpack(word: u64) -> Thread {
        Thread {
            node: NodeId((word >> 32) as u32),
            depth: (word >> 16) as u16,
            shared: word as u16,
        }
    }
}

/// How a node was reached.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// The index of the thread that it came from.
    pub origin: u32,
    /// One more than the index of its last mark in the log, or 0.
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
pub struct EpsilonClosure {
    /// The nodes that read.
    pub arrivals: Vec<Arrival>,
    /// The matches.
    pub accepts: Vec<(RuleId, Path)>,
    /// Whether a match ended paths that were still to be followed.
    pub pruned: bool,
    /// How many nodes were visited.
    pub work: usize,
    mark_log: Vec<(Mark, u32)>,
    seen: Vec<u32>,
    round: u32,
    /// Paths not yet followed; `None` ends an open part.
    stack: Vec<Option<(NodeId, Path)>>,
    /// For each open part, the path that waits to leave it.
    waiting: Vec<Option<(NodeId, Path)>>,
}

impl EpsilonClosure {
    /// Buffers for `nfa`.
    pub fn new(nfa: &Nfa) -> EpsilonClosure {
        EpsilonClosure {
            arrivals: Vec::new(),
            accepts: Vec::new(),
            pruned: false,
            work: 0,
            mark_log: Vec::new(),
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
        (behind, ahead): (ContextId, ContextId),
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
        self.mark_log.clear();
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
                        self.mark_log.push((mark, path.last_mark));
                        path.last_mark = self.mark_log.len() as u32;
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
            let (mark, earlier) = self.mark_log[link as usize - 1];
            visit(mark);
            link = earlier;
        }
    }
}
