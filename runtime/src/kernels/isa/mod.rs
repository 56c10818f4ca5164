//! The instruction sets. Each has a file, which takes the place of `portable.rs` and offers:
//!
//! - `dispatch`, which runs a kernel with the best vectors that the processor has;
//! - `baseline`, which runs it inline, with those that the target always has;
//! - `short_entry` and `can_classify`, for the bit-parallel search, or `no_classifier`'s;
//! - for tests, the names of its `LEVELS`, and `hold`, which makes `dispatch` use one of them.

#![allow(unsafe_op_in_unsafe_fn, reason = "the methods of a vector are under the trait's contract")]

#[cfg_attr(all(target_feature = "sse2", not(prex_vectors = "none")), path = "x86.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "wasm.rs")]
mod portable;

pub(super) use portable::*;
