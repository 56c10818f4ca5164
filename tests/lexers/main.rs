//! `#[derive(Lexer)]`: its interface, and its answers in each form and on each engine.

mod answers;
mod bytes;
mod callbacks;
mod fields;
mod modes;
mod plain;

use std::fmt::Debug;

/// Stands in for prex, and asks for code in a debug build too.
mod as_code {
    pub mod __private {
        macro_rules! call {
            ($name:ident, $text:ident, $($input:tt)*) => {
                prex::__private::macros::$name! { ::prex, $text, code, $($input)* }
            };
        }
        pub(crate) use call;
        pub use prex::__private::runtime;
    }
}

/// The tokens without their spans. There must be no error.
#[track_caller]
fn all<T, Span, E: Debug>(tokens: impl Iterator<Item = Result<(T, Span), E>>) -> Vec<T> {
    tokens.map(|next| next.unwrap().0).collect()
}
