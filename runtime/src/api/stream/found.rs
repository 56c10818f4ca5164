//! One match in a stream.

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use crate::api::bytes::quote;
use crate::strategy::Span;

/// A match of up to this many bytes takes no allocation, unless it is that near the end of the buffer.
const INLINE_BYTES: usize = 48;

/// A match from [`Regex::stream_find_iter`](crate::bytes::Regex::stream_find_iter), with a copy of
/// its bytes. Offsets count from the first byte that was read.
#[derive(Clone)]
pub struct StreamMatch {
    start: u64,
    bytes: Bytes,
}

#[derive(Clone)]
enum Bytes {
    /// The first so many of these.
    Inline([u8; INLINE_BYTES], usize),
    Heap(Box<[u8]>),
}

impl StreamMatch {
    /// The match at `span` in `text`, which begins at `offset` in its stream.
    #[inline(always)]
    pub(super) fn new(text: &[u8], offset: u64, span: Span) -> StreamMatch {
        let (rest, len) = (&text[span.start..], span.end - span.start);
        // A copy of fixed length is a few instructions, where any other is a call.
        let bytes = match rest.first_chunk() {
            Some(chunk) if len <= INLINE_BYTES => Bytes::Inline(*chunk, len),
            _ => Bytes::Heap(rest[..len].into()),
        };
        StreamMatch { start: offset + span.start as u64, bytes }
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(&self) -> u64 {
        self.start
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(&self) -> u64 {
        self.start + self.len() as u64
    }

    /// The range `start()..end()`.
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.start..self.end()
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.as_bytes().len()
    }

    /// Whether the match covers no bytes.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.bytes {
            Bytes::Inline(bytes, len) => &bytes[..*len],
            Bytes::Heap(bytes) => bytes,
        }
    }
}

impl PartialEq for StreamMatch {
    #[inline]
    fn eq(&self, other: &StreamMatch) -> bool {
        self.start == other.start && self.as_bytes() == other.as_bytes()
    }
}

impl Eq for StreamMatch {}

impl fmt::Debug for StreamMatch {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Quoted<'a>(&'a [u8]);

        impl fmt::Debug for Quoted<'_> {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                quote(self.0, f)
            }
        }

        f.debug_struct("StreamMatch")
            .field("start", &self.start())
            .field("end", &self.end())
            .field("bytes", &Quoted(self.as_bytes()))
            .finish()
    }
}
