//! The iterators of a regex.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Captures, Match, Regex, Text, bytes_of, quote};
use crate::api::groups::GroupQuery;
use crate::api::handles::InfoHandle;
use crate::api::progress::Progress;
use crate::api::written_by::written_by;
use crate::strategy::Cache;

/// A regex on its way through a haystack.
///
/// The cache is kept apart. The strategy borrows it, and the optimiser takes that for a write to
/// whatever it is part of; apart, a walk can stay in registers with its strategy known.
#[derive(Clone, Copy)]
pub(super) struct Walk<'r, 'h> {
    regex: &'r Regex,
    haystack: &'h Text,
    progress: Progress,
}

impl<'r, 'h> Walk<'r, 'h> {
    #[inline(always)]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        Walk { regex, haystack, progress: Progress::START }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_match(&mut self, cache: &mut Cache) -> Option<Match<'h>> {
        loop {
            let at = self.progress.next_start(self.haystack.len())?;
            match self.regex.strategy.get().find(bytes_of(self.haystack), at, cache) {
                Some(span) if self.progress.accept(span) => {
                    return Some(Match::new(self.haystack, span));
                }
                Some(_) => {}
                None => self.progress.finish(),
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_captures(&mut self, cache: &mut Cache) -> Option<Captures<'h>> {
        loop {
            let at = self.progress.next_start(self.haystack.len())?;
            // Matched by reference, as taking it apart and wrapping it again would copy it.
            let found = Captures::search(self.regex, GroupQuery::From(at), self.haystack, cache);
            match &found {
                Some(captures) if self.progress.accept(captures.span) => return found,
                Some(_) => {}
                None => self.progress.finish(),
            }
        }
    }
}

impl fmt::Debug for Walk<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk")
            .field("regex", self.regex)
            .field("haystack", &written_by(|f| quote(self.haystack, f)))
            .field("next_start", &self.progress.next_start(self.haystack.len()))
            .finish()
    }
}

/// The matches in a haystack, from [`Regex::find_iter`].
#[derive(Debug)]
pub struct Matches<'r, 'h> {
    walk: Walk<'r, 'h>,
    cache: Cache,
}

impl<'r, 'h> Matches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        Matches { walk: Walk::new(regex, haystack), cache: Cache::new() }
    }
}

impl<'h> Iterator for Matches<'_, 'h> {
    type Item = Match<'h>;

    #[inline]
    fn next(&mut self) -> Option<Match<'h>> {
        self.walk.next_match(&mut self.cache)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Match<'h>) -> B>(self, mut folded: B, mut f: F) -> B {
        let Matches { mut walk, mut cache } = self;
        while let Some(found) = walk.next_match(&mut cache) {
            folded = f(folded, found);
        }
        folded
    }
}

impl FusedIterator for Matches<'_, '_> {}

/// The matches in a haystack with their groups, from [`Regex::captures_iter`].
#[derive(Debug)]
pub struct CaptureMatches<'r, 'h>(Matches<'r, 'h>);

impl<'r, 'h> CaptureMatches<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        CaptureMatches(Matches::new(regex, haystack))
    }
}

impl<'h> Iterator for CaptureMatches<'_, 'h> {
    type Item = Captures<'h>;

    #[inline]
    fn next(&mut self) -> Option<Captures<'h>> {
        self.0.walk.next_captures(&mut self.0.cache)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Captures<'h>) -> B>(self, mut folded: B, mut f: F) -> B {
        let Matches { mut walk, mut cache } = self.0;
        while let Some(captures) = walk.next_captures(&mut cache) {
            folded = f(folded, captures);
        }
        folded
    }

    #[inline]
    fn count(self) -> usize {
        self.0.count()
    }
}

impl FusedIterator for CaptureMatches<'_, '_> {}

/// The parts of a haystack around the matches, from [`Regex::split`].
#[derive(Debug)]
pub struct Split<'r, 'h> {
    matches: Matches<'r, 'h>,
    /// Where the next part starts, until the last has been given.
    part_start: Option<usize>,
}

impl<'r, 'h> Split<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text) -> Self {
        Split { matches: Matches::new(regex, haystack), part_start: Some(0) }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h Text> {
        Some(&self.matches.walk.haystack[self.part_start.take()?..])
    }
}

impl<'h> Iterator for Split<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        let start = self.part_start?;
        let Some(separator) = self.matches.next() else { return self.take_rest() };
        self.part_start = Some(separator.end());
        Some(&self.matches.walk.haystack[start..separator.start()])
    }
}

impl FusedIterator for Split<'_, '_> {}

/// A bounded number of parts of a haystack, from [`Regex::splitn`].
#[derive(Debug)]
pub struct SplitN<'r, 'h> {
    parts: Split<'r, 'h>,
    limit: usize,
}

impl<'r, 'h> SplitN<'r, 'h> {
    #[inline]
    pub(super) fn new(regex: &'r Regex, haystack: &'h Text, limit: usize) -> Self {
        SplitN { parts: Split::new(regex, haystack), limit }
    }
}

impl<'h> Iterator for SplitN<'_, 'h> {
    type Item = &'h Text;

    #[inline]
    fn next(&mut self) -> Option<&'h Text> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.parts.take_rest() } else { self.parts.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl FusedIterator for SplitN<'_, '_> {}

/// The names of a pattern's groups, from [`Regex::capture_names`].
#[derive(Clone)]
pub struct CaptureNames<'r> {
    info: &'r InfoHandle,
    indices: Range<usize>,
}

impl<'r> CaptureNames<'r> {
    #[inline]
    pub(super) fn new(info: &'r InfoHandle) -> Self {
        CaptureNames { info, indices: 0..info.group_count() }
    }
}

impl fmt::Debug for CaptureNames<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureNames")?;
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        Some(self.info.name_of(self.indices.next()?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
