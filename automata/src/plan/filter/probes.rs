//! Pricing the filters that some shapes allow, in nanoseconds for each byte of text.

use super::frequency::Frequencies;
use super::shapes::{DEPTH, Shape};
use super::{ByteProbe, Filter, buckets};
use crate::expr::{ByteSet, Expr, Lengths};

const SCAN_COST: f32 = 0.010;
const BYTE_PROBE_COST: f32 = 0.005;
const SET_PROBE_COST: f32 = 0.012;
const RUN_COST: f32 = 0.045;

/// A filter that is not yet built.
pub(super) struct Priced {
    /// The share of positions at which it fires.
    pub rate: f32,
    pub cost: f32,
    design: Design,
}

enum Design {
    Bytes(Vec<ByteProbe>),
    /// Offsets, and each shape's sets at them.
    Sets(Vec<usize>, Vec<Vec<ByteSet>>),
    Run(ByteSet, u8),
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

    pub fn build(self, frequencies: &Frequencies) -> Filter {
        match self.design {
            Design::Bytes(probes) => Filter::Bytes(probes),
            Design::Sets(offsets, shapes) => {
                Filter::Sets(buckets::probes(&offsets, shapes, frequencies))
            }
            Design::Run(set, len) => {
                Filter::Run(buckets::probes(&[0], vec![vec![set]], frequencies)[0], len)
            }
        }
    }
}

/// Bytes of real text are not independent, so each further probe rules out less than its own
/// chance suggests, and one next to an earlier probe less still. Square roots are exact on every
/// machine, which keeps builds reproducible.
pub(super) fn given_others(chance: f32, adjacent: bool) -> f32 {
    let root = chance.sqrt();
    root * root.sqrt() * if adjacent && chance < 0.25 { 1.3 } else { 1.0 }
}

/// The cheapest probes for `shapes`, of matches at least `min_len` long.
pub(super) fn best(
    shapes: &[Shape],
    min_len: u32,
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    let longest = shapes.iter().map(|shape| shape.sets.len()).max()?;
    let reach = longest.min(min_len as usize).min(DEPTH);
    let bytes = byte_probes(shapes, reach, frequencies, attempt);
    let one_literal = || shapes.len() == 1 && shapes[0].sets.iter().all(|set| set.len() == 1);
    if bytes
        .as_ref()
        .is_some_and(|bytes| bytes.cost < SCAN_COST + 2.0 * SET_PROBE_COST || one_literal())
    {
        return bytes;
    }
    let apart = set_probes(shapes, reach, frequencies, attempt);
    // Shapes that overlap are counted twice above, so their union is priced too.
    let together = (shapes.len() > 1)
        .then(|| set_probes(&[Shape::union(shapes)], reach, frequencies, attempt));
    Priced::cheaper(Priced::cheaper(bytes, apart), together.flatten())
}

