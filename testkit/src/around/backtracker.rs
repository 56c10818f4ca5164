//! The referee for look-around: a plain backtracker over the parsed pattern, with Perl's rules.

use std::cell::Cell;
use std::ops::Range;

use prex_automata::expr::{CharSet, Context, Expr, Kind, Pattern, Repeat};

use crate::searcher::Groups;

/// How many nodes one text may visit. A backtracker can take exponential time.
const MOST_VISITS: u32 = 400_000;

/// What is left to match after a node, from an offset.
type Rest<'a> = &'a mut dyn FnMut(usize, &mut Groups) -> bool;

/// A pattern on one text.
pub struct Backtracker<'a> {
    expr: &'a Expr,
    groups: usize,
    text: &'a [u8],
    /// Whether a match may start inside a character.
    bytes: bool,
    visits: Cell<u32>,
    most_visits: u32,
}

impl<'a> Backtracker<'a> {
    /// The referee for `pattern` on `text`.
    pub fn new(pattern: &'a Pattern, bytes: bool, text: &'a [u8]) -> Backtracker<'a> {
        Backtracker {
            expr: &pattern.expr,
            groups: pattern.names.len(),
            text,
            bytes,
            visits: Cell::new(0),
            most_visits: MOST_VISITS,
        }
    }

    /// The same with no limit, for a pattern that is known to take it polynomial time.
    pub fn patient(self) -> Backtracker<'a> {
        Backtracker { most_visits: u32::MAX, ..self }
    }

    /// Whether it has run out of time, so that its answers mean nothing.
    pub fn gave_up(&self) -> bool {
        self.visits.get() > self.most_visits
    }

    /// The first match that starts at or after `at`.
    pub fn find(&self, at: usize) -> Option<Groups> {
        self.starts(at).find_map(|start| self.attempt(start, &mut |_| true))
    }

    /// The match of the whole text.
    pub fn full(&self) -> Option<Groups> {
        self.between(0, self.text.len())
    }

    /// The match from `start` to `end`.
    pub fn between(&self, start: usize, end: usize) -> Option<Groups> {
        self.attempt(start, &mut |own| own == end)
    }

    /// The earliest end of any match that starts at or after `at`.
    pub fn earliest_end(&self, at: usize) -> Option<usize> {
        let mut earliest: Option<usize> = None;
        for start in self.starts(at) {
            if earliest.is_none_or(|end| start < end) {
                earliest = self.ends(start).into_iter().chain(earliest).min();
            }
        }
        earliest
    }

    /// The end of each way to match from `start`, the preferred first.
    pub fn ends(&self, start: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        self.attempt(start, &mut |end| {
            ends.push(end);
            false
        });
        ends
    }

    /// Successive matches. An empty one that touches the one before is left out.
    pub fn all(&self) -> Vec<Groups> {
        let (mut matches, mut at) = (Vec::<Groups>::new(), 0);
        while let Some(found) = self.find(at) {
            let Range { start, end } = whole(&found);
            at = end + usize::from(start == end);
            if matches.last().is_none_or(|last| whole(last).end != end) {
                matches.push(found);
            }
        }
        matches
    }

    fn starts(&self, at: usize) -> impl Iterator<Item = usize> {
        let is_inside =
            |at: usize| self.text.get(at).is_some_and(|byte| (0x80..0xC0).contains(byte));
        (at..=self.text.len()).filter(move |&start| self.bytes || !is_inside(start))
    }

    fn attempt(&self, start: usize, may_end: &mut dyn FnMut(usize) -> bool) -> Option<Groups> {
        let mut groups = vec![None; self.groups];
        let matched = self.run(self.expr, start, &mut groups, &mut |end, groups| {
            groups[0] = Some(start..end);
            may_end(end)
        });
        (matched && !self.gave_up()).then_some(groups)
    }

    /// Whether `expr` and then `rest` match from `at`. If not, the written groups are as they were.
    fn run(&self, expr: &Expr, at: usize, groups: &mut Groups, rest: Rest<'_>) -> bool {
        self.visits.set(self.visits.get() + 1);
        match &expr.kind {
            _ if self.gave_up() => true,
            Kind::Empty => rest(at, groups),
            Kind::Chars(set) => first_char(&self.text[at..])
                .is_some_and(|one| set.contains(one as u32) && rest(at + one.len_utf8(), groups)),
            Kind::Bytes(set) => {
                self.text.get(at).is_some_and(|&byte| set.contains(byte) && rest(at + 1, groups))
            }
            Kind::Look(look, word) => {
                let (before, after) = self.text.split_at(at);
                let behind = context(before, last_char(before), word.as_ref());
                look.holds(behind, context(after, first_char(after), word.as_ref()))
                    && rest(at, groups)
            }
            Kind::Concat(parts) => self.sequence(parts, at, groups, rest),
            Kind::Choice(branches) => {
                branches.iter().any(|branch| self.run(branch, at, groups, rest))
            }
            Kind::Repeat(repeat, body) => self.rounds(repeat, body, 0, at, groups, rest),
            Kind::Group(id, inner) => self.run(inner, at, groups, &mut |end, groups| {
                let before = groups[id.0 as usize].replace(at..end);
                let matched = rest(end, groups);
                if !matched {
                    groups[id.0 as usize] = before;
                }
                matched
            }),
            Kind::Around(around, inner) => {
                let mut inside = groups.clone();
                let holds = if around.behind {
                    let reach = inner.lengths().max.map_or(at, |max| at.min(max as usize));
                    (at - reach..=at)
                        .any(|start| self.run(inner, start, &mut inside, &mut |end, _| end == at))
                } else {
                    self.run(inner, at, &mut inside, &mut |_, _| true)
                };
                if around.negated {
                    !holds && rest(at, groups)
                } else {
                    holds && commit(at, inside, groups, rest)
                }
            }
            Kind::Atomic(inner) => {
                let (mut inside, mut first_end) = (groups.clone(), at);
                let matched = self.run(inner, at, &mut inside, &mut |end, _| {
                    first_end = end;
                    true
                });
                matched && commit(first_end, inside, groups, rest)
            }
        }
    }

    fn sequence(&self, parts: &[Expr], at: usize, groups: &mut Groups, rest: Rest<'_>) -> bool {
        let Some((first, others)) = parts.split_first() else { return rest(at, groups) };
        self.run(first, at, groups, &mut |end, groups| self.sequence(others, end, groups, rest))
    }

    fn rounds(
        &self,
        repeat: &Repeat,
        body: &Expr,
        done: u32,
        at: usize,
        groups: &mut Groups,
        rest: Rest<'_>,
    ) -> bool {
        let may_stop = done >= repeat.min;
        if may_stop && !repeat.greedy && rest(at, groups) {
            return true;
        }
        let again = repeat.max != Some(done)
            && self.run(body, at, groups, &mut |end, groups| {
                // A round of a loop that reads nothing is its last.
                if end == at && repeat.max.is_none() && done + 1 >= repeat.min {
                    rest(end, groups)
                } else {
                    self.rounds(repeat, body, done + 1, end, groups, rest)
                }
            });
        again || (may_stop && repeat.greedy && rest(at, groups))
    }
}

/// The span of group 0.
pub fn whole(groups: &Groups) -> Range<usize> {
    groups[0].clone().expect("a match has group 0")
}

/// Goes on with the groups `inside`, and keeps them only if that works out.
fn commit(at: usize, mut inside: Groups, groups: &mut Groups, rest: Rest<'_>) -> bool {
    let matched = rest(at, &mut inside);
    if matched {
        *groups = inside;
    }
    matched
}

fn first_char(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

fn last_char(text: &[u8]) -> Option<char> {
    let chunk = text[text.len().saturating_sub(4)..].utf8_chunks().last()?;
    chunk.valid().chars().next_back().filter(|_| chunk.invalid().is_empty())
}

/// What an assertion sees of `side`, whose nearest character is `nearest`.
fn context(side: &[u8], nearest: Option<char>, word: Option<&CharSet>) -> Context {
    match nearest {
        _ if side.is_empty() => Context::Edge,
        None => Context::Invalid,
        Some(ascii @ ..='\x7F') => Context::of_byte(ascii as u8),
        Some(wide) if word.is_some_and(|word| word.contains(wide as u32)) => Context::UnicodeWord,
        Some(_) => Context::Other,
    }
}
