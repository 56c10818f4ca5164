//! The public types, over any [`Strategy`](crate::strategy::Strategy).
//!
//! `for_text/` is written once against the alias `Text` and compiled twice: by `string.rs`, where that
//! is `str`, and by `bytes.rs`, where it is `[u8]`. A generic parameter would show in every
//! signature and error message, and one large macro would be out of rustfmt's reach.
//!
//! Whatever handles the strategy is inlined. On a constant regex the optimiser then calls the strategy
//! directly, picks the storage for groups, and drops the searches that the program never uses.
//!
//! With debug assertions, the busiest functions are not inlined. The calling crate is then seldom
//! optimised, and this one often is.

pub mod bytes;
mod groups;
mod handles;
mod progress;
mod run_time;
#[cfg(feature = "std")]
pub(crate) mod stream;
pub(crate) mod string;
#[cfg(feature = "alloc")]
mod template;
mod written_by;
