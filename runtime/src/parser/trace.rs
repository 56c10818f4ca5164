//! Finding the marks along the winning path through a text, the last first.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::ControlFlow::Continue;

use crate::program::{Backpointer, BackpointerTable, Mark, NfaTable, ShapeId};
use crate::walk::{self, Accept, Pike};

/// Notes each edge's label on the way forwards, then follows the match's thread back.
pub(super) fn on_dfa(table: &BackpointerTable, text: &[u8]) -> Option<Vec<ShapeId>> {
    let mut labels = Vec::with_capacity(text.len() + 1);
    let attempt = walk::dfa::walk::<false>(&table.dfa.table(), text, 0, |edge| {
        labels.push(u16::from_le_bytes(table.labels[edge.index]));
        Continue(())
    });
    attempt.end()?;
    let word = |index: usize| u32::from_le_bytes(table.threads[index]);
    let (mut marks, mut thread) = (Vec::new(), 0);
    while let Some(label) = labels.pop() {
        let mut link = word((word(label as usize) + thread) as usize);
        thread = loop {
            match Backpointer::decode(u64::from_le_bytes(table.links[link as usize])) {
                Backpointer::Mark(shape, earlier) => {
                    marks.push(shape);
                    link = earlier;
                }
                Backpointer::Thread(origin) => break origin,
            }
        };
    }
    Some(marks)
}

/// Simulates the NFA. Each thread's row holds the index of its last mark in a shared log.
pub(super) fn on_nfa(nfa: &NfaTable, text: &[u8]) -> Option<Vec<ShapeId>> {
    let log = RefCell::new(Log(alloc::vec![(ShapeId(0), Log::START)]));
    let mut record = |row: &mut [usize], mark: Mark, _| {
        if let Mark::Set(shape) = mark {
            let links = &mut log.borrow_mut().0;
            links.push((ShapeId(shape), row[0]));
            row[0] = links.len() - 1;
        }
    };
    let mut winner = None;
    nfa.group_scratch.lend(&mut |words, rows| {
        let mut pike = Pike::new(nfa, words, rows, 1, Some(&mut record));
        pike.seed(Log::START);
        let (mut at, mut kept) = (0, 0);
        while !pike.is_idle() {
            let (len, matched) = pike.step(text, at, Accept::AtEnd);
            if matched {
                winner = Some(pike.matched_row()[0]);
                return;
            }
            at += len;
            let mut log = log.borrow_mut();
            // Waiting until the log has doubled keeps the time linear.
            if log.0.len() > 2 * kept + Log::SLACK {
                log.keep_paths_to(pike.live_rows());
                kept = log.0.len();
            }
        }
    });
    let (mut link, log, mut marks) = (winner?, log.into_inner(), Vec::new());
    while link != Log::START {
        marks.push(log.0[link].0);
        link = log.0[link].1;
    }
    Some(marks)
}

/// Marks, each with the index of the one before it on its path.
struct Log(Vec<(ShapeId, usize)>);

impl Log {
    /// Where every path begins. It holds no mark.
    const START: usize = 0;
    /// A log this short is not worth tidying.
    const SLACK: usize = 4096;

    /// Drops the marks of dead threads, which are most, and renumbers `ends`.
    fn keep_paths_to(&mut self, ends: &mut [usize]) {
        let mut moved_to = alloc::vec![Log::START; self.0.len()];
        for &end in &*ends {
            let mut link = end;
            while link != Log::START && moved_to[link] == Log::START {
                moved_to[link] = link;
                link = self.0[link].1;
            }
        }
        let mut kept = 1;
        for link in 1..moved_to.len() {
            if moved_to[link] != Log::START {
                let (shape, earlier) = self.0[link];
                self.0[kept] = (shape, moved_to[earlier]);
                moved_to[link] = kept;
                kept += 1;
            }
        }
        self.0.truncate(kept);
        for end in ends {
            *end = moved_to[*end];
        }
    }
}
