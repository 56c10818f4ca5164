//! The syntax tree with its nodes numbered and named.

use prex_automata::expr::{Expr, Kind, Look, Repeat};

use crate::compiled::Compiled;
use crate::show;

/// A node's position in [`Tree::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub usize);

pub struct Node<'a> {
    pub expr: &'a Expr,
    pub parent: Option<NodeId>,
    pub children: Vec<NodeId>,
    pub depth: usize,
}

impl Node<'_> {
    /// Whether the node takes a character or a byte from the text.
    pub fn reads(&self) -> bool {
        matches!(self.expr.kind, Kind::Chars(_) | Kind::Bytes(_))
    }
}

pub struct Tree<'a> {
    pub compiled: &'a Compiled,
    /// Each node, then all that is below it.
    pub nodes: Vec<Node<'a>>,
}

impl<'a> Tree<'a> {
    pub const ROOT: NodeId = NodeId(0);

    pub fn new(compiled: &'a Compiled) -> Tree<'a> {
        let mut tree = Tree { compiled, nodes: Vec::new() };
        tree.add(&compiled.expr, None, 0);
        tree
    }

    fn add(&mut self, expr: &'a Expr, parent: Option<NodeId>, depth: usize) -> NodeId {
        let id = NodeId(self.nodes.len());
        self.nodes.push(Node { expr, parent, children: Vec::new(), depth });
        let children = expr.children().iter().map(|child| self.add(child, Some(id), depth + 1));
        self.nodes[id.0].children = children.collect();
        id
    }

    /// What a node is, in a word or two.
    pub fn label(&self, node: &Node<'_>) -> String {
        match &node.expr.kind {
            Kind::Empty => "empty".to_owned(),
            Kind::Chars(set) => match show::char_set(set) {
                long if long.ends_with("…]") => self.compiled.excerpt(node.expr.span),
                short => short,
            },
            Kind::Bytes(set) => format!("byte {}", show::byte_set(*set)),
            Kind::Look(look, _) => look_name(*look),
            Kind::Concat(_) => "sequence".to_owned(),
            Kind::Choice(_) => "choice".to_owned(),
            Kind::Repeat(repeat, _) => repeat_name(repeat),
            Kind::Around(around, _) => format!(
                "{}look-{}",
                if around.negated { "negative " } else { "" },
                if around.behind { "behind" } else { "ahead" }
            ),
            Kind::Atomic(_) => "atomic group".to_owned(),
            Kind::Group(id, _) => match self.compiled.pattern.names.get(id.0 as usize) {
                Some(Some(name)) => format!("group {} {}", id.0, show::clipped(name, 24)),
                _ => format!("group {}", id.0),
            },
        }
    }
}

fn repeat_name(repeat: &Repeat) -> String {
    let rounds = match (repeat.min, repeat.max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    format!("{}repeat {rounds}", if repeat.greedy { "" } else { "lazy " })
}

fn look_name(look: Look) -> String {
    let (name, unicode) = match look {
        Look::Start => ("start of text", true),
        Look::End => ("end of text", true),
        Look::LineStart => ("start of line", true),
        Look::LineEnd => ("end of line", true),
        Look::CrlfLineStart => ("start of line, CRLF", true),
        Look::CrlfLineEnd => ("end of line, CRLF", true),
        Look::Boundary { unicode } => ("word boundary", unicode),
        Look::NoBoundary { unicode } => ("no word boundary", unicode),
        Look::WordStart { unicode } => ("start of word", unicode),
        Look::WordEnd { unicode } => ("end of word", unicode),
        Look::WordStartHalf { unicode } => ("no word behind", unicode),
        Look::WordEndHalf { unicode } => ("no word ahead", unicode),
    };
    format!("{name}{}", if unicode { "" } else { ", ASCII" })
}
