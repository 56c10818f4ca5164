//! Finding the next offset at which a match may start.

use super::compiled::Compiled;
use crate::kernels::{self, Window};
use crate::program::{Engine, Inner, Prefilter, Program, Starts, StepBack};
use crate::walk::Cache;
use crate::{steps, utf8};

/// The variant of [`Starts`] that an instance of a search is for. An enum cannot be a const parameter.
pub(super) type StartsKind = u8;
pub(super) const TEXT_START: StartsKind = 0;
pub(super) const EVERYWHERE: StartsKind = 1;
pub(super) const PREFIX: StartsKind = 2;
pub(super) const AFTER_BYTE: StartsKind = 3;
pub(super) const INNER: StartsKind = 4;
pub(super) const FROM_END: StartsKind = 5;
/// Whichever the program has.
pub(super) const ANY: StartsKind = 6;

/// Whether the starts of `program`, in an instance for `KIND`, are of `kind`.
#[inline(always)]
pub(super) fn is<const KIND: StartsKind>(kind: StartsKind, program: &Program) -> bool {
    kind == if KIND == ANY { kind_of(&program.starts) } else { KIND }
}

#[inline(always)]
pub(super) const fn kind_of(starts: &Starts) -> StartsKind {
    match starts {
        Starts::TextStart => TEXT_START,
        Starts::Everywhere => EVERYWHERE,
        Starts::Prefix(_) => PREFIX,
        Starts::AfterByte(_) => AFTER_BYTE,
        Starts::Inner(_) => INNER,
        Starts::FromEnd(_) => FROM_END,
    }
}

/// Up to this many bytes are quicker to look at one by one.
const WORTH_A_SCAN: usize = 16;
/// A text is short if it has at most this many bytes more than a match needs.
const SHORT_SLACK: usize = 24;

/// The first possible start from `at` on. Calls with one cache never go backwards.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn next<const KIND: StartsKind>(
    compiled: &Compiled,
    text: &[u8],
    mut at: usize,
    cache: &mut Cache,
) -> Option<usize> {
    let program = compiled.program;
    if is::<KIND>(TEXT_START, program) {
        return (at == 0).then_some(0);
    }
    loop {
        let start = match program.starts {
            Starts::Prefix(prefilter) if is::<KIND>(PREFIX, program) => {
                fire(compiled, prefilter, text, at, cache)?
            }
            Starts::AfterByte(prefilter) if is::<KIND>(AFTER_BYTE, program) && at > 0 => {
                fire(compiled, prefilter, text, at - 1, cache)? + 1
            }
            Starts::Inner(inner) if is::<KIND>(INNER, program) => {
                before_inner(compiled, inner, text, at, cache)?
            }
            _ => at,
        };
        if !(program.is_aligned()
            && text.get(start).is_some_and(|&byte| utf8::is_continuation(byte)))
        {
            return Some(start);
        }
        at = start + 1;
    }
}

/// The same, for callers that share one instance.
#[inline(never)]
pub(super) fn next_of_any(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
) -> Option<usize> {
    next::<ANY>(compiled, text, at, cache)
}

/// Gives a new cache its first window. `None` says that nothing starts from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn prime<const KIND: StartsKind>(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
) -> Option<()> {
    let program = compiled.program;
    match program.starts {
        _ if cache.window.first().is_some() => {}
        Starts::Prefix(prefilter) if is::<KIND>(PREFIX, program) => {
            if matches!(program.engine, Engine::Dfa(..)) && is_short(program, text, at) {
                cache.window = Window::only(at);
            } else {
                fire(compiled, prefilter, text, at, cache)?;
            }
        }
        Starts::Inner(inner) if is::<KIND>(INNER, program) => {
            fire(compiled, &inner.prefilter, text, at + inner.min_before, cache)?;
        }
        _ => {}
    }
    Some(())
}

/// Whether the text from `at` on may well be the match itself. One attempt on a DFA then beats a scan.
#[inline(always)]
pub(super) fn is_short(program: &Program, text: &[u8], at: usize) -> bool {
    text.len() - at <= program.min_len.saturating_add(SHORT_SLACK)
}

/// The first offset from `at` on at which `prefilter` fires.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn fire(
    compiled: &Compiled,
    prefilter: &Prefilter,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
) -> Option<usize> {
    if let Some(known) = cache.window.first_from(at) {
        return Some(known);
    }
    cache.window = compiled.scan?(prefilter, text, at);
    steps::add(cache.window.first().unwrap_or(text.len()).saturating_sub(at));
    cache.window.first()
}

/// Every match holds the inner part at or after the first place where its prefilter fires. Whatever a
/// match holds before that place is made of the steps' bytes, so it cannot start further back than
/// they reach. No byte is walked back over twice, because `at` then moves past that place.
#[cfg_attr(not(debug_assertions), inline(always))]
fn before_inner(
    compiled: &Compiled,
    inner: &Inner,
    text: &[u8],
    mut at: usize,
    cache: &mut Cache,
) -> Option<usize> {
    loop {
        at = at.max(cache.allowed.start);
        if let Some(prefix) = &inner.prefix
            && at + WORTH_A_SCAN < cache.allowed.end
        {
            at = compiled.scan_prefix?(prefix, text, at).first()?;
        }
        while at < cache.allowed.end {
            if inner.pieces[*text.get(at)? as usize] & Inner::FIRST != 0 {
                return Some(at);
            }
            at += 1;
        }
        let fired = fire(compiled, &inner.prefilter, text, at + inner.min_before, cache)?;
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
pub(super) fn step_back<'t>(
    step: &StepBack,
    mut text: &'t [u8],
    holds: impl Fn(u8) -> bool,
) -> &'t [u8] {
    match *step {
        StepBack::Long(symbols, ref run)
            if text[text.len().saturating_sub(symbols)..].is_ascii() =>
        {
            let floor = text.len().saturating_sub(symbols);
            text = &text[..floor + kernels::skip_back(run, &text[floor..])];
        }
        StepBack::Bounded(mut left) | StepBack::Long(mut left, _) => {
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
