//! Finding the next offset at which a match may start.

use super::Cursor;
use crate::program::{Filter, Inner, Nfa, Starts};
use crate::walk::Swept;
use crate::{kernels, utf8, walk};

/// The first possible start from `at` on. Calls with one cursor never go backwards.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn next(
    starts: Starts,
    aligned: bool,
    text: &[u8],
    mut at: usize,
    cursor: &mut Cursor,
) -> Option<usize> {
    loop {
        let start = match starts {
            Starts::TextStart => return (at == 0).then_some(0),
            Starts::Everywhere | Starts::FromEnd(_) => at,
            Starts::Prefix(filter) => fire(filter, text, at, cursor)?,
            Starts::AfterByte(_) if at == 0 => 0,
            Starts::AfterByte(filter) => fire(filter, text, at - 1, cursor)? + 1,
            Starts::Inner(inner) => before_inner(inner, text, at, cursor)?,
        };
        if !(aligned && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte))) {
            return Some(start);
        }
        at = start + 1;
    }
}

/// Scans for the first time, if the cursor is new. `None` says that nothing starts from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn prime(starts: Starts, text: &[u8], at: usize, cursor: &mut Cursor) -> Option<()> {
    match starts {
        _ if cursor.window.first().is_some() => {}
        Starts::Prefix(filter) => _ = fire(filter, text, at, cursor)?,
        Starts::Inner(inner) => _ = fire(&inner.filter, text, at + inner.min_before, cursor)?,
        _ => {}
    }
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fire(filter: &Filter, text: &[u8], at: usize, cursor: &mut Cursor) -> Option<usize> {
    if let Some(known) = cursor.window.first_from(at) {
        return Some(known);
    }
    cursor.window = kernels::scan(filter, text, at);
    cursor.window.first()
}

/// Every match holds the inner part at or after the first place where its filter fires. Whatever a
/// match holds before that place is made of the steps' bytes, so it cannot start further back than
/// they reach. No byte is walked back over twice, because `at` then moves past that place.
#[cfg_attr(not(debug_assertions), inline(always))]
fn before_inner(inner: &Inner, text: &[u8], mut at: usize, cursor: &mut Cursor) -> Option<usize> {
    loop {
        at = at.max(cursor.allowed.start);
        while at < cursor.allowed.end {
            if inner.first.contains(*text.get(at)?) {
                return Some(at);
            }
            at += 1;
        }
        let fired = fire(&inner.filter, text, at + inner.min_before, cursor)?;
        let mut reach = fired;
        for step in inner.steps {
            let floor = at.max(reach.saturating_sub(step.max_len));
            let piece = text.get(floor..reach)?;
            reach -= piece.iter().rev().take_while(|&&byte| step.bytes.contains(byte)).count();
        }
        cursor.allowed = reach..fired - inner.min_before + 1;
    }
}

#[inline(never)]
pub(super) fn sweep_nfa(
    nfa: &Nfa,
    starts: Starts,
    aligned: bool,
    text: &[u8],
    start: usize,
    stop_early: bool,
    cursor: &mut Cursor,
) -> Swept {
    walk::nfa::sweep(nfa, text, start, stop_early, &mut |at| {
        next(starts, aligned, text, at, cursor)
    })
}
