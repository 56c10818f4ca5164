//! The walk that follows every start at once.

use super::Swept;
use crate::engine::Span;
use crate::kernels;
use crate::program::Unanchored;

/// How far a sweep reads before it offers the search back to the filter.
const STINT: usize = 4096;
/// How far it reads on each time that a thread is alive then.
const OVERTIME: usize = 127;

/// Walks from `start` to the end of the preferred match, or of the first that it sees. The span of a
/// match begins at `start`: only a reverse walk can tell better.
pub fn sweep(dfa: &Unanchored, text: &[u8], start: usize, stop_early: bool) -> Swept {
    let plain = dfa.first_plain..Unanchored::ACCEPTS;
    let mut stint_end = start + STINT;
    let (mut state, mut at, mut end) = (dfa.start(text, start), start, None);
    loop {
        let (mut cell, mut len) = (0, 0);
        while at < text.len() {
            let class;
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
        if cell >= Unanchored::ACCEPTS {
            end = Some(at);
        }
        let next = cell % Unanchored::ACCEPTS;
        if next == 0 || at >= text.len() || (stop_early && end.is_some()) {
            // With no match it dies at the end of the text, or at invalid UTF-8 after which only
            // the text can say what a word boundary sees.
            return end.map_or(Swept::Idle(at + 1), |end| Swept::Match(Span { start, end }));
        }
        at += len;
        if next < dfa.first_plain && next == state {
            at = kernels::skip_any(&dfa.skips[dfa.cell(next, dfa.end_class + 1)], text, at);
        }
        state = next;
        if at >= stint_end {
            if end.is_none() && state == dfa.start(text, at) {
                return Swept::Idle(at);
            }
            stint_end = at + OVERTIME;
        }
    }
}
