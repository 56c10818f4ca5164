//! What is asked of the writer of code.

use prex_automata::alphabet::Alphabet;
use prex_automata::code::{Origin, Routine};
use prex_automata::dfa::{Dfa, Label};
use prex_automata::options::Text;
use proc_macro2::TokenStream;

use super::writer;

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

impl Automaton<'_> {
    /// The statements of a walk, unless they would weigh more than `most` states.
    pub fn code(self, most: usize) -> Option<TokenStream> {
        let routine = Routine::new(self.dfa, self.alphabet, self.text, self.origin)?;
        (routine.weight() <= most)
            .then(|| writer::print(&routine, self.action, self.may_stop_early))
    }
}
