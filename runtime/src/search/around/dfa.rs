//! Walks over DFAs that are entered by the past of their start.

use core::ops::ControlFlow::{Break, Continue};

use crate::program::{DfaTable, EnteredDfa, PastId, Span, TaggedTable, limits, span_tag};
use crate::steps;
use crate::walk::{self, Attempt, Ending, Slot, Verdict};

/// How far an unanchored search reads before it offers the search back to the prefilter.
const STINT: usize = 4096;
/// How far it reads on each time that a thread is alive then. A prime, so that no period of the text
/// keeps step with it.
const OVERTIME: usize = 127;

/// The table as one whose walks all start in the state for `past`.
#[inline(always)]
fn entered(dfa: &EnteredDfa, past: PastId) -> TaggedTable {
    let starts = [dfa.entry(past).0 as u16; 7];
    TaggedTable { dfa: DfaTable { starts, looks_behind: false, ..dfa.table.dfa }, ..dfa.table }
}

/// Matches from `start`. With tails, the first match to be certain has no known end, so `earliest` is
/// then ignored.
pub(super) fn attempt(
    dfa: &EnteredDfa,
    past: PastId,
    text: &[u8],
    start: usize,
    earliest: bool,
) -> Attempt {
    let table = entered(dfa, past);
    if table.labels.is_empty() {
        return walk::dfa::attempt(&table.dfa, text, start, earliest);
    }
    let mut ends = [Slot::UNSET; span_tag::COUNT];
    let attempt = walk::tagged::attempt(&table, text, start, &mut ends);
    Attempt {
        verdict: ends[span_tag::END as usize].offset().map_or(attempt.verdict, Verdict),
        ..attempt
    }
}

/// Matches from `start`, and writes `slots` if there is a match.
pub(super) fn groups(
    dfa: &EnteredDfa,
    past: PastId,
    text: &[u8],
    start: usize,
    slots: &mut [Slot],
) -> Attempt {
    walk::tagged::attempt(&entered(dfa, past), text, start, slots)
}

/// Finds the first match from `start` on, and tells how far it read. With `stop_early` it stops where
/// a match is certain, and gives that offset as both ends.
pub(super) fn unanchored(
    dfa: &EnteredDfa,
    past: PastId,
    text: &[u8],
    start: usize,
    stop_early: bool,
) -> (Ending, usize) {
    let table = entered(dfa, past);
    let (mut registers, mut ends) =
        ([Slot::UNSET; limits::SPAN_REGISTERS], [Slot::UNSET; span_tag::COUNT]);
    let (mut stint_end, mut ending) = (start + STINT, Ending::Idle(text.len() + 1));
    let attempt = walk::dfa::walk::<true>(&table.dfa, text, start, |edge| {
        walk::tagged::make_moves(&table, edge, &mut registers, &mut ends);
        if edge.cell.accepts() {
            ending = Ending::Match(Span { start: edge.at, end: edge.at });
            return if stop_early { Break(()) } else { Continue(()) };
        }
        if edge.next >= stint_end {
            // A first state holds no thread.
            let mut pasts = (0..dfa.entries.len().max(1) as u16).map(PastId);
            if !edge.cell.target().stops()
                && pasts.any(|past| dfa.entry(past) == edge.cell.target())
            {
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
