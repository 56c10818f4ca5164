//! The prefilters that test runs of sets: one class run, or a sequence of them.
//!
//! A sequence serves patterns with no rare byte, such as `\w{5}\s+\w{5}`. It is also the stricter
//! prefilter that takes over when a literal's rare bytes turn out to be common.

use super::spot::{Design, Priced, Spot};
use crate::costs::Cost;
use crate::costs::frequency::{Frequencies, Odds, RUN_GOES_ON, given_others};
use crate::costs::scans::{self, MOST_OPTIONAL, MOST_RUNS, NEARLY_ALL};
use crate::expr::{ByteSet, Expr};
use crate::program::{Owned, Sequence, SequenceRun, Static, TeddyMask};
use crate::required::{SetRun, runs};

/// The most symbols of a sequence: a match that begins in one block then still lies in the next.
const MOST_SYMBOLS: u32 = Sequence::<Static>::BLOCK as u32;
/// The longest class run for which the runtime has a kernel.
const LONGEST_RUN: u32 = 32;

/// The cheapest class run at `spot`.
pub(super) fn price_class_run(spot: &Spot<'_>) -> Option<Priced> {
    let (mut set, mut len, mut best) = (ByteSet::EMPTY, 0_u32, None);
    for run in spot.items.iter().flat_map(|item| runs(item)) {
        set = set.union(run.bytes());
        len = len.saturating_add(run.min).min(LONGEST_RUN);
        // Teddy tests a short run as well, and a literal better than the run of its letters does.
        let is_telling = len as usize > TeddyMask::AT_ONCE && run.min > 1;
        if is_telling || len > 0 && best.is_none() {
            let first = spot.frequencies.chance(set);
            let further = if is_telling { first.max(RUN_GOES_ON) } else { 1.0 };
            // The first byte of some character breaks a run of continuation bytes.
            let leads = spot.frequencies.odds(set.minus(ByteSet::CONTINUATIONS));
            let odds = Odds { chance: (1..len).fold(first, |rate, _| rate * further), ..leads };
            spot.offer(Design::Run(set, len as u8), scans::CLASS_RUN, odds, &mut best);
        }
        if len == LONGEST_RUN {
            break;
        }
    }
    best
}

/// The sequence at `spot`.
pub(super) fn price_sequence(spot: &Spot<'_>) -> Option<Priced> {
    let (runs, mut best) = (Runs::new(spot.items, spot.frequencies), None);
    let (scan, odds) = (runs.scan_cost(), runs.odds);
    spot.offer(Design::Sequence(runs), scan, odds, &mut best);
    best
}

/// A sequence that is not yet built.
pub(super) struct Runs {
    runs: Vec<SetRun>,
    sets: Vec<ByteSet>,
    /// How often it fires.
    pub odds: Odds,
}

impl Runs {
    /// The runs with which `items` begin.
    pub fn new(items: &[&Expr], frequencies: &Frequencies) -> Runs {
        let (mut all, mut symbols) =
            (Runs { runs: Vec::new(), sets: Vec::new(), odds: Odds::SURE }, 0);
        for mut run in items.iter().take(4 * MOST_SYMBOLS as usize).flat_map(|item| runs(item)) {
            let is_new_set = !all.sets.contains(&run.set);
            if all.runs.len() == MOST_RUNS
                || (is_new_set && all.sets.len() == Sequence::<Static>::SETS)
            {
                break;
            }
            let Odds { chance, foreign } = frequencies.odds(run.set);
            run.more = run.more.filter(|&more| more <= MOST_OPTIONAL);
            let is_last = symbols + run.min.min(MOST_SYMBOLS) >= MOST_SYMBOLS
                || (run.more.is_none() && chance > NEARLY_ALL);
            run.min = run.min.min(MOST_SYMBOLS - symbols);
            for round in 0..run.min {
                let chance = match (symbols, round) {
                    (0, 0) => chance,
                    (_, 0) => given_others(chance, true),
                    _ => chance.max(RUN_GOES_ON),
                };
                all.odds = all.odds.and(Odds { chance, foreign });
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

    /// The price of a scan.
    pub fn scan_cost(&self) -> Cost {
        let sets = self.sets.len() + self.runs.iter().any(|run| run.is_wide) as usize;
        scans::SEQUENCE_SET * sets as f32 + scans::SEQUENCE_RUN * self.runs.len() as f32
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
