//! Matching a tree that has look-around: a backtracker that remembers nothing, as Perl's does.
//!
//! What follows a node inside a look-around or an atomic group depends on where that began, so visits
//! cannot be shared as they are for other patterns.

use std::io;

use prex_automata::expr::{Kind, Repeat};

use super::step::{Outcome, Step, leaf_len};
use crate::output::Failure;
use crate::trace::{Groups, Question};
use crate::tree::{NodeId, Tree};

/// The most nodes that are visited, and the most that are open at once on the stack.
const MOST_VISITS: usize = 10_000_000;
const MOST_OPEN: usize = 50_000;

type Tried = Result<bool, Failure>;

/// What is left to match after a node, from an offset.
type Rest<'r, 'a> = &'r mut dyn FnMut(&mut Backtracker<'a>, usize) -> Tried;

struct Backtracker<'a> {
    tree: &'a Tree<'a>,
    text: &'a [u8],
    observe: &'a mut dyn FnMut(Step) -> io::Result<()>,
    groups: Groups,
    visits: usize,
    open: usize,
}

/// The answer to `question`. `observe` sees each step.
pub fn evaluate<'a>(
    tree: &'a Tree<'a>,
    question: Question<'a>,
    observe: &'a mut dyn FnMut(Step) -> io::Result<()>,
) -> Result<Option<Groups>, Failure> {
    let groups = vec![None; question.compiled.pattern.names.len()];
    let mut backtracker =
        Backtracker { tree, text: question.text, observe, groups, visits: 0, open: 0 };
    for start in (0..=question.text.len()).filter(|&at| question.may_start_at(at)) {
        let matched = backtracker.visit(Tree::ROOT, start, &mut |own, end| {
            own.groups[0] = Some(start..end);
            if !question.may_end_at(end) {
                own.tell(Tree::ROOT, end, Outcome::TextLeft)?;
            }
            Ok(question.may_end_at(end))
        })?;
        if matched {
            return Ok(Some(backtracker.groups));
        }
    }
    Ok(None)
}

impl<'a> Backtracker<'a> {
    fn tell(&mut self, node: NodeId, at: usize, outcome: Outcome) -> io::Result<()> {
        (self.observe)(Step { node, at, outcome })
    }

    /// Whether `node` and then `rest` match from `at`. If not, the groups are as they were.
    fn visit(&mut self, node: NodeId, at: usize, rest: Rest<'_, 'a>) -> Tried {
        (self.visits, self.open) = (self.visits + 1, self.open + 1);
        if self.visits > MOST_VISITS || self.open > MOST_OPEN {
            return Err(Failure::Refused(format!(
                "--tree stops at its limit of {MOST_VISITS} visits to nodes, or {MOST_OPEN} at once\n\
                 hint: use a shorter text, or trace without --tree"
            )));
        }
        if !self.tree.nodes[node.0].children.is_empty() {
            self.tell(node, at, Outcome::Tried)?;
        }
        let mut has_matched = false;
        let matched = self.inside(node, at, &mut |own, end| {
            has_matched = true;
            own.tell(node, at, Outcome::Matched { end })?;
            rest(own, end)
        })?;
        if !has_matched {
            self.tell(node, at, Outcome::Failed)?;
        }
        self.open -= 1;
        Ok(matched)
    }

    fn inside(&mut self, node: NodeId, at: usize, rest: Rest<'_, 'a>) -> Tried {
        let (expr, children) = (self.tree.nodes[node.0].expr, &self.tree.nodes[node.0].children);
        match &expr.kind {
            Kind::Concat(_) => self.sequence(children, at, rest),
            Kind::Choice(_) => {
                for (index, &branch) in children.iter().enumerate() {
                    if index > 0 {
                        self.tell(node, at, Outcome::WentBack)?;
                    }
                    if self.visit(branch, at, rest)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Kind::Repeat(repeat, _) => self.rounds(node, *repeat, 0, at, rest),
            Kind::Group(id, _) => self.visit(children[0], at, &mut |own, end| {
                let before = own.groups.clone();
                own.groups[id.0 as usize] = Some(at..end);
                own.or_restore(before, end, rest)
            }),
            Kind::Around(around, inner) => {
                let reach = if around.behind {
                    inner.lengths().max.map_or(at, |max| at.min(max as usize))
                } else {
                    0
                };
                let (before, mut holds) = (self.groups.clone(), false);
                for start in (at - reach..=at).rev() {
                    holds = holds
                        || self.visit(children[0], start, &mut |_, end| {
                            Ok(!around.behind || end == at)
                        })?;
                }
                self.or_restore(before, at, &mut |own, at| {
                    Ok(holds != around.negated && rest(own, at)?)
                })
            }
            Kind::Atomic(_) => {
                let (before, mut first_end) = (self.groups.clone(), at);
                let matched = self.visit(children[0], at, &mut |_, end| {
                    first_end = end;
                    Ok(true)
                })?;
                Ok(matched && self.or_restore(before, first_end, rest)?)
            }
            leaf => leaf_len(leaf, self.text, at).map_or(Ok(false), |len| rest(self, at + len)),
        }
    }

    /// Goes on with `rest`, and if that fails, puts back the groups from `before`.
    fn or_restore(&mut self, before: Groups, at: usize, rest: Rest<'_, 'a>) -> Tried {
        let matched = rest(self, at)?;
        if !matched {
            self.groups = before;
        }
        Ok(matched)
    }

    fn sequence(&mut self, parts: &[NodeId], at: usize, rest: Rest<'_, 'a>) -> Tried {
        match parts {
            [] => rest(self, at),
            [first, others @ ..] => {
                self.visit(*first, at, &mut |own, end| own.sequence(others, end, rest))
            }
        }
    }

    fn rounds(
        &mut self,
        node: NodeId,
        repeat: Repeat,
        done: u32,
        at: usize,
        rest: Rest<'_, 'a>,
    ) -> Tried {
        let ways = if repeat.greedy { [true, false] } else { [false, true] };
        let is_open =
            |&again: &bool| if again { repeat.max != Some(done) } else { done >= repeat.min };
        for (index, again) in ways.into_iter().filter(is_open).enumerate() {
            if index > 0 {
                self.tell(node, at, Outcome::WentBack)?;
            }
            let matched = match again {
                false => rest(self, at)?,
                true => self.visit(self.tree.nodes[node.0].children[0], at, &mut |own, end| {
                    let is_last = end == at && repeat.max.is_none() && done + 1 >= repeat.min;
                    if is_last {
                        rest(own, end)
                    } else {
                        own.rounds(node, repeat, done + 1, end, rest)
                    }
                })?,
            };
            if matched {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
