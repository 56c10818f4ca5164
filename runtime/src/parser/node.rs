//! A tree, and the views of it that users walk.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::build::Entry;
use crate::program::{Grammar, Shape, ShapeId};

/// The parse tree of a text that lives for `'t`.
///
/// It prints and compares as its [root](Tree::root) does. The nodes lie in one array, so nothing
/// that a tree does recurses, however deep it is.
///
/// ```
/// let tree = prex::parser!("(a|aa)*").parse("aa").unwrap();
/// assert_eq!(tree.to_string(), "Stars[Right(Seq(Char(a), Char(a)))]");
/// ```
#[derive(Clone)]
pub struct Tree<'t> {
    pub(super) grammar: &'static Grammar,
    pub(super) text: &'t str,
    pub(super) entries: Vec<Entry>,
}

impl<'t> Tree<'t> {
    /// The node for the whole pattern and the whole text.
    pub fn root(&self) -> Node<'_, 't> {
        Node { tree: self, index: 0 }
    }

    /// Every match of the group with this number, in order. `None` if the pattern has no such group.
    ///
    /// ```
    /// let tree = prex::parser!(r"(?:(\d+),?)*").parse("3,14,159").unwrap();
    /// let spans: Vec<_> = tree.rounds(1).unwrap().map(|round| round.span()).collect();
    /// assert_eq!(spans, [0..1, 2..4, 5..8]);
    /// ```
    pub fn rounds(&self, group: usize) -> Option<Rounds<'_, 't>> {
        self.root().rounds(group)
    }

    /// Every match of the group with this name, in order. `None` if the pattern has no such group.
    pub fn named_rounds(&self, name: &str) -> Option<Rounds<'_, 't>> {
        self.root().named_rounds(name)
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.root() == other.root()
    }
}

impl Eq for Tree<'_> {}

/// A node of a [`Tree`] that is borrowed for `'a`.
///
/// `Display` prints its value, and `Debug` adds spans and quotes. Two nodes are equal if their
/// values are, wherever they lie and whichever parsers made them.
///
/// ```
/// let tree = prex::parser!("a?b").parse("b").unwrap();
/// let first = tree.root().children().next().unwrap();
/// assert_eq!(format!("{first}"), "Right(Empty)");
/// assert_eq!(format!("{tree:?}"), "0..1 Seq(0..0 Right(0..0 Empty), 0..1 Char('b'))");
/// ```
#[derive(Clone, Copy)]
pub struct Node<'a, 't> {
    tree: &'a Tree<'t>,
    pub(super) index: usize,
}

/// What a [`Node`] is, with the nodes directly below it.
///
/// ```
/// use prex::tree::Value;
///
/// let tree = prex::parser!("[0-9]+|[a-z]+").parse("abc").unwrap();
/// let Value::Right(word) = tree.root().value() else { panic!("a number") };
/// let Value::Stars(mut letters) = word.value() else { panic!("not a repeat") };
/// assert!(matches!(letters.next().unwrap().value(), Value::Char('a')));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value<'a, 't> {
    /// The empty pattern, or an assertion.
    Empty,
    /// The character of the text that a literal or a class matched.
    Char(char),
    /// The first part of a sequence, and the rest.
    Seq(Node<'a, 't>, Node<'a, 't>),
    /// The first branch of a choice, or the `r` of `r?`.
    Left(Node<'a, 't>),
    /// The rest of a choice, or the `Empty` of `r?`.
    Right(Node<'a, 't>),
    /// The rounds of any other repeat.
    Stars(Children<'a, 't>),
}

impl<'a, 't> Node<'a, 't> {
    fn at(self, index: usize) -> Node<'a, 't> {
        Node { index, ..self }
    }

    fn shape(self) -> ShapeId {
        self.tree.entries[self.index].shape()
    }

    /// The index after its last descendant.
    pub(super) fn after(self) -> usize {
        self.tree.entries[self.index].after()
    }

