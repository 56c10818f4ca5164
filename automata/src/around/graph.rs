//! The pattern as a graph of points, in which a look-around is still a question about another point.
//!
//! This is Thompson's construction with Perl's rule for loops: a round that reads nothing is the last.
//! A point inside such a round is therefore made once for "nothing read yet" and once for "something
//! read", and no path comes back to a point without reading.

use crate::alphabet::{Alphabet, SetId};
use crate::expr::{Around, Expr, Kind, Repeat, Span};
use crate::interner::Interner;
use crate::nfa::{self, Truth};
use crate::{Error, limits};

/// The longest run of optional rounds in which each is known to allow whatever a later one does.
const LONGEST_IMPLIED_RUN: u32 = 512;

/// A point's index in [`Graph::points`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PointId(pub u32);

/// What a point does before a path goes on to its successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Read(SetId),
    /// Tries this point first.
    Split(PointId),
    Look(Truth),
    /// Asks whether a path from `body` is accepted.
    Ahead {
        body: PointId,
        negated: bool,
    },
    /// Asks the same of one of [`Graph::behinds`], from any earlier offset up to this one.
    Behind {
        index: usize,
        negated: bool,
    },
    /// A look-ahead with groups: the path from this point is followed too.
    Capture(PointId),
    /// Sets a tag.
    Mark(u32),
    /// Ends an atomic group.
    Exit,
    /// Ends the body of a look-around.
    Accept,
    /// Ends the pattern.
    Finish,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub op: Op,
    pub next: PointId,
    /// How many atomic groups of its own body lie around it.
    pub level: u8,
    /// Whether it reaches the end of the innermost of those, or of the body, whatever the text.
    pub sure: bool,
    /// A point that reaches that end only on texts on which this one does.
    pub implied_by: Option<PointId>,
    pub needs: Needs,
    pub span: Span,
}

/// What a point may still ask about the text behind it: the context, and a bit for each look-behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Needs(pub u64);

impl Needs {
    pub const NOTHING: Needs = Needs(0);
    pub const CONTEXT: Needs = Needs(1);

    /// Look-behinds beyond the bits share the last, and are only kept longer for it.
    pub fn behind(index: usize) -> Needs {
        Needs(2 << index.min(62))
    }

    #[inline(always)]
    pub fn and(self, other: Needs) -> Needs {
        Needs(self.0 | other.0)
    }

    #[inline(always)]
    pub fn has(self, other: Needs) -> bool {
        self.0 & other.0 != 0
    }

    /// What is needed one symbol earlier. That symbol gives the context, but moving a look-behind
    /// over it may ask for the one before.
    #[inline(always)]
    pub fn before_reading(self) -> Needs {
        if self.0 > 1 { Needs(self.0 | 1) } else { Needs::NOTHING }
    }
}

pub(super) struct Graph {
    pub points: Vec<Point>,
    pub start: PointId,
    /// The first point of each look-behind's body.
    pub behinds: Vec<PointId>,
    /// The distinct assertions.
    pub truths: Vec<Truth>,
    /// The groups of look-aheads that a match may pass more than once, as their opening tags.
    pub contested: Vec<u32>,
}

impl Graph {
    /// The graph of `expr`, in which groups leave marks only if `with_groups`.
    pub fn new(expr: &Expr, alphabet: &Alphabet, with_groups: bool) -> Result<Graph, Error> {
        nfa::check_size_of(expr)?;
        let graph = Graph {
            points: Vec::new(),
            start: PointId(0),
            behinds: Vec::new(),
            truths: Vec::new(),
            contested: Vec::new(),
        };
        let place = Place { level: 0, marks: with_groups, asked: false, repeated: false };
        let mut builder =
            Builder { graph, alphabet, place, addresses: Interner::default(), bodies: Vec::new() };
        let finish =
            builder.add(Op::Finish, PointId(0), Span { start: expr.span.end, ..expr.span });
        let start = builder.expr(expr, &[finish])[0];
        nfa::check_size(builder.graph.points.len() as u64, expr.span)?;
        let mut graph = Graph { start, ..builder.graph };
        graph.find_needs();
        Ok(graph)
    }

