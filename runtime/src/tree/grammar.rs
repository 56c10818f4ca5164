//! A parser, as the static data that the macro emits.

use crate::program::{Dfa, Nfa};

/// All that parsing with one pattern needs.
#[derive(Debug)]
pub struct Grammar {
    /// The pattern as written.
    pub pattern: &'static str,
    /// The name of each group, group 0 first.
    pub names: &'static [Option<&'static str>],
    /// The shape that each group encloses.
    pub groups: &'static [[u8; 4]],
    /// The pattern as a binary tree, parents first: the second child above three bits of kind.
    pub shapes: &'static [[u8; 4]],
    /// For the root and each marked shape, its share of a tree's nodes.
    pub sizes: &'static [[u8; 4]],
    /// Finds the path through a text.
    pub tracer: Tracer,
}

/// An automaton whose marks are the shapes that a path enters as a branch or as a round.
#[derive(Clone, Copy, Debug)]
pub enum Tracer {
    /// A DFA.
    Dfa(&'static Trails),
    /// The NFA, where the DFA is too large.
    Nfa(&'static Nfa),
}

/// A DFA whose edges say, for each thread, which thread it came from and which marks it passed.
#[derive(Debug)]
pub struct Trails {
    /// The states and edges. It accepts only at the end of the text, where the match is thread 0.
    pub dfa: &'static Dfa,
    /// The label of each cell.
    pub labels: &'static [[u8; 2]],
    /// For each label, where its list begins in this table. Then the lists: a link for each thread.
    pub threads: &'static [[u8; 4]],
    /// One more than the link before, above a mark; or zero, above the thread that came before.
    pub links: &'static [[u8; 8]],
}
