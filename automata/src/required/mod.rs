//! What every match must hold, and where.
//!
//! [`prefixes`] lists the ways in which some parts of a pattern can begin, each as a set of bytes for
//! each offset. [`cuts`] asks that at each place that a match must pass, and says what may come
//! before. For `\d+(?:px|em)`:
//!
//! ```text
//! cut      before              prefixes
//! first    nothing             [0-9][0-9]  [0-9]px  [0-9]em
//! second   1 or more digits    px  em
//! ```
//!
//! Prefilters, indexes of literals, the factors of sets and the guards of short searches are all read
//! off these. Each says in how much [`Detail`] it wants them. Less detail lets more texts through,
//! and never loses a match. Past a repeat, offsets are no longer fixed, and [`runs`] takes over.

mod cuts;
mod masked;
mod prefixes;
mod runs;

pub use cuts::{Before, Cut, beginnings, cuts};
pub use masked::MaskedByte;
pub use prefixes::{Prefix, prefixes};
pub use runs::{SetRun, runs};

/// How closely a pattern is looked at.
#[derive(Clone, Copy)]
pub struct Detail {
    /// The most bytes in a prefix.
    pub depth: usize,
    /// A prefix this long ends where the pattern forks.
    pub enough: usize,
    /// Beyond this many prefixes, those of one length are merged.
    pub most: usize,
    /// Within a stretch of fixed length, places are this many bytes apart.
    pub stride: u32,
    /// Whether only matches that are ASCII count, since the reader lets all other texts through.
    pub ascii_only: bool,
}
