//! Finding the next offset at which a match may start.

use super::Cursor;
use crate::kernels::Window;
use crate::program::{Filter, Inner, Nfa, Starts, StepBack};
use crate::walk::{Need, Swept};
use crate::{kernels, utf8, walk};

/// Up to this many bytes are quicker to look at one by one.
const WORTH_A_SCAN: usize = 16;
/// A text is short if it has at most this many bytes more than a match needs.
const SHORT_SLACK: usize = 24;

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

/// Gives a new cursor its first window. `None` says that nothing starts from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn prime(
    starts: Starts,
    min_len: usize,
    text: &[u8],
    at: usize,
    cursor: &mut Cursor,
) -> Option<()> {
    match starts {
        _ if cursor.window.first().is_some() => {}
        // A short text is often the match itself, and one attempt is cheaper than a scan.
        Starts::Prefix(_) if text.len() - at <= min_len + SHORT_SLACK => {
            cursor.window = Window::only(at)
        }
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
        if let Some(prefix) = &inner.prefix
            && at + WORTH_A_SCAN < cursor.allowed.end
        {
            at = kernels::scan(prefix, text, at).first()?;
        }
        while at < cursor.allowed.end {
            if inner.pieces[*text.get(at)? as usize] & Inner::FIRST != 0 {
                return Some(at);
            }
            at += 1;
        }
        let fired = fire(&inner.filter, text, at + inner.min_before, cursor)?;
        let mut before = text.get(at..fired)?;
        for (index, step) in inner.steps.iter().enumerate() {
            before = step_back(step, before, |byte| inner.pieces[byte as usize] >> index & 1 == 1);
        }
        let reach = at + before.len();
        cursor.allowed = reach..fired - inner.min_before + 1;
    }
}

/// What is left of `text` once a piece has taken all that it can from the end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_back<'t>(step: &StepBack, mut text: &'t [u8], holds: impl Fn(u8) -> bool) -> &'t [u8] {
    match *step {
        StepBack::Bounded(mut left) => {
            while let [rest @ .., last] = text
                && left > 0
                && holds(*last)
            {
                (text, left) = (rest, left - !utf8::is_continuation(*last) as usize);
            }
        }
        StepBack::Unbounded => {
            while let [rest @ .., last] = text
                && holds(*last)
            {
                text = rest;
            }
        }
        StepBack::Far(ref run) => text = &text[..kernels::skip_back(run, text)],
    }
    text
}

#[inline(never)]
pub(super) fn sweep_nfa(
    nfa: &Nfa,
    starts: Starts,
    aligned: bool,
    text: &[u8],
    start: usize,
    need: Need,
    cursor: &mut Cursor,
) -> Swept {
    walk::nfa::sweep(nfa, text, start, need, &mut |at| next(starts, aligned, text, at, cursor))
}
