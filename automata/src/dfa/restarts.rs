//! What a failed attempt proves about the starts that it passed.
//!
//! An attempt runs the anchored DFA from one start. Call a walk from any later start that it has
//! passed a *rival*. This pass explores every pair of states in which an attempt and a rival can be at
//! the same offset, and keeps this invariant: **an edge leads to `ALL_DEAD` only if no rival can have
//! matched on the way there, and every rival still alive dies on that same symbol.** The search may
//! then resume at that symbol, rather than one byte after the start. A rival in the attempt's own
//! state shares its fate, so such a pair needs no more looking at.
//!
//! Take `[a-z]+@` on `abc!`. The rivals from `b` and `c` enter the loop that the attempt is in, and
//! all die on `!`: that edge is marked, and the word is read once. But take `aab` on `aaab`. The attempt
//! dies on the third `a`, which the rival from the second survives, so that edge stays `DEAD`.
//!
//! If every edge that a rival can outlive lies within a bounded distance of the start, trying starts in
//! turn is linear, and the pattern needs no unanchored search.

use super::{Dfa, Edge, StateId};
use crate::interner::Interner;
use crate::limits;

/// The depth of a state that lies after a loop.
const UNBOUNDED: u32 = u32::MAX;

/// The states of an attempt and of a rival, at one offset.
#[derive(Clone, Copy)]
struct Pair {
    own: StateId,
    rival: StateId,
    /// Whether the rival starts at this offset, where the search resumes anyway.
    fresh: bool,
}

impl Pair {
    #[inline(always)]
    fn pack(self) -> u64 {
        (self.own.0 as u64) << 33 | (self.rival.0 as u64) << 1 | self.fresh as u64
    }

    #[inline(always)]
    fn unpack(word: u64) -> Pair {
        Pair {
            own: StateId((word >> 33) as u32),
            rival: StateId((word >> 1) as u32),
            fresh: word & 1 == 1,
        }
    }
}

/// How attempts from successive starts behave.
#[derive(Clone, Copy, Debug, Default)]
pub struct Restarts {
    /// Whether failed attempts can read the same text again and again.
    pub wasteful: bool,
    /// Whether a match may end before one that starts earlier.
    pub nests: bool,
    /// Whether an attempt may read on without bound beyond the match that it then reports.
    pub overshoots: bool,
}

/// What later starts can do while an attempt has not yet matched.
struct Rivals {
    /// For each cell, whether one can outlive it.
    outlive: Vec<bool>,
    /// For each state, whether one can have matched on the way there.
    matched: Vec<bool>,
}

impl Dfa {
    /// Turns [`StateId::DEAD`] into [`StateId::ALL_DEAD`] on the edges where that is proved. The
    /// DFA must be complete. `firsts` has, for each class, the states in which a walk can start after it.
    pub fn prove_restarts(&mut self, firsts: &[Vec<StateId>]) -> Restarts {
        let depths = self.depths(&[&self.starts, &self.entries[..]].concat());
        let rivals = self.rivals(firsts, &depths);
        let mut restarts = Restarts { overshoots: self.overshoots(), ..Restarts::default() };
        for (state, depth) in depths.iter().enumerate() {
            let Some(depth) = *depth else { continue };
            let deep = depth > limits::WASTED_SYMBOLS;
            let Some(rivals) = rivals.as_ref().filter(|rivals| !rivals.matched[state]) else {
                restarts.nests = true;
                restarts.wasteful |= deep;
                continue;
            };
            let cells = state * self.stride..(state + 1) * self.stride;
            let (row, outlive) = (&mut self.edges[cells.clone()], &rivals.outlive[cells]);
            let mut class = 0;
            while class < row.len() {
                if outlive[class] {
                    restarts.wasteful |= deep;
                } else if row[class].target.stops() && !row[class].accepts {
                    row[class].target = StateId::ALL_DEAD;
                }
                class += 1;
            }
        }
        restarts
    }

    /// Takes over what was proved of `plain`, which accepts alike and is minimal.
    pub fn copy_restarts(&mut self, plain: &Dfa) {
        let mut seen = vec![false; self.rows()];
        let mut pending: Vec<(StateId, StateId)> =
            self.starts.into_iter().zip(plain.starts).collect();
        while let Some((own, twin)) = pending.pop() {
            if own.stops() || std::mem::replace(&mut seen[own.index()], true) {
                continue;
            }
            let (row, twins) = (&mut self.edges[own.index() * self.stride..], plain.row(twin));
            let mut class = 0;
            while class < twins.len() {
                if twins[class].accepts {
                } else if !twins[class].target.stops() {
                    pending.push((row[class].target, twins[class].target));
                } else {
                    row[class] = twins[class];
                }
                class += 1;
            }
        }
    }

