//! Pricing the prefilters that some prefixes allow, in nanoseconds for each byte of text.

use std::rc::Rc;

use super::prefixes::{DEPTH, Prefix};
use super::sequence::Runs;
use super::{Test, teddy};
use crate::choice::{Candidate, Chosen, Fate, Reason};
use crate::costs::{Cost, Costs};
use crate::expr::{ByteSet, Expr, Kind, Lengths};
use crate::frequency::{Frequencies, given_others, index_of_least};
use crate::literals;
use crate::program::{ByteProbe, Literal, Owned, Prefilter, Sequence, Static, TeddyMask};

// Nanoseconds for each byte of text, as measured with wide vectors.
/// Loading the text, whatever is then tested.
const SCAN_COST: f32 = 0.010;
const BYTE_PROBE_COST: f32 = 0.005;
const TEDDY_MASK_COST: f32 = 0.012;
/// The whole of a scan for a run.
const RUN_COST: f32 = 0.045;

/// An index of literals takes kilobytes, so it must win by this factor.
const INDEX_MARGIN: f32 = 1.3;
/// A sequence is dearer than its price on short texts, so it must win by this factor.
const SEQUENCE_MARGIN: f32 = 1.5;

/// How far any prefilter looks beyond an offset.
const REACH: usize = Sequence::<Static>::REACH;
/// The most probes and masks for which the runtime has a kernel.
const BYTE_PROBES: usize = 3;
const TEDDY_MASKS: usize = 4;
/// A byte probe stands for at most this many bytes, which differ in at most this many bits.
const FOLDED_BYTES: u32 = 4;
const FOLDED_BITS: u32 = 3;
/// How much more a mask lets through within two bytes of another: letters go together.
const NEIGHBOUR_PENALTY: f32 = 1.15;
/// The same for a byte between two probes, which have all but told it.
const ENCLOSED_PENALTY: f32 = 2.0;
/// Bytes of one class come in runs, so the next is in the class at least this often.
const RUN_GOES_ON: f32 = 0.45;

/// A prefilter that is not yet built.
pub(super) struct Priced {
    /// The share of positions at which it fires.
    pub rate: f32,
    pub cost: f32,
    design: Design,
}

enum Design {
    Bytes(Vec<ByteProbe>),
    /// Offsets, and each prefix's sets at them.
    Teddy(Vec<usize>, Vec<Vec<ByteSet>>),
    Run(ByteSet, u8),
    Sequence(Runs),
    Literals(Vec<Literal>, Vec<TeddyMask>),
}

impl Priced {
    pub fn cheaper(first: Option<Priced>, second: Option<Priced>) -> Option<Priced> {
        match (first, second) {
            (Some(first), Some(second)) => {
                Some(if second.cost < first.cost { second } else { first })
            }
            (first, second) => first.or(second),
        }
    }

    pub fn build(self, frequencies: &Frequencies) -> Prefilter<Owned> {
        match self.design {
            Design::Bytes(probes) => Prefilter::Bytes(probes),
            Design::Teddy(offsets, prefixes) => {
                Prefilter::Teddy(teddy::masks(&offsets, prefixes, frequencies))
            }
            Design::Sequence(runs) => Prefilter::Sequence(Rc::new(runs.build())),
            Design::Literals(all, masks) => {
                let index =
                    literals::index(&all, masks).expect("they were counted when they were priced");
                Prefilter::Literals(Rc::new(index))
            }
            Design::Run(set, len) => {
                Prefilter::Run(Rc::new(teddy::masks(&[0], vec![vec![set]], frequencies)[0]), len)
            }
        }
    }
}

/// A place in a pattern where a prefilter could look.
pub(super) struct Spot<'a> {
    pub prefixes: Vec<Prefix>,
    /// The parts that begin there, or none if the place lies before the match.
    pub items: &'a [&'a Expr],
    pub lengths: &'a [Lengths],
    pub min_len: u32,
    pub attempt: f32,
}

