//! A DFA whose edges say, for each thread, which thread it came from and which marks it passed.

use super::long_words;
use crate::dfa::{Goal, Interner, Label, Labeller};
use crate::limits;
use crate::nfa::{Closure, Mark, Path};
use crate::plan::Machine;
use crate::tables::DfaTable;

/// The tables of such a DFA. The runtime's type of this name describes them.
#[derive(Debug)]
pub struct Trails {
    /// The states and edges.
    pub dfa: DfaTable,
    /// The label of each cell.
    pub labels: Vec<u8>,
    /// The last link of each thread of each label.
    pub threads: Vec<u8>,
    /// The links.
    pub links: Vec<u8>,
}

impl Trails {
    /// The DFA of `machine`, if all of it fits.
    pub(super) fn new(machine: &Machine) -> Option<Trails> {
        let mut recorder = Recorder::default();
        recorder.labels.intern(&[]);
        let dfa = machine.groups(Goal::Whole).build_whole(Some(&mut recorder))?;
        if recorder.is_full() {
            return None;
        }
        let Recorder { labels, links, .. } = recorder;
        let (mut threads, mut numbers) = (vec![0; labels.count()], Vec::new());
        for label in 0..labels.count() {
            numbers.push(label as u16);
            threads[label] = threads.len() as u32;
            for &link in labels.get(label) {
                threads.push(link as u32);
            }
        }
        let mut link_bytes = Vec::new();
        for link in 0..links.count() {
            link_bytes.extend_from_slice(&links.get(link)[0].to_le_bytes());
        }
        let table = DfaTable::plain(&dfa);
        let labels = table.labels(&dfa, &numbers);
        Some(Trails { dfa: table, labels, threads: long_words(&threads), links: link_bytes })
    }
}

#[derive(Default)]
struct Recorder {
    labels: Interner,
    /// Paths that begin alike share their first links.
    links: Interner,
    marks: Vec<u32>,
    work: usize,
}

impl Recorder {
    fn is_full(&self) -> bool {
        self.work > limits::TRAIL_WORK || self.labels.count() > 1 << u16::BITS
    }

    fn last_link(&mut self, closure: &Closure, path: Path) -> u64 {
        closure.marks(path, &mut |mark| {
            if let Mark::Set(shape) = mark {
                self.marks.push(shape);
            }
        });
        self.work += 1 + self.marks.len();
        let mut link = self.links.intern(&[path.origin as u64]) as u64;
        while let Some(shape) = self.marks.pop() {
            link = self.links.intern(&[(link + 1) << 32 | shape as u64]) as u64;
        }
        link
    }
}

impl Labeller for Recorder {
    fn enter(&mut self, _memory: &[u64]) {}

    fn label(
        &mut self,
        closure: &Closure,
        survivors: &[u32],
        _memory: &mut Vec<u64>,
        work: &mut usize,
    ) -> Label {
        let (before, mut threads) = (self.work, Vec::new());
        // Only the edge for the end of the text accepts, and no thread survives that.
        if let Some(&(_, path)) = closure.accepts.first() {
            threads.push(self.last_link(closure, path));
        }
        for &arrival in survivors {
            // One edge alone can cost the square of the pattern, as in `(a?){9000}`.
            if self.is_full() {
                *work = usize::MAX / 2;
                return Label::NONE;
            }
            threads.push(self.last_link(closure, closure.arrivals[arrival as usize].path));
        }
        *work += self.work - before;
        Label(self.labels.intern(&threads) as u32)
    }
}
