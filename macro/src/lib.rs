//! The procedural macros behind `prex`. Internal: use them through that crate.