/// The legal test at `spot` that wins under `costs`. Those that cannot cost less than `to_beat` are not priced.
pub(super) fn best(
    spot: &Spot<'_>,
    frequencies: &Frequencies,
    costs: &Costs,
    mut to_beat: Cost,
) -> Option<Chosen<Priced>> {
    let &Spot { ref prefixes, items, lengths, min_len, attempt } = spot;
    let longest = prefixes.iter().map(|prefix| prefix.sets.len()).max().unwrap_or(0);
    let reach = longest.min(min_len as usize).min(DEPTH);
    let has_items = !items.is_empty() && min_len > 0;
    let one_literal = prefixes.len() == 1 && prefixes[0].sets.iter().all(|set| set.len() == 1);
    // Each with whether it may be legal, and the least that it can cost.
    let tests = [
        (Test::Bytes, reach > 0, 0.0),
        (
            Test::Teddy,
            reach > 0,
            if one_literal { attempt } else { SCAN_COST + 2.0 * TEDDY_MASK_COST },
        ),
        (Test::Run, has_items, RUN_COST),
        (Test::Sequence, has_items, 0.25),
        (
            Test::Literals,
            has_items && min_len as usize >= Literal::HASHED,
            2.0 * INDEX_MARGIN * literals::TEDDY_COST,
        ),
    ];
    let (mut reason, mut best): (Reason, Option<(usize, Cost, Priced)>) = (Reason::default(), None);
    for (test, _, least) in tests.into_iter().filter(|test| test.1) {
        let (name, least) = (test.name(), costs.of(test.name(), Cost(least)));
        if least >= to_beat {
            reason.0.push((name, Fate::Dearer(least)));
            continue;
        }
        let priced = match test {
            Test::Bytes => byte_probes(prefixes, reach, frequencies, attempt),
            Test::Teddy => {
                let apart = teddy_masks(prefixes, reach, frequencies, attempt);
                // Prefixes that overlap are counted twice above, so their union is priced too.
                let together = (prefixes.len() > 1)
                    .then(|| teddy_masks(&[Prefix::union(prefixes)], reach, frequencies, attempt));
                Priced::cheaper(apart, together.flatten())
            }
            Test::Run => run(items, lengths, frequencies, attempt),
            Test::Sequence => Some(sequence(items, frequencies, attempt)),
            Test::Literals => {
                literals(items, frequencies, attempt, &|cost| costs.of(name, Cost(cost)) < to_beat)
            }
        };
        let Some(priced) = priced else {
            reason.0.extend((test == Test::Literals).then_some((name, Fate::TooLarge)));
            continue;
        };
        let price = costs.of(name, Cost(priced.cost));
        if price < to_beat {
            (to_beat, best) = (price, Some((reason.0.len(), price, priced)));
        }
        reason.0.push((name, Fate::Dearer(price)));
    }
    let (index, price, value) = best?;
    reason.0[index].1 = Fate::Taken(price);
    Some(Chosen { value, reason })
}

fn byte_probes(
    prefixes: &[Prefix],
    reach: usize,
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    let mut usable: Vec<(ByteProbe, f32)> = Vec::new();
    for offset in 0..reach {
        let mut set = ByteSet::EMPTY;
        for prefix in prefixes {
            set = set.union(prefix.at(offset));
        }
        let Some(first) = set.first().filter(|_| set.len() <= FOLDED_BYTES) else { continue };
        let fold = set.bytes().into_iter().fold(0, |fold, byte| fold | (byte ^ first));
        let mut varied = fold;
        while varied != 0 && fold.count_ones() <= FOLDED_BITS {
            set.insert(first ^ varied);
            varied = (varied - 1) & fold;
        }
        if fold.count_ones() <= FOLDED_BITS {
            usable.push((
                ByteProbe { offset: offset as u8, fold, value: first | fold },
                frequencies.chance(set),
            ));
        }
    }
    let (mut chosen, mut rate, mut best): (Vec<ByteProbe>, _, _) = (Vec::new(), 1.0, None);
    while chosen.len() < BYTE_PROBES && !usable.is_empty() {
        let effect = |&(probe, chance): &(ByteProbe, f32)| {
            let has_probe_at = |offset: u8| chosen.iter().any(|other| other.offset == offset);
            let (before, after) =
                (has_probe_at(probe.offset.wrapping_sub(1)), has_probe_at(probe.offset + 1));
            // A text that is full of one byte would pass any number of probes for it.
            let is_repeated = chosen.iter().any(|other| other.value == probe.value);
            match given_others(chance, before || after) {
                _ if chosen.is_empty() => chance,
                further if is_repeated => further.max(RUN_GOES_ON),
                further if before && after => further * ENCLOSED_PENALTY,
                further => further,
            }
        };
        let effects: Vec<f32> = usable.iter().map(effect).collect();
        let rarest = index_of_least(&effects);
        rate *= effects[rarest];
        chosen.push(usable.remove(rarest).0);
        let cost = SCAN_COST + BYTE_PROBE_COST * chosen.len() as f32 + rate * attempt;
        best = Priced::cheaper(
            best,
            Some(Priced { rate, cost, design: Design::Bytes(chosen.clone()) }),
        );
    }
    best
}

