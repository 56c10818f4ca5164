//! The written shape of a pattern, as the binary tree that its parse trees follow.

use crate::expr::{Expr, GroupId, Kind, Pattern};
use crate::program::{Shape, ShapeId};

/// The shapes of a pattern, parents first, as a `Grammar` holds them.
pub(super) struct Shapes {
    pub nodes: Vec<u32>,
    pub sizes: Vec<u32>,
    /// The innermost marked shape around the one being added, or the root.
    owner: usize,
    /// The shape that each group encloses, group 0 first.
    pub groups: Vec<u32>,
}

impl Shapes {
    /// The shapes of `pattern`, and its tree with other groups: one around each branch and each
    /// repeated part, numbered by the shape inside.
    pub(super) fn new(pattern: &Pattern) -> (Shapes, Expr) {
        let groups = vec![0; pattern.names.len()];
        let mut shapes = Shapes { nodes: Vec::new(), sizes: Vec::new(), owner: 0, groups };
        let marked = shapes.add(&pattern.expr);
        (shapes, marked)
    }

    fn next(&self) -> u32 {
        self.nodes.len() as u32
    }

    fn push(&mut self, shape: Shape) {
        self.nodes.push(shape.encode());
        self.sizes.push(0);
        // How many `Left` and `Right` there are depends on the branch, so the branch counts them.
        self.sizes[self.owner] += !matches!(shape, Shape::Choice(_)) as u32;
    }

    fn add(&mut self, expr: &Expr) -> Expr {
        let kind = match &expr.kind {
            Kind::Group(id, inner) => {
                self.groups[id.0 as usize] = self.next();
                return self.add(inner);
            }
            Kind::Concat(parts) => Kind::Concat(self.nest(Shape::Seq, parts)),
            Kind::Choice(branches) => Kind::Choice(self.nest(Shape::Choice, branches)),
            Kind::Repeat(repeat, inner) if repeat.question_mark => {
                let nothing = Expr { kind: Kind::Empty, span: expr.span };
                Kind::Choice(self.nest(Shape::Choice, &[Expr::clone(inner), nothing]))
            }
            Kind::Repeat(repeat, inner) => {
                self.push(Shape::Stars);
                Kind::Repeat(*repeat, Box::new(self.add_marked(inner, 0)))
            }
            Kind::Empty | Kind::Look(..) | Kind::Around(..) | Kind::Atomic(_) => {
                self.push(Shape::Empty);
                expr.kind.clone()
            }
            Kind::Chars(_) | Kind::Bytes(_) => {
                self.push(Shape::Char);
                expr.kind.clone()
            }
        };
        Expr { kind, span: expr.span }
    }

    /// Adds a round, or a branch that lies below `choices` nodes of its choice.
    fn add_marked(&mut self, expr: &Expr, choices: u32) -> Expr {
        let (id, outer) = (self.next(), self.owner);
        self.owner = id as usize;
        let inner = self.add(expr);
        self.sizes[id as usize] += choices;
        self.owner = outer;
        Expr { kind: Kind::Group(GroupId(id), Box::new(inner)), span: expr.span }
    }

    /// Adds `parts` in pairs that nest to the right.
    fn nest(&mut self, pair: fn(ShapeId) -> Shape, parts: &[Expr]) -> Vec<Expr> {
        let unfinished = pair(ShapeId(0));
        let mut added = Vec::with_capacity(parts.len());
        for part in parts {
            let (parent, last) = (self.nodes.len(), added.len() + 1 == parts.len());
            if !last {
                self.push(unfinished);
            }
            added.push(match unfinished {
                Shape::Choice(_) => self.add_marked(part, added.len() as u32 + !last as u32),
                _ => self.add(part),
            });
            if !last {
                self.nodes[parent] = pair(ShapeId(self.next())).encode();
            }
        }
        added
    }
}
