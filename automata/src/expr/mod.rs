//! The one tree that every dialect lowers to.
//!
//! A front end keeps the written shape and spans: POSIX submatches, parse trees and traces depend
//! on them. Flags are already applied, so a case-insensitive letter is a set of characters.

mod byte_set;
mod char_set;
mod factor;
mod facts;
mod groups;
mod growth;
mod look;
mod trim;
mod utf8;

pub use crate::program::Around;
pub use byte_set::ByteSet;
pub use char_set::CharSet;
pub use facts::Lengths;
pub use growth::Growth;
pub use look::Look;

pub use crate::program::{Context, Span};

/// The number of a capture group. Written groups count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GroupId(pub u32);

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The pattern as written.
    pub source: String,
    /// Its tree.
    pub expr: Expr,
    /// The name of each group, group 0 first.
    pub names: Vec<Option<String>>,
    /// Whether the dialect anchors the pattern at both ends. The anchors are not in `expr`.
    pub anchored: bool,
}

impl Pattern {
    /// The tree with the anchors that the dialect implies.
    pub fn searched(&self) -> Expr {
        if !self.anchored {
            return self.expr.clone();
        }
        let span = self.expr.span;
        let look = |look: Look| Expr { kind: Kind::Look(look, None), span };
        Expr {
            kind: Kind::Concat(vec![look(Look::Start), self.expr.clone(), look(Look::End)]),
            span,
        }
    }
}

/// A node, with the part of the pattern that it came from.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What the node matches.
    pub kind: Kind,
    /// Where it is written.
    pub span: Span,
}

/// What a node matches. A group that captures nothing leaves no node, only nesting.
#[derive(Clone, Debug)]
pub enum Kind {
    /// The empty string.
    Empty,
    /// One character of a set.
    Chars(CharSet),
    /// One byte of a set that reaches beyond ASCII. Only patterns for bytes have these.
    Bytes(ByteSet),
    /// The empty string, where an assertion holds. A Unicode word boundary brings its word characters.
    Look(Look, Option<CharSet>),
    /// Two or more parts, one after another.
    Concat(Vec<Expr>),
    /// One of two or more branches.
    Choice(Vec<Expr>),
    /// A number of rounds of the inner node.
    Repeat(Repeat, Box<Expr>),
    /// The inner node, captured.
    Group(GroupId, Box<Expr>),
    /// The empty string, where the inner node matches beside it, or does not. What the inner node
    /// reads is no part of the match.
    Around(Around, Box<Expr>),
    /// The match of the inner node that a backtracker finds first, and no other. The order of its
    /// branches and rounds therefore decides which texts match at all.
    Atomic(Box<Expr>),
}

/// How often a node repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    /// The fewest rounds.
    pub min: u32,
    /// The most rounds, if there is a bound.
    pub max: Option<u32>,
    /// Whether more rounds are preferred to fewer.
    pub greedy: bool,
    /// Whether it is written `?`, which a parse tree shows as a choice.
    pub question_mark: bool,
}

impl Expr {
    /// The nodes directly below this one.
    pub fn children(&self) -> &[Expr] {
        match &self.kind {
            Kind::Concat(parts) | Kind::Choice(parts) => parts,
            Kind::Repeat(_, inner)
            | Kind::Group(_, inner)
            | Kind::Around(_, inner)
            | Kind::Atomic(inner) => std::slice::from_ref(inner),
            Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..) => &[],
        }
    }

    /// The same, to change.
    pub fn children_mut(&mut self) -> &mut [Expr] {
        match &mut self.kind {
            Kind::Concat(parts) | Kind::Choice(parts) => parts,
            Kind::Repeat(_, inner)
            | Kind::Group(_, inner)
            | Kind::Around(_, inner)
            | Kind::Atomic(inner) => std::slice::from_mut(inner),
            Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..) => &mut [],
        }
    }

    /// Calls `visit` on this node and all below it, parents first.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }
}
