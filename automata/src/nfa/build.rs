//! From expressions to nodes, back to front, so that each node is made knowing its successor.

use super::{Mark, Nfa, Node, NodeId, RuleId, Step, Truth};
use crate::alphabet::Alphabet;
use crate::expr::{Expr, Kind, Repeat, Span};
use crate::options::Policy;
use crate::{Error, limits};

/// Which way an NFA reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the start of a match.
    Forward,
    /// From its end. Groups are left out.
    Reverse,
    /// Forwards, with one path for each parse tree: every required round is there, and no optional
    /// one is empty. A group marks only its entry, with its own number as the tag.
    Parse,
}

struct Builder<'a> {
    nfa: Nfa,
    alphabet: &'a Alphabet,
    posix: bool,
    reverse: bool,
    parse: bool,
    depth: u16,
}

impl Nfa {
    /// The NFA of `rules`, of which earlier ones are preferred.
    pub fn new(
        rules: &[Expr],
        alphabet: &Alphabet,
        policy: Policy,
        direction: Direction,
    ) -> Result<Nfa, Error> {
        let reverse = direction == Direction::Reverse;
        let posix = policy == Policy::Posix && !reverse;
        let parse = direction == Direction::Parse;
        let mut total = 0;
        for rule in rules {
            if let (Some(around), None) = (rule.first_around(), alphabet.own_contexts()) {
                let message = "look-around and atomic groups cannot be used here";
                return Err(Error::at(around.span, message));
            }
            total = check_size(total + size(rule, posix, parse)?, rule.span)?;
        }
        let nfa = Nfa { nodes: Vec::new(), spans: Vec::new(), start: NodeId(0), conditional: None };
        let mut builder = Builder { nfa, alphabet, posix, reverse, parse, depth: 0 };
        let mut start = None;
        for (index, rule) in rules.iter().enumerate().rev() {
            let end = Span { start: rule.span.end, end: rule.span.end };
            let done = builder.add(Step::Match(RuleId(index as u32)), NodeId(0), end);
            let close = builder.close(done, rule.span);
            let inner = builder.expr(rule, close);
            let entry = builder.open(inner, rule.span);
            start =
                Some(start.map_or(entry, |rest| builder.add(Step::Split(entry), rest, rule.span)));
        }
        let never = Step::Look(Truth([0; 7]));
        builder.nfa.start = start.unwrap_or_else(|| builder.add(never, NodeId(0), Span::default()));
        Ok(builder.nfa)
    }
}

/// Fails if `expr` is too large once its counted repeats are written out.
pub(crate) fn check_size_of(expr: &Expr) -> Result<u64, Error> {
    size(expr, false, false)
}

/// At least the number of nodes that `expr` needs, found without making them.
fn size(expr: &Expr, posix: bool, parse: bool) -> Result<u64, Error> {
    let mut inner = 0;
    for child in expr.children() {
        inner += size(child, posix, parse)?;
    }
    let frame = if posix { 2 } else { 0 };
    let nodes = match &expr.kind {
        Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..) => return Ok(1),
        Kind::Concat(_) => inner + frame,
        Kind::Choice(branches) => inner + branches.len() as u64 + frame,
        Kind::Group(..) | Kind::Around(..) | Kind::Atomic(_) => inner + 2,
        Kind::Repeat(repeat, body) => {
            let (min, max) = rounds(repeat, body, parse);
            let copies = max.unwrap_or(min.max(1)) as u64;
            copies * (inner + posix as u64) + (copies - min as u64) + 1 + frame
        }
    };
    check_size(nodes, expr.span)
}

pub(crate) fn check_size(nodes: u64, span: Span) -> Result<u64, Error> {
    if nodes <= limits::NFA_NODES {
        return Ok(nodes);
    }
    let limit = limits::NFA_NODES;
    let message =
        format!("the pattern is too large: this needs {nodes} NFA nodes, and the limit is {limit}");
    Err(Error::at(span, message).with_hint(
        "a counted repeat is written out in full; use `*` or `+` and check the length of the match",
    ))
}

/// The rounds that matter: more than one of something that reads nothing changes only a parse tree.
pub(crate) fn rounds(repeat: &Repeat, body: &Expr, parse: bool) -> (u32, Option<u32>) {
    if repeat.max == Some(0) || body.lengths().max != Some(0) {
        (repeat.min, repeat.max)
    } else if parse {
        (repeat.min, Some(repeat.min))
    } else {
        (repeat.min.min(1), Some(repeat.max.unwrap_or(1).min(1)))
    }
}

