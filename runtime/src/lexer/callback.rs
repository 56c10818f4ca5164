//! From what a callback returns to a token, an error or nothing.
//!
//! A field may be of any type, `Option` and `Skip` included, so the `impl`s here would overlap. Each
//! therefore has a last parameter of its own, which rustc infers.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Deref;

use super::error::{LexError, VariantName};
use super::scanner::Lexeme;
use super::tokens::{Next, TokenType, Tokens};

/// What a lexer's callback returns if its match gives no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Skip;

/// What a lexer's callback returns if only some of its matches give a token.
///
/// ```
/// use prex::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[prex(extras = bool)]
/// enum Token<'a> {
///     #[regex("#.*\n", with = |lex| if lex.extras { Filter::Emit(lex.slice()) } else { Filter::Skip })]
///     Comment(&'a str),
/// }
///
/// assert_eq!(Token::lex_with("# note\n", true).count(), 1);
/// assert_eq!(Token::lex_with("# note\n", false).count(), 0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<V> {
    /// A token with this value.
    Emit(V),
    /// No token.
    Skip,
}

/// Runs `callback`, whose parameter gets its type from here. The span then starts at `lexeme` again,
/// whatever tokens the callback has read.
#[inline(always)]
pub fn call<'t, T: TokenType, R>(
    tokens: &mut Tokens<'t, T>,
    lexeme: Lexeme,
    callback: impl FnOnce(&mut Tokens<'t, T>) -> R,
) -> R {
    let returned = callback(tokens);
    tokens.scanner.start = lexeme.start.min(tokens.scanner.at);
    returned
}

/// What the lexer gives for what a callback `returned`, unless that says to skip. `wrap` makes a
/// token of a field's value.
#[inline(always)]
pub fn settle<V, T: TokenType, Errors, Form>(
    tokens: &Tokens<'_, T>,
    variant: VariantName,
    wrap: fn(V) -> Option<T>,
    _: Errors,
    returned: impl Returned<V, T, Errors, Form>,
) -> Next<T> {
    let refusal = || T::lexer_error(LexError { span: tokens.span(), variant: Some(variant) });
    match returned.outcome(wrap) {
        Ok(token) => Some(Ok((token?, tokens.span()))),
        Err(error) => Some(Err(error.unwrap_or_else(refusal))),
    }
}

/// A callback's answer, where it has not failed, for a field of type `V`.
pub trait Success<V, T, Form> {
    /// The token, or `None` to skip.
    fn token(self, wrap: fn(V) -> Option<T>) -> Option<T>;
}

/// The form of an answer that is the field's value.
pub enum AsValue {}
/// The form of an answer that is the whole token.
pub enum AsToken {}

impl<V, T> Success<V, T, AsValue> for V {
    #[inline(always)]
    fn token(self, wrap: fn(V) -> Option<T>) -> Option<T> {
        wrap(self)
    }
}

impl<T> Success<(), T, AsToken> for T {
    #[inline(always)]
    fn token(self, _: fn(()) -> Option<T>) -> Option<T> {
        Some(self)
    }
}

impl<V, T> Success<V, T, Skip> for Skip {
    #[inline(always)]
    fn token(self, _: fn(V) -> Option<T>) -> Option<T> {
        None
    }
}

impl<V, T> Success<V, T, Filter<AsValue>> for Filter<V> {
    #[inline(always)]
    fn token(self, wrap: fn(V) -> Option<T>) -> Option<T> {
        if let Filter::Emit(value) = self { wrap(value) } else { None }
    }
}

impl<T> Success<(), T, Filter<AsToken>> for Filter<T> {
    #[inline(always)]
    fn token(self, _: fn(()) -> Option<T>) -> Option<T> {
        if let Filter::Emit(token) = self { Some(token) } else { None }
    }
}

/// What becomes of the error `E` of a callback, in a lexer whose errors are `Own`.
pub trait Errors<E, Own> {
    /// The lexer's error, or `None` for the one that any refused match gives.
    fn convert(error: E) -> Option<Own>;
}

/// For a lexer with no error type of its own: a [`LexError`] has no room for a cause.
pub struct DropErrors;
/// For a lexer with `error =`.
pub struct ConvertErrors;

