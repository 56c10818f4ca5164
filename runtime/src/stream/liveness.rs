//! Whether any text brings the threads of an NFA to a match.
//!
//! A thread that is alive proves little: `a\bb` has one after `a`. So this searches the nodes, each
//! with the positions at which a path can come to it. An assertion narrows those, and a symbol that
//! fits what they have ahead is what the next node has behind.

use super::graph::Graph;
use super::scratch;
use super::symbols::{Coming, Contexts, Positions};
use crate::program::{NodeId, Step};
use crate::steps;
use crate::walk::threads::Threads;

/// In the link of a node, that it is not waiting. Other links are two more than the next node.
const IDLE: u32 = 0;
/// The link of the last node that waits.
const LAST: u32 = 1;

/// The nodes that have been reached at new positions, and not yet followed from there.
struct Worklist<'a> {
    /// For each node: its positions in two words, its link, and one more than its set's contexts.
    nodes: &'a mut [[u32; 4]],
    head: u32,
}

impl Worklist<'_> {
    #[inline]
    fn reach(&mut self, node: u32, positions: Positions) {
        let [low, high, link, _] = &mut self.nodes[node as usize];
        let known = (*low, *high);
        (*low, *high) = (*low | positions.0 as u32, *high | (positions.0 >> 32) as u32);
        if (*low, *high) != known && *link == IDLE {
            *link = core::mem::replace(&mut self.head, node + 2);
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<(NodeId, Positions)> {
        let node = self.head.checked_sub(2)?;
        let [low, high, link, _] = &mut self.nodes[node as usize];
        self.head = core::mem::replace(link, IDLE);
        Some((NodeId(node), Positions((*high as u64) << 32 | *low as u64)))
    }
}

/// Whether `threads`, with one of `behind` behind them, can come to a match that has one of `at_end`
/// ahead of it.
pub(super) fn can_match(
    graph: &impl Graph,
    threads: &Threads<'_>,
    behind: Contexts,
    at_end: Contexts,
) -> bool {
    if threads.is_idle() || !graph.has_dead_ends() {
        return !threads.is_idle();
    }
    let symbols = graph.contexts(None, Coming::Anything).once_read(Contexts::ALL);
    let anywhere_after = |behind| Positions::between(behind, symbols.with(Contexts::EDGE));
    scratch::lend::<0, _>(4 * graph.size().nodes, |words, _| {
        let mut list = Worklist { nodes: words.as_chunks_mut().0, head: LAST };
        threads.nodes().for_each(|state| list.reach(state.0, anywhere_after(behind)));
        while let Some((node, positions)) = list.pop() {
            steps::add(1);
            let (step, next) = graph.node(node);
            match step {
                Step::Match(_) if positions.ahead().meets(at_end) => return true,
                Step::Match(_) => {}
                Step::Read(set) => {
                    let known = &mut list.nodes[node.0 as usize][3];
                    if *known == 0 {
                        *known = graph.contexts(Some(set), Coming::Anything).0 as u32 + 1;
                    }
                    let behind = Contexts(*known as u16 - 1).once_read(positions.ahead());
                    list.reach(next.0, anywhere_after(behind));
                }
                Step::Look(look) => {
                    list.reach(next.0, Positions(positions.0 & graph.truth(look).0))
                }
                // The way out of a repeat is followed first, since a match is nearer there.
                Step::Split(first) => {
                    list.reach(first.0, positions);
                    list.reach(next.0, positions);
                }
                Step::Mark(_) | Step::Open(_) | Step::Close(_) => list.reach(next.0, positions),
            }
        }
        false
    })
}
