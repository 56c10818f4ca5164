//! From a lexeme to a token, for the rules that have no callback.

use core::str::FromStr;

use super::error::{LexError, VariantName};
use super::scanner::Lexeme;
use super::text::LexerText;
use super::tokens::{Next, TokenType, Tokens};
use crate::program::Span;

/// Whether `rule` gives a variant without a field, by a table that is not 0 for those.
#[inline(always)]
pub fn is_unit(table: &[u8], rule: u16) -> bool {
    table.get(usize::from(rule)).is_some_and(|&mark| mark != 0)
}

/// `token`, found at `lexeme`.
#[inline(always)]
pub fn token<T: TokenType>(lexeme: Lexeme, token: T) -> Next<T> {
    Some(Ok((token, lexeme.start..lexeme.end)))
}

/// The error for text that no rule matched.
#[inline(always)]
pub fn unmatched<T: TokenType>(lexeme: Lexeme) -> Next<T> {
    Some(Err(T::lexer_error(LexError { span: lexeme.start..lexeme.end, variant: None })))
}

/// The token that `wrap` makes of `value`, or without one, the error for `variant`.
#[inline(always)]
pub fn filled<V, T: TokenType>(
    lexeme: Lexeme,
    variant: VariantName,
    value: Option<V>,
    wrap: fn(V) -> T,
) -> Next<T> {
    let span = lexeme.start..lexeme.end;
    Some(match value {
        Some(value) => Ok((wrap(value), span)),
        None => Err(T::lexer_error(LexError { span, variant: Some(variant) })),
    })
}

/// The text of `lexeme`.
#[inline(always)]
pub fn whole<'t, T: TokenType>(tokens: &Tokens<'t, T>, lexeme: Lexeme) -> &'t T::LexerText {
    &tokens.source()[lexeme.start..lexeme.end]
}

/// The text of the group that `find` finds in `lexeme`, if it took part.
#[inline(always)]
pub fn group<'t, T: TokenType>(
    tokens: &Tokens<'t, T>,
    lexeme: Lexeme,
    find: impl FnOnce(&[u8], Span) -> Option<Span>,
) -> Option<&'t T::LexerText> {
    let group = find(tokens.source().as_ref(), Span { start: lexeme.start, end: lexeme.end })?;
    Some(&tokens.source()[group.start..group.end])
}

/// What `convert` makes of a group that takes part in every match.
#[inline(always)]
pub fn required<Text, V>(text: Option<Text>, convert: fn(Text) -> Option<V>) -> Option<V> {
    convert(text?)
}

/// The same, for a field that is `None` where its group takes no part.
#[inline(always)]
pub fn optional<Text, V>(text: Option<Text>, convert: fn(Text) -> Option<V>) -> Option<Option<V>> {
    text.map_or(Some(None), |text| convert(text).map(Some))
}

/// The value of a field that holds the text itself: a reference or a `Cow`.
#[inline(always)]
pub fn borrowed<'t, V: From<&'t Text>, Text: ?Sized>(text: &'t Text) -> Option<V> {
    Some(text.into())
}

/// The same, for a field that holds a `str` though the text is bytes.
#[inline(always)]
pub fn decoded<'t, V: From<&'t str>, Text: LexerText + ?Sized>(text: &'t Text) -> Option<V> {
    Some(text.to_str()?.into())
}

/// The value of any other field.
#[inline(always)]
pub fn parsed<V: FromStr, Text: LexerText + ?Sized>(text: &Text) -> Option<V> {
    text.to_str()?.parse().ok()
}
