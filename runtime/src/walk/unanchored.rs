//! The walks that follow every start at once.

use core::ops::ControlFlow::{Break, Continue};

use super::{Ending, Slot, dfa, tagged};
use crate::program::{
    Entries, PastId, Span, StateId, TaggedTable, UnanchoredTable, limits, span_tag,
};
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

/// The same on a DFA that tags both ends, from a start that has this `past`. Also tells how far it read.
/// With `stop_early` it stops where a match is certain, and gives that offset as both ends.
pub fn search_with_tags(
    table: &TaggedTable,
    past: PastId,
    text: &[u8],
    start: usize,
    stop_early: bool,
) -> (Ending, usize) {
    // A first state holds no thread.
    let is_first = |state: StateId| match table.dfa.entries {
        Entries::ByPast(entries) => entries.firsts.contains(&state.0.to_le_bytes()),
        _ => table.dfa.start(text, start) == state,
    };
    let (mut registers, mut ends) =
        ([Slot::UNSET; limits::SPAN_REGISTERS], [Slot::UNSET; span_tag::COUNT]);
    let (mut stint_end, mut ending) = (start + STINT, Ending::Idle(text.len() + 1));
    let attempt = dfa::walk::<true>(&table.dfa.entered(past), text, start, |edge| {
        tagged::make_moves(table, edge, &mut registers, &mut ends);
        if edge.cell.accepts() {
            ending = Ending::Match(Span { start: edge.at, end: edge.at });
            return if stop_early { Break(()) } else { Continue(()) };
        }
        if edge.next >= stint_end {
            if !edge.cell.target().stops() && is_first(edge.cell.target()) {
                ending = Ending::Idle(edge.next);
                return Break(());
            }
            stint_end = edge.next + OVERTIME;
        }
        Continue(())
    });
    steps::add(attempt.stop - start);
    if let [Some(start), Some(end)] = ends.map(Slot::offset) {
        ending = Ending::Match(Span { start, end });
    }
    (ending, attempt.stop)
}
