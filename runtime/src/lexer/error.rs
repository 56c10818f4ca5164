//! Why a stretch of text gave no token.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, Range};

/// The name of a variant. The reference is thin, since every token is as large as an error.
pub type VariantName = &'static &'static str;

/// A character at which no rule matches, or a match that its field or its callback refused.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    pub(super) span: Range<usize>,
    pub(super) variant: Option<VariantName>,
}

impl LexError {
    /// The bytes of the text that gave no token.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The name of the variant whose field or callback refused the text, or `None` if no rule
    /// matched. For the callback of a skip rule it is `"skip"`.
    #[inline]
    pub fn variant(&self) -> Option<&'static str> {
        self.variant.copied()
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.variant {
            Some(variant) => write!(f, "the text at {:?} is not a valid `{variant}`", self.span),
            None => write!(f, "no rule matches the text at {:?}", self.span),
        }
    }
}

impl core::error::Error for LexError {}

/// Makes the user's error `E` of a [`LexError`]: by `From` if it can, and else by `Default`.
///
/// Method lookup chooses, as it follows `Deref` only past an `impl` whose bounds fail.
pub struct MakeError<E>(ByDefault<E>);

/// The second choice of [`MakeError`].
pub struct ByDefault<E>(PhantomData<E>);

impl<E> MakeError<E> {
    /// The only value.
    pub const NEW: MakeError<E> = MakeError(ByDefault(PhantomData));
}

impl<E: From<LexError>> MakeError<E> {
    /// The error, with all that `error` knows.
    #[inline(always)]
    pub fn prex_error(&self, error: LexError) -> E {
        error.into()
    }
}

impl<E> Deref for MakeError<E> {
    type Target = ByDefault<E>;

    #[inline(always)]
    fn deref(&self) -> &ByDefault<E> {
        &self.0
    }
}

impl<E> ByDefault<E> {
    /// The default error.
    #[inline(always)]
    pub fn prex_error(&self, _: LexError) -> E
    where
        E: LexerError,
    {
        E::default_error()
    }
}

/// `Default`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "a lexer cannot make a `{Self}` for text that no rule matches",
    label = "needs `From<prex::LexError>` or `Default`"
)]
pub trait LexerError {
    fn default_error() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> LexerError for E {
    #[inline(always)]
    fn default_error() -> E {
        E::default()
    }
}
