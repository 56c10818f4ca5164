//! Finding the next offset at which a match may start.

use crate::cache::Cache;
use crate::kernels::Window;
use crate::program::{Inner, NfaTable, Prefilter, Starts, StepBack};
use crate::walk::{Ending, Need};
use crate::{kernels, steps, utf8, walk};

/// Up to this many bytes are quicker to look at one by one.
const WORTH_A_SCAN: usize = 16;
/// A text is short if it has at most this many bytes more than a match needs.
const SHORT_SLACK: usize = 24;

/// The first possible start from `at` on. Calls with one cache never go backwards.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn next(
    starts: Starts,
    aligned: bool,
    text: &[u8],
    mut at: usize,
    cache: &mut Cache,
) -> Option<usize> {
    loop {
        let start = match starts {
            Starts::TextStart => return (at == 0).then_some(0),
            Starts::Everywhere | Starts::FromEnd => at,
            Starts::Prefix(prefilter) => fire(prefilter, text, at, cache)?,
            Starts::AfterByte(_) if at == 0 => 0,
            Starts::AfterByte(prefilter) => fire(prefilter, text, at - 1, cache)? + 1,
            Starts::Inner(inner) => before_inner(inner, text, at, cache)?,
        };
        if !(aligned && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte))) {
            return Some(start);
        }
        at = start + 1;
    }
}

/// Gives a new cache its first window. `None` says that nothing starts from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn prime(
    starts: Starts,
    min_len: usize,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
) -> Option<()> {
    match starts {
        _ if cache.window.first().is_some() => {}
        // A short text is often the match itself, and one attempt is cheaper than a scan.
        Starts::Prefix(_) if text.len() - at <= min_len + SHORT_SLACK => {
            cache.window = Window::only(at)
        }
        Starts::Prefix(prefilter) => _ = fire(prefilter, text, at, cache)?,
        Starts::Inner(inner) => _ = fire(&inner.prefilter, text, at + inner.min_before, cache)?,
        _ => {}
    }
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fire(prefilter: &Prefilter, text: &[u8], at: usize, cache: &mut Cache) -> Option<usize> {
    if let Some(known) = cache.window.first_from(at) {
        return Some(known);
    }
    cache.window = kernels::scan(prefilter, text, at);
    steps::add(cache.window.first().unwrap_or(text.len()).saturating_sub(at));
    cache.window.first()
}

/// Every match holds the inner part at or after the first place where its prefilter fires. Whatever a
/// match holds before that place is made of the steps' bytes, so it cannot start further back than
/// they reach. No byte is walked back over twice, because `at` then moves past that place.
#[cfg_attr(not(debug_assertions), inline(always))]
fn before_inner(inner: &Inner, text: &[u8], mut at: usize, cache: &mut Cache) -> Option<usize> {
    loop {
        at = at.max(cache.allowed.start);
        if let Some(prefix) = &inner.prefix
            && at + WORTH_A_SCAN < cache.allowed.end
        {
            at = kernels::scan(prefix, text, at).first()?;
        }
        while at < cache.allowed.end {
            if inner.pieces[*text.get(at)? as usize] & Inner::FIRST != 0 {
                return Some(at);
            }
            at += 1;
        }
        let fired = fire(&inner.prefilter, text, at + inner.min_before, cache)?;
        let mut before = text.get(at..fired)?;
        for (index, step) in inner.steps.iter().enumerate() {
            before = step_back(step, before, |byte| inner.pieces[byte as usize] >> index & 1 == 1);
        }
        let reach = at + before.len();
        steps::add(fired - reach);
        cache.allowed = reach..fired - inner.min_before + 1;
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
pub(super) fn search_nfa(
    nfa: &NfaTable,
    starts: Starts,
    aligned: bool,
    text: &[u8],
    start: usize,
    need: Need,
    cache: &mut Cache,
) -> Ending {
    walk::nfa::search(nfa, text, start, need, &mut |at| next(starts, aligned, text, at, cache))
}
