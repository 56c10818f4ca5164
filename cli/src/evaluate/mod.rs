//! Matching on the syntax tree itself: a backtracker that remembers.
//!
//! It visits each point of the tree at each offset once, on a stack of its own. Under the default
//! policy the first way through wins. Under POSIX it tries both ways from every fork and keeps the
//! one on which the nodes around the fork end later, the outermost first.

mod around;
pub mod log;
pub mod points;
mod step;

use std::collections::HashMap;
use std::io;

use prex_automata::expr::Kind;

use self::points::{Point, Points};
use self::step::{Outcome, Step};
use crate::output::Failure;
use crate::trace::{Groups, Question};

/// The most pairs of point and offset that are remembered.
const MOST_VISITS: usize = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Visit {
    point: Point,
    at: u32,
    /// Under POSIX: a loop went round at this offset. A second could never win, and might not end.
    spun: bool,
}

/// Where the nodes around a point end, the innermost first: an index into [`Evaluator::ends`].
#[derive(Clone, Copy, PartialEq, Eq)]
struct Ends(u32);

/// The best way from a visit to the end of the pattern.
#[derive(Clone, Copy)]
struct Route {
    way: u8,
    ends: Ends,
}

struct Frame {
    visit: Visit,
    ways_tried: u8,
    best: Option<Route>,
    /// The frame that entered the innermost node which was open on arrival.
    outer: Option<u32>,
    /// In a frame that enters a node: whether the node has matched, and whether it was cut short.
    matched: bool,
    cut: bool,
}

struct Evaluator<'a> {
    points: &'a Points<'a>,
    question: Question<'a>,
    observe: &'a mut dyn FnMut(Step) -> io::Result<()>,
    known: HashMap<Visit, Option<Route>>,
    stack: Vec<Frame>,
    ends: Vec<(u32, Ends)>,
}

/// The answer to `question`. `observe` sees each step.
pub fn evaluate(
    points: &Points<'_>,
    question: Question<'_>,
    observe: &mut dyn FnMut(Step) -> io::Result<()>,
) -> Result<Option<Groups>, Failure> {
    if question.compiled.plan.facts.has_look_around {
        return around::evaluate(points.tree, question, &mut |step| observe(step));
    }
    let (known, stack, ends) = (HashMap::new(), Vec::new(), vec![(0, Ends(0))]);
    let mut evaluator = Evaluator { points, question, observe, known, stack, ends };
    for at in (0..=question.text.len()).filter(|&at| question.may_start_at(at)) {
        let start = Visit { point: Points::START, at: at as u32, spun: false };
        evaluator.arrive(start, None)?;
        evaluator.run()?;
        if evaluator.known[&start].is_some() {
            return Ok(Some(evaluator.groups(start)));
        }
    }
    Ok(None)
}

