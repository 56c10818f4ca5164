//! Input in pieces, against the same regex on the whole text, which has its own oracles.
//!
//! Those answers cannot tell whether a match came late, or whether a matcher hoped in vain. For that
//! the engines must agree: a DFA knows by construction what an NFA has to search for.

mod reader;

pub use reader::Pieces;

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;

use prex_runtime::bytes;
use regex_syntax::hir::Hir;

use self::reader::{MIDDLING, cuttings};
use crate::compare::catch;
use crate::searcher::REPLACEMENT;
use crate::subject::Subject;
use crate::{Searcher, below, round_rng};

/// Of a pattern's random texts, one in this many is also given in pieces. That takes dozens of searches.
pub const ONE_TEXT_IN: usize = 4;
/// How many of a text's prefixes are each searched afresh.
const PREFIXES: usize = 40;

/// Which answers must come at the first moment possible.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    /// All of them.
    Exact,
    /// A matcher's. Look-ahead on an NFA may keep a match waiting for a condition that cannot matter.
    ExactForMatchers,
    /// None: they need only be right.
    Loose,
}

impl Timing {
    /// The timing of a pattern without look-around. It is loose for one that may be read byte by byte
    /// and has a Unicode word boundary.
    pub fn of(hir: &Hir) -> Timing {
        let (properties, looks) = (hir.properties(), hir.properties().look_set());
        let may_split = looks.contains_word_ascii() && properties.minimum_len() <= Some(0);
        match looks.contains_word_unicode() && (!properties.is_utf8() || may_split) {
            true => Timing::Loose,
            false => Timing::Exact,
        }
    }
}

/// When a regex came to its answers on one text.
#[derive(Debug, PartialEq)]
struct Moments {
    /// The length of the first prefix that cannot become a full match.
    hopeless: Option<usize>,
    /// The length of the first prefix of whole characters in which the first match is certain.
    certain: Option<usize>,
}

/// Checks each way to search `text` in pieces, on `searchers`, which all have one pattern.
///
/// # Errors
///
/// The index of the first searcher that is wrong, and how.
pub fn check(
    searchers: &[&dyn Searcher],
    text: &[u8],
    timing: Timing,
) -> Result<(), (usize, String)> {
    let mut first: Option<Moments> = None;
    for (index, searcher) in searchers.iter().enumerate() {
        let subject = searcher.subject().expect("only prex searches in pieces");
        let checked = catch(|| check_one(subject, text, timing)).and_then(|moments| {
            let moments = moments?;
            match &first {
                Some(first) if timing == Timing::Exact => same("the moments", &moments, first),
                Some(first) if timing == Timing::ExactForMatchers => {
                    same("the first hopeless prefix", moments.hopeless, first.hopeless)
                }
                _ => {
                    first = Some(moments);
                    Ok(())
                }
            }
        });
        checked.map_err(|why| (index, format!("on b\"{}\": {why}", text.escape_ascii())))?;
    }
    Ok(())
}

fn same<T: PartialEq + Debug>(what: &str, actual: T, expected: T) -> Result<(), String> {
    if actual == expected { Ok(()) } else { Err(format!("{what}: {actual:?}, not {expected:?}")) }
}

fn check_one(subject: Subject<'_>, text: &[u8], timing: Timing) -> Result<Moments, String> {
    let seed = text.iter().fold(0_u64, |seed, &byte| seed.wrapping_mul(31) ^ byte as u64);
    let rng = &mut round_rng(seed, 0);
    let expected = subject.find_iter(text);
    let is_full_match = subject.is_full_match(text);
    for ends in cuttings(rng, text.len()) {
        let checks = || {
            same("find_partial", &iterate_partially(subject, text, &ends), &expected)?;
            let mut matcher = subject.matcher();
            ends.iter().fold(0, |start, &end| (matcher.feed(&text[start..end]), end).1);
            same("the matcher", matcher.is_match(), is_full_match)?;
            match subject {
                Subject::Bytes(regex) => check_readers(regex, text, &ends, &expected),
                Subject::Text(_) => Ok(()),
            }
        };
        checks().map_err(|why| format!("cut at {ends:?}, {why}"))?;
    }
    let short = &text[..text.len().min(PREFIXES)];
    let probed = (timing != Timing::Loose).then(|| below(rng, 4 * short.len() + 4));
    let is_certain = |&len: &usize| {
        str::from_utf8(&text[..len]).is_ok() && subject.find_partial(&text[..len], 0).is_ok()
    };
    Ok(Moments {
        hopeless: check_matcher(subject, &text[..text.len().min(MIDDLING)], probed)?,
        certain: (0..=short.len()).find(is_certain),
    })
}

