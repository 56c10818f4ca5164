//! The two kinds of text that a lexer reads.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// What a lexer reads: `str`, or `[u8]` under `#[prex(bytes)]`.
pub trait LexerText: Index<Range<usize>, Output = Self> + AsRef<[u8]> + Debug + 'static {
    /// Whether a token may end at `offset`, which is at most the length.
    #[doc(hidden)]
    fn is_boundary(&self, offset: usize) -> bool;

    /// The text, if it is UTF-8.
    #[doc(hidden)]
    fn to_str(&self) -> Option<&str>;
}

impl LexerText for str {
    #[inline(always)]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline(always)]
    fn to_str(&self) -> Option<&str> {
        Some(self)
    }
}

impl LexerText for [u8] {
    #[inline(always)]
    fn is_boundary(&self, _: usize) -> bool {
        true
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }
}
