//! The compiler behind `prex`: a pattern goes in, automata and tokens come out.
//!
//! Internal: nothing here is covered by prex's compatibility promise.

pub mod codegen;
pub mod lexer;
#[cfg(feature = "link")]
pub mod link;
pub mod recogniser;
mod render;
pub mod set;
pub mod syntax;
pub mod tree;

pub use prex_automata::{Error, alphabet, dfa, expr, limits, nfa, options, plan, tables};
pub use render::render;