impl Evaluator<'_> {
    fn tell(&mut self, point: Point, at: u32, outcome: Outcome) -> io::Result<()> {
        (self.observe)(Step { node: self.points.node_id(point), at: at as usize, outcome })
    }

    fn run(&mut self) -> Result<(), Failure> {
        while let Some(top) = self.stack.len().checked_sub(1) {
            let frame = &mut self.stack[top];
            if frame.ways_tried == 2 || (frame.best.is_some() && !self.points.posix) {
                self.depart()?;
                continue;
            }
            let (visit, way) = (frame.visit, frame.ways_tried);
            frame.ways_tried += 1;
            let open =
                if let Point::Enter(_) = visit.point { Some(top as u32) } else { frame.outer };
            if let Some(next) = self.follow(visit, way) {
                if way == 1 {
                    self.tell(visit.point, visit.at, Outcome::WentBack)?;
                }
                self.arrive(next, open)?;
            }
        }
        Ok(())
    }

    /// Where a way from `visit` leads, if the text allows it.
    fn follow(&self, visit: Visit, way: u8) -> Option<Visit> {
        let point = self.points.ways(visit.point)[way as usize]?;
        let kind = &self.points.node(visit.point).expr.kind;
        let len = match visit.point {
            Point::Enter(_) => step::leaf_len(kind, self.question.text, visit.at as usize)?,
            _ => 0,
        };
        let spins = self.points.posix
            && matches!(point, Point::Enter(_))
            && self.points.may_spin(visit.point);
        let spun = len == 0 && (spins || visit.spun);
        (!(spins && visit.spun)).then_some(Visit { point, at: visit.at + len as u32, spun })
    }

    fn arrive(&mut self, visit: Visit, mut outer: Option<u32>) -> Result<(), Failure> {
        let Visit { point, at, .. } = visit;
        if let (Point::Leave(_), Some(open)) = (point, outer) {
            let entry = &mut self.stack[open as usize];
            (entry.matched, outer) = (true, entry.outer);
            let start = entry.visit.at;
            self.tell(point, start, Outcome::Matched { end: at as usize })?;
        }
        let entering = matches!(point, Point::Enter(_));
        if let Some(&route) = self.known.get(&visit) {
            self.tell(point, at, if entering { Outcome::Known } else { Outcome::RestKnown })?;
            self.mark_cut(outer);
            self.offer(point, at, route);
            return Ok(());
        }
        if self.known.len() == MOST_VISITS {
            return Err(Failure::Refused(format!(
                "--tree stops at its limit of {MOST_VISITS} pairs of node and offset\n\
                 hint: use a shorter text, or trace without --tree"
            )));
        }
        self.known.insert(visit, None);
        let mut best = None;
        if entering && !self.points.node(point).children.is_empty() {
            self.tell(point, at, Outcome::Tried)?;
        } else if point == Point::End && self.question.may_end_at(at as usize) {
            best = Some(Route { way: 0, ends: Ends(0) });
        } else if point == Point::End {
            self.tell(point, at, Outcome::TextLeft)?;
        }
        self.stack.push(Frame { visit, ways_tried: 0, best, outer, matched: false, cut: false });
        Ok(())
    }

    fn mark_cut(&mut self, open: Option<u32>) {
        if let Some(open) = open {
            self.stack[open as usize].cut = true;
        }
    }

    fn depart(&mut self) -> io::Result<()> {
        let Frame { visit, best, outer, matched, cut, .. } = self.stack.pop().expect("a frame");
        if matches!(visit.point, Point::Enter(_)) && !matched {
            self.tell(
                visit.point,
                visit.at,
                if cut { Outcome::NothingNew } else { Outcome::Failed },
            )?;
        }
        self.mark_cut(outer.filter(|_| cut));
        if best.is_some() {
            self.known.insert(visit, best);
        }
        self.offer(visit.point, visit.at, best);
        Ok(())
    }

    /// Hands the route from `point` to the frame that led there.
    fn offer(&mut self, point: Point, at: u32, route: Option<Route>) {
        let (Some(route), Some(top)) = (route, self.stack.len().checked_sub(1)) else { return };
        let ends = match point {
            Point::Enter(_) => self.ends[route.ends.0 as usize].1,
            Point::Leave(_) => {
                self.ends.push((at, route.ends));
                Ends(self.ends.len() as u32 - 1)
            }
            Point::Fork(..) | Point::End => route.ends,
        };
        let frame = &self.stack[top];
        if frame.best.is_none_or(|best| self.ends_later(ends, best.ends)) {
            self.stack[top].best = Some(Route { way: frame.ways_tried - 1, ends });
        }
    }

    fn ends_later(&self, mut ours: Ends, mut theirs: Ends) -> bool {
        let mut later = false;
        while ours != theirs {
            let (our, their) = (self.ends[ours.0 as usize], self.ends[theirs.0 as usize]);
            if our.0 != their.0 {
                later = our.0 > their.0;
            }
            (ours, theirs) = (our.1, their.1);
        }
        later
    }

    /// Walks the winning route from `start`.
    fn groups(&self, start: Visit) -> Groups {
        let (nodes, pattern) = (&self.points.tree.nodes, &self.question.compiled.pattern);
        let mut groups: Groups = vec![None; pattern.names.len()];
        let mut inner_groups = vec![None; nodes.len()];
        let mut visit = start;
        while visit.point != Point::End {
            let (node, at) = (self.points.node(visit.point), visit.at as usize);
            let is_round =
                node.parent.is_some_and(|up| matches!(nodes[up.0].expr.kind, Kind::Repeat(..)));
            if self.points.posix && is_round && matches!(visit.point, Point::Enter(_)) {
                let inner = &mut inner_groups[self.points.node_id(visit.point).0];
                let inner = inner.get_or_insert_with(|| node.expr.groups());
                groups[inner.start as usize..inner.end as usize].fill(None);
            }
            if let Kind::Group(id, _) = node.expr.kind {
                let group = &mut groups[id.0 as usize];
                match (visit.point, &group) {
                    (Point::Leave(_), Some(open)) => *group = Some(open.start..at),
                    _ => *group = Some(at..at),
                }
            }
            let route = self.known[&visit].expect("each visit on the route has a way on");
            visit = self.follow(visit, route.way).expect("the way was open before");
        }
        groups[0] = Some(start.at as usize..visit.at as usize);
        groups
    }
}
