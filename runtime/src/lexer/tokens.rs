//! The public face of a lexer.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;
use core::str::FromStr;

use super::scanner::{Lexeme, Scanner};

/// A type of tokens, which may borrow from a text that lives for `'t`.
///
/// Only `#[derive(Lexer)]` implements it. The derive also gives the type a `lex` of its own, so the
/// trait is needed only in generic code:
///
/// ```
/// fn is_well_formed<'t, T: prex::Lexer<'t>>(text: &'t str) -> bool {
///     T::lex(text).all(|token| token.is_ok())
/// }
///
/// #[derive(prex::Lexer)]
/// enum Morse {
///     #[token(".")] Dot,
///     #[token("-")] Dash,
/// }
///
/// assert!(is_well_formed::<Morse>("-.-."));
/// ```
pub trait Lexer<'t>: Sized {
    /// The tokens of `text`, each with its range of bytes.
    #[inline]
    fn lex(text: &'t str) -> Tokens<'t, Self> {
        Tokens { scanner: Scanner::new(text), tokens: PhantomData }
    }

    /// For the derive's output only.
    #[doc(hidden)]
    fn next_token(scanner: &mut Scanner<'t>) -> Next<Self>;
}

/// The tokens of a text, each with its range of bytes. It goes on after an error.
///
/// A clone is cheap, and lets a parser look ahead or go back.
#[must_use = "nothing is read until the tokens are asked for"]
pub struct Tokens<'t, T> {
    scanner: Scanner<'t>,
    tokens: PhantomData<fn() -> T>,
}

impl<'t, T> Tokens<'t, T> {
    /// The text after the last token or error.
    #[inline]
    pub fn remainder(&self) -> &'t str {
        &self.scanner.text[self.scanner.at..]
    }
}

impl<'t, T: Lexer<'t>> Iterator for Tokens<'t, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::next_token(&mut self.scanner)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remainder().len()))
    }
}

impl<'t, T: Lexer<'t>> FusedIterator for Tokens<'t, T> {}

impl<T> Clone for Tokens<'_, T> {
    fn clone(&self) -> Self {
        Tokens { scanner: self.scanner.clone(), tokens: PhantomData }
    }
}

impl<T> fmt::Debug for Tokens<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("remainder", &self.remainder()).finish()
    }
}

/// A character at which no rule matches, or a match that its variant's field refused.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    span: Range<usize>,
    /// A thin reference, since every token is as large as an error.
    variant: Option<&'static &'static str>,
}

impl LexError {
    /// The bytes of the text that gave no token.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The name of the variant whose field could not be parsed, or `None` if no rule matched.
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

/// What a lexer gives next.
pub type Next<T> = Option<Result<(T, Range<usize>), LexError>>;

impl Lexeme {
    /// `token`, found here.
    #[inline(always)]
    pub fn token<T>(self, token: T) -> Next<T> {
        Some(Ok((token, self.start..self.end)))
    }

    /// The error for text that no rule matched.
    #[inline(always)]
    pub fn unmatched<T>(self) -> Next<T> {
        Some(Err(LexError { span: self.start..self.end, variant: None }))
    }
}

impl Scanner<'_> {
    /// The token that `wrap` makes of the parsed text of `lexeme`, or the error for `variant`.
    #[inline(always)]
    pub fn parse<F: FromStr, T>(
        &self,
        lexeme: Lexeme,
        variant: &'static &'static str,
        wrap: fn(F) -> T,
    ) -> Next<T> {
        match F::from_str(self.slice(lexeme)) {
            Ok(field) => lexeme.token(wrap(field)),
            Err(_) => {
                Some(Err(LexError { span: lexeme.start..lexeme.end, variant: Some(variant) }))
            }
        }
    }
}
