//! The backtracker's program: from an expression to operations, back to front.
//!
//! A repeated set is one operation, however often it repeats, and so is a literal of up to eight bytes.
//! Each choice knows the bytes with which its ways can begin, so most are made without a frame on the
//! stack. A large choice switches on a byte. A look-around or an atomic group is its body between two operations.

pub mod code;
mod switch;
mod writer;

pub use writer::Writer;

use crate::expr::{Expr, Kind};

/// Whether a backtracker that tries each path afresh finds the pattern's match. It may not where a loop can go
/// round without reading. It tries a look-behind from each start, so those must be bounded.
pub fn suits(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Repeat(repeat, _) if repeat.max == Some(0) => true,
        Kind::Repeat(repeat, inner) if repeat.max.is_none() && inner.lengths().min == 0 => false,
        Kind::Around(around, inner) if around.behind && inner.lengths().max.is_none() => false,
        _ => expr.children().iter().all(suits),
    }
}
