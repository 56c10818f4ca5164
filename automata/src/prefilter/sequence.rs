//! A pattern's beginning as runs of sets, which the runtime tests bit-parallel at 64 offsets at once.
//!
//! This is the prefilter for patterns with no rare byte, such as `\w{5}\s+\w{5}`, and the stricter one
//! that takes over when a literal's rare bytes turn out to be common.

use crate::expr::{ByteSet, Expr, Kind};
use crate::frequency::{Frequencies, given_others};
use crate::program::{Owned, Sequence, SequenceRun, Static};

/// The most symbols: a match that begins in one block then still lies in the next.
const MOST_SYMBOLS: u32 = 64;
/// Each run takes time at every block, and later ones rule out little.
const MOST_RUNS: usize = 20;
/// More optional symbols than this are taken for any number.
const MOST_OPTIONAL: u32 = 3;
/// Any number of a set this common loses track of what follows.
const NEARLY_ALL: f32 = 0.85;
/// Bytes of one class come in runs, so the next is in the class at least this often.
const RUN_GOES_ON: f32 = 0.45;
/// Nanoseconds for each byte of text, for each set and for each run.
const SET_COST: f32 = 0.08;
const RUN_COST: f32 = 0.04;

#[derive(Clone, Copy)]
struct SetRun {
    /// The first bytes of its symbols.
    set: ByteSet,
    is_wide: bool,
    min: u32,
    /// `None` for any number.
    more: Option<u32>,
}

/// A sequence that is not yet built.
pub(super) struct Runs {
    runs: Vec<SetRun>,
    sets: Vec<ByteSet>,
    /// The share of offsets at which it fires.
    pub rate: f32,
}

impl Runs {
    /// The runs with which `items` begin.
    pub fn new(items: &[&Expr], frequencies: &Frequencies) -> Runs {
        let (mut all, mut symbols) = (Runs { runs: Vec::new(), sets: Vec::new(), rate: 1.0 }, 0);
        for mut run in items.iter().take(4 * MOST_SYMBOLS as usize).flat_map(|item| runs_of(item)) {
            let is_new_set = !all.sets.contains(&run.set);
            if all.runs.len() == MOST_RUNS
                || (is_new_set && all.sets.len() == Sequence::<Static>::SETS)
            {
                break;
            }
            let chance = frequencies.chance(run.set);
            run.more = run.more.filter(|&more| more <= MOST_OPTIONAL);
            let is_last = symbols + run.min.min(MOST_SYMBOLS) >= MOST_SYMBOLS
                || (run.more.is_none() && chance > NEARLY_ALL);
            run.min = run.min.min(MOST_SYMBOLS - symbols);
            for round in 0..run.min {
                all.rate *= match (symbols, round) {
                    (0, 0) => chance,
                    (_, 0) => given_others(chance, true),
                    _ => chance.max(RUN_GOES_ON),
                };
            }
            symbols += run.min;
            all.sets.extend(is_new_set.then_some(run.set));
            match all.runs.last_mut() {
                Some(last)
                    if (last.set, last.is_wide, last.more) == (run.set, run.is_wide, Some(0)) =>
                {
                    (last.min, last.more) = (last.min + run.min, run.more);
                }
                _ => all.runs.push(run),
            }
            if is_last {
                break;
            }
        }
        while all.runs.pop_if(|last| last.min == 0).is_some() {}
        if let Some(last) = all.runs.last_mut() {
            last.more = Some(0);
        }
        all
    }

    /// Nanoseconds for each byte of text.
    pub fn scan_cost(&self) -> f32 {
        let sets = self.sets.len() + self.runs.iter().any(|run| run.is_wide) as usize;
        SET_COST * sets as f32 + RUN_COST * self.runs.len() as f32
    }

    pub fn build(&self) -> Sequence<Owned> {
        let fixed = self.runs.iter().take_while(|run| run.more == Some(0) && !run.is_wide).count();
        let table = |(index, run): (usize, &SetRun)| SequenceRun {
            set: self.sets.iter().take_while(|&&set| set != run.set).count() as u8,
            min: run.min as u8,
            more: run.more.map_or(SequenceRun::ANY, |more| more as u8),
            is_wide: run.is_wide,
            is_fixed: index <= fixed,
        };
        Sequence {
            sets: self.sets.iter().map(|set| set.nibbles()).collect(),
            runs: self.runs.iter().enumerate().rev().map(table).collect(),
        }
    }
}

/// The runs of one part. Anything but a repeated set is loosened to its first bytes and then any of its own.
fn runs_of(item: &Expr) -> Vec<SetRun> {
    let (leaf, min, max) = match &item.kind {
        Kind::Repeat(repeat, inner) if inner.as_leaf().is_some() => {
            (&**inner, repeat.min, repeat.max)
        }
        _ => (item, 1, Some(1)),
    };
    if leaf.as_leaf().is_some() {
        return vec![SetRun {
            set: leaf.first_bytes(),
            is_wide: leaf.is_wide(),
            min,
            more: max.map(|max| max - min),
        }];
    }
    let lengths = item.lengths();
    let more = lengths.max.map(|max| max - lengths.min);
    let first = SetRun { set: item.first_bytes(), is_wide: false, min: 1, more: Some(0) };
    let rest =
        SetRun { set: item.bytes(), is_wide: false, min: lengths.min.saturating_sub(1), more };
    match (lengths.min, more) {
        (0, Some(0)) => Vec::new(),
        (0, _) => vec![rest],
        (1, Some(0)) => vec![first],
        _ => vec![first, rest],
    }
}
