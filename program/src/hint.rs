//! Hints to the optimizer.

/// Marks the branch that calls it as rare. `core::hint::cold_path` needs Rust 1.95.
#[cold]
#[inline]
pub const fn cold_path() {}
