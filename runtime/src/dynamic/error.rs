//! Why a pattern was refused at run time.

use alloc::string::String;
use core::fmt;

/// Why [`Regex::new`](crate::Regex::new) or a [`RegexBuilder`](crate::RegexBuilder) refused a pattern.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is malformed. The message shows where.
    Syntax(String),
    /// Its automaton would take more than this many bytes, the
    /// [`size_limit`](crate::RegexBuilder::size_limit).
    CompiledTooBig(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Syntax(message) => f.write_str(message),
            Error::CompiledTooBig(limit) => {
                write!(f, "Compiled regex exceeds size limit of {limit} bytes.")
            }
        }
    }
}

/// A message keeps its lines, so that the carets still point at the fault after an `unwrap`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Syntax(message) => write!(f, "Syntax(\n{message}\n)"),
            Error::CompiledTooBig(limit) => write!(f, "CompiledTooBig({limit})"),
        }
    }
}

impl core::error::Error for Error {}
