//! The walk that follows every start at once.

use super::Ending;
use crate::program::{Span, UnanchoredTable};
use crate::{kernels, steps};

/// How far the walk reads before it offers the search back to the prefilter.
const STINT: usize = 4096;
/// How far it reads on each time that a thread is alive then. A prime, so that no period of the
/// text keeps step with it.
const OVERTIME: usize = 127;

/// Walks from `start` to the end of the preferred match, or of the first that it sees. The span of a
/// match begins at `start`: only a reverse walk can tell better.
pub fn search(dfa: &UnanchoredTable, text: &[u8], start: usize, stop_early: bool) -> Ending {
    let plain = dfa.first_plain..UnanchoredTable::ACCEPTS;
    let mut stint_end = start + STINT;
    let (mut state, mut at, mut end) = (dfa.start(text, start), start, None);
    loop {
        let (mut cell, mut len) = (0, 0);
        while at < text.len() {
            let class;
            steps::add(1);
            (class, len) = dfa.alphabet.read(text, at);
            cell = dfa.cell(state, class.0 as usize);
            if !plain.contains(&cell) || at >= stint_end {
                break;
            }
            (state, at) = (cell, at + len);
        }
        if at >= text.len() {
            cell = dfa.cell(state, dfa.end_class);
        }
        if cell >= UnanchoredTable::ACCEPTS {
            end = Some(at);
        }
        let next = cell % UnanchoredTable::ACCEPTS;
        if next == 0 || at >= text.len() || (stop_early && end.is_some()) {
            // With no match it dies at the end of the text, or at invalid UTF-8 after which only
            // the text can say what a word boundary sees.
            return end.map_or(Ending::Idle(at + 1), |end| Ending::Match(Span { start, end }));
        }
        at += len;
        if next < dfa.first_plain && next == state {
            at = kernels::skip_any(&dfa.accelerators[dfa.cell(next, dfa.end_class + 1)], text, at);
        }
        state = next;
        if at >= stint_end {
            if end.is_none() && state == dfa.start(text, at) {
                return Ending::Idle(at);
            }
            stint_end = at + OVERTIME;
        }
    }
}
