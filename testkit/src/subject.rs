//! A regex of prex's, for either kind of text, with its methods for partial input.

use std::ops::Range;

use prex_runtime::{Matcher, Partial, Regex, bytes};

/// A regex of prex's.
#[derive(Clone, Copy)]
pub enum Subject<'r> {
    /// One for `str`.
    Text(&'r Regex),
    /// One for bytes.
    Bytes(&'r bytes::Regex),
}

/// A match, or else where to keep a buffer from and where to resume.
pub(crate) type Outcome = Result<Range<usize>, (usize, usize)>;

pub(crate) fn as_str(text: &[u8]) -> &str {
    str::from_utf8(text).expect("a regex on str gets UTF-8")
}

impl<'r> Subject<'r> {
    /// Whether the regex can be given `text`.
    pub(crate) fn takes(self, text: &[u8]) -> bool {
        matches!(self, Subject::Bytes(_)) || str::from_utf8(text).is_ok()
    }

    pub(crate) fn matcher(self) -> Matcher<'r> {
        match self {
            Subject::Text(regex) => regex.matcher(),
            Subject::Bytes(regex) => regex.matcher(),
        }
    }

    pub(crate) fn is_full_match(self, text: &[u8]) -> bool {
        match self {
            Subject::Text(regex) => {
                str::from_utf8(text).is_ok_and(|text| regex.is_full_match(text))
            }
            Subject::Bytes(regex) => regex.is_full_match(text),
        }
    }

    pub(crate) fn find_iter(self, text: &[u8]) -> Vec<Range<usize>> {
        match self {
            Subject::Text(regex) => regex.find_iter(as_str(text)).map(|one| one.range()).collect(),
            Subject::Bytes(regex) => regex.find_iter(text).map(|one| one.range()).collect(),
        }
    }

    pub(crate) fn find_at(self, text: &[u8], at: usize) -> Option<Range<usize>> {
        match self {
            Subject::Text(regex) => regex.find_at(as_str(text), at).map(|one| one.range()),
            Subject::Bytes(regex) => regex.find_at(text, at).map(|one| one.range()),
        }
    }

    pub(crate) fn find_partial(self, buffer: &[u8], at: usize) -> Outcome {
        match self {
            Subject::Text(regex) => match regex.find_partial(as_str(buffer), at) {
                Partial::Match(found) => Ok(found.range()),
                Partial::Pending { keep, resume } => Err((keep, resume)),
            },
            Subject::Bytes(regex) => match regex.find_partial(buffer, at) {
                bytes::Partial::Match(found) => Ok(found.range()),
                bytes::Partial::Pending { keep, resume } => Err((keep, resume)),
            },
        }
    }
}