fn teddy_masks(
    prefixes: &[Prefix],
    reach: usize,
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    // For each offset and prefix: the chance as a first probe, and as a further one.
    let mut chances: Vec<(f32, f32)> = Vec::with_capacity(reach * prefixes.len());
    for offset in 0..reach {
        let mut last = (ByteSet::ALL, (1.0, 1.0));
        for prefix in prefixes {
            if offset >= prefix.sets.len() {
                chances.push((1.0, 1.0));
                continue;
            }
            if prefix.sets[offset] != last.0 {
                let chance = frequencies.chance(prefix.sets[offset]);
                last = (prefix.sets[offset], (chance, given_others(chance, false)));
            }
            chances.push(last.1);
        }
    }
    let mut rates = vec![1.0; prefixes.len()];
    let (mut offsets, mut best): (Vec<usize>, Option<(usize, f32, f32)>) = (Vec::new(), None);
    // Prefixes that share a bucket also let mixtures of their bytes through.
    let crowding = (prefixes.len() as f32 / teddy::BUCKETS as f32).max(1.0).sqrt();
    let mut crowded = 1.0;
    while offsets.len() < reach.min(TEDDY_MASKS) {
        let chance = |offset: usize, prefix: usize| {
            let (first, further) = chances[offset * rates.len() + prefix];
            rates[prefix] * if offsets.is_empty() { first } else { further }
        };
        let mut totals = vec![0.0; reach];
        for (offset, total) in totals.iter_mut().enumerate() {
            let mut prefix = 0;
            while prefix < prefixes.len() {
                *total += chance(offset, prefix);
                prefix += 1;
            }
        }
        for &taken in &offsets {
            totals[taken.saturating_sub(2)..reach.min(taken + 3)]
                .iter_mut()
                .for_each(|total| *total *= NEIGHBOUR_PENALTY);
            totals[taken] = f32::INFINITY;
        }
        let rarest = index_of_least(&totals);
        rates = (0..prefixes.len()).map(|prefix| chance(rarest, prefix)).collect();
        offsets.push(rarest);
        let mut rate = totals[rarest] * crowded;
        if offsets.len() == 1 {
            rate = frequencies.chance(
                prefixes.iter().fold(ByteSet::EMPTY, |all, prefix| all.union(prefix.at(rarest))),
            );
        }
        let cost = SCAN_COST + TEDDY_MASK_COST * offsets.len() as f32 + rate * attempt;
        if best.is_none_or(|(_, _, least)| cost < least) {
            best = Some((offsets.len(), rate, cost));
        }
        crowded *= crowding;
    }
    let (count, rate, cost) = best?;
    offsets.truncate(count);
    let sets = prefixes
        .iter()
        .map(|prefix| offsets.iter().map(|&offset| prefix.at(offset)).collect())
        .collect();
    Some(Priced { rate, cost, design: Design::Teddy(offsets, sets) })
}