    #[inline(always)]
    pub fn point(&self, id: PointId) -> &Point {
        &self.points[id.0 as usize]
    }

    fn find_needs(&mut self) {
        let mut changed = !self.truths.is_empty() || !self.behinds.is_empty();
        while changed {
            changed = false;
            for index in 0..self.points.len() {
                let Point { op, next, needs: known, .. } = self.points[index];
                let later = self.point(next).needs;
                let needs = match op {
                    Op::Read(_) => later.before_reading(),
                    Op::Look(_) => later.and(Needs::CONTEXT),
                    Op::Split(other) | Op::Ahead { body: other, .. } | Op::Capture(other) => {
                        later.and(self.point(other).needs)
                    }
                    Op::Behind { index, .. } => {
                        let inside = self.point(self.behinds[index]).needs;
                        later.and(inside).and(Needs::behind(index)).and(Needs::CONTEXT)
                    }
                    Op::Mark(_) | Op::Exit => later,
                    Op::Accept | Op::Finish => Needs::NOTHING,
                };
                changed |= needs.0 != known.0;
                self.points[index].needs = needs;
            }
        }
    }
}

/// Where in the pattern the builder is.
#[derive(Clone, Copy)]
struct Place {
    level: u8,
    /// Whether groups leave marks.
    marks: bool,
    /// Whether it is in a look-around.
    asked: bool,
    /// Whether it is in a repeat of several rounds.
    repeated: bool,
}

/// Where a path goes on, by how many of the rounds around it have read nothing so far.
type Ways = Vec<PointId>;

struct Builder<'a> {
    graph: Graph,
    alphabet: &'a Alphabet,
    place: Place,
    /// The look-arounds that have a body, which the copies of a counted repeat share.
    addresses: Interner,
    bodies: Vec<Op>,
}

