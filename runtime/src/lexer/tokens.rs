//! The public face of a lexer.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::error::LexError;
use super::scanner::Scanner;
use super::text::LexerText;

/// The types that `#[prex(…)]` chose for a lexer. Only `#[derive(Lexer)]` implements it.
///
/// Their names are long so that they never clash with a variant, or with `TryFrom::Error`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be a type of tokens",
    note = "derive `prex::Lexer` for it, or bound a type parameter by `prex::TokenType`"
)]
pub trait TokenType: Sized {
    /// `str`, or `[u8]` under `bytes`.
    type LexerText: LexerText + ?Sized;
    /// The type after `extras =`, or `()`.
    type LexerExtras;
    /// The type after `error =`, or [`LexError`].
    type LexerError;

    /// For the derive's output only.
    #[doc(hidden)]
    fn lexer_error(error: LexError) -> Self::LexerError;
}

/// A type of tokens, which may borrow from a text that lives for `'t`. Only `#[derive(Lexer)]`
/// implements it.
///
/// Generic code that takes lexers with any text, extras and errors names this trait. For the usual
/// ones, [`Lexer`] is simpler.
///
/// ```
/// fn errors<'t, T>(text: &'t T::LexerText, extras: T::LexerExtras) -> Vec<T::LexerError>
/// where
///     T: prex::AnyLexer<'t>,
/// {
///     prex::Tokens::<T>::new(text, extras).filter_map(Result::err).collect()
/// }
///
/// #[derive(prex::Lexer)]
/// #[prex(bytes, error = ())]
/// enum Frame {
///     #[token(b"\xFF")] Mark,
/// }
///
/// assert_eq!(errors::<Frame>(b"\xFF\x00", ()), [()]);
/// ```
pub trait AnyLexer<'t>: TokenType {
    /// For the derive's output only.
    #[doc(hidden)]
    fn next_token(tokens: &mut Tokens<'t, Self>) -> Next<Self>;
}

