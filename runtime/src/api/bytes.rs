//! The public types for `[u8]`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};
use core::fmt::{self, Write};

/// The examples search `str`, so these types go without them.
macro_rules! example {
    ($($line:literal),* $(,)?) => {
        ""
    };
}

#[allow(clippy::duplicate_mod, reason = "one source serves both kinds of text")]
#[path = "for_text/mod.rs"]
mod for_text;

pub use for_text::*;

type Text = [u8];
#[cfg(feature = "alloc")]
type TextBuf = Vec<u8>;

const IS_UTF8: bool = false;

/// What the `Debug` form of a match calls its text.
const TEXT_FIELD: &str = "bytes";

#[inline(always)]
fn bytes_of(text: &[u8]) -> &[u8] {
    text
}

#[cfg(feature = "alloc")]
#[inline]
fn append(dst: &mut Vec<u8>, text: &[u8]) {
    dst.extend_from_slice(text);
}

/// Writes `text` like a string literal, with `\xNN` for what is not UTF-8.
pub(super) fn quote(text: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            // The regex crate's choice of control characters, which ends at 0x19.
            let as_hex = matches!(c, '\x01'..='\x19' | '\x7f') && !matches!(c, '\t' | '\n' | '\r');
            if as_hex {
                write!(f, "\\x{:02x}", u32::from(c))?;
            } else {
                write!(f, "{}", c.escape_debug())?;
            }
        }
        write!(f, "{}", chunk.invalid().escape_ascii())?;
    }
    f.write_char('"')
}

impl<'h> Match<'h> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

#[cfg(feature = "alloc")]
for_text::replace::templates!([const N: usize] [u8; N], [const N: usize] &[u8; N]);
