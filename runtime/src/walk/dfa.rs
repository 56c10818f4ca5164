//! Walks over DFA tables.

use core::ops::ControlFlow::{self, Continue};

use super::{Attempt, Verdict, quiet};
use crate::program::{
    Cell, ClassId, Context, ContextId, DfaTable, Entries, PlainDfa, StateId, U16,
};
use crate::{kernels, steps};

/// An edge that a walk is about to take.
#[derive(Clone, Copy)]
pub struct Visit {
    /// The index of its cell, in the DFA and in a table of labels.
    pub index: usize,
    /// Where it leads, and whether it accepts.
    pub cell: Cell,
    /// The class of its symbol.
    pub class: ClassId,
    /// The offset of its symbol.
    pub at: usize,
    /// The offset after that.
    pub next: usize,
}

/// Walks forwards from `at`, and shows `visit` each edge, after which it may end the walk.
///
/// With `ACCELERATE`, it passes unseen over runs in which there is nothing to record.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk<const ACCELERATE: bool>(
    dfa: &DfaTable,
    text: &[u8],
    at: usize,
    visit: impl FnMut(Visit) -> ControlFlow<()>,
) -> Attempt {
    walk_past::<ACCELERATE>(None, dfa, text, at, visit)
}

/// The same. Given the table's `labels`, which may be empty, it also hides edges that neither accept nor
/// have a label.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk_past<const ACCELERATE: bool>(
    labels: Option<&[U16]>,
    dfa: &DfaTable,
    text: &[u8],
    mut at: usize,
    mut visit: impl FnMut(Visit) -> ControlFlow<()>,
) -> Attempt {
    let (mut state, mut verdict) = (dfa.start(text, at), Verdict::FAILED);
    let mut was_quiet = false;
    loop {
        let (class, len) = dfa.read(text, at);
        let index = dfa.index(state, class);
        let cell = Cell(dfa.packing.entry(dfa.cells, index));
        if cell.accepts() {
            verdict = Verdict(at);
        }
        if visit(Visit { index, cell, class, at, next: at + len }).is_break() {
            return Attempt::dead(verdict, at);
        }
        match cell.target() {
            next if !dfa.is_special(next) => at += len,
            StateId::DEAD => return Attempt::dead(verdict, at),
            StateId::ALL_DEAD => return Attempt::all_dead(verdict, at),
            StateId::QUIT => return Attempt::quit(at),
            // One ordinary round first: short runs stay cheap, and an earliest match is not missed.
            next if ACCELERATE && next == state => {
                at = kernels::skip_any(dfa.accelerator(next), text, at + len)
            }
            _ => at += len,
        }
        state = cell.target();
        // Many walks die or accept at once, or read another script, and would only pay for the call.
        let is_quiet = len == 1 && !cell.accepts() && !dfa.is_special(state);
        if let (true, true, Some(labels)) = (was_quiet, is_quiet, labels) {
            (at, state) = quiet::pass(dfa, labels, text, at, state);
        }
        was_quiet = is_quiet;
    }
}

/// The last match of an anchored DFA from `at`, or with `earliest`, the first.
#[inline(never)]
pub fn attempt(dfa: &DfaTable, text: &[u8], at: usize, earliest: bool) -> Attempt {
    walk_past::<true>(Some(&[]), dfa, text, at, |edge| until_match(earliest, edge))
}

/// The same, more quickly, for a plain table.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn plain_attempt(dfa: &PlainDfa, text: &[u8], at: usize, earliest: bool) -> Attempt {
    walk::<true>(&dfa.table(), text, at, |edge| until_match(earliest, edge))
}

#[inline(always)]
fn until_match(earliest: bool, edge: Visit) -> ControlFlow<()> {
    if earliest && edge.cell.accepts() { ControlFlow::Break(()) } else { Continue(()) }
}

/// The lowest offset, from `floor` up, at which a reverse DFA run from `end` accepts; with
/// `stop_early`, the highest.
pub fn start_of(
    dfa: &DfaTable,
    text: &[u8],
    floor: usize,
    end: usize,
    stop_early: bool,
) -> Option<usize> {
    walk_back(dfa, text, floor, end, |_| !stop_early)
}

/// The same walk, which shows `accepted` each cell that accepts, and asks it whether to go on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk_back(
    dfa: &DfaTable,
    text: &[u8],
    floor: usize,
    end: usize,
    accepted: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let after = match dfa.entries {
        Entries::ByContext(_) => dfa.alphabet.after(text, end),
        _ => ContextId::Edge,
    };
    walk_back_from(dfa.start_after(after), dfa, text, floor, end, accepted)
}

/// Whether a reverse DFA that never quits, run from the end of the text, accepts from `floor` up.
///
/// Such a walk is short, and most of its time would go to guessing wrong where it stops. So it looks
/// only after every few bytes.
pub fn accepts_from_end(dfa: &PlainDfa, text: &[u8], floor: usize) -> bool {
    let dfa = &dfa.table();
    let (mut state, mut left) = (dfa.start_after(ContextId::Edge), &text[floor..]);
    while let Some((before, last)) = left.split_last_chunk::<8>()
        && last.is_ascii()
    {
        let mut cells = 0;
        for &byte in last.iter().rev() {
            let cell = dfa.edge(state, ClassId(dfa.alphabet.bytes[byte as usize] as u16));
            (state, cells) = (cell.target(), cells | cell.0);
        }
        steps::add(last.len());
        if Cell(cells).accepts() | state.stops() {
            return Cell(cells).accepts();
        }
        left = before;
    }
    walk_back_from(state, dfa, text, floor, floor + left.len(), |_| false).is_some()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn walk_back_from(
    mut state: StateId,
    dfa: &DfaTable,
    text: &[u8],
    floor: usize,
    mut at: usize,
    mut accepted: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let (alphabet, mut start) = (dfa.alphabet, None);
    while at > 0 {
        let (mut class, len) = alphabet.read_back(text, at);
        if alphabet.wide_contexts.is_some() && class == alphabet.invalid() {
            class = stray_class(dfa, text, at);
        }
        steps::add(1);
        let edge = dfa.edge(state, class);
        if edge.accepts() {
            start = Some(at);
            if !accepted(dfa.index(state, class)) {
                return start;
            }
        }
        let next = edge.target();
        if next.stops() || at - floor < len {
            return start;
        }
        at -= len;
        if dfa.is_special(next) && next == state {
            at = floor + kernels::skip_back(dfa.accelerator(next), &text[floor..at]);
        }
        state = next;
    }
    if dfa.edge(state, dfa.end_class()).accepts() {
        accepted(dfa.index(state, dfa.end_class()));
        return Some(0);
    }
    start
}

/// Two classes follow that of invalid bytes, for those that a word boundary sees through.
fn stray_class(dfa: &DfaTable, text: &[u8], at: usize) -> ClassId {
    ClassId(
        dfa.alphabet.invalid().0
            + match Context::ALL[dfa.alphabet.before(text, at) as usize] {
                Context::UnicodeWord => 1,
                Context::Other => 2,
                _ => 0,
            },
    )
}
