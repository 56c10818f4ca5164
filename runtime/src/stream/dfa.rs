//! A complete DFA, with a thread for each start that is in a state of its own.

use super::automaton::{Accept, Automaton, Rivals};
use super::scratch;
use super::symbols::{Coming, Unit, all_symbols};
use crate::program::{ClassId, DfaTable, Entries, NodeId, PastId, StateId, U16};
use crate::walk::threads::{Size, Threads};
use crate::{kernels, steps};

#[derive(Clone, Copy)]
pub(crate) struct Dfa {
    pub table: DfaTable,
    /// For each cell, the moves that give the end of a match or its groups, if it has any.
    pub labels: &'static [U16],
    /// Whether a text may be other than UTF-8.
    pub reads_invalid: bool,
}

impl Dfa {
    #[inline]
    fn rows(&self) -> usize {
        self.table.rows as usize
    }

    /// Whether `holds` for a state in which a walk can start.
    #[inline]
    fn any_entry(&self, mut holds: impl FnMut(StateId) -> bool) -> bool {
        match self.table.entries {
            Entries::Same(state) => holds(StateId(state as u32)),
            Entries::ByContext(states) => states.iter().any(|&state| holds(StateId(state as u32))),
            Entries::ByPast(own) => {
                own.firsts.iter().any(|&word| holds(StateId(u32::from_le_bytes(word))))
            }
        }
    }

    /// Whether some text leads from `state` to a match at its end.
    #[inline]
    pub(crate) fn can_match_at_end(&self, state: StateId) -> bool {
        let (table, rows) = (&self.table, self.rows());
        let ends = |state: StateId| table.edge(state, table.end_class()).accepts();
        ends(state)
            || scratch::lend::<0, _>(2 * rows, |words, _| {
                let (seen, stack) = words.split_at_mut(rows);
                let mut top = 1;
                (seen[state.index()], stack[0]) = (1, state.0);
                while top > 0 {
                    top -= 1;
                    let state = StateId(stack[top]);
                    if ends(state) {
                        return true;
                    }
                    for class in (0..table.end_class().0).map(ClassId) {
                        let next = table.edge(state, class).target();
                        if !next.stops() && core::mem::replace(&mut seen[next.index()], 1) == 0 {
                            (stack[top], top) = (next.0, top + 1);
                        }
                    }
                }
                false
            })
    }
}

impl Automaton for Dfa {
    type Sight = ClassId;

    #[inline]
    fn size(&self) -> Size {
        Size { nodes: self.rows(), threads: self.rows(), forks: 0 }
    }

    #[inline]
    fn unit(&self) -> Unit {
        Unit::of(self.table.alphabet)
    }

    #[inline]
    fn entry(&self, text: &[u8], at: usize, past: PastId) -> NodeId {
        NodeId(self.table.entered(past).start(text, at).0)
    }

    #[inline]
    fn sight(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        self.table.alphabet.read_compactly(text, at)
    }

    fn all_sights(&self, text: &[u8], at: usize, mut holds: impl FnMut(ClassId) -> bool) -> bool {
        let (table, Some(coming)) = (&self.table, Coming::after(&text[at..])) else { return false };
        // Neighbouring symbols mostly have the same class.
        let mut last = table.end_class();
        (coming != Coming::Anything || holds(table.end_class()))
            && (!self.reads_invalid || holds(table.alphabet.invalid()))
            && all_symbols(table.alphabet, coming, |class, _| {
                core::mem::replace(&mut last, class) == class || holds(class)
            })
    }

    #[inline]
    fn step(
        &self,
        threads: &mut Threads<'_>,
        class: ClassId,
        rivals: Rivals,
    ) -> (Option<Accept>, usize) {
        let (mut accept, alive) = (None, threads.live());
        for index in threads.begin_step() {
            steps::add(1);
            let state = StateId(threads.node(index).0);
            let edge = self.table.edge(state, class);
            let next = NodeId(edge.target().0);
            if !edge.target().stops() && threads.visit(next) {
                threads.carry(index, next);
            }
            if edge.accepts() {
                let way = match self.labels {
                    [] => 0,
                    labels => {
                        self.table.packing.entry(labels, self.table.index(state, class)) as u32
                    }
                };
                accept = Some(Accept { start: threads.row(index)[0], way });
                if rivals == Rivals::Cut {
                    break;
                }
            }
        }
        (accept, alive)
    }

    /// Minimization leaves no state from which nothing matches.
    #[inline]
    fn can_match(&self, threads: &Threads<'_>, _: ClassId) -> bool {
        !threads.is_idle()
    }

    #[inline]
    fn fill(&self, threads: &mut Threads<'_>) {
        for state in StateId::FIRST_LIVE..self.rows() {
            threads.seed_at(NodeId(state as u32), 0);
        }
    }

    #[inline]
    fn edges(&self) -> usize {
        self.rows() * self.table.stride
    }

    #[inline]
    fn any_successor(&self, state: NodeId, mut holds: impl FnMut(NodeId) -> bool) -> bool {
        let mut classes = (0..self.table.end_class().0).map(ClassId);
        classes.any(|class| holds(NodeId(self.table.edge(StateId(state.0), class).target().0)))
    }

    #[inline]
    fn may_begin_with(&self, byte: u8, threads: &mut Threads<'_>) -> bool {
        let begins = |class: ClassId| {
            self.any_entry(|first| {
                let edge = self.table.edge(first, class);
                !threads.is_closed(NodeId(edge.target().0))
                    && (edge.accepts() || !edge.target().stops())
            })
        };
        let coming = Coming::after(&[byte]).filter(|_| self.unit() == Unit::Char);
        begins(self.sight(&[byte], 0).0)
            || coming.is_some_and(|coming| {
                !all_symbols(self.table.alphabet, coming, |class, _| !begins(class))
            })
    }

    #[inline]
    fn absorb(&self, threads: &mut Threads<'_>, text: &[u8], mut at: usize) -> usize {
        if matches!(self.table.entries, Entries::ByPast(_)) {
            return at;
        }
        let (node, start) = (threads.thread(0).0, threads.start(0));
        let (table, from, mut state) = (&self.table, at, StateId(node.0));
        while at < text.len() {
            let (class, len) = table.alphabet.read(text, at);
            let (own, new) = (table.edge(state, class), table.edge(table.start(text, at), class));
            let goes_on = !own.target().stops() && !own.accepts() && !new.accepts();
            if !(goes_on & (new.target().stops() | (new.target() == own.target()))) {
                break;
            }
            (state, at) = (own.target(), at + len);
        }
        steps::add(at - from);
        threads.truncate(0);
        threads.seed_at(NodeId(state.0), start);
        at
    }

    #[inline]
    fn hurry(
        &self,
        threads: &mut Threads<'_>,
        text: &[u8],
        mut at: usize,
        until: usize,
    ) -> (usize, Option<usize>) {
        let (node, start) = (threads.thread(0).0, threads.start(0));
        let (table, from, mut state, mut end) = (&self.table, at, StateId(node.0), None);
        while at < until {
            let (class, len) = table.alphabet.read(text, at);
            let edge = table.edge(state, class);
            let next = edge.target();
            if next.stops() {
                break;
            }
            if edge.accepts() {
                end = Some(at);
            }
            at += len;
            if table.is_special(next) && next == state {
                at = kernels::skip_any(table.accelerator(next), &text[..until], at);
            }
            state = next;
        }
        steps::add(at - from);
        threads.truncate(0);
        threads.seed_at(NodeId(state.0), start);
        (at, end)
    }
}
