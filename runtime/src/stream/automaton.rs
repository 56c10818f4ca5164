//! What the follower asks of a DFA or an NFA.

use super::symbols::Unit;
use crate::program::{NodeId, PastId};
use crate::walk::threads::{Size, Threads};

/// A match that ends just before the symbol of a step, or with look-around, that is confirmed there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Accept {
    pub start: usize,
    /// With look-around, the ways to match from one start that may differ in their end or their groups.
    pub way: u32,
}

/// What a match does to other threads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rivals {
    /// It ends those that can no longer win.
    Cut,
    /// Nothing, or at least nothing to those from other starts.
    Spared,
}

/// A row holds where the attempt of its thread began, or nothing if that does not matter.
impl Threads<'_> {
    /// Starts a thread that is preferred least.
    #[inline(always)]
    pub(super) fn seed_at(&mut self, node: NodeId, start: usize) {
        let index = self.add(node);
        if let Some(own) = self.rows.get_mut(index) {
            *own = start;
        }
    }

    #[inline(always)]
    pub(super) fn start(&self, place: usize) -> usize {
        self.thread(place).1[0]
    }
}

/// An automaton that matches from a given start, and can run threads from many starts in step.
pub(crate) trait Automaton {
    /// All that a step must know of the text.
    type Sight: Copy;

    fn size(&self) -> Size;

    fn unit(&self) -> Unit;

    /// The first state of an attempt from `at`.
    fn entry(&self, text: &[u8], at: usize, past: PastId) -> NodeId;

    /// The sight and the length of the symbol at `at`.
    fn sight(&self, text: &[u8], at: usize) -> (Self::Sight, usize);

    /// Whether `holds` for each sight that `at` may come to have. What `text` has from there on is
    /// nothing, or part of a character.
    fn all_sights(&self, text: &[u8], at: usize, holds: impl FnMut(Self::Sight) -> bool) -> bool;

    /// Moves every thread over a symbol. Of threads that meet, the first goes on. Also tells how much
    /// work that was, in steps of one thread on a DFA.
    fn step(
        &self,
        threads: &mut Threads<'_>,
        sight: Self::Sight,
        rivals: Rivals,
    ) -> (Option<Accept>, usize);

    /// Whether some text brings one of `threads` to a match, after their step on `sight`.
    fn can_match(&self, threads: &Threads<'_>, sight: Self::Sight) -> bool;

    /// Adds a thread in each state that a step can lead to.
    fn fill(&self, threads: &mut Threads<'_>);

    /// About how many edges there are.
    fn edges(&self) -> usize;

    /// Whether `holds` for a state that comes right after `state`.
    fn any_successor(&self, state: NodeId, holds: impl FnMut(NodeId) -> bool) -> bool;

    /// Whether an attempt may match before, or live beyond, a first symbol that begins with `byte`.
    fn may_begin_with(&self, byte: u8, threads: &mut Threads<'_>) -> bool;

    /// Moves a lone thread from `at` towards `until`, if there is a way quicker than steps. Gives where
    /// it stopped, and the end of the last match on the way.
    #[inline(always)]
    fn hurry(
        &self,
        _threads: &mut Threads<'_>,
        _text: &[u8],
        at: usize,
        _until: usize,
    ) -> (usize, Option<usize>) {
        (at, None)
    }

    /// Likewise where a thread starts at each symbol, for as long as those die or merge with it at once,
    /// and nothing matches.
    #[inline(always)]
    fn absorb(&self, _threads: &mut Threads<'_>, _text: &[u8], at: usize) -> usize {
        at
    }
}
