//! The steps of an evaluation of the tree.

use prex_automata::expr::Kind;
use prex_automata::program::utf8;

use crate::text;
use crate::tree::NodeId;

/// Something that happened to a node at an offset.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub node: NodeId,
    pub at: usize,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A node with children is begun.
    Tried,
    Matched {
        end: usize,
    },
    Failed,
    /// The evaluation returns to a fork for its other way.
    WentBack,
    /// The node was tried here before.
    Known,
    /// What follows from here was tried before.
    RestKnown,
    /// The node gave no match, and some of its ways were cut short as known.
    NothingNew,
    /// The pattern is through, but the whole text was asked for.
    TextLeft,
}

/// How many bytes a node takes by itself at `at`, if the text lets it pass.
pub fn leaf_len(kind: &Kind, text: &[u8], at: usize) -> Option<usize> {
    match kind {
        Kind::Chars(set) => {
            text.get(at)?;
            Some(utf8::decode(text, at).filter(|&(code_point, _)| set.contains(code_point))?.1)
        }
        Kind::Bytes(set) => set.contains(*text.get(at)?).then_some(1),
        Kind::Look(look, _) => {
            let (behind, ahead) = text::around(text, at);
            look.holds(behind, ahead).then_some(0)
        }
        _ => Some(0),
    }
}