/// The cheapest run of one class with which `items` must begin.
pub(super) fn run(
    items: &[&Expr],
    lengths: &[Lengths],
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    /// Teddy tests a shorter run as well, and the kernel no longer one.
    const SHORTEST: u32 = 5;
    const LONGEST: u32 = 32;
    let (mut set, mut len, mut best) = (ByteSet::EMPTY, 0_u32, None);
    for (item, length) in items.iter().zip(lengths) {
        set = set.union(valid_bytes(item));
        len = len.saturating_add(length.min).min(LONGEST);
        // A literal has better prefilters than the run of its letters.
        if len > 0 {
            let credited = if len >= SHORTEST && length.min > 1 { len } else { 1 };
            let chance = frequencies.chance(set);
            let rate = (1..credited).fold(chance, |rate, _| rate * chance.max(RUN_GOES_ON));
            let cost = RUN_COST + rate * attempt;
            best = Priced::cheaper(
                best,
                Some(Priced { rate, cost, design: Design::Run(set, len as u8) }),
            );
        }
        if len == LONGEST {
            break;
        }
    }
    best
}

/// The bytes that a match of `expr` can hold. Leaving out the first bytes of other scripts breaks up
/// the runs in a text of those.
fn valid_bytes(expr: &Expr) -> ByteSet {
    let mut all = ByteSet::EMPTY;
    expr.walk(&mut |part| {
        if part.as_leaf().is_some() {
            let rest = if part.is_wide() { ByteSet::range(0x80, 0xBF) } else { ByteSet::EMPTY };
            all = all.union(part.first_bytes()).union(rest);
        }
    });
    all
}

/// The runs with which `items` begin.
fn sequence(items: &[&Expr], frequencies: &Frequencies, attempt: f32) -> Priced {
    let runs = Runs::new(items, frequencies);
    Priced {
        rate: runs.rate,
        cost: SEQUENCE_MARGIN * (runs.scan_cost() + runs.rate * attempt),
        design: Design::Sequence(runs),
    }
}

/// The literals with which `items` begin. Masks are worked out only if their cost so far `may_win`.
fn literals(
    items: &[&Expr],
    frequencies: &Frequencies,
    attempt: f32,
    may_win: &dyn Fn(f32) -> bool,
) -> Option<Priced> {
    let spelt = literals::expand(items, frequencies)
        .filter(|all| all.len() <= crate::limits::INDEXED_LITERALS)?;
    let (mut all, mut rate, mut cost) = (Vec::new(), 0.0, 0.0);
    for one in &spelt {
        all.push(one.literal(0));
        (rate, cost) = (rate + one.rate(), cost + one.cost() + one.rate() * attempt);
    }
    let (masks, scan) =
        if may_win(cost) { literals::cheapest_masks(&all, frequencies) } else { (Vec::new(), 0.0) };
    let cost = cost + scan * if masks.is_empty() { 1.0 } else { INDEX_MARGIN };
    Some(Priced { rate, cost, design: Design::Literals(all, masks) })
}

/// A probe for each byte of the literal with which `items` begin, as far as a scan may look ahead.
pub(super) fn literal(items: &[&Expr]) -> Vec<ByteProbe> {
    let mut bytes = Vec::new();
    for item in items {
        let (leaf, rounds, goes_on) = match &item.kind {
            Kind::Look(..) => continue,
            Kind::Repeat(repeat, inner) => (&**inner, repeat.min, repeat.max == Some(repeat.min)),
            _ => (*item, 1, true),
        };
        let Some(own) = leaf.literal_bytes() else { break };
        (0..rounds.min(REACH as u32)).for_each(|_| bytes.extend_from_slice(&own));
        if !goes_on || bytes.len() >= REACH {
            break;
        }
    }
    bytes
        .iter()
        .zip(0..REACH as u8)
        .map(|(&(value, fold), offset)| ByteProbe { offset, fold, value })
        .collect()
}

/// Adds to `probes` one for each other byte of the literal with which `items` begin, if a few are not all.
pub(super) fn complete(probes: &mut Vec<ByteProbe>, items: &[&Expr]) {
    let all = literal(items);
    for probe in all.iter().take(if all.len() > BYTE_PROBES { DEPTH } else { 0 }) {
        if probes.iter().all(|known| known.offset != probe.offset) {
            probes.push(*probe);
        }
    }
}
