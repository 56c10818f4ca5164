//! The compiler behind `prex`: a pattern goes in, automata and tokens come out.
//!
//! Internal: nothing here is covered by prex's compatibility promise.

pub mod alphabet;
pub mod codegen;
pub mod dfa;
mod error;
pub mod expr;
pub mod lexer;
pub mod limits;
#[cfg(feature = "link")]
pub mod link;
pub mod nfa;
pub mod options;
pub mod plan;
pub mod recogniser;
pub mod set;
pub mod syntax;
pub mod tables;
pub mod tree;

pub use error::Error;
