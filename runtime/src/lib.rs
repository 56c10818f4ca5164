//! The runtime behind `prex`. Internal: use it through that crate.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod api;
pub mod bit_parallel;
#[cfg(feature = "dynamic")]
mod dynamic;
pub mod emitted;
pub mod kernels;
pub mod lexer;
pub mod parser;
pub mod recognizer;
pub mod search;
pub mod set;
mod slot;
pub mod steps;
pub mod strategy;
mod stream;
pub mod typed;
pub mod walk;

pub use api::bytes;
#[cfg(feature = "std")]
pub use api::stream::{StreamMatch, StreamMatches};
pub use api::string::*;
#[cfg(feature = "dynamic")]
pub use dynamic::Error;
pub use prex_program as program;
use program::utf8;
pub use stream::Matcher;
