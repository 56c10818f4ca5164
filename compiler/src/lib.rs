//! The two ends of prex's compiler: from a pattern's text to an expression, and from tables to tokens.
//!
//! `prex-automata` does all that lies between. Internal: nothing here is covered by prex's
//! compatibility promise.

pub mod codegen;
pub mod diagnostics;
#[cfg(feature = "link")]
pub mod link;
pub mod syntax;
