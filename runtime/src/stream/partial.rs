//! One search in a buffer that may go on, with nothing kept between calls.

use super::machine::Certain;
use super::pattern::PatternRef;
use super::search::{StreamSearch, Turn};
use super::{behind, scratch};
use crate::program::Span;
use crate::utf8;
use crate::walk::Cache;
use crate::walk::threads::Size;

/// How much of the buffer the search sees at first. What it does at the end of a text then costs no
/// more than the way to the match.
const FIRST_VIEW: usize = 256;
/// How many times as much it sees each time that this was not enough.
const WIDENING: usize = 16;

/// What a buffer holds.
#[derive(Clone, Copy)]
pub(crate) enum Found {
    Match(Span),
    /// No match starts before `resume`, and a search from there looks back as far as `keep`.
    Pending {
        keep: usize,
        resume: usize,
    },
}

/// The first match from `at` on, if it is certain. `find` is the ordinary search.
#[inline]
pub(crate) fn find_partial(
    pattern: PatternRef<'_>,
    buffer: &[u8],
    at: usize,
    find: impl Fn(&[u8], usize, &mut Cache) -> Option<Span>,
) -> Found {
    let mut search = StreamSearch::new(pattern, Certain::Span, at);
    let size = search.size();
    let words = size.words().max(4 * size.threads);
    let found = scratch::lend::<{ Size::LISTS }, _>(words, |words, offsets| {
        let mut view = FIRST_VIEW;
        loop {
            let mut end = buffer.len().min(at.saturating_add(view));
            // A search of `str` must see whole characters.
            while buffer.get(end).is_some_and(|&byte| utf8::is_continuation(byte)) {
                end += 1;
            }
            let text = &buffer[..end];
            search.grow(text);
            loop {
                let ordinary = search.ordinary(text, &find);
                match ordinary.map_or_else(|| search.turn(text, words, offsets), Turn::Match) {
                    Turn::Match(span) => return Some(span),
                    Turn::Ordinary => {}
                    Turn::Wait if end == buffer.len() => return None,
                    Turn::Wait => break,
                }
            }
            view = (end - at).saturating_mul(WIDENING);
        }
    });
    let resume = search.at;
    let pending = || {
        let keep = behind::needed_from(pattern, buffer, resume.min(buffer.len()));
        Found::Pending { keep, resume }
    };
    found.map_or_else(pending, Found::Match)
}
