//! The matches in a stream.

use core::fmt;
use core::iter::FusedIterator;
use std::io::{self, ErrorKind, Read};

use super::found::StreamMatch;
use crate::api::bytes::Regex;
use crate::strategy::{Span, Strategy};
use crate::stream::{Certain, Event, Stream};

/// Searching a stream. This needs the `std` feature.
impl Regex {
    /// The matches that [`find_iter`](Self::find_iter) would give in all that `reader` gives.
    ///
    /// Each comes as soon as it is certain, before anything more is read. The reader needs no buffer of
    /// its own.
    ///
    /// ```
    /// let secret = prex::bytes::regex!(r"\btoken=\w+");
    /// let mut matches = secret.stream_find_iter(&b"GET /?token=f00d HTTP/1.1"[..]);
    /// let found = matches.next().unwrap()?;
    /// assert_eq!((found.range(), found.as_bytes()), (6..16, &b"token=f00d"[..]));
    /// assert!(matches.next().is_none());
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[inline]
    pub fn stream_find_iter<R: Read>(&self, reader: R) -> StreamMatches<'_, R> {
        let strategy = self.strategy.get();
        let stream = Stream::new(strategy.pattern(), Certain::Span, reader);
        StreamMatches { strategy, stream, has_just_failed: false, is_over: false }
    }
}

/// The matches in a stream, from [`Regex::stream_find_iter`].
///
/// # Errors
///
/// An interrupted read is tried again. Any other error of the reader is an item, after every match that
/// was certain before it. Nothing is lost by it, and the next call reads again. If that fails too, its
/// error is the last item, unless it is `WouldBlock` or `TimedOut`.
///
/// Once more than the [limit](Self::with_limit) is undecided, the last item is an error of the kind
/// `InvalidData` that names it.
pub struct StreamMatches<'r, R> {
    strategy: &'r dyn Strategy,
    stream: Stream<'r, R>,
    has_just_failed: bool,
    is_over: bool,
}

impl<R: Read> StreamMatches<'_, R> {
    /// Sets the most bytes that are held while a match is undecided. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.stream.limit = bytes;
        self
    }

    /// The next match that counts, wherever it is.
    #[inline(never)]
    fn seek(&mut self) -> Option<io::Result<Span>> {
        let strategy = self.strategy;
        loop {
            let (cursor, text, _) = self.stream.split();
            match cursor.next(text, |text, at, cache| strategy.find(text, at, cache)) {
                Event::Searched(span) | Event::Followed(span) => {
                    let counts = cursor.counts(span);
                    cursor.pass(span);
                    if counts {
                        return Some(Ok(span));
                    }
                }
                Event::Starved if !self.is_over => {
                    if let Err(error) = self.read() {
                        return Some(Err(error));
                    }
                }
                Event::Starved | Event::End => return None,
            }
        }
    }

    fn read(&mut self) -> io::Result<()> {
        self.is_over = self.stream.is_over_limit();
        let outcome = self.stream.read();
        let has_failed = outcome.as_ref().is_err_and(|error| {
            !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut)
        });
        self.is_over |= has_failed && self.has_just_failed;
        self.has_just_failed = has_failed;
        outcome
    }
}

impl<R: Read> Iterator for StreamMatches<'_, R> {
    type Item = io::Result<StreamMatch>;

    #[inline(always)]
    fn next(&mut self) -> Option<io::Result<StreamMatch>> {
        let (strategy, (cursor, text, _)) = (self.strategy, self.stream.split());
        let span = match cursor.quickly(text, |text, at, cache| strategy.find(text, at, cache)) {
            Some(span) => span,
            None => match self.seek()? {
                Ok(span) => span,
                Err(error) => return Some(Err(error)),
            },
        };
        let (_, text, offset) = self.stream.split();
        Some(Ok(StreamMatch::new(text, offset, span)))
    }
}

impl<R: Read> FusedIterator for StreamMatches<'_, R> {}

impl<R: Read> fmt::Debug for StreamMatches<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamMatches")
            .field("next_start", &self.stream.position())
            .field("limit", &self.stream.limit)
            .finish_non_exhaustive()
    }
}