impl<E, Own> Errors<E, Own> for DropErrors {
    #[inline(always)]
    fn convert(_: E) -> Option<Own> {
        None
    }
}

impl<E: Into<Own>, Own> Errors<E, Own> for ConvertErrors {
    #[inline(always)]
    fn convert(error: E) -> Option<Own> {
        Some(error.into())
    }
}

/// A token, or `None` to skip; else an error, or `None` for the one that any refused match gives.
type Outcome<T> = Result<Option<T>, Option<<T as TokenType>::LexerError>>;

/// All that a callback may return for a field of type `V`.
#[diagnostic::on_unimplemented(
    message = "a callback for a token that holds `{V}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `{V}`, `prex::Skip` or `prex::Filter<{V}>`, or an `Option` or a `Result` of one",
    note = "under `#[prex(error = E)]`, the error of a `Result` must convert into `E`"
)]
pub trait Returned<V, T: TokenType, Errors, Form> {
    /// What it means.
    fn outcome(self, wrap: fn(V) -> Option<T>) -> Outcome<T>;
}

#[diagnostic::do_not_recommend]
impl<V, T: TokenType, How, Form, S> Returned<V, T, How, Result<Form, Infallible>> for S
where
    S: Success<V, T, Form>,
{
    #[inline(always)]
    fn outcome(self, wrap: fn(V) -> Option<T>) -> Outcome<T> {
        Ok(self.token(wrap))
    }
}

#[diagnostic::do_not_recommend]
impl<V, T: TokenType, How, Form, S> Returned<V, T, How, Option<Form>> for Option<S>
where
    S: Success<V, T, Form>,
{
    #[inline(always)]
    fn outcome(self, wrap: fn(V) -> Option<T>) -> Outcome<T> {
        self.map(|success| success.token(wrap)).ok_or(None)
    }
}

#[diagnostic::do_not_recommend]
impl<V, T: TokenType, How, Form, S, E> Returned<V, T, How, Result<Form, ()>> for Result<S, E>
where
    S: Success<V, T, Form>,
    How: Errors<E, T::LexerError>,
{
    #[inline(always)]
    fn outcome(self, wrap: fn(V) -> Option<T>) -> Outcome<T> {
        self.map(|success| success.token(wrap)).map_err(How::convert)
    }
}

#[diagnostic::do_not_recommend]
impl<T: TokenType, How> Returned<(), T, How, bool> for bool {
    #[inline(always)]
    fn outcome(self, wrap: fn(()) -> Option<T>) -> Outcome<T> {
        if self { Ok(wrap(())) } else { Err(None) }
    }
}

/// Guides inference where a callback such as `|lex| lex.slice().parse()` leaves its type `R` open,
/// and several forms would fit. Method lookup takes the first `impl` along `Deref` that can apply:
/// the value `V`, else an `Option` or a `Result` of it, else whatever `R` is.
pub struct Guess<V, R>(SecondGuess<V, R>);
/// See [`Guess`].
pub struct SecondGuess<V, R>(NoGuess<V, R>);
/// See [`Guess`].
pub struct NoGuess<V, R>(PhantomData<(V, R)>);

/// The [`Guess`] for what a callback returned.
#[inline(always)]
pub fn guess<V, R>(_: &R) -> Guess<V, R> {
    Guess(SecondGuess(NoGuess(PhantomData)))
}

macro_rules! guesses {
    ($(impl<$($parameter:ident),*> $type:ty;)*) => {$(
        impl<$($parameter),*> $type {
            /// Does nothing but settle the type.
            #[inline(always)]
            pub fn prex_infer(&self) {}
        }
    )*};
}

guesses! {
    impl<V> Guess<V, V>;
    impl<V> SecondGuess<V, Option<V>>;
    impl<V, E> SecondGuess<V, Result<V, E>>;
    impl<V> SecondGuess<V, Filter<V>>;
    impl<V, R> NoGuess<V, R>;
}

impl<V, R> Deref for Guess<V, R> {
    type Target = SecondGuess<V, R>;

    #[inline(always)]
    fn deref(&self) -> &SecondGuess<V, R> {
        &self.0
    }
}

impl<V, R> Deref for SecondGuess<V, R> {
    type Target = NoGuess<V, R>;

    #[inline(always)]
    fn deref(&self) -> &NoGuess<V, R> {
        &self.0
    }
}
