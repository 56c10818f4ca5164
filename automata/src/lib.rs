//! The middle of prex's compiler: expressions go in, and the tables of a [`program`] come out.
//!
//! The stages are [`expr`], [`alphabet`], [`nfa`] (or [`around`]), [`dfa`], [`backtrack`], [`literals`],
//! [`prefilter`], [`code`] and [`lower`]. [`plan`] puts them together for one pattern, by the prices in
//! [`costs`]; begin there. [`recognizer`], [`set`], [`lexer`] and [`parser`] are the other products.
//!
//! This crate has no outside dependency, so Cargo builds it while it builds `regex-syntax`. It is
//! internal: nothing here is covered by prex's compatibility promise.

#[macro_use]
pub mod choice;

pub mod alphabet;
pub mod around;
pub mod backtrack;
pub mod bit_parallel;
pub mod code;
pub mod costs;
pub mod dfa;
mod error;
pub mod expr;
pub mod interner;
pub mod lexer;
pub mod limits;
pub mod literals;
pub mod lower;
pub mod machine;
pub mod nfa;
pub mod options;
pub mod parser;
pub mod plan;
pub mod prefilter;
pub mod recognizer;
mod required;
pub mod set;

pub use error::{Error, Fault};
pub use prex_program as program;
