//! Every limit of the compiler. Budgets count work, never time, so builds are reproducible.

/// How deep groups, repeats and bracket classes may nest. Later stages recurse to this depth.
pub const NESTING: u32 = 250;

/// The most capture groups in one pattern, group 0 aside.
pub const GROUPS: usize = 4_000;

/// The longest pattern, in bytes.
pub const PATTERN_BYTES: usize = 1 << 20;
