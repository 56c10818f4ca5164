//! Lexers: one DFA that finds the longest match of any rule, and names the earliest such rule.
//!
//! Each rule first gets a DFA of its own, and the lexer's is their product. So a rule with a lazy
//! repeat can stop where `regex!` would while the others take all they can, and a rule that blows
//! up is known by name: it alone runs on an NFA, beside the DFA of the rest.

mod around;
mod blanks;
pub mod code;
pub mod group;
mod keywords;
mod operators;
mod plan;
mod rule;
mod runs;
mod ties;
mod winners;
mod words;

pub use operators::Operators;
pub use plan::LexerPlan;
pub use rule::{Effect, Rule};
pub use words::{AtHighByte, Words};
