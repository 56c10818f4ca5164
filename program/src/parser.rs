//! The tables of a parser.

use crate::{NfaTable, PlainDfa, U16, U32, U64};

tables! {
    /// All that parsing with one pattern needs.
    pub struct Grammar<S> {
        /// The pattern as written.
        pattern: S::Str,
        /// The name of each group, group 0 first.
        names: S::List<Option<S::Str>>,
        /// The shape that each group encloses.
        groups: S::List<U32>,
        /// The pattern as a binary tree of [`Shape`]s, parents first.
        shapes: S::List<U32>,
        /// For the root and each marked shape, the nodes that it adds to a tree besides those of the
        /// marks within.
        sizes: S::List<U32>,
        /// Finds the path through a text.
        tracer: Tracer<S>,
    }

    /// A DFA whose edges say, for each thread, which thread it came from and which marks it passed.
    pub struct BackpointerTable<S> {
        /// The states and edges. It accepts only at the end of the text, where the match is thread 0.
        dfa: PlainDfa<S>,
        /// The label of each cell.
        labels: S::List<U16>,
        /// For each label, where its list begins in this table. Then the lists: a link for each thread.
        threads: S::List<U32>,
        /// Each [`Backpointer`].
        links: S::List<U64>,
    }
}

choices! {
    /// An automaton whose marks are the shapes that a path enters as a branch or as a round.
    #[derive(Clone, Copy)]
    pub enum Tracer<S> {
        /// A DFA.
        Dfa(dfa: S::Ref<BackpointerTable<S>>),
        /// The NFA, where the DFA is too large.
        Nfa(nfa: S::Ref<NfaTable<S>>),
    }
}

/// An index into a grammar's shapes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ShapeId(pub u32);

impl ShapeId {
    /// A first child follows its parent.
    #[inline]
    pub fn first_child(self) -> ShapeId {
        ShapeId(self.0 + 1)
    }
}

/// A part of a pattern, with its second child if it has one.
#[derive(Clone, Copy)]
pub enum Shape {
    /// The empty string, or an assertion.
    Empty,
    /// One character.
    Char,
    /// Two parts in turn.
    Seq(ShapeId),
    /// One of two parts.
    Choice(ShapeId),
    /// Rounds of one part.
    Stars,
}

impl Shape {
    const KIND_BITS: u32 = 3;

    /// The shape as a table spells it.
    #[inline]
    pub fn encode(self) -> u32 {
        match self {
            Shape::Empty => 0,
            Shape::Char => 1,
            Shape::Seq(second) => second.0 << Shape::KIND_BITS | 2,
            Shape::Choice(second) => second.0 << Shape::KIND_BITS | 3,
            Shape::Stars => 4,
        }
    }
}

impl Grammar {
    /// The shape with this number.
    #[inline]
    pub fn shape(&self, id: ShapeId) -> Shape {
        let word = u32::from_le_bytes(self.shapes[id.0 as usize]);
        match word % (1 << Shape::KIND_BITS) {
            0 => Shape::Empty,
            1 => Shape::Char,
            2 => Shape::Seq(ShapeId(word >> Shape::KIND_BITS)),
            3 => Shape::Choice(ShapeId(word >> Shape::KIND_BITS)),
            _ => Shape::Stars,
        }
    }
}

/// One link of a thread's way back along an edge.
#[derive(Clone, Copy)]
pub enum Backpointer {
    /// It passed this mark, after the link with this index.
    Mark(ShapeId, u32),
    /// It came from this thread of the state before.
    Thread(u32),
}

impl Backpointer {
    /// The link as a table spells it.
    #[inline]
    pub fn encode(self) -> u64 {
        match self {
            Backpointer::Mark(shape, earlier) => (earlier as u64 + 1) << 32 | shape.0 as u64,
            Backpointer::Thread(thread) => thread as u64,
        }
    }

    /// The link that a table spells so.
    #[inline]
    pub fn decode(word: u64) -> Backpointer {
        match ((word >> 32) as u32).checked_sub(1) {
            Some(earlier) => Backpointer::Mark(ShapeId(word as u32), earlier),
            None => Backpointer::Thread(word as u32),
        }
    }
}
