//! The Pike VM on a text that breaks off: it also steps over "any symbol that may come".
//!
//! No groups are found here, so POSIX needs no more than to let the threads from a match's own start go on.

use super::automaton::{Accept, Automaton, Rivals};
use super::graph::{Graph, Symbol};
use super::liveness;
use super::symbols::{Coming, Contexts, Positions, Unit};
use crate::program::{NodeId, PastId, Step};
use crate::walk;
use crate::walk::threads::{Size, Threads};

#[derive(Clone, Copy)]
pub(crate) struct Nfa<G>(pub G);

/// What lies around an offset.
#[derive(Clone, Copy)]
pub(crate) struct Sight {
    /// An assertion holds if it does at one of these.
    positions: Positions,
    ahead: Ahead,
}

#[derive(Clone, Copy)]
enum Ahead {
    End,
    Symbol(Symbol),
    /// Any symbol that may come and has one of these contexts.
    Unknown(Coming, Contexts),
}

impl Sight {
    /// What assertions may see behind, once an unknown symbol has been read.
    #[inline]
    pub(crate) fn once_read(self) -> Contexts {
        match self.ahead {
            Ahead::Unknown(_, contexts) => contexts.once_read(self.positions.ahead()),
            Ahead::End | Ahead::Symbol(_) => Contexts::NONE,
        }
    }
}

impl<G: Graph> Nfa<G> {
    /// The sight at the end of `text`, if nothing follows.
    pub(crate) fn at_end(&self, text: &[u8]) -> Sight {
        let positions = Positions::between(self.0.before(text, text.len()), Contexts::EDGE);
        Sight { positions, ahead: Ahead::End }
    }
}

impl<G: Graph> Automaton for Nfa<G> {
    type Sight = Sight;

    fn size(&self) -> Size {
        self.0.size()
    }

    fn unit(&self) -> Unit {
        self.0.unit()
    }

    fn entry(&self, _: &[u8], _: usize, past: PastId) -> NodeId {
        self.0.entry(past)
    }

    #[inline]
    fn sight(&self, text: &[u8], at: usize) -> (Sight, usize) {
        let (graph, (symbol, len)) = (&self.0, self.0.read(text, at));
        let positions = match graph.has_looks() {
            true => Positions::between(graph.before(text, at), graph.after(text, at)),
            false => Positions::ALL,
        };
        (Sight { positions, ahead: Ahead::Symbol(symbol) }, len)
    }

    fn all_sights(&self, text: &[u8], at: usize, mut holds: impl FnMut(Sight) -> bool) -> bool {
        let (graph, Some(coming)) = (&self.0, Coming::after(&text[at..])) else { return false };
        if coming == Coming::Anything && !holds(self.at_end(text)) {
            return false;
        }
        let mut holds_for = |positions, contexts| {
            holds(Sight { positions, ahead: Ahead::Unknown(coming, contexts) })
        };
        if !graph.has_looks() {
            return holds_for(Positions::ALL, Contexts::ALL);
        }
        let (behind, symbols) = (graph.before(text, at), graph.contexts(None, coming));
        let possible = symbols.once_read(Contexts::ALL);
        (0..8).map(|bit| Contexts(1 << bit)).filter(|ahead| ahead.meets(possible)).all(|ahead| {
            let parts =
                if ahead.meets(Contexts::HIGH) { Contexts::PART_OF_CHAR } else { Contexts::NONE };
            let contexts = Contexts(ahead.with(parts).0 & symbols.0);
            holds_for(Positions::between(behind, ahead), contexts)
        })
    }

    fn step(
        &self,
        threads: &mut Threads<'_>,
        sight: Sight,
        rivals: Rivals,
    ) -> (Option<Accept>, usize) {
        let (graph, mut visits, mut has_looked) = (&self.0, 0, None);
        let cuts = rivals == Rivals::Cut && !graph.prefers_longest();
        let accept = if cuts { walk::Accept::Anywhere } else { walk::Accept::Each };
        let node = |id| {
            visits += 1;
            graph.node(id)
        };
        let reads = |set| match sight.ahead {
            Ahead::Symbol(symbol) => graph.holds(set, symbol),
            Ahead::Unknown(coming, contexts) => graph.contexts(Some(set), coming).meets(contexts),
            Ahead::End => false,
        };
        let holds = |look, row| {
            let holds = graph.truth(look).0 & sight.positions.0 != 0;
            has_looked = holds.then_some(row).or(has_looked);
            holds
        };
        let matched = threads.advance::<false>(accept, node, reads, holds, |_, _, row| row);
        let Some(row) = matched else { return (None, visits) };
        let start = threads.row(row).first().copied().unwrap_or(0);
        if rivals == Rivals::Cut && !cuts {
            threads.retain(&mut |_, own| (own[0] <= start).then_some(true));
        }
        // Paths differ between sights only after an assertion that holds in some.
        let way = (row as u32) << 1 | (has_looked == Some(row)) as u32;
        (Some(Accept { start, way: if graph.has_tails() { way } else { 0 } }), visits)
    }

    fn can_match(&self, threads: &Threads<'_>, sight: Sight) -> bool {
        liveness::can_match(&self.0, threads, sight.once_read(), Contexts::ALL)
    }

    fn fill(&self, threads: &mut Threads<'_>) {
        for id in 0..self.size().nodes as u32 {
            if let (Step::Read(_), next) = self.0.node(NodeId(id)) {
                threads.seed_at(next, 0);
            }
        }
    }

    fn edges(&self) -> usize {
        self.size().nodes
    }

    fn any_successor(&self, state: NodeId, mut holds: impl FnMut(NodeId) -> bool) -> bool {
        match self.0.node(state) {
            (Step::Match(_), _) => false,
            (Step::Split(first), next) => holds(first) || holds(next),
            (_, next) => holds(next),
        }
    }

    fn may_begin_with(&self, byte: u8, threads: &mut Threads<'_>) -> bool {
        let Some(state) = self.0.start() else { return true };
        let ahead = match Coming::after(&[byte]).filter(|_| self.unit() == Unit::Char) {
            Some(coming) => Ahead::Unknown(coming, Contexts::ALL),
            None => Ahead::Symbol(self.0.read(&[byte], 0).0),
        };
        threads.aside(|threads| {
            threads.seed_at(state, 0);
            let sight = Sight { positions: Positions::ALL, ahead };
            self.step(threads, sight, Rivals::Spared).0.is_some() || !threads.is_idle()
        })
    }
}