/// A type of tokens, which may borrow from a `str` that lives for `'t`.
///
/// `#[derive(Lexer)]` gives it to each lexer of `str` whose errors are [`LexError`]s and whose extras
/// are plain data; [`AnyLexer`] covers the others too. The derive also gives the type a `lex` of its
/// own, so the trait is needed only in generic code:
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
#[diagnostic::on_unimplemented(
    note = "a lexer with `bytes`, with `error =` or with unusual extras is only a `prex::AnyLexer`"
)]
pub trait Lexer<'t>:
    AnyLexer<
        't,
        LexerText = str,
        LexerError = LexError,
        LexerExtras: Default + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
    >
{
    /// The tokens of `text`, each with its range of bytes.
    #[inline]
    fn lex(text: &'t str) -> Tokens<'t, Self> {
        Tokens::new(text, Default::default())
    }
}

#[diagnostic::do_not_recommend]
impl<'t, T> Lexer<'t> for T
where
    T: AnyLexer<'t, LexerText = str, LexerError = LexError>,
    T::LexerExtras: Default + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
{
}

/// What a lexer gives next.
pub type Next<T> = Option<Result<(T, Range<usize>), <T as TokenType>::LexerError>>;

/// The tokens of a text, each with its range of bytes. It goes on after an error.
///
/// Write it `Tokens<'t, T>`: the last two parameters follow from `T`. A callback gets it as `&mut`.
/// A clone is cheap if the extras are, and lets a parser look ahead or go back.
///
/// To name it, generic code bounds `T` by [`TokenType`], or by [`Lexer`] if it also clones it.
// The field `extras` has a type that `T` chooses, and only a bound can supply that: an `impl` for every
// `T` would overlap the derived ones. As a parameter it at least keeps `Tokens` itself covariant.
#[must_use = "nothing is read until the tokens are asked for"]
pub struct Tokens<
    't,
    T,
    Extras = <T as TokenType>::LexerExtras,
    Text: ?Sized = <T as TokenType>::LexerText,
> {
    /// The user's own state, whose type `#[prex(extras = …)]` gives.
    pub extras: Extras,
    text: &'t Text,
    pub(super) scanner: Scanner,
    tokens: PhantomData<fn() -> T>,
}

impl<'t, T, Extras, Text: LexerText + ?Sized> Tokens<'t, T, Extras, Text> {
    /// The tokens of `text`, for generic code. Elsewhere `T::lex` and `T::lex_with` are shorter.
    #[inline]
    pub fn new(text: &'t Text, extras: Extras) -> Self
    where
        T: TokenType<LexerExtras = Extras, LexerText = Text>,
    {
        Tokens { extras, text, scanner: Scanner::START, tokens: PhantomData }
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'t Text {
        self.text
    }

    /// The range of the last token or error, or in a callback, of the match.
    ///
    /// It is empty before the first token and after the last.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.scanner.start..self.scanner.at
    }

    /// The text of [`span`](Tokens::span).
    #[inline]
    pub fn slice(&self) -> &'t Text {
        &self.text[self.span()]
    }

    /// The text after [`span`](Tokens::span).
    #[inline]
    pub fn remainder(&self) -> &'t Text {
        &self.text[self.scanner.at..self.text.as_ref().len()]
    }

    /// Adds the next `bytes` bytes to [`span`](Tokens::span). Lexing goes on after them.
    ///
    /// # Panics
    ///
    /// If fewer remain, or if they end inside a character of a `str`. Nothing has then moved.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let (at, left) = (self.scanner.at, self.text.as_ref().len() - self.scanner.at);
        if bytes > left || !self.text.is_boundary(at + bytes) {
            bad_bump(bytes, at, left);
        }
        self.scanner.at += bytes;
    }

    /// The tokens of the lexer `Other` from the same offset on, with the same span and extras.
    ///
    /// If `Other` has another type of extras, `Into` converts them. A callback has only a reference,
    /// so it morphs a clone, and assigns the result back:
    ///
    /// ```
    /// use prex::{Lexer, Tokens};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Outer {
    ///     #[token("[", with = count_stars)] Rating(usize),
    /// }
    ///
    /// #[derive(Lexer, PartialEq)]
    /// enum Inner {
    ///     #[token("*")] Star,
    ///     #[token("]")] Close,
    /// }
    ///
    /// fn count_stars(lex: &mut Tokens<'_, Outer>) -> usize {
    ///     let mut inner = lex.clone().morph::<Inner>();
    ///     let stars = inner.by_ref().flatten().take_while(|next| next.0 == Inner::Star).count();
    ///     *lex = inner.morph();
    ///     stars
    /// }
    ///
    /// assert_eq!(Outer::lex("[***]").next(), Some(Ok((Outer::Rating(3), 0..5))));
    /// ```
    #[inline]
    pub fn morph<Other>(self) -> Tokens<'t, Other>
    where
        Other: TokenType<LexerText = Text>,
        Extras: Into<Other::LexerExtras>,
    {
        let Tokens { extras, text, mut scanner, .. } = self;
        scanner.change_lexer();
        Tokens { extras: extras.into(), text, scanner, tokens: PhantomData }
    }
}

#[cold]
#[track_caller]
fn bad_bump(bytes: usize, at: usize, left: usize) -> ! {
    if bytes > left {
        panic!("`bump({bytes})` at offset {at} goes past the end of the text, at {}", at + left);
    }
    panic!("`bump({bytes})` at offset {at} ends inside a character, not at a char boundary");
}

/// What a step of the derive's output works on.
#[inline(always)]
pub fn parts<'s, 't, T: TokenType>(tokens: &'s mut Tokens<'t, T>) -> (&'s mut Scanner, &'t [u8]) {
    (&mut tokens.scanner, tokens.text.as_ref())
}

impl<'t, T, Extras, Text> Iterator for Tokens<'t, T, Extras, Text>
where
    T: AnyLexer<'t, LexerExtras = Extras, LexerText = Text>,
    Text: LexerText + ?Sized,
{
    type Item = Result<(T, Range<usize>), T::LexerError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        T::next_token(self)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remainder().as_ref().len()))
    }
}

impl<'t, T, Extras, Text> FusedIterator for Tokens<'t, T, Extras, Text>
where
    T: AnyLexer<'t, LexerExtras = Extras, LexerText = Text>,
    Text: LexerText + ?Sized,
{
}

impl<T, Extras: Clone, Text: ?Sized> Clone for Tokens<'_, T, Extras, Text> {
    #[inline]
    fn clone(&self) -> Self {
        Tokens { extras: self.extras.clone(), scanner: self.scanner.clone(), ..*self }
    }
}

impl<T, Extras, Text: LexerText + ?Sized> fmt::Debug for Tokens<'_, T, Extras, Text> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("remainder", &self.remainder()).finish()
    }
}