    fn overshoots(&self) -> bool {
        let mut after_match = Vec::new();
        for edge in &self.edges {
            if edge.accepts && !edge.target.stops() && after_match.last() != Some(&edge.target) {
                after_match.push(edge.target);
            }
        }
        !after_match.is_empty() && self.depths(&after_match).contains(&Some(UNBOUNDED))
    }

    /// For each state that `roots` reach without accepting, the longest way there; [`UNBOUNDED`] if a
    /// loop lies on it.
    fn depths(&self, roots: &[StateId]) -> Vec<Option<u32>> {
        let mut depths = vec![None; self.rows()];
        let mut successors: Vec<Vec<usize>> = vec![Vec::new(); self.rows()];
        let mut waiting_for = vec![0_u32; self.rows()];
        let mut pending: Vec<usize> =
            roots.iter().filter(|root| !root.stops()).map(|root| root.index()).collect();
        while let Some(state) = pending.pop() {
            if depths[state].replace(UNBOUNDED).is_some() {
                continue;
            }
            let (row, mut class, mut last) = (self.row(StateId(state as u32)), 0, 0);
            while class < row.len() {
                let Edge { target, accepts, .. } = row[class];
                if !accepts && !target.stops() && target.0 != last {
                    last = target.0;
                    successors[state].push(target.index());
                    waiting_for[target.index()] += 1;
                    pending.push(target.index());
                }
                class += 1;
            }
        }
        let mut longest = vec![0; self.rows()];
        pending.extend(
            (0..self.rows()).filter(|&state| depths[state].is_some() && waiting_for[state] == 0),
        );
        while let Some(state) = pending.pop() {
            depths[state] = Some(longest[state]);
            for &next in &successors[state] {
                longest[next] = longest[next].max(longest[state] + 1);
                waiting_for[next] -= 1;
                if waiting_for[next] == 0 {
                    pending.push(next);
                }
            }
        }
        depths
    }

    /// `None` if there are too many pairs of states to look at.
    fn rivals(&self, firsts: &[Vec<StateId>], depths: &[Option<u32>]) -> Option<Rivals> {
        let mut pairs = Interner::default();
        if self.rows() > limits::STATE_PAIRS / 2 {
            return None;
        }
        for state in (0..self.rows()).filter(|&state| depths[state].is_some()) {
            let (row, mut class, mut last) = (self.row(StateId(state as u32)), 0, 0);
            while class < firsts.len() && pairs.count() <= limits::STATE_PAIRS {
                let mut left = firsts[class].len();
                while left > 0 && !row[class].accepts && !row[class].target.stops() {
                    left -= 1;
                    let start = firsts[class][left];
                    let pair = Pair { own: row[class].target, rival: start, fresh: true }.pack();
                    if !start.stops() && last != pair {
                        last = pair;
                        pairs.intern(&[pair]);
                    }
                }
                class += 1;
            }
        }
        let mut outlive = vec![false; self.edges.len()];
        let mut overtaken = Vec::new();
        let mut done = 0;
        while done < pairs.count() {
            if pairs.count() > limits::STATE_PAIRS {
                return None;
            }
            let pair = Pair::unpack(pairs.get(done)[0]);
            let (own, rival) = (self.row(pair.own), self.row(pair.rival));
            let (mut class, mut last) = (0, 0);
            while class < own.len() {
                let (mine, theirs) = (&own[class], &rival[class]);
                if mine.accepts || (theirs.target.stops() && !theirs.accepts) {
                } else if mine.target.stops() {
                    outlive[pair.own.index() * self.stride + class] |= !pair.fresh;
                } else if theirs.accepts {
                    overtaken.push(mine.target);
                } else if mine.target.0 != theirs.target.0 {
                    let next = Pair { own: mine.target, rival: theirs.target, fresh: false }.pack();
                    if last != next {
                        last = next;
                        pairs.intern(&[next]);
                    }
                }
                class += 1;
            }
            done += 1;
        }
        let matched = if overtaken.is_empty() {
            vec![false; self.rows()]
        } else {
            self.depths(&overtaken).iter().map(Option::is_some).collect()
        };
        Some(Rivals { outlive, matched })
    }
}
