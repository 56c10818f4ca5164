//! Telling from an expression that its DFA would be large, which saves the time and bytes of trying.

use super::{ByteSet, Expr, Kind};
use crate::costs::code::WIDE_RUN;
use crate::costs::shapes::{DOUBLING_SYMBOLS, GAP_STATES, SHORTEST_GAP};

/// What an expression's repeats do to its DFA, and to a backtracker.
#[derive(Clone, Copy, Debug, Default)]
pub struct Growth {
    /// Whether it has a gap: a long counted repeat of a set, whose beginning or end the text leaves open.
    pub has_gap: bool,
    /// How many symbols it reads once each counted repeat is written out.
    pub positions: u32,
    /// How many of those come from counted repeats of a set.
    pub counted: u32,
    /// How many greedy repeats, such as `.*`, read on over the words of a line and must then give some back.
    pub overruns: u32,
}

/// What can come after a node.
#[derive(Clone, Copy)]
struct Following {
    first: ByteSet,
    positions: u32,
    /// The bytes of a long fixed count that comes soon, or none.
    doubling: ByteSet,
}

impl Expr {
    /// What its counted repeats do to its DFA.
    pub fn growth(&self) -> Growth {
        let mut growth = Growth::default();
        growth.positions = growth
            .add(
                self,
                Following { first: ByteSet::EMPTY, positions: 0, doubling: ByteSet::EMPTY },
                1,
            )
            .positions;
        growth
    }
}

impl Growth {
    /// Adds a node that is written out `copies` times, and gives what then follows the node before it.
    fn add(&mut self, expr: &Expr, mut after: Following, copies: u32) -> Following {
        match &expr.kind {
            Kind::Chars(_) | Kind::Bytes(_) => {
                let first = expr.first_bytes();
                let doubling = if first.intersection(after.doubling).is_empty() {
                    ByteSet::EMPTY
                } else {
                    after.doubling
                };
                Following { first, positions: after.positions.saturating_add(1), doubling }
            }
            Kind::Choice(branches) => {
                let mut all =
                    Following { first: ByteSet::EMPTY, doubling: ByteSet::EMPTY, ..after };
                for branch in branches {
                    let one = self.add(branch, after, copies);
                    all.positions = all.positions.saturating_add(one.positions - after.positions);
                    (all.first, all.doubling) =
                        (all.first.union(one.first), all.doubling.union(one.doubling));
                }
                all
            }
            Kind::Repeat(repeat, inner) => {
                let rounds = repeat.max.unwrap_or(repeat.min.max(1));
                let mut round = self.add(inner, after, copies.saturating_mul(rounds));
                if inner.as_leaf().is_some() {
                    let overlaps = |other: ByteSet| !round.first.intersection(other).is_empty();
                    let span = repeat.max.map(|max| max - repeat.min);
                    let is_open =
                        span.is_none_or(|span| span >= SHORTEST_GAP) && overlaps(after.first);
                    self.has_gap |= is_open && overlaps(after.doubling);
                    self.has_gap |= is_open
                        && span
                            .is_some_and(|span| span.saturating_mul(after.positions) > GAP_STATES);
                    let spans_words = round.first.contains(b' ') && round.first.len() >= WIDE_RUN;
                    self.overruns += (is_open && repeat.greedy && spans_words) as u32;
                    if rounds > 1 {
                        self.counted = self.counted.saturating_add(rounds.saturating_mul(copies));
                    }
                    // A count that the symbol before it cannot be mistaken for begins at a known place.
                    round.doubling = if rounds >= DOUBLING_SYMBOLS && after.positions > 0 {
                        round.first
                    } else {
                        round.doubling
                    };
                }
                let own = (round.positions - after.positions).saturating_mul(rounds);
                let first =
                    if repeat.min == 0 { round.first.union(after.first) } else { round.first };
                Following { first, positions: after.positions.saturating_add(own), ..round }
            }
            Kind::Around(..) => after,
            _ => {
                for part in expr.children().iter().rev() {
                    after = self.add(part, after, copies);
                }
                after
            }
        }
    }
}
