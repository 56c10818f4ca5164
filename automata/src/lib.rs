//! The middle of prex's compiler: an expression goes in; automata, a plan and tables come out.
//!
//! It has no dependency, so Cargo builds it while it builds those of `prex-compiler`, which
//! re-exports every module. Internal: nothing here is covered by prex's compatibility promise.

pub mod alphabet;
pub mod dfa;
mod error;
pub mod expr;
pub mod limits;
pub mod nfa;
pub mod options;
pub mod plan;
pub mod tables;

pub use error::Error;
