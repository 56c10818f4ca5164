//! Where a search starts: the check on a caller's offset, and the step from one match to the next.

use crate::strategy::Span;

/// Whether `start` lies in a text of `len` bytes.
///
/// One past the end is allowed and finds nothing, so that a caller's loop may step over an empty
/// match at the end. Anything later is a bug in the caller.
#[inline]
#[track_caller]
pub(crate) fn is_searchable(start: usize, len: usize) -> bool {
    if start > len + 1 {
        invalid_start(start, len);
    }
    start <= len
}

#[cold]
#[track_caller]
fn invalid_start(start: usize, len: usize) -> ! {
    panic!("invalid span {start}..{len} for haystack of length {len}")
}

/// How far an iteration over matches has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// Where the next search starts; past the end of the text once there is nothing more.
    at: usize,
    /// Where the last match ended.
    last_end: usize,
}

impl Progress {
    pub(crate) const START: Progress = Progress { at: 0, last_end: usize::MAX };

    /// Where to search next in a text of `len` bytes, if anywhere.
    #[inline(always)]
    pub(crate) fn next_start(&self, len: usize) -> Option<usize> {
        if self.at <= len { Some(self.at) } else { None }
    }

    /// Moves past `span`, and says whether to report it: an empty match that touches the match
    /// before it is passed over.
    #[inline(always)]
    pub(crate) fn accept(&mut self, span: Span) -> bool {
        // A search from an empty match would only find it again.
        self.at = span.end + usize::from(span.start == span.end);
        core::mem::replace(&mut self.last_end, span.end) != span.end
    }

    /// Records that no match is left.
    #[inline(always)]
    pub(crate) fn finish(&mut self) {
        self.at = usize::MAX;
    }
}
