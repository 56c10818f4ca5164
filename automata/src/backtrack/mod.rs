//! The backtracker's program: from an expression to operations, back to front.
//!
//! A repeated set is one operation, however often it repeats, and so is a literal of up to eight bytes.
//! Each choice knows the bytes with which its ways can begin, so most are made without a frame on the
//! stack. A large choice switches on a byte.

mod switch;
mod writer;

pub use writer::Writer;

use crate::expr::{Expr, Kind};

/// Whether a backtracker that tries each path afresh finds the regex crate's match. It may not where a
/// loop can go round without reading. It knows look-around only as an assertion on one symbol.
pub fn suits(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Repeat(repeat, _) if repeat.max == Some(0) => true,
        Kind::Repeat(repeat, inner) if repeat.max.is_none() && inner.lengths().min == 0 => false,
        Kind::Around(_, inner) => inner.as_leaf().is_some(),
        Kind::Atomic(_) => false,
        _ => expr.children().iter().all(suits),
    }
}