impl Builder<'_> {
    fn add(&mut self, step: Step, next: NodeId, span: Span) -> NodeId {
        self.nfa.nodes.push(Node { step, next });
        self.nfa.spans.push(span);
        NodeId(self.nfa.nodes.len() as u32 - 1)
    }

    fn close(&mut self, next: NodeId, span: Span) -> NodeId {
        self.depth += 1;
        if self.posix { self.add(Step::Close(self.depth), next, span) } else { next }
    }

    fn open(&mut self, next: NodeId, span: Span) -> NodeId {
        self.depth -= 1;
        if self.posix { self.add(Step::Open(self.depth + 1), next, span) } else { next }
    }

    fn expr(&mut self, expr: &Expr, next: NodeId) -> NodeId {
        let span = expr.span;
        let entry = match &expr.kind {
            Kind::Empty => return next,
            Kind::Chars(_) | Kind::Bytes(_) => {
                return self.add(Step::Read(self.alphabet.set_of(&expr.kind)), next, span);
            }
            Kind::Look(..) | Kind::Around(..) => {
                return self.add(
                    Step::Look(self.alphabet.truth(&expr.kind, self.reverse)),
                    next,
                    span,
                );
            }
            Kind::Atomic(_) => unreachable!("`Nfa::new` refuses these"),
            Kind::Group(_, inner) if self.reverse => return self.expr(inner, next),
            Kind::Group(id, inner) if self.parse => {
                let body = self.expr(inner, next);
                return self.add(Step::Mark(Mark::Set(id.0)), body, span);
            }
            Kind::Group(id, inner) => {
                let close = self.add(Step::Mark(Mark::Set(2 * id.0 - 1)), next, span);
                let body = self.expr(inner, close);
                return self.add(Step::Mark(Mark::Set(2 * id.0 - 2)), body, span);
            }
            Kind::Concat(parts) => {
                let mut entry = self.close(next, span);
                for index in 0..parts.len() {
                    let part = if self.reverse { index } else { parts.len() - 1 - index };
                    entry = self.expr(&parts[part], entry);
                }
                entry
            }
            Kind::Choice(branches) => {
                let exit = self.close(next, span);
                let mut rest = None;
                for branch in branches.iter().rev() {
                    let entry = self.expr(branch, exit);
                    rest =
                        Some(rest.map_or(entry, |rest| self.add(Step::Split(entry), rest, span)));
                }
                rest.unwrap_or(exit)
            }
            Kind::Repeat(repeat, body) => {
                let exit = self.close(next, span);
                self.repeat(repeat, body, exit, span)
            }
        };
        self.open(entry, span)
    }

    /// The shapes decide which path wins where a round can be empty, so they are the ones that the
    /// regex crate's answers imply: there `x*` is `(?:x+)?`.
    fn repeat(&mut self, repeat: &Repeat, body: &Expr, exit: NodeId, span: Span) -> NodeId {
        let (min, max) = rounds(repeat, body, self.parse);
        let resets = self.posix && !self.parse && max != Some(0);
        let groups = if resets { body.groups() } else { 0..0 };
        let round = |builder: &mut Self, next: NodeId| {
            let entry = builder.expr(body, next);
            if groups.is_empty() {
                return entry;
            }
            builder.add(
                Step::Mark(Mark::Clear(2 * groups.start - 2, 2 * groups.end - 2)),
                entry,
                span,
            )
        };
        let fork = |again: NodeId, greedy: bool| {
            let (first, next) = if greedy { (again, exit) } else { (exit, again) };
            Node { step: Step::Split(first), next }
        };
        let (mut entry, mut required) = (exit, min);
        if let Some(max) = max {
            for number in (min..max).rev() {
                // POSIX allows an optional round to be empty only if it is the first. Leaving
                // first shuts the others out, and rounds that read still win by being longer.
                let may_be_empty = !self.posix || (number == 0 && !self.parse);
                let node = fork(round(self, entry), repeat.greedy && may_be_empty);
                entry = self.add(node.step, node.next, span);
            }
        } else {
            let end = self.add(Step::Split(exit), exit, span);
            entry = round(self, end);
            let node = fork(entry, repeat.greedy);
            self.nfa.nodes[end.0 as usize] = node;
            if min > 0 {
                required -= 1;
            } else if self.parse || body.lengths().min > 0 {
                entry = end;
            } else {
                entry = self.add(node.step, node.next, span);
            }
        }
        for _ in 0..required {
            entry = round(self, entry);
        }
        entry
    }
}
