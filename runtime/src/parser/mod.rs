//! Parse trees.
//!
//! `trace` finds the branches and rounds that the POSIX path through the text enters, `build`
//! replays them over the pattern's shapes into a flat array, and `node` and `print` read that.

#[cfg(feature = "alloc")]
mod build;
#[cfg(feature = "alloc")]
mod node;
#[cfg(feature = "alloc")]
mod print;
#[cfg(feature = "alloc")]
mod trace;

use core::fmt;

#[cfg(feature = "alloc")]
pub use node::{Children, Descendants, Node, Rounds, Tree, Value};

use crate::program::Grammar;
#[cfg(feature = "alloc")]
use crate::program::Tracer;

/// A compiled pattern that gives parse trees. `prex::parser!` makes one.
///
/// ```
/// static PATH: &prex::Parser = prex::parser!("(/[a-z]+)+");
///
/// let tree = PATH.parse("/usr/lib").unwrap();
/// assert_eq!(tree.root().children().count(), 2);
/// assert!(PATH.parse("/usr/").is_none());
/// ```
#[derive(Clone)]
pub struct Parser {
    grammar: &'static Grammar,
}

impl Parser {
    #[doc(hidden)]
    pub const fn from_grammar(grammar: &'static Grammar) -> Parser {
        Parser { grammar }
    }

    /// The pattern as written.
    pub const fn as_str(&self) -> &'static str {
        self.grammar.pattern
    }

    /// The POSIX parse tree of all of `text`, or `None` if the pattern does not match all of it.
    ///
    /// Time and memory are linear in the text. This method needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    pub fn parse<'t>(&self, text: &'t str) -> Option<Tree<'t>> {
        let marks = match self.grammar.tracer {
            Tracer::Dfa(dfa) => trace::on_dfa(dfa, text.as_bytes()),
            Tracer::Nfa(nfa) => trace::on_nfa(nfa, text.as_bytes()),
        }?;
        let entries = build::replay(self.grammar, text.as_bytes(), marks);
        Some(Tree { grammar: self.grammar, text, entries })
    }
}

/// The pattern as written.
impl fmt::Display for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Parser").field(&self.as_str()).finish()
    }
}
