//! The points at which an evaluation of the tree can stand, and the ways on from each.
//!
//! What follows a node inside a counted repeat depends on the round, so each round has a copy of
//! the node. What follows a point then depends on the point alone, and can be remembered.

use prex_automata::expr::{Kind, Repeat};
use prex_automata::options::Policy;

use crate::tree::{Node, NodeId, Tree};

/// A node of the tree, in given rounds of the counted repeats around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CopyId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Point {
    /// Before a node. A leaf is tested on the way to its `Leave`.
    Enter(CopyId),
    /// In a choice before this branch, or in a repeat after this many rounds.
    Fork(CopyId, u32),
    /// After a node.
    Leave(CopyId),
    /// After the whole pattern.
    End,
}

struct Copy {
    node: NodeId,
    /// The copy above, and which of its children this is.
    parent: Option<(CopyId, u32)>,
    children: Vec<CopyId>,
}

/// The rounds of a repeat that can make a difference.
#[derive(Clone, Copy)]
struct Rounds {
    repeat: Repeat,
    may_be_empty: bool,
}

impl Rounds {
    fn of(node: &Node<'_>) -> Option<Rounds> {
        let Kind::Repeat(mut repeat, ref body) = node.expr.kind else { return None };
        let lengths = body.lengths();
        if lengths.max == Some(0) {
            repeat.min = repeat.min.min(1);
            repeat.max = Some(u32::from(repeat.max != Some(0)));
        }
        Some(Rounds { repeat, may_be_empty: lengths.min == 0 })
    }

    /// Without a bound, the last copy serves all further rounds.
    fn copies(self) -> u32 {
        self.repeat.max.unwrap_or(self.repeat.min.max(1))
    }
}

pub struct Points<'a> {
    pub tree: &'a Tree<'a>,
    pub posix: bool,
    rounds: Vec<Option<Rounds>>,
    copies: Vec<Copy>,
}

impl<'a> Points<'a> {
    pub const START: Point = Point::Enter(CopyId(0));

    pub fn new(tree: &'a Tree<'a>) -> Points<'a> {
        let posix = tree.compiled.plan.facts.options.policy() == Policy::Posix;
        let rounds = tree.nodes.iter().map(Rounds::of).collect();
        let mut points = Points { tree, posix, rounds, copies: Vec::new() };
        points.add(Tree::ROOT, None);
        points
    }

    fn add(&mut self, node: NodeId, parent: Option<(CopyId, u32)>) -> CopyId {
        let id = CopyId(self.copies.len() as u32);
        self.copies.push(Copy { node, parent, children: Vec::new() });
        let written = &self.tree.nodes[node.0].children;
        let times = self.rounds[node.0].map_or(1, Rounds::copies);
        for (index, child) in (0..).zip(written.repeat(times as usize)) {
            let child = self.add(child, Some((id, index)));
            self.copies[id.0 as usize].children.push(child);
        }
        id
    }

    fn copy(&self, id: CopyId) -> &Copy {
        &self.copies[id.0 as usize]
    }

    /// The node that `point` belongs to.
    pub fn node_id(&self, point: Point) -> NodeId {
        match point {
            Point::Enter(id) | Point::Fork(id, _) | Point::Leave(id) => self.copy(id).node,
            Point::End => Tree::ROOT,
        }
    }

    pub fn node(&self, point: Point) -> &'a Node<'a> {
        &self.tree.nodes[self.node_id(point).0]
    }

    /// Whether another round from `point` could come back to it without reading.
    pub fn may_spin(&self, point: Point) -> bool {
        let Point::Fork(id, done) = point else { return false };
        let rounds = self.rounds[self.copy(id).node.0];
        rounds.is_some_and(|rounds| rounds.may_be_empty && done == rounds.copies())
    }

    /// The ways on from `point`, the preferred one first.
    pub fn ways(&self, point: Point) -> [Option<Point>; 2] {
        match point {
            Point::Enter(id) => [Some(self.within(id, 0)), None],
            Point::Fork(id, done) => self.fork(id, done),
            Point::Leave(id) => {
                let parent = self.copy(id).parent;
                [Some(parent.map_or(Point::End, |(up, index)| self.within(up, index + 1))), None]
            }
            Point::End => [None, None],
        }
    }

    /// Where an evaluation of `id` goes when its children before `done` are behind it.
    fn within(&self, id: CopyId, done: u32) -> Point {
        let copy = self.copy(id);
        let next =
            copy.children.get(done as usize).map_or(Point::Leave(id), |&one| Point::Enter(one));
        match (&self.tree.nodes[copy.node.0].expr.kind, self.rounds[copy.node.0]) {
            (Kind::Choice(_), _) if done == 0 => Point::Fork(id, 0),
            (Kind::Choice(_), _) => Point::Leave(id),
            (_, Some(Rounds { repeat, may_be_empty })) => {
                if done < repeat.min || repeat.max == Some(done) {
                    next
                } else if repeat.max.is_none() && !may_be_empty {
                    // Only a first round that is empty differs from a later one.
                    Point::Fork(id, done.max(1))
                } else {
                    Point::Fork(id, done)
                }
            }
            _ => next,
        }
    }

    fn fork(&self, id: CopyId, done: u32) -> [Option<Point>; 2] {
        let Copy { node, children, .. } = self.copy(id);
        let last = children.len() as u32 - 1;
        let enter = Some(Point::Enter(children[done.min(last) as usize]));
        match self.rounds[node.0] {
            None => [enter, (done < last).then_some(Point::Fork(id, done + 1))],
            // POSIX takes the longer way, so this order only decides about an empty round.
            Some(rounds) if rounds.repeat.greedy && (!self.posix || done == 0) => {
                [enter, Some(Point::Leave(id))]
            }
            Some(_) => [Some(Point::Leave(id)), enter],
        }
    }
}
