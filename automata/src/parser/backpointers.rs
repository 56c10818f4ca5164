//! A DFA whose edges say, for each thread, which thread it came from and which marks it passed.

use crate::dfa::{Goal, Label, Labeller};
use crate::interner::Interner;
use crate::limits;
use crate::lower::long_words;
use crate::machine::Machine;
use crate::nfa::{EpsilonClosure, Mark, Path};
use crate::program::{Backpointer, BackpointerTable, Owned, ShapeId};

/// The DFA of `machine`, if all of it fits.
pub(super) fn table(machine: &Machine) -> Option<BackpointerTable<Owned>> {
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
    let links = (0..links.count()).map(|link| links.get(link)[0].to_le_bytes()).collect();
    let (dfa, labels) = machine.lowering().unaccelerated(&dfa, &numbers);
    Some(BackpointerTable { dfa, labels, threads: long_words(&threads), links })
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
        self.work > limits::BACKPOINTER_WORK || self.labels.count() > limits::LABEL_WORDS
    }

    fn last_link(&mut self, closure: &EpsilonClosure, path: Path) -> u64 {
        closure.marks(path, &mut |mark| {
            if let Mark::Set(shape) = mark {
                self.marks.push(shape);
            }
        });
        self.work += 1 + self.marks.len();
        let mut link = self.links.intern(&[Backpointer::Thread(path.origin).encode()]);
        while let Some(shape) = self.marks.pop() {
            link = self.links.intern(&[Backpointer::Mark(ShapeId(shape), link as u32).encode()]);
        }
        link as u64
    }
}

impl Labeller for Recorder {
    fn enter(&mut self, _memory: &[u64]) {}

    fn label(
        &mut self,
        closure: &EpsilonClosure,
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
