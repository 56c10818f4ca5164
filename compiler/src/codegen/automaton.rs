//! What is asked of the writer of code.

use prex_automata::alphabet::Alphabet;
use prex_automata::dfa::{Dfa, Label};
use prex_automata::options::Text;
use proc_macro2::TokenStream;

use super::origin::Origin;

/// A DFA to be written as code.
#[derive(Clone, Copy)]
pub struct Automaton<'a> {
    /// The DFA.
    pub dfa: &'a Dfa,
    /// Its classes, which the constant `ALPHABET` must hold.
    pub alphabet: &'a Alphabet,
    /// What it reads.
    pub text: Text,
    /// The statements for a label. In them, `at` is the offset of the edge's symbol.
    pub action: &'a dyn Fn(Label) -> TokenStream,
    /// Whether a flag `earliest` is in scope, which asks for the first match.
    pub may_stop_early: bool,
    /// Where walks start, and which way they go.
    pub origin: Origin,
}
