//! Values as tokens.

use prex_automata::program::source::{Field, Render, Source};
use proc_macro2::{Literal, TokenStream};

/// A number whose type the context gives.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A byte string.
pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// The items that make `name` a reference to `table`.
pub(super) fn constant<T: Render>(name: &str, table: &T) -> TokenStream {
    tokens(&Source::constant(name, table))
}

/// The expression for a value in which nothing is shared.
pub(super) fn expression(value: &dyn Field) -> TokenStream {
    tokens(&Source::expression(value))
}

fn tokens(source: &str) -> TokenStream {
    source.parse().expect("a table is rendered as Rust")
}
