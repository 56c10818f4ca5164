//! The compiler behind `prex`: a pattern goes in, automata and tokens come out.
//!
//! Internal: nothing here is covered by prex's compatibility promise.

mod error;
pub mod expr;
pub mod limits;
pub mod options;
pub mod syntax;

pub use error::Error;
