//! Pricing each kind of prefilter at one place in a pattern.

use std::rc::Rc;

use super::runs::{self, Runs};
use super::{Test, probes, teddy, within_reach};
use crate::choice::{Candidate, Chosen, Fate, Reason};
use crate::costs::frequency::{Frequencies, Odds};
use crate::costs::{Cost, Costs, effort, scans};
use crate::expr::{ByteSet, Expr};
use crate::program::{ByteProbe, Literal, Owned, Prefilter, TeddyMask};
use crate::required::{Prefix, prefixes};
use crate::{limits, literals};

/// A place in a pattern where a prefilter could look.
pub(super) struct Spot<'a> {
    pub prefixes: Vec<Prefix>,
    /// The parts that begin there, or none if the place lies before the match.
    pub items: &'a [&'a Expr],
    /// The fewest bytes of a match from there on.
    pub min_len: u32,
    /// The price of a hit.
    hit: Cost,
    pub frequencies: &'a Frequencies,
}

/// A prefilter that is not yet built.
pub(super) struct Priced {
    /// The share of the offsets of ordinary text at which it fires.
    pub rate: f32,
    /// The price of the scan and of its hits.
    pub cost: Cost,
    /// The same in the texts that the pattern is meant for, scaled so that a hit costs what it did.
    pub on_topic: Cost,
    design: Design,
}

pub(super) enum Design {
    Bytes(Vec<ByteProbe>),
    /// Offsets, and each prefix's sets at them.
    Teddy(Vec<usize>, Vec<Vec<ByteSet>>),
    Run(ByteSet, u8),
    Sequence(Runs),
    Literals(Vec<Literal>, Vec<TeddyMask>),
}

impl Priced {
    pub fn build(self, frequencies: &Frequencies) -> Prefilter<Owned> {
        within_reach(match self.design {
            Design::Bytes(probes) => Prefilter::Bytes(probes),
            Design::Teddy(offsets, sets) => {
                Prefilter::Teddy(teddy::masks(&offsets, sets, frequencies))
            }
            Design::Run(set, len) => {
                Prefilter::Run(Rc::new(teddy::masks(&[0], vec![vec![set]], frequencies)[0]), len)
            }
            Design::Sequence(runs) => Prefilter::Sequence(Rc::new(runs.build())),
            Design::Literals(all, masks) => {
                let index = literals::index(&all, masks).expect("they were counted when priced");
                Prefilter::Literals(Rc::new(index))
            }
        })
    }
}

impl<'a> Spot<'a> {
    pub fn new(
        items: &'a [&'a Expr],
        min_len: u32,
        hit: Cost,
        frequencies: &'a Frequencies,
    ) -> Spot<'a> {
        Spot { prefixes: prefixes(items, effort::PROBES), items, min_len, hit, frequencies }
    }

    /// The spot one byte of `set` before this one.
    pub fn after(&self, set: ByteSet) -> Spot<'a> {
        let prefixes =
            self.prefixes.iter().map(|own| Prefix([&[set], &own.0[..]].concat())).collect();
        Spot { prefixes, items: &[], min_len: self.min_len.saturating_add(1), ..*self }
    }

    /// How many offsets can be tested: those inside every match, of which some prefix says something.
    pub fn depth(&self) -> usize {
        let longest = self.prefixes.iter().map(|prefix| prefix.0.len()).max().unwrap_or(0);
        longest.min(self.min_len as usize)
    }

    /// Makes `design` the `best`, if it is cheaper with the hits that its `odds` bring.
    pub fn offer(&self, design: Design, scan: Cost, odds: Odds, best: &mut Option<Priced>) {
        // Other scripts can add hits only where ordinary text has none.
        let hits = self.hit * (odds.chance + odds.foreign * (1.0 - odds.chance).max(0.0));
        let margin = if let Design::Sequence(_) = design { scans::SEQUENCE_MARGIN } else { 1.0 };
        let (cost, on_topic) =
            ((scan + hits) * margin, (scan * (1.0 / scans::ON_TOPIC) + hits) * margin);
        if best.as_ref().is_none_or(|best| cost < best.cost) {
            *best = Some(Priced { rate: odds.chance, cost, on_topic, design });
        }
    }

    /// The legal test that wins under `costs`, if it costs less than `to_beat`.
    pub fn best(&self, costs: &Costs, mut to_beat: Cost) -> Option<Chosen<Priced>> {
        let (has_offsets, has_items) =
            (self.depth() > 0, !self.items.is_empty() && self.min_len > 0);
        let has_literals = has_items && self.min_len as usize >= Literal::HASHED;
        // Each test, whether it is legal, and the least that it costs where it beats those before it.
        let tests = [
            (Test::Bytes, has_offsets, Cost::FREE),
            (Test::Teddy, has_offsets, scans::LOAD + scans::TEDDY_MASK * 2.0),
            (Test::Run, has_items, scans::CLASS_RUN),
            (Test::Sequence, has_items, (scans::SEQUENCE_SET + scans::SEQUENCE_RUN) * 2.0),
            (Test::Literals, has_literals, scans::INDEX_TEDDY * (2.0 * scans::INDEX_MARGIN)),
        ];
        let (mut reason, mut best) = (Reason::default(), None);
        for (test, _, least) in tests.into_iter().filter(|test| test.1) {
            let may_win = |cost: Cost| costs.of(test.name(), cost) < to_beat;
            let priced = match test {
                _ if !may_win(least) => {
                    reason.0.push((test.name(), Fate::Dearer(costs.of(test.name(), least))));
                    continue;
                }
                Test::Bytes => probes::price(self),
                Test::Teddy => teddy::price(self),
                Test::Run => runs::price_class_run(self),
                Test::Sequence => runs::price_sequence(self),
                Test::Literals => self.price_literals(&may_win),
            };
            let Some(priced) = priced else {
                // Any bytes are some number of literals. Another test that finds nothing to look for is not legal.
                reason.0.extend((test == Test::Literals).then_some((test.name(), Fate::TooLarge)));
                continue;
            };
            let price = costs.of(test.name(), priced.cost);
            if price < to_beat {
                (to_beat, best) = (price, Some((reason.0.len(), priced)));
            }
            reason.0.push((test.name(), Fate::Dearer(price)));
        }
        let (index, value) = best?;
        reason.0[index].1 = Fate::Taken(to_beat);
        Some(Chosen { value, reason })
    }

    /// Masks are slow to work out, so the price leaves them out unless the rest of it `may_win`.
    fn price_literals(&self, may_win: &dyn Fn(Cost) -> bool) -> Option<Priced> {
        let spelt = literals::spell(&prefixes(self.items, effort::LITERALS), self.frequencies)
            .filter(|all| all.len() <= limits::INDEXED_LITERALS)?;
        let all = Vec::from_iter(spelt.iter().map(|one| one.literal(0)));
        let chance = spelt.iter().map(|one| one.rate).sum();
        let mut scan = spelt.iter().fold(Cost::FREE, |sum, one| sum + one.cost());
        let (mut masks, mut best) = (Vec::new(), None);
        if may_win(scan + self.hit * chance) {
            let own;
            (masks, own) = literals::cheapest_masks(&all, self.frequencies);
            scan = scan + own * if masks.is_empty() { 1.0 } else { scans::INDEX_MARGIN };
        }
        self.offer(Design::Literals(all, masks), scan, Odds { chance, foreign: 0.0 }, &mut best);
        best
    }
}
