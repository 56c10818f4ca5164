//! The nodes that the threads of an NFA are at, in a fixed room.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::program::NodeId;
use crate::walk::threads::Threads;

/// A set of nodes. No room holds every set of every NFA, so it takes whichever form fits.
#[derive(Clone)]
pub(crate) enum StateSet<const WORDS: usize> {
    /// A bit for each node.
    Bits([u32; WORDS]),
    /// So many nodes of a larger NFA.
    List([u32; WORDS], usize),
    #[cfg(feature = "alloc")]
    Heap(Vec<NodeId>),
}

impl<const WORDS: usize> StateSet<WORDS> {
    /// The set of `count` `states` of an NFA with so many `nodes`.
    pub(crate) fn new(states: impl Iterator<Item = NodeId>, count: usize, nodes: usize) -> Self {
        let mut words = [0; WORDS];
        if nodes <= 32 * WORDS {
            states.for_each(|NodeId(node)| words[node as usize / 32] |= 1 << (node % 32));
            StateSet::Bits(words)
        } else if count <= WORDS {
            words.iter_mut().zip(states).for_each(|(word, state)| *word = state.0);
            StateSet::List(words, count)
        } else {
            #[cfg(feature = "alloc")]
            return StateSet::Heap(states.collect());
            #[cfg(not(feature = "alloc"))]
            panic!(
                "this pattern needs `matcher_with_room::<{}>()`, or the feature `alloc`",
                nodes.div_ceil(32)
            );
        }
    }

    /// Adds a thread for each node.
    pub(crate) fn load(&self, threads: &mut Threads<'_>) {
        let mut push = |state| threads.seed_at(state, 0);
        match self {
            StateSet::Bits(words) => {
                for (first, mut bits) in (0..).step_by(32).zip(words.iter().copied()) {
                    while bits != 0 {
                        push(NodeId(first + bits.trailing_zeros()));
                        bits &= bits - 1;
                    }
                }
            }
            StateSet::List(words, count) => {
                words[..*count].iter().copied().map(NodeId).for_each(push)
            }
            #[cfg(feature = "alloc")]
            StateSet::Heap(states) => states.iter().copied().for_each(push),
        }
    }
}