fn byte_probes(
    shapes: &[Shape],
    reach: usize,
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    let mut usable: Vec<(ByteProbe, f32)> = Vec::new();
    for offset in 0..reach {
        let mut set = ByteSet::EMPTY;
        for shape in shapes {
            set = set.union(shape.at(offset));
        }
        let Some(first) = set.first().filter(|_| set.len() <= 4) else { continue };
        let fold = set.bytes().into_iter().fold(0, |fold, byte| fold | (byte ^ first));
        let mut varied = fold;
        while varied != 0 && fold.count_ones() <= 3 {
            set.insert(first ^ varied);
            varied = (varied - 1) & fold;
        }
        if fold.count_ones() <= 3 {
            usable.push((
                ByteProbe { offset: offset as u8, fold, value: first | fold },
                frequencies.chance(set),
            ));
        }
    }
    let (mut chosen, mut rate, mut best): (Vec<ByteProbe>, _, _) = (Vec::new(), 1.0, None);
    while chosen.len() < 3 && !usable.is_empty() {
        let effect = |&(probe, chance): &(ByteProbe, f32)| {
            let adjacent = chosen.iter().any(|other| other.offset.abs_diff(probe.offset) == 1);
            if chosen.is_empty() { chance } else { given_others(chance, adjacent) }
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

fn set_probes(
    shapes: &[Shape],
    reach: usize,
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    // For each offset and shape: the chance as a first probe, and as a further one.
    let mut chances: Vec<(f32, f32)> = Vec::with_capacity(reach * shapes.len());
    for offset in 0..reach {
        let mut last = (ByteSet::ALL, (1.0, 1.0));
        for shape in shapes {
            if offset >= shape.sets.len() {
                chances.push((1.0, 1.0));
                continue;
            }
            if shape.sets[offset] != last.0 {
                let chance = frequencies.chance(shape.sets[offset]);
                last = (shape.sets[offset], (chance, given_others(chance, false)));
            }
            chances.push(last.1);
        }
    }
    let mut rates = vec![1.0; shapes.len()];
    let (mut offsets, mut best): (Vec<usize>, Option<(usize, f32, f32)>) = (Vec::new(), None);
    // Shapes that share a bucket also let mixtures of their bytes through.
    let crowding = (shapes.len() as f32 / 8.0).max(1.0).sqrt();
    let mut crowded = 1.0;
    while offsets.len() < reach.min(4) {
        let chance = |offset: usize, shape: usize| {
            let (first, further) = chances[offset * rates.len() + shape];
            rates[shape] * if offsets.is_empty() { first } else { further }
        };
        let mut totals = vec![0.0; reach];
        for (offset, total) in totals.iter_mut().enumerate() {
            let mut shape = 0;
            while shape < shapes.len() {
                *total += chance(offset, shape);
                shape += 1;
            }
        }
        for &taken in &offsets {
            // Neighbouring letters go together, and a letter may be two bytes.
            totals[taken.saturating_sub(2)..reach.min(taken + 3)]
                .iter_mut()
                .for_each(|total| *total *= 1.15);
            totals[taken] = f32::INFINITY;
        }
        let rarest = index_of_least(&totals);
        rates = (0..shapes.len()).map(|shape| chance(rarest, shape)).collect();
        offsets.push(rarest);
        let mut rate = totals[rarest] * crowded;
        if offsets.len() == 1 {
            rate = frequencies.chance(
                shapes.iter().fold(ByteSet::EMPTY, |all, shape| all.union(shape.at(rarest))),
            );
        }
        let cost = SCAN_COST + SET_PROBE_COST * offsets.len() as f32 + rate * attempt;
        if best.is_none_or(|(_, _, least)| cost < least) {
            best = Some((offsets.len(), rate, cost));
        }
        crowded *= crowding;
    }
    let (count, rate, cost) = best?;
    offsets.truncate(count);
    let sets = shapes
        .iter()
        .map(|shape| offsets.iter().map(|&offset| shape.at(offset)).collect())
        .collect();
    Some(Priced { rate, cost, design: Design::Sets(offsets, sets) })
}

/// The cheapest run of one class with which `items` must begin.
pub(super) fn run(
    items: &[&Expr],
    lengths: &[Lengths],
    frequencies: &Frequencies,
    attempt: f32,
) -> Option<Priced> {
    const SHORTEST: u32 = 5;
    const LONGEST: u32 = 32;
    let (mut set, mut len, mut best) = (ByteSet::EMPTY, 0_u32, None);
    for (item, length) in items.iter().zip(lengths) {
        set = set.union(item.bytes());
        len = len.saturating_add(length.min).min(LONGEST);
        // A literal has better filters than the run of its letters.
        if len >= SHORTEST && length.min > 1 {
            let chance = frequencies.chance(set);
            let rate = (1..len).fold(chance, |rate, _| rate * chance.max(0.45));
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

pub(super) fn index_of_least(values: &[f32]) -> usize {
    let (mut least, mut index) = (0, 1);
    while index < values.len() {
        if values[index] < values[least] {
            least = index;
        }
        index += 1;
    }
    least
}
