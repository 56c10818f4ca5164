//! How far the compiler looks for the bytes that a match must hold. More takes longer to build.

use crate::limits::{INDEXED_LITERALS, PREFILTER_REACH, SHORT_TEXT};
use crate::required::Detail;

/// For byte probes and Teddy, which pick a few offsets out of many.
pub const PROBES: Detail =
    Detail { depth: 24, enough: 24, most: MOST_COMBINATIONS, stride: 20, ascii_only: false };
/// For an index, which tells thousands of literals apart. Five bytes make one rare.
pub const LITERALS: Detail =
    Detail { depth: 8, enough: 5, most: INDEXED_LITERALS, stride: 1, ..PROBES };
/// For a literal that is compared whole.
pub const WHOLE_LITERAL: Detail = Detail { depth: PREFILTER_REACH, enough: 0, ..PROBES };
/// For the clues of a guard, which may lie anywhere in a short text.
pub const CLUES: Detail =
    Detail { depth: SHORT_TEXT, enough: 1, stride: SHORT_TEXT as u32, ..PROBES };

/// The most that a fork may multiply prefixes to, and a class literals.
pub const MOST_COMBINATIONS: usize = 48;
/// So few prefixes may be multiplied by any number of branches.
pub const FEW_PREFIXES: usize = 4;
/// Each `+` doubles the visits to what it holds, so only this many nested ones are looked into.
pub const NESTED_LOOPS: u32 = 3;
/// Cuts are looked for this deep in choices and repeats. Each level reads those below it again.
pub const NESTED_CHOICES: usize = 3;
/// How many items of a sequence are looked at for cuts.
pub const MOST_PARTS: usize = 40;
/// How many inner parts are priced for a prefilter.
pub const INNER_PARTS: usize = 8;
/// A byte probe is priced only for a set of up to this many bytes.
pub const PROBED_SET: u32 = 4;
/// Splitting a bucket of a Teddy must spare this share of its hits.
pub const LEAST_GAIN: f32 = 0.01;
