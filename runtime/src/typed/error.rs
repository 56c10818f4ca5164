//! The error of `FromRegex::parse`.

use core::error::Error;
use core::fmt;
use core::ops::Range;

use super::{Cause, Field};

/// Why [`FromRegex::parse`](super::FromRegex::parse) refused a text: no pattern matched all of it,
/// or a field's type refused its group. It borrows nothing and allocates nothing.
///
/// For a field, [`source`](Error::source) gives what could be kept of the type's own error. The
/// errors of the standard numbers, `bool`, `char` and network addresses are kept whole, and can be
/// downcast. Of any other, the first 70 bytes of its `Display` form are kept, or else of its `Debug`
/// form.
///
/// ```
/// use prex::FromRegex;
///
/// #[derive(Debug, FromRegex)]
/// #[regex(r"volume (?<level>\d+)")]
/// struct Volume {
///     level: u8,
/// }
///
/// let error = Volume::parse("volume 300").unwrap_err();
/// assert_eq!((error.field(), error.span()), (Some("level"), 7..10));
/// assert_eq!(Volume::parse("louder").unwrap_err().field(), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromRegexError {
    pub(super) target: &'static str,
    pub(super) field: Option<&'static str>,
    pub(super) span: Range<usize>,
    pub(super) cause: Cause,
}

impl FromRegexError {
    pub(super) fn in_field(field: Field, span: Range<usize>, cause: Cause) -> FromRegexError {
        FromRegexError { target: field.target, field: Some(field.name), span, cause }
    }

    /// What was being parsed: a type, as in `Address`, or the variant whose field was refused, as in
    /// `Command::Move`.
    pub fn target(&self) -> &'static str {
        self.target
    }

    /// The field that was refused, or `None` if no pattern matched. A tuple's fields are `"0"`,
    /// `"1"` and so on.
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }

    /// The bytes of the text that were refused: the field's group, or else all of them.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for FromRegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let FromRegexError { target, span, .. } = self;
        let Some(field) = self.field else {
            return write!(f, "the text does not match any pattern of `{target}`");
        };
        write!(f, "invalid field `{field}` of `{target}` at {span:?}")?;
        self.source().map_or(Ok(()), |cause| write!(f, ": {cause}"))
    }
}

impl Error for FromRegexError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.cause.as_error()
    }
}
