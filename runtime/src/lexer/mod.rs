//! Cutting a text into tokens: at each offset the longest match, then the earliest rule.

pub mod around;
pub mod callback;
mod error;
pub mod field;
pub mod group;
mod memos;
mod scanner;
pub mod shortcuts;
mod text;
mod tokens;

pub use callback::{Filter, Skip};
pub use error::{LexError, MakeError};
pub use scanner::{Lexeme, Offer, Scanner};
pub use text::LexerText;
pub use tokens::{AnyLexer, Lexer, Next, TokenType, Tokens, parts};