impl Builder<'_> {
    fn is_sure(&self, id: PointId) -> bool {
        let point = self.graph.point(id);
        point.sure && point.level == self.place.level
    }

    fn add(&mut self, op: Op, next: PointId, span: Span) -> PointId {
        let sure = match op {
            Op::Exit | Op::Accept => true,
            Op::Split(first) => self.is_sure(first) || self.is_sure(next),
            Op::Mark(_) => self.is_sure(next),
            _ => false,
        };
        let (level, needs) = (self.place.level, Needs::NOTHING);
        self.graph.points.push(Point { op, next, level, sure, implied_by: None, needs, span });
        PointId(self.graph.points.len() as u32 - 1)
    }

    /// A point that does `op` before each of `next`.
    fn before(&mut self, op: Op, next: &[PointId], span: Span) -> Ways {
        let mut ways = Ways::new();
        for index in 0..next.len() {
            let is_same = index > 0 && next[index] == next[index - 1];
            ways.push(if is_same { ways[index - 1] } else { self.add(op, next[index], span) });
        }
        ways
    }

    fn split(&mut self, first: &[PointId], second: &[PointId], span: Span) -> Ways {
        let mut ways = Ways::new();
        for index in 0..first.len() {
            let is_same =
                index > 0 && first[index] == first[index - 1] && second[index] == second[index - 1];
            ways.push(match is_same {
                true => ways[index - 1],
                false => self.add(Op::Split(first[index]), second[index], span),
            });
        }
        ways
    }

    fn expr(&mut self, expr: &Expr, next: &[PointId]) -> Ways {
        let span = expr.span;
        if self.graph.points.len() as u64 > limits::NFA_NODES {
            return next.to_vec();
        }
        match &expr.kind {
            Kind::Empty => next.to_vec(),
            Kind::Chars(_) | Kind::Bytes(_) => {
                vec![
                    self.add(Op::Read(self.alphabet.set_of(&expr.kind)), next[0], span);
                    next.len()
                ]
            }
            Kind::Look(look, _) => {
                let truth = look.truth();
                if !self.graph.truths.contains(&truth) {
                    self.graph.truths.push(truth);
                }
                self.before(Op::Look(truth), next, span)
            }
            Kind::Concat(parts) => {
                let mut ways = next.to_vec();
                for part in parts.iter().rev() {
                    ways = self.expr(part, &ways);
                }
                ways
            }
            Kind::Choice(branches) => {
                let mut rest = Ways::new();
                for branch in branches.iter().rev() {
                    let ways = self.expr(branch, next);
                    rest = if rest.is_empty() { ways } else { self.split(&ways, &rest, span) };
                }
                rest
            }
            Kind::Group(_, inner) if !self.place.marks => self.expr(inner, next),
            Kind::Group(id, inner) => {
                let opening = 2 * id.0 - 2;
                let close = self.before(Op::Mark(opening + 1), next, span);
                let body = self.expr(inner, &close);
                self.before(Op::Mark(opening), &body, span)
            }
            Kind::Repeat(repeat, body) => self.repeat(repeat, body, next, span),
            Kind::Atomic(inner) => self.atomic(inner, next, span),
            Kind::Around(around, inner) => {
                let number = self.addresses.intern(&[std::ptr::from_ref(expr) as u64]);
                if number == self.bodies.len() {
                    self.bodies.push(Op::Accept);
                    self.bodies[number] = self.body(*around, inner, span);
                }
                self.before(self.bodies[number], next, span)
            }
        }
    }

    fn atomic(&mut self, inner: &Expr, next: &[PointId], span: Span) -> Ways {
        self.place.level += 1;
        let exits = self.before(Op::Exit, next, span);
        let ways = self.expr(inner, &exits);
        self.place.level -= 1;
        ways
    }

    /// Builds the body of a look-around, and gives the question about it.
    fn body(&mut self, Around { behind, negated }: Around, inner: &Expr, span: Span) -> Op {
        let (outer, groups) = (self.place, inner.groups());
        let marks = outer.marks && !behind && !negated && !groups.is_empty();
        self.place = Place { level: 0, marks, asked: true, ..outer };
        let accept = [self.add(Op::Accept, PointId(0), span)];
        // Only the first way through a look-ahead gives its groups.
        let body =
            if marks { self.atomic(inner, &accept, span) } else { self.expr(inner, &accept) }[0];
        self.place = outer;
        if marks {
            self.graph.contested.extend(groups.filter(|_| outer.repeated).map(|id| 2 * id - 2));
            Op::Capture(body)
        } else if behind {
            self.graph.behinds.push(body);
            Op::Behind { index: self.graph.behinds.len() - 1, negated }
        } else {
            Op::Ahead { body, negated }
        }
    }

    fn fork(&mut self, again: &[PointId], exit: &[PointId], greedy: bool, span: Span) -> Ways {
        if greedy { self.split(again, exit, span) } else { self.split(exit, again, span) }
    }

    fn repeat(&mut self, repeat: &Repeat, body: &Expr, next: &[PointId], span: Span) -> Ways {
        let ((min, max), outer) = (nfa::rounds(repeat, body, false), self.place);
        self.place.repeated |= max.is_none_or(|max| max > 1);
        let (mut ways, mut required) = (next.to_vec(), min);
        if let Some(max) = max {
            let is_asked = outer.asked || outer.level > 0;
            for done in 0..max - min {
                let (shorter, round) = (ways[0], self.expr(body, &ways));
                ways = self.fork(&round, next, repeat.greedy, span);
                if is_asked && done > 0 && max - min <= LONGEST_IMPLIED_RUN {
                    self.graph.points[ways[0].0 as usize].implied_by = Some(shorter);
                }
            }
        } else {
            let again = self.add(Op::Split(next[0]), next[0], span);
            ways = match body.lengths().min {
                0 => self.expr(body, &[&[again], next].concat())[1..].to_vec(),
                _ => vec![self.expr(body, &[again])[0]; next.len()],
            };
            let point = &mut self.graph.points[again.0 as usize];
            if repeat.greedy {
                point.op = Op::Split(ways[0]);
            } else {
                point.next = ways[0];
            }
            if min > 0 {
                required -= 1;
            } else {
                ways =
                    [vec![again], self.fork(&ways[1..], &next[1..], repeat.greedy, span)].concat();
            }
        }
        for _ in 0..required {
            ways = self.expr(body, &ways);
        }
        self.place = outer;
        ways
    }
}
