//! The runtime behind `prex`. Internal: use it through that crate.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod api;
pub mod emitted;
pub mod engine;
pub mod kernels;
pub mod lexer;
pub mod program;
pub mod recognise;
pub mod search;
pub mod set;
pub mod tree;
pub mod typed;
pub mod utf8;
pub mod walk;

pub use api::bytes;
pub use api::string::*;
