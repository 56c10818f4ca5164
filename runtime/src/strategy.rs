//! What the public types ask of a compiled pattern.
//!
//! Strategies work on bytes, so one implementation serves `str` and `[u8]`. A strategy built for `str`
//! reports character boundaries only, and moves a start inside a character on to the next one.

use core::panic::RefUnwindSafe;

pub use crate::program::{Info, Span};
pub use crate::slot::Slot;
pub use crate::stream::PatternRef;
pub use crate::walk::Cache;

/// The searches of one pattern. Callers keep `at <= text.len()`.
///
/// `slots` holds two slots for each group after group 0, all unset on entry. A search that finds
/// nothing leaves them so.
pub trait Strategy: Sync + RefUnwindSafe {
    /// Whether a match starts at or after `at`.
    fn is_match(&self, text: &[u8], at: usize) -> bool;
    /// The earliest offset at which a match that starts at or after `at` can end.
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize>;
    /// The first match that starts at or after `at`.
    fn find(&self, text: &[u8], at: usize, cache: &mut Cache) -> Option<Span>;
    /// The same match as [`Strategy::find`], with its groups.
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        cache: &mut Cache,
        slots: &mut [Slot],
    ) -> Option<Span>;
    /// Whether the pattern can match all of `text`.
    fn is_full_match(&self, text: &[u8]) -> bool;
    /// The same answer as [`Strategy::is_full_match`], with the groups.
    fn full_captures(&self, text: &[u8], slots: &mut [Slot]) -> bool;
    /// The pattern itself. Searches that few programs use work from this, and stay out of the vtable.
    fn pattern(&self) -> PatternRef<'_>;
}
