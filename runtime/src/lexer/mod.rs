//! Cutting a text into tokens: at each offset the longest match, then the earliest rule.

mod scanner;
mod tokens;

pub use scanner::{Lexeme, Scanner};
pub use tokens::{LexError, Lexer, Next, Tokens};
