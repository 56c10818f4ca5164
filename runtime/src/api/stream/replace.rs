//! Replacing the matches in a stream.

use alloc::vec::Vec;
use std::io::{self, ErrorKind, Read, Write};

use crate::api::bytes::{Captures, Regex, Replacer};
use crate::api::groups::GroupQuery;
use crate::program::limits::STREAM_BYTES;
use crate::strategy::{Cache, Span};
use crate::stream::{Certain, Event, Stream, all_endings};

/// Output is gathered up to this many bytes, so that a writer needs no buffer of its own.
const GATHERED_BYTES: usize = 32 << 10;

/// Replacing in a stream. This needs the `std` feature.
impl Regex {
    /// Writes what [`replace_all`](Self::replace_all) would make of all that `reader` gives.
    ///
    /// Before each read, all that is decided is written and flushed. Neither the reader nor the writer
    /// needs a buffer. The offsets of the [`Captures`] that `rep` gets count from the start of a buffer,
    /// not of the stream.
    ///
    /// ```
    /// let secret = prex::bytes::regex!(r"\b(token|key)=\w+");
    /// let mut masked = Vec::new();
    /// secret.stream_replace_all(&b"key=1 id=2 token=3"[..], &mut masked, b"$1=***")?;
    /// assert_eq!(masked, b"key=*** id=2 token=***");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of the reader or the writer, other than an interruption. Or one of the kind
    /// `InvalidData`, if a match is still undecided after 64 MiB. Unless the writer failed, all before
    /// the undecided text has then been written, and none of that text.
    #[inline]
    pub fn stream_replace_all<R: Read, W: Write, T: Replacer>(
        &self,
        reader: R,
        writer: W,
        rep: T,
    ) -> io::Result<()> {
        self.stream_replace_all_with_limit(reader, writer, rep, STREAM_BYTES as usize)
    }

    /// Like [`stream_replace_all`](Self::stream_replace_all), but holds at most `limit` bytes while a
    /// match is undecided.
    pub fn stream_replace_all_with_limit<R: Read, W: Write, T: Replacer>(
        &self,
        reader: R,
        writer: W,
        mut rep: T,
        limit: usize,
    ) -> io::Result<()> {
        let strategy = self.strategy.get();
        let literal = rep.no_expansion().map(|literal| literal.into_owned());
        let certain = if literal.is_some() { Certain::Span } else { Certain::Groups };
        let mut stream = Stream::new(strategy.pattern(), certain, reader);
        stream.limit = limit;
        let mut output = Output { writer, gathered: Vec::new(), copied: 0, is_flushed: true };

        loop {
            let (cursor, text, offset) = stream.split();
            let mut captures = None;
            let event = cursor.next(text, |text, at, cache| match literal {
                Some(_) => strategy.find(text, at, cache),
                None => {
                    captures = Captures::search(self, GroupQuery::From(at), text, cache);
                    captures.as_ref().map(|captures| captures.span)
                }
            });
            let found = match event {
                Event::Searched(span) => Some(span),
                Event::Followed(span) if literal.is_some() || !cursor.counts(span) => Some(span),
                Event::Followed(span) => {
                    captures = self.certain_groups(cursor.shown(text), span);
                    captures.is_some().then_some(span)
                }
                Event::Starved => None,
                Event::End => {
                    return output.copy(text, offset, text.len()).and_then(|()| output.flush());
                }
            };
            let Some(span) = found else {
                output.copy(text, offset, cursor.decided())?;
                output.flush()?;
                drop(captures);
                stream.read()?;
                continue;
            };
            if cursor.counts(span) {
                output.copy(text, offset, span.start)?;
                output.copied = offset + span.end as u64;
                match (&literal, &captures) {
                    (None, Some(captures)) => rep.replace_append(captures, &mut output.gathered),
                    _ => output.gathered.extend_from_slice(literal.as_deref().unwrap_or_default()),
                }
            }
            cursor.pass(span);
        }
    }

    /// The groups of the match at `span`, unless later input can change them.
    ///
    /// `a(\b)?` has a certain span before it has certain groups. But an assertion sees only the context
    /// of the next symbol, so a sample of each tells.
    #[inline]
    fn certain_groups<'h>(&self, text: &'h [u8], span: Span) -> Option<Captures<'h>> {
        let search =
            |text, at| Captures::search(self, GroupQuery::From(at), text, &mut Cache::new());
        let captures = search(text, span.start)?;
        let source = self.strategy.get().pattern();
        let agrees = |sample: &[u8], start: usize| {
            let other = Captures::search(self, GroupQuery::From(start), sample, &mut Cache::new());
            let places = |captures: &Captures<'_>, start: usize| {
                let groups = captures.iter();
                Vec::from_iter(groups.map(|one| one.map(|one| (one.start() - start, one.len()))))
            };
            other.is_some_and(|other| places(&other, start) == places(&captures, span.start))
        };
        let is_certain = captures.len() == 1 || all_endings(source, text, span, agrees);
        is_certain.then_some(captures)
    }
}

/// A writer, and how much of the input it has been given.
struct Output<W> {
    writer: W,
    gathered: Vec<u8>,
    /// The offset in the stream of the first byte that has been neither copied nor replaced.
    copied: u64,
    is_flushed: bool,
}

impl<W: Write> Output<W> {
    /// Passes on the input up to `end` in `text`, which begins at `offset` in the stream.
    #[inline]
    fn copy(&mut self, text: &[u8], offset: u64, end: usize) -> io::Result<()> {
        let bytes = &text[(self.copied - offset) as usize..end];
        self.copied += bytes.len() as u64;
        if self.gathered.len() + bytes.len() < GATHERED_BYTES {
            self.gathered.extend_from_slice(bytes);
            return Ok(());
        }
        self.write(bytes)
    }

    /// Writes what has been gathered, and then `bytes`.
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.is_flushed &= self.gathered.is_empty() && bytes.is_empty();
        self.writer.write_all(&self.gathered)?;
        self.gathered.clear();
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write(&[])?;
        while !self.is_flushed {
            match self.writer.flush() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => (self.is_flushed, ()) = (true, result?),
            }
        }
        Ok(())
    }
}