fn check_readers(
    regex: &bytes::Regex,
    text: &[u8],
    ends: &[usize],
    expected: &[Range<usize>],
) -> Result<(), String> {
    let mut found = Vec::new();
    for one in
        regex.stream_find_iter(Pieces { text, ends, given: &Cell::new(0) }).take(text.len() + 2)
    {
        let one = one.map_err(|error| error.to_string())?;
        found.push(one.start() as usize..one.end() as usize);
        same("the bytes of a match", one.as_bytes(), &text[found[found.len() - 1].clone()])?;
    }
    same("stream_find_iter", &found[..], expected)?;
    // A replacement without groups takes another path.
    let template = if ends.len() % 3 == 1 { "#" } else { REPLACEMENT }.as_bytes();
    let mut replaced = Vec::new();
    regex
        .stream_replace_all(Pieces { text, ends, given: &Cell::new(0) }, &mut replaced, template)
        .map_err(|error| error.to_string())?;
    let expected = regex.replace_all(text, template);
    if replaced == *expected {
        return Ok(());
    }
    Err(format!("stream_replace_all: {}, not {}", replaced.escape_ascii(), expected.escape_ascii()))
}

/// The matches that a caller of `find_partial` sees, who drops all that it may.
fn iterate_partially(subject: Subject<'_>, text: &[u8], ends: &[usize]) -> Vec<Range<usize>> {
    let (mut found, mut dropped, mut at) = (Vec::<Range<usize>>::new(), 0, 0);
    let mut ends = ends.iter().peekable();
    while found.len() <= text.len() + 1 && at <= text.len() {
        let span = match ends.peek() {
            None => match subject.find_at(&text[dropped..], at - dropped) {
                Some(span) => span,
                None => break,
            },
            Some(&&end) if !subject.takes(&text[dropped..end]) => {
                ends.next();
                continue;
            }
            Some(&&end) => match subject.find_partial(&text[dropped..end], at - dropped) {
                Ok(span) => span,
                Err((keep, resume)) => {
                    (dropped, at, _) = (dropped + keep, dropped + resume, ends.next());
                    continue;
                }
            },
        };
        let span = dropped + span.start..dropped + span.end;
        at = span.end + usize::from(span.is_empty());
        if found.last().is_none_or(|last| last.end != span.end) {
            found.push(span);
        }
    }
    found
}

/// Feeds `text` a byte at a time, and gives the length at which it became hopeless. At the length
/// `probed`, each next byte is tried.
fn check_matcher(
    subject: Subject<'_>,
    text: &[u8],
    probed: Option<usize>,
) -> Result<Option<usize>, String> {
    let (mut matcher, mut hopeless) = (subject.matcher(), None);
    for len in 0..=text.len() {
        let (is_match, can_match) = (matcher.is_match(), matcher.can_match());
        let what = |method: &str| format!("{method} after {len} bytes");
        if len <= PREFIXES || len == text.len() {
            same(&what("is_match"), is_match, subject.is_full_match(&text[..len]))?;
        }
        if is_match || hopeless.is_some() {
            same(&what("can_match"), can_match, hopeless.is_none())?;
            same(&what("is_match"), is_match, can_match)?;
        } else if probed == Some(len) {
            let goes_on = |byte: u8| {
                let mut next = matcher.clone();
                next.feed([byte]);
                next.can_match()
            };
            same(&what("can_match"), can_match, (0..=u8::MAX).any(goes_on))?;
        }
        hopeless = hopeless.or((!can_match).then_some(len));
        matcher.feed(&text[len..text.len().min(len + 1)]);
    }
    Ok(hopeless)
}
