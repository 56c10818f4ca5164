//! What the public types ask of a compiled pattern.
//!
//! Engines work on bytes, so one implementation serves `str` and `[u8]`. An engine built for `str`
//! reports character boundaries only, and moves a start inside a character on to the next one.

use core::panic::RefUnwindSafe;

pub use crate::search::Cursor;

/// A half-open range of byte offsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

/// Where a group opened or closed, if it did. Unset is zero, so a row of slots is cheap to clear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot(usize);

impl Slot {
    /// The slot of a group that took no part.
    pub const UNSET: Slot = Slot(0);

    /// A slot that holds `offset`.
    #[inline(always)]
    pub const fn at(offset: usize) -> Slot {
        Slot(offset.wrapping_add(1))
    }

    /// The offset, if one was set.
    #[inline(always)]
    pub const fn offset(self) -> Option<usize> {
        self.0.checked_sub(1)
    }
}

/// The searches of one pattern. Callers keep `at <= text.len()`.
///
/// `slots` holds two slots for each group after group 0, all unset on entry. A search that finds
/// nothing leaves them so.
pub trait Engine: Sync + RefUnwindSafe {
    /// Whether a match starts at or after `at`.
    fn is_match(&self, text: &[u8], at: usize) -> bool;
    /// The earliest offset at which a match that starts at or after `at` can end.
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize>;
    /// The first match that starts at or after `at`.
    fn find(&self, text: &[u8], at: usize, cursor: &mut Cursor) -> Option<Span>;
    /// The same match as [`Engine::find`], with its groups.
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cursor: &mut Cursor,
        slots: &mut [Slot],
    ) -> Option<Span>;
    /// Whether the pattern can match all of `text`.
    fn is_full_match(&self, text: &[u8]) -> bool;
    /// The same answer as [`Engine::is_full_match`], with the groups.
    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool;
}

/// What a pattern says of itself, apart from how it searches.
#[derive(Debug)]
pub struct Info {
    /// The pattern as written.
    pub pattern: &'static str,
    /// One entry for each group, group 0 first.
    pub names: &'static [Option<&'static str>],
    /// How many groups, group 0 included, take part in every match, if that never varies.
    pub static_captures_len: Option<usize>,
}
