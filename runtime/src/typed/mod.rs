//! Groups as values: what the output of `captures!` and of `#[derive(FromRegex)]` calls.

mod cause;
mod error;

use core::ops::{Index, Range};
use core::str::FromStr;

pub use cause::{Cause, Explain};
pub use error::FromRegexError;

use crate::bit_parallel::Reach;
use crate::kernels::ShortSearch;
use crate::strategy::{Cache, Slot, Span, Strategy};

/// A type that is parsed from a text by a pattern. Derive it: the derive's page has the rules.
///
/// `'t` is the lifetime of the text, from which the value may borrow. A function that needs a value
/// that borrows nothing asks for `T: for<'t> FromRegex<'t>`.
pub trait FromRegex<'t>: Sized {
    /// Parses the whole of `text`.
    ///
    /// # Errors
    ///
    /// If no pattern of the type matches all of `text`, or if a field's type refuses its group.
    fn parse(text: &'t str) -> Result<Self, FromRegexError>;
}

/// A match with all its groups.
#[derive(Debug)]
pub struct Found<'t, T: ?Sized, const SLOTS: usize> {
    text: &'t T,
    whole: Span,
    slots: [Slot; SLOTS],
}

/// The first match in a string.
#[inline]
pub fn in_str<'t, const SLOTS: usize>(
    searches: (&impl Strategy, ShortSearch),
    text: &'t str,
) -> Option<Found<'t, str, SLOTS>> {
    let Found { whole, slots, .. } = in_bytes(searches, text.as_bytes())?;
    Some(Found { text, whole, slots })
}

/// The first match in bytes.
#[inline]
pub fn in_bytes<'t, const SLOTS: usize>(
    (strategy, short): (&impl Strategy, ShortSearch),
    text: &'t [u8],
) -> Option<Found<'t, [u8], SLOTS>> {
    let mut slots = [Slot::UNSET; SLOTS];
    let whole = match short.run(text, Reach::SEARCH, Some(&mut slots)).span() {
        Some(known) => known?,
        None => strategy.captures(text, 0, &mut Cache::new(), &mut slots)?,
    };
    Some(Found { text, whole, slots })
}

impl<'t, T: ?Sized + Index<Range<usize>, Output = T>, const SLOTS: usize> Found<'t, T, SLOTS> {
    #[inline]
    fn range(&self, group: usize) -> Option<Range<usize>> {
        let Some(first) = (2 * group).checked_sub(2) else {
            return Some(self.whole.start..self.whole.end);
        };
        Some(self.slots[first].offset()?..self.slots[first + 1].offset()?)
    }

    /// The text of a group, if it took part.
    #[inline]
    pub fn optional(&self, group: usize) -> Option<&'t T> {
        Some(&self.text[self.range(group)?])
    }

    /// The text of a group that takes part in every match.
    #[inline]
    pub fn required(&self, group: usize) -> &'t T {
        self.optional(group).expect(TAKES_PART)
    }
}

const TAKES_PART: &str = "the group takes part in every match";

/// A field that is filled by [`FromStr`].
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The struct or the variant.
    pub target: &'static str,
    /// Its name, or its position.
    pub name: &'static str,
    /// The number of its group.
    pub group: usize,
}

impl<const SLOTS: usize> Found<'_, str, SLOTS> {
    /// The value of a field, if its group took part.
    #[inline]
    pub fn parse_optional<V: FromStr>(
        &self,
        field: Field,
        explain: fn(Explain<V::Err>) -> Cause,
    ) -> Result<Option<V>, FromRegexError> {
        let Some(span) = self.range(field.group) else { return Ok(None) };
        match self.text[span.clone()].parse() {
            Ok(value) => Ok(Some(value)),
            Err(error) => Err(FromRegexError::in_field(field, span, explain(Explain::new(error)))),
        }
    }

    /// The value of a field whose group takes part in every match.
    #[inline]
    pub fn parse_required<V: FromStr>(
        &self,
        field: Field,
        explain: fn(Explain<V::Err>) -> Cause,
    ) -> Result<V, FromRegexError> {
        Ok(self.parse_optional(field, explain)?.expect(TAKES_PART))
    }
}

/// The error for a text that no pattern of `target` matches.
pub fn mismatch(target: &'static str, text: &str) -> FromRegexError {
    FromRegexError { target, field: None, span: 0..text.len(), cause: Cause::Unknown }
}
