//! Following one path through the NFA at a time, the preferred one first.
//!
//! `.{0,50}the.{0,50}` keeps dozens of threads alive in a simulation, but the first path that this
//! tries is nearly right. A bit for each node and offset keeps it from trying anything twice, so it
//! is linear too. The bits cover only a window of the text; beyond it, the simulation takes over.

use super::{Accept, Attempt, Slot, Verdict};
use crate::program::{Mark, NfaTable, NodeId, Step};
use crate::steps;

/// In a stack entry: the rest is a slot to restore, not a node to try.
const RESTORE: u32 = 1 << 31;

/// Attempts that share what has failed, within one window.
pub(super) struct Backtracker<'a> {
    nfa: &'a NfaTable,
    text: &'a [u8],
    /// Where the window begins.
    base: usize,
    /// For each offset in the window, a bit for each node that has been tried there.
    tried: &'a mut [u32],
    /// A node and its offset from `base`; or a slot, and one more than that for its old value.
    stack: &'a mut [[u32; 2]],
}

impl<'a> Backtracker<'a> {
    /// One whose window begins at `base`, in zeroed memory. POSIX has no order to try paths in.
    pub fn new(
        nfa: &'a NfaTable,
        text: &'a [u8],
        base: usize,
        words: &'a mut [u32],
    ) -> Option<Self> {
        // Each offset takes its bits, and about two entries of stack.
        let per_offset = nfa.nodes.len().div_ceil(32);
        // The number of a bit must fit a `usize` of 16 bits too.
        let window = (words.len() / (per_offset + 4) * per_offset).min(usize::MAX / 64);
        let (tried, stack) = words.split_at_mut(window);
        (nfa.depth == 0).then_some(Backtracker {
            nfa,
            text,
            base,
            tried,
            stack: stack.as_chunks_mut().0,
        })
    }

    /// Whether at least half of the window lies from `start` on.
    pub fn has_room(&self, start: usize) -> bool {
        start - self.base <= 16 * self.tried.len() / self.nfa.nodes.len()
    }

    /// Matches from `start`, recording groups if there are `slots`. They mean nothing if it quits.
    pub fn attempt(&mut self, start: usize, accept: Accept, slots: &mut [Slot]) -> Attempt {
        let Backtracker { nfa, text, base, .. } = *self;
        let (mut id, mut at, mut top) = (nfa.start, start, 0);
        loop {
            let bit = (at - base) * nfa.nodes.len() + id as usize;
            let (Some(word), Some(free)) = (self.tried.get_mut(bit / 32), self.stack.get_mut(top))
            else {
                return Attempt::quit(at);
            };
            let fresh = *word >> (bit % 32) & 1 == 0;
            *word |= 1 << (bit % 32);
            steps::add(1);
            let (node, next) = nfa.node(NodeId(id));
            id = next.0;
            let goes_on = fresh
                && match node {
                    Step::Read(set) if at < text.len() => {
                        let (class, len) = nfa.alphabet.read(text, at);
                        at += len;
                        nfa.reads(set, class)
                    }
                    Step::Split(first) => {
                        *free = [id, (at - base) as u32];
                        (id, top) = (first.0, top + 1);
                        true
                    }
                    Step::Look(table) => nfa.holds(table, text, at),
                    Step::Mark(Mark::Set(number)) if (number as usize) < slots.len() => {
                        let slot = &mut slots[number as usize];
                        *free = [
                            RESTORE | number,
                            slot.offset().map_or(0, |old| old - base + 1) as u32,
                        ];
                        (*slot, top) = (Slot::at(at), top + 1);
                        true
                    }
                    Step::Match(_) if accept == Accept::Anywhere || at == text.len() => {
                        return Attempt::found(at);
                    }
                    Step::Mark(_) | Step::Open(_) | Step::Close(_) => true,
                    Step::Read(_) | Step::Match(_) => false,
                };
            if goes_on {
                continue;
            }
            loop {
                let Some(below) = top.checked_sub(1) else {
                    return Attempt::dead(Verdict::FAILED, at);
                };
                let [what, offset] = self.stack[below];
                top = below;
                if what < RESTORE {
                    (id, at) = (what, base + offset as usize);
                    break;
                }
                let old =
                    offset.checked_sub(1).map_or(Slot::UNSET, |old| Slot::at(base + old as usize));
                slots[(what - RESTORE) as usize] = old;
            }
        }
    }
}
