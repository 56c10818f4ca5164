//! One match.

use core::fmt;
use core::ops::Range;

use super::{TEXT_FIELD, Text, quote};
use crate::api::written_by::written_by;
use crate::strategy::Span;

/// The part of a haystack that a pattern, or one of its groups, matched.
///
/// Offsets count bytes. In a `str` they always lie on character boundaries.
///
#[doc = example!(
    r#"let price = regex!(r"\d+").find("€ 250").unwrap();"#,
    r#"assert_eq!((price.as_str(), price.range()), ("250", 4..7));"#,
)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Match<'h> {
    haystack: &'h Text,
    span: Span,
}

impl<'h> Match<'h> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h Text, span: Span) -> Match<'h> {
        Match { haystack, span }
    }

    #[inline]
    pub(crate) fn text(&self) -> &'h Text {
        &self.haystack[self.range()]
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// Whether the match covers no bytes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.span.end - self.span.start
    }

    /// The range `start()..end()`.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }
}

impl fmt::Debug for Match<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field(TEXT_FIELD, &written_by(|f| quote(self.text(), f)))
            .finish()
    }
}

impl<'h> From<Match<'h>> for &'h Text {
    #[inline]
    fn from(found: Match<'h>) -> &'h Text {
        found.text()
    }
}

impl From<Match<'_>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_>) -> Range<usize> {
        found.range()
    }
}