    /// What the node is.
    pub fn value(self) -> Value<'a, 't> {
        let first = self.at(self.index + 1);
        match self.tree.grammar.shape(self.shape()) {
            Shape::Empty => Value::Empty,
            Shape::Char => self.as_str().chars().next().map_or(Value::Empty, Value::Char),
            Shape::Seq(_) => Value::Seq(first, self.at(first.after())),
            Shape::Choice(second) if first.shape() == second => Value::Right(first),
            Shape::Choice(_) => Value::Left(first),
            Shape::Stars => Value::Stars(self.children()),
        }
    }

    /// The bytes of the text that the node covers.
    pub fn span(self) -> Range<usize> {
        let Tree { entries, text, .. } = self.tree;
        entries[self.index].start..entries.get(self.after()).map_or(text.len(), |next| next.start)
    }

    /// The text that the node covers.
    pub fn as_str(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    /// The nodes directly below this one, in order.
    pub fn children(self) -> Children<'a, 't> {
        Children(Descendants { next: self.at(self.index + 1), end: self.after() })
    }

    /// This node and all below it, in order, each before its children.
    pub fn descendants(self) -> Descendants<'a, 't> {
        Descendants { next: self, end: self.after() }
    }

    /// Like [`Tree::rounds`], for the matches at or below this node.
    pub fn rounds(self, group: usize) -> Option<Rounds<'a, 't>> {
        let shape = ShapeId(u32::from_le_bytes(*self.tree.grammar.groups.get(group)?));
        Some(Rounds { among: self.descendants(), shape })
    }

    /// Like [`Tree::named_rounds`], for the matches at or below this node.
    ///
    /// ```
    /// let tree = prex::parser!(r"(?<row>(?<cell>\w),?)*").parse("a,b").unwrap();
    /// let last = tree.named_rounds("row").unwrap().last().unwrap();
    /// let cells: Vec<_> = last.named_rounds("cell").unwrap().map(|cell| cell.as_str()).collect();
    /// assert_eq!(cells, ["b"]);
    /// ```
    pub fn named_rounds(self, name: &str) -> Option<Rounds<'a, 't>> {
        self.rounds(self.tree.grammar.names.iter().position(|known| *known == Some(name))?)
    }
}

impl PartialEq for Node<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        // The roots' sizes are compared first, so neither walk ends early.
        self.as_str() == other.as_str()
            && self.descendants().zip(other.descendants()).all(|(one, two)| {
                one.after() - one.index == two.after() - two.index
                    && core::mem::discriminant(&one.value())
                        == core::mem::discriminant(&two.value())
            })
    }
}

impl Eq for Node<'_, '_> {}

/// The iterator of [`Node::descendants`].
#[derive(Clone)]
pub struct Descendants<'a, 't> {
    next: Node<'a, 't>,
    end: usize,
}

impl<'a, 't> Iterator for Descendants<'a, 't> {
    type Item = Node<'a, 't>;

    fn next(&mut self) -> Option<Node<'a, 't>> {
        let node = Some(self.next).filter(|next| next.index < self.end)?;
        self.next.index += 1;
        Some(node)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.next.index..self.end).size_hint()
    }
}

impl ExactSizeIterator for Descendants<'_, '_> {}

/// The iterator of [`Node::children`].
#[derive(Clone)]
pub struct Children<'a, 't>(Descendants<'a, 't>);

impl<'a, 't> Iterator for Children<'a, 't> {
    type Item = Node<'a, 't>;

    fn next(&mut self) -> Option<Node<'a, 't>> {
        let child = self.0.next()?;
        self.0.next.index = child.after();
        Some(child)
    }
}

/// The iterator of [`Tree::rounds`] and its kin.
#[derive(Clone)]
pub struct Rounds<'a, 't> {
    among: Descendants<'a, 't>,
    shape: ShapeId,
}

impl<'a, 't> Iterator for Rounds<'a, 't> {
    type Item = Node<'a, 't>;

    fn next(&mut self) -> Option<Node<'a, 't>> {
        let round = self.among.find(|node| node.shape() == self.shape)?;
        self.among.next.index = round.after();
        Some(round)
    }
}

macro_rules! lists_of_nodes {
    ($($iterator:ident)*) => {$(
        impl FusedIterator for $iterator<'_, '_> {}

        impl fmt::Debug for $iterator<'_, '_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}

lists_of_nodes!(Children Descendants Rounds);
