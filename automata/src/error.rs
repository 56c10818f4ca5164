//! Why a pattern was refused, and where.

use std::fmt;

use crate::expr::Span;

/// A fault in a pattern or in its options, or a limit that the pattern passes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    span: Option<Span>,
    hint: Option<String>,
}

impl Error {
    /// An error about the pattern as a whole.
    pub fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), span: None, hint: None }
    }

    /// An error about one part of the pattern.
    pub fn at(span: Span, message: impl Into<String>) -> Error {
        Error { message: message.into(), span: Some(span), hint: None }
    }

    /// Adds advice on what to write instead.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Error {
        self.hint = Some(hint.into());
        self
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The part of the pattern at fault, if one part is.
    pub fn span(&self) -> Option<Span> {
        self.span
    }

    /// What to write instead, if that is known.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }
}

/// The message and the hint, without the pattern.
impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)?;
        match &self.hint {
            Some(hint) => write!(formatter, "\nhint: {hint}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

/// An error in one of several patterns.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The position of the pattern.
    pub index: usize,
    /// What is wrong with it.
    pub error: Error,
}
