//! Keeping a field's own error without a heap.
//!
//! `FromStr::Err` has no bounds. Generated code calls `.prex_cause()` on an [`Explain`] where the
//! type is known, and method lookup goes down a chain of `Deref`s to the first impl whose bound it
//! meets. The user's traits take part in that lookup, hence a name that none of them has.

use core::char::ParseCharError;
use core::error::Error;
use core::fmt::{self, Debug, Display, Write};
use core::net::AddrParseError;
use core::num::{ParseFloatError, ParseIntError};
use core::ops::Deref;
use core::str::ParseBoolError;

macro_rules! causes {
    ($($variant:ident($error:ty)),*) => {
        /// What is kept of an error.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Cause {
            $(#[doc = "A standard error, whole."] $variant($error),)*
            /// What another error says.
            Message(Message),
            /// Nothing.
            Unknown,
        }

        impl Cause {
            pub(super) fn as_error(&self) -> Option<&(dyn Error + 'static)> {
                match self {
                    $(Cause::$variant(error) => Some(error),)*
                    Cause::Message(message) => Some(message),
                    Cause::Unknown => None,
                }
            }
        }

        $(impl From<$error> for Cause {
            fn from(error: $error) -> Cause {
                Cause::$variant(error)
            }
        })*
    };
}

causes!(
    Int(ParseIntError),
    Float(ParseFloatError),
    Bool(ParseBoolError),
    Char(ParseCharError),
    Address(AddrParseError)
);

/// An error on its way to becoming a [`Cause`].
pub struct Explain<E>(ByDisplay<E>);
pub struct ByDisplay<E>(ByDebug<E>);
pub struct ByDebug<E>(E);
pub struct Silent;

impl<E> Explain<E> {
    pub(super) fn new(error: E) -> Explain<E> {
        Explain(ByDisplay(ByDebug(error)))
    }
}

impl<E: Clone + Into<Cause>> Explain<E> {
    /// The error itself.
    pub fn prex_cause(&self) -> Cause {
        self.0.0.0.clone().into()
    }
}

impl<E: Display> ByDisplay<E> {
    pub fn prex_cause(&self) -> Cause {
        Message::cause(format_args!("{}", self.0.0))
    }
}

impl<E: Debug> ByDebug<E> {
    pub fn prex_cause(&self) -> Cause {
        Message::cause(format_args!("{:?}", self.0))
    }
}

impl Silent {
    pub fn prex_cause(&self) -> Cause {
        Cause::Unknown
    }
}

impl<E> Deref for Explain<E> {
    type Target = ByDisplay<E>;

    fn deref(&self) -> &ByDisplay<E> {
        &self.0
    }
}

impl<E> Deref for ByDisplay<E> {
    type Target = ByDebug<E>;

    fn deref(&self) -> &ByDebug<E> {
        &self.0
    }
}

impl<E> Deref for ByDebug<E> {
    type Target = Silent;

    fn deref(&self) -> &Silent {
        &Silent
    }
}

/// The start of a message. Its size keeps the whole error under Clippy's limit of 128 bytes.
#[derive(Clone, PartialEq, Eq)]
pub struct Message {
    bytes: [u8; 70],
    len: u8,
    is_cut: bool,
}

impl Message {
    fn cause(text: fmt::Arguments<'_>) -> Cause {
        let mut message = Message { bytes: [0; _], len: 0, is_cut: false };
        // A full buffer is no failure, and what came before a failure is worth keeping.
        let _ = message.write_fmt(text);
        if message.len == 0 { Cause::Unknown } else { Cause::Message(message) }
    }
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if !self.is_cut {
            let room = &mut self.bytes[self.len as usize..];
            let kept = (0..=room.len()).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0);
            room[..kept].copy_from_slice(&text.as_bytes()[..kept]);
            self.len += kept as u8;
            self.is_cut = kept < text.len();
        }
        Ok(())
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(str::from_utf8(&self.bytes[..self.len as usize]).map_err(|_| fmt::Error)?)?;
        f.write_str(if self.is_cut { "…" } else { "" })
    }
}

impl Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

impl Error for Message {}
