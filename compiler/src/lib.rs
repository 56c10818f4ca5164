//! The compiler behind `prex`: a pattern goes in, automata and tokens come out.
//!
//! Internal: nothing here is covered by prex's compatibility promise.

pub mod expr;
pub mod limits;
pub mod options;
