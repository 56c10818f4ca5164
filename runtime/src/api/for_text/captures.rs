//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::{Match, Regex, Text, bytes_of, quote};
use crate::api::groups::{GroupQuery, Groups, Row};
use crate::api::handles::InfoHandle;
use crate::api::progress::is_searchable;
use crate::api::written_by::written_by;
use crate::strategy::{Cache, Span};

/// A match with its groups.
///
/// Groups are numbered by their opening parentheses, from 1; group 0 is the whole match. Indexing
/// by number or name gives a group's text, and panics if the group took no part. [`get`](Self::get)
/// and [`name`](Self::name) give an `Option` instead, whose text may outlive the `Captures`.
///
#[doc = example!(
    r#"let caps = regex!(r"(?<hour>\d+):(\d+)(pm)?").captures("at 9:45").unwrap();"#,
    r#"assert_eq!((&caps[0], &caps["hour"], &caps[2]), ("9:45", "9", "45"));"#,
    r#"assert!(caps.get(3).is_none());"#,
)]
///
/// Up to 16 groups besides group 0 are kept inline. More take one heap allocation. Without the
/// `alloc` feature, each look at a group after the 16th matches the text again instead.
pub struct Captures<'h> {
    haystack: &'h Text,
    info: InfoHandle,
    pub(in crate::api) span: Span,
    groups: Groups,
}

impl<'h> Captures<'h> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::api) fn search(
        regex: &Regex,
        search: GroupQuery,
        haystack: &'h Text,
        cache: &mut Cache,
    ) -> Option<Captures<'h>> {
        let Regex { ref info, ref strategy, short } = *regex;
        let (count, text) = (info.slot_count(), bytes_of(haystack));
        Groups::search(count, strategy, short, search, text, cache, |span, groups| {
            Some(Captures { haystack, info: info.clone(), span, groups })
        })
    }

    /// Group `i`, if the pattern has it and it took part in the match.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn get(&self, i: usize) -> Option<Match<'h>> {
        let span = if i == 0 { self.span } else { self.groups.get(i, bytes_of(self.haystack))? };
        Some(Match::new(self.haystack, span))
    }

    /// The whole match, which is group 0.
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        Match::new(self.haystack, self.span)
    }

    /// The group called `name`, if the pattern has it and it took part in the match.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.get(self.info.index_of(name)?)
    }

    /// The text of the whole match, and of the `N` other groups that took part.
    ///
    #[doc = example!(
        r#"let caps = regex!(r"(\w+)=(?:'(.*)'|(\w+))").captures("mode=fast").unwrap();"#,
        r#"let (_, [key, value]) = caps.extract();"#,
        r#"assert_eq!((key, value), ("mode", "fast"));"#,
    )]
    ///
    /// # Panics
    ///
    /// Unless [`Regex::static_captures_len`] is `Some(N + 1)`.
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        let len = self.info.static_captures_len();
        let len = len.expect("number of capture groups can vary in a match") - 1;
        assert_eq!(N, len, "asked for {N} groups, but must ask for {len}");
        let mut present = (1..self.len()).filter_map(|i| self.get(i));
        let groups = core::array::from_fn(|_| present.next().expect("too few groups").text());
        (self.get_match().text(), groups)
    }

    /// Every group in order, from group 0, with `None` for those that took no part.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, indices: 0..self.len() }
    }

    /// The number of groups in the pattern, group 0 included, whether or not they took part.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.info.group_count()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, i: usize) -> &Text {
        match self.get(i) {
            Some(group) => group.text(),
            None => panic!("no group at index '{i}'"),
        }
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &Text {
        match self.name(name) {
            Some(group) => group.text(),
            None => panic!("no group named '{name}'"),
        }
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = (0..self.len()).map(|i| {
            let key = written_by(move |f| match self.info.name_of(i) {
                Some(name) => write!(f, "{i}/{name:?}"),
                None => write!(f, "{i}"),
            });
            let value = written_by(move |f| match self.get(i) {
                Some(group) => {
                    let text = written_by(|f| quote(group.text(), f));
                    write!(f, "{:?}/{text:?}", group.range())
                }
                None => f.write_str("None"),
            });
            (key, value)
        });
        let map = written_by(|f| f.debug_map().entries(entries.clone()).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}

/// The groups of one match, from [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    indices: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Option<Match<'h>>> {
        Some(self.captures.get(self.indices.next()?))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Option<Match<'h>>> {
        Some(self.captures.get(self.indices.nth(n)?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }

    #[inline]
    fn count(self) -> usize {
        self.indices.len()
    }

    #[cfg(not(debug_assertions))]
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut f: F) -> B {
        let Captures { haystack, ref groups, .. } = *self.captures;
        if self.indices.start == 0 {
            self.indices.start = 1;
            folded = f(folded, Some(self.captures.get_match()));
        }
        groups.fold(self.indices, bytes_of(haystack), folded, |folded, span| {
            f(folded, span.map(|span| Match::new(haystack, span)))
        })
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}

/// The offsets of a match's groups, with no tie to the haystack.
///
/// [`Regex::capture_locations`] makes one, and [`Regex::captures_read`] fills it.
#[derive(Clone)]
pub struct CaptureLocations {
    len: usize,
    span: Option<Span>,
    groups: Row,
}

impl CaptureLocations {
    #[inline]
    #[track_caller]
    pub(super) fn new(info: &InfoHandle) -> CaptureLocations {
        CaptureLocations {
            len: info.group_count(),
            span: None,
            groups: Row::new(info.slot_count()),
        }
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn search(&mut self, regex: &Regex, text: &[u8], start: usize) -> Option<Span> {
        let (info, strategy, short) = (&regex.info, regex.strategy.get(), regex.short);
        if self.len != info.group_count() {
            // These came from another regex.
            *self = CaptureLocations::new(info);
        }
        let slots = self.groups.clear(info.slot_count());
        self.span = if is_searchable(start, text.len()) {
            GroupQuery::From(start).run(strategy, short, text, &mut Cache::new(), slots)
        } else {
            None
        };
        self.span
    }

    /// The start and end of group `i`, if the last search matched and the group took part.
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        let span = if i == 0 { self.span } else { self.groups.get(i) }?;
        Some((span.start, span.end))
    }

    /// The number of groups in the pattern, group 0 included.
    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "there is always group 0")]
    pub fn len(&self) -> usize {
        self.len
    }
}

impl fmt::Debug for CaptureLocations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spans = (0..self.len).map(|i| self.get(i).map(|(start, end)| start..end));
        let list = written_by(|f| f.debug_list().entries(spans.clone()).finish());
        f.debug_tuple("CaptureLocations").field(&list).finish()
    }
}
