//! The compiled program: every table that the compiler writes and the runtime reads.
//!
//! Each table is declared once, over a [`Storage`]. The compiler fills in the `Owned` form. Two
//! generic renderings turn that into the [`Static`] form, which the runtime reads: `render` writes it
//! as Rust for the macros, and `link` builds it in memory for tests and the `prex` command. Neither
//! names a field, so a test on linked tables sees the data that users get.
//!
//! Bulk data is bytes, because rustc checks a byte string far faster than an array literal. Each part
//! sits behind its own reference, so that the linker keeps only those that a program uses. Every
//! read is bounds-checked: anyone can build these types, so wrong data may panic but is never unsound.
//!
//! Cargo builds this crate twice, for the host and for the target, so it stays small. It is internal:
//! nothing here is covered by prex's compatibility promise.

#![no_std]

#[cfg(feature = "owned")]
extern crate alloc;

#[macro_use]
mod declare;

mod alphabet;
mod backtrack;
#[cfg(feature = "owned")]
pub mod choice;
mod conditions;
mod dfa;
pub mod hint;
mod lexer;
pub mod limits;
#[cfg(feature = "link")]
pub mod link;
mod literals;
mod nfa;
mod nibbles;
mod op_bytes;
mod parser;
mod prefilter;
mod regex;
#[cfg(feature = "owned")]
pub mod render;
mod set;
mod storage;
pub mod utf8;

pub use self::{
    alphabet::*, backtrack::*, conditions::*, dfa::*, lexer::*, literals::*, nfa::*, nibbles::*,
    op_bytes::*, parser::*, prefilter::*, regex::*, set::*, storage::*,
};
