//! Vector kernels: the only `unsafe` code in prex.
//!
//! Each algorithm is written once over `vector::Vector`, beside a naive version that the tests
//! compare it with. `isa` has a file for each instruction set. Every entry point is safe for any
//! arguments.
//!
//! A function has only the instructions that it was declared with, so all that lies between an
//! entry for a level and the instructions is `#[inline(always)]`, in every profile. The entries are
//! behind functions that are neither generic nor inlined. They are therefore compiled once, here,
//! and a program links only those that its patterns use.

#![allow(unsafe_code, reason = "vector loads and instructions chosen at run time")]

mod classify;
mod entries;
mod isa;
mod literals;
mod members;
mod naive;
mod probes;
mod scan;
mod sequence;
mod skip;
#[cfg(test)]
mod tests;
mod vector;
mod window;
mod words;

pub use classify::ShortSearch;
pub use entries::{Scan, scan, scanner};
pub use literals::{candidates, first_literals};
pub use members::{members, run_end, run_start};
pub use skip::{skip, skip_any, skip_back, skip_word};
pub use window::Window;
