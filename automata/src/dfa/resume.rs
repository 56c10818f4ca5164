//! What a failed attempt proves about the starts that it passed.
//!
//! When `\w+@` fails at the end of a word, every start inside the word would fail there too, so the
//! search can resume at that end. This walks the anchored DFA against a second copy of itself that
//! started later, to find the edges where no such copy is left. If every other failure comes within
//! a bounded distance, trying starts in turn is linear and no unanchored DFA is needed.

use super::{Dfa, Edge, Interner, StateId};
use crate::alphabet::Alphabet;
use crate::limits;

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
    /// DFA must be complete.
    pub fn prove_restarts(&mut self, alphabet: &Alphabet) -> Restarts {
        let depths = self.depths(&self.starts);
        let rivals = self.rivals(alphabet, &depths);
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
        !after_match.is_empty() && self.depths(&after_match).contains(&Some(u32::MAX))
    }

    /// For each state that `roots` reach without accepting, the longest way there; `u32::MAX` if a
    /// loop lies on it.
    fn depths(&self, roots: &[StateId]) -> Vec<Option<u32>> {
        let mut depths = vec![None; self.rows()];
        let mut successors: Vec<Vec<usize>> = vec![Vec::new(); self.rows()];
        let mut waiting_for = vec![0_u32; self.rows()];
        let mut pending: Vec<usize> =
            roots.iter().filter(|root| !root.stops()).map(|root| root.index()).collect();
        while let Some(state) = pending.pop() {
            if depths[state].replace(u32::MAX).is_some() {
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
    fn rivals(&self, alphabet: &Alphabet, depths: &[Option<u32>]) -> Option<Rivals> {
        // A fresh rival starts at the current symbol, where the search resumes anyway.
        const FRESH: u64 = 1 << 63;
        let pair = |own: StateId, rival: StateId| (own.0 as u64) << 32 | rival.0 as u64;
        let mut pairs = Interner::default();
        if self.rows() > limits::STATE_PAIRS / 2 {
            return None;
        }
        for state in (0..self.rows()).filter(|&state| depths[state].is_some()) {
            let (row, mut class, mut last) = (self.row(StateId(state as u32)), 0, 0);
            while class < alphabet.classes.len() {
                if !row[class].accepts && !row[class].target.stops() {
                    let start = self.starts[alphabet.classes[class].context as usize];
                    if !start.stops() && last != pair(row[class].target, start) {
                        last = pair(row[class].target, start);
                        pairs.intern(&[FRESH | last]);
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
            let word = pairs.get(done)[0];
            let state = StateId((word >> 32) as u32 & 0x7FFF_FFFF);
            let (own, rival) = (self.row(state), self.row(StateId(word as u32)));
            let (mut class, mut last) = (0, 0);
            while class < own.len() {
                let (mine, theirs) = (&own[class], &rival[class]);
                if mine.accepts || (theirs.target.stops() && !theirs.accepts) {
                } else if mine.target.stops() {
                    outlive[state.index() * self.stride + class] |= word & FRESH == 0;
                } else if theirs.accepts {
                    overtaken.push(mine.target);
                } else if mine.target.0 != theirs.target.0
                    && last != pair(mine.target, theirs.target)
                {
                    last = pair(mine.target, theirs.target);
                    pairs.intern(&[last]);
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
