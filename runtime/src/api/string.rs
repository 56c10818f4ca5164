//! The public types for `str`.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

/// Renders lines of code as a documentation example.
macro_rules! example {
    ($($line:literal),* $(,)?) => {
        concat!("```\n# use prex::regex;\n", $($line, "\n",)* "```")
    };
}

#[path = "for_text/mod.rs"]
mod for_text;

pub use for_text::*;

type Text = str;
#[cfg(feature = "alloc")]
type TextBuf = String;

const IS_UTF8: bool = true;

/// What the `Debug` form of a match calls its text.
const TEXT_FIELD: &str = "string";

#[inline(always)]
fn bytes_of(text: &str) -> &[u8] {
    text.as_bytes()
}

#[cfg(feature = "alloc")]
#[inline]
fn append(dst: &mut String, text: &str) {
    dst.push_str(text);
}

fn quote(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fmt::Debug::fmt(text, f)
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

/// Puts a backslash before each character of `pattern` that can have a meaning in a pattern.
///
/// The result matches `pattern` literally. A build script can write it to a file for
/// `regex!(include_str!(…))`.
///
#[doc = example!(r#"assert_eq!(prex::escape("1+1 (or so)"), r"1\+1 \(or so\)");"#)]
#[cfg(feature = "alloc")]
pub fn escape(pattern: &str) -> String {
    let mut escaped = String::with_capacity(pattern.len());
    for c in pattern.chars() {
        if r"#$&()*+-.?[\]^{|}~".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
