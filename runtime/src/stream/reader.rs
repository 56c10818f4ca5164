//! The matches in what a reader gives.

use alloc::{format, vec, vec::Vec};
use std::io::{self, ErrorKind, Read};

use super::behind;
use super::buffer::Buffer;
use super::machine::Certain;
use super::pattern::PatternRef;
use super::search::{StreamSearch, Turn};
use crate::program::Span;
use crate::program::limits::STREAM_BYTES;
use crate::walk::Cache;

/// What comes next in a stream.
pub(crate) enum Event {
    /// A match that the caller's search has just found.
    Searched(Span),
    /// A match that was found without it. It comes again until it has been [passed](Cursor::pass).
    Followed(Span),
    /// Nothing is certain before a [read](Stream::read).
    Starved,
    End,
}

/// How far an iteration over the matches in a buffer has come.
pub(crate) struct Cursor<'r> {
    search: StreamSearch<'r>,
    words: Vec<u32>,
    offsets: Vec<usize>,
    /// How much of the buffer the search has been shown. It is never shown more than one byte beyond
    /// the limit, so whether that is passed does not depend on how the input was cut.
    shown: usize,
    last_end: Option<usize>,
    has_ended: bool,
}

impl Cursor<'_> {
    /// The part of `text` that has been searched.
    #[inline]
    pub(crate) fn shown<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        &text[..self.shown]
    }

    /// No match that is yet to be passed starts before this offset.
    #[inline]
    pub(crate) fn decided(&self) -> usize {
        self.search.at.min(self.shown)
    }

    /// Whether a match is to be reported: an empty one is not if it touches the one before.
    #[inline(always)]
    pub(crate) fn counts(&self, span: Span) -> bool {
        Some(span.end) != self.last_end
    }

    /// Goes on after a match.
    #[inline(always)]
    pub(crate) fn pass(&mut self, span: Span) {
        self.search.pass(span);
        self.last_end = Some(span.end);
    }

    /// Passes the next match, if the ordinary search can give it and it counts.
    #[inline(always)]
    pub(crate) fn quickly(
        &mut self,
        text: &[u8],
        search: impl FnOnce(&[u8], usize, &mut Cache) -> Option<Span>,
    ) -> Option<Span> {
        let span = self.search.ordinary(self.shown(text), search)?;
        let counts = self.counts(span);
        self.pass(span);
        counts.then_some(span)
    }

    /// The next event. `search` is the ordinary search, and may keep what else it finds.
    #[inline(always)]
    pub(crate) fn next<'t>(
        &mut self,
        text: &'t [u8],
        mut search: impl FnMut(&'t [u8], usize, &mut Cache) -> Option<Span>,
    ) -> Event {
        let text = self.shown(text);
        loop {
            if let Some(span) = self.search.ordinary(text, &mut search) {
                return Event::Searched(span);
            } else if self.has_ended {
                return Event::End;
            }
            match self.search.turn(text, &mut self.words, &mut self.offsets) {
                Turn::Ordinary => {}
                Turn::Match(span) => return Event::Followed(span),
                Turn::Wait => return Event::Starved,
            }
        }
    }
}

/// A reader, with what is needed of its bytes and the place of the search in them.
pub(crate) struct Stream<'r, R> {
    pattern: PatternRef<'r>,
    buffer: Buffer<R>,
    cursor: Cursor<'r>,
    /// The most bytes that may be undecided.
    pub limit: usize,
}

impl<'r, R: Read> Stream<'r, R> {
    pub(crate) fn new(pattern: PatternRef<'r>, certain: Certain, reader: R) -> Self {
        let search = StreamSearch::new(pattern, certain, 0);
        let (words, offsets) = (vec![0; search.size().words()], vec![0; search.size().rows()]);
        let buffer = Buffer::new(reader, search.size().nodes);
        let cursor = Cursor { search, words, offsets, shown: 0, last_end: None, has_ended: false };
        Stream { pattern, buffer, cursor, limit: STREAM_BYTES as usize }
    }

    /// The cursor, the text that it is in, and the offset of that text in the stream.
    #[inline(always)]
    pub(crate) fn split(&mut self) -> (&mut Cursor<'r>, &[u8], u64) {
        (&mut self.cursor, self.buffer.text(), self.buffer.offset)
    }

    /// The offset in the stream of the first undecided byte.
    pub(crate) fn position(&self) -> u64 {
        self.buffer.offset + self.cursor.decided() as u64
    }

    /// Whether more than the limit is undecided, so that the stream cannot go on.
    pub(crate) fn is_over_limit(&self) -> bool {
        self.cursor.shown - self.cursor.decided() > self.limit
    }

    /// Gets more input. Text before [`Cursor::decided`] may be dropped, even if the reader then fails.
    pub(crate) fn read(&mut self) -> io::Result<()> {
        if self.is_over_limit() {
            let (offset, limit) = (self.position(), self.limit);
            let message = format!(
                "a possible match at offset {offset} is still undecided after the stream limit of \
                 {limit} bytes"
            );
            return Err(io::Error::new(ErrorKind::InvalidData, message));
        }
        let mut outcome = Ok(true);
        if self.cursor.shown == self.buffer.text().len() {
            if self.buffer.is_cramped() {
                self.make_room();
            }
            outcome = self.buffer.read();
        }
        let (cursor, text) = (&mut self.cursor, self.buffer.text());
        cursor.shown = text.len().min(self.limit.saturating_add(cursor.decided() + 1));
        cursor.has_ended = matches!(outcome, Ok(false));
        if cursor.has_ended {
            cursor.search.finish(text);
        } else {
            cursor.search.grow(&text[..cursor.shown]);
        }
        outcome.map(drop)
    }

    fn make_room(&mut self) {
        let cursor = &mut self.cursor;
        let dropped = behind::condense(self.pattern, self.buffer.text_mut(), cursor.decided());
        self.buffer.make_room(dropped);
        cursor.search.shift(dropped, &mut cursor.words, &mut cursor.offsets);
        cursor.shown -= dropped;
        cursor.last_end = cursor.last_end.and_then(|end| end.checked_sub(dropped));
    }
}
