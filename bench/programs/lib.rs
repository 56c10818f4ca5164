//! The programs that call prex themselves. The driver wraps the `main` of each in a crate of its own.

pub mod expansions;
pub mod lexers;
pub mod linear;
pub mod linked;
pub mod rules;
pub mod sets;
pub mod streams;
pub mod trees;
