//! Prefilters for a part inside a match, and the way back from there to its start.

use super::spot::Spot;
use crate::costs::frequency::Frequencies;
use crate::costs::{Cost, effort, scans};
use crate::expr::{ByteSet, Expr, Kind, Lengths, Repeat};
use crate::program::{Inner, Static, StepBack};
use crate::required;

/// `items` with `(xy)+` as `(xy)*xy`, if they have such a repeat, so that `y` is seen to come directly
/// before what follows.
pub(super) fn with_last_rounds(items: &[&Expr]) -> Option<Expr> {
    let repeated = |item: &Expr| match &item.kind {
        Kind::Repeat(repeat, inner) if repeat.min > 0 && inner.sequence().len() > 1 => {
            let earlier =
                Repeat { min: repeat.min - 1, max: repeat.max.map(|max| max - 1), ..*repeat };
            Some(vec![
                Expr { kind: Kind::Repeat(earlier, inner.clone()), span: item.span },
                Expr::clone(inner),
            ])
        }
        _ => None,
    };
    let span = items.iter().find(|item| repeated(item).is_some())?.span;
    let parts = items.iter().flat_map(|&item| repeated(item).unwrap_or_else(|| vec![item.clone()]));
    Some(Expr { kind: Kind::Concat(parts.collect()), span })
}

/// Where a prefilter could look, after the first of `items` that reads a byte, each with the number of its item.
pub(super) fn spots<'a>(
    items: &'a [&'a Expr],
    attempt: Cost,
    frequencies: &'a Frequencies,
) -> Vec<(usize, Spot<'a>)> {
    let lengths = Vec::from_iter(items.iter().map(|item| item.lengths()));
    let begins = required::beginnings(&lengths, effort::PROBES.stride);
    let first = lengths.iter().take_while(|own| own.max == Some(0)).count();
    let spot = |item: usize| {
        let rest = lengths[item..].iter().fold(Lengths::ZERO, |all, &own| all.then(own));
        (item, Spot::new(&items[item..], rest.min, attempt * scans::INNER_ATTEMPTS, frequencies))
    };
    (first + 1..items.len())
        .filter(|&item| begins[item])
        .take(effort::INNER_PARTS)
        .map(spot)
        .collect()
}

/// The steps back over `items`, and the table of their bytes and of those in `first`.
pub(super) fn steps_back(items: &[&Expr], first: ByteSet) -> (Vec<StepBack>, [u8; 256]) {
    let mut pieces: Vec<(ByteSet, Option<u32>)> = Vec::new();
    for item in items.iter().rev() {
        let (bytes, symbols, full) =
            (item.bytes(), item.max_symbols(), pieces.len() == Inner::<Static>::STEPS);
        match pieces.last_mut() {
            _ if symbols == Some(0) => {}
            // A union reaches at least as far back as its pieces would.
            Some((known, total)) if full || *known == bytes => {
                *known = known.union(bytes);
                *total = total.zip(symbols).and_then(|(total, more)| total.checked_add(more));
            }
            _ => pieces.push((bytes, symbols)),
        }
    }
    let (mut steps, mut table) = (Vec::new(), [0; 256]);
    let mut mark = |set: ByteSet, bit: usize| {
        set.bytes().into_iter().for_each(|byte| table[byte as usize] |= 1 << bit)
    };
    mark(first, Inner::<Static>::STEPS);
    for (bytes, symbols) in pieces {
        mark(bytes, steps.len());
        steps.push(match symbols {
            Some(most) => match (most > scans::LONG_STEP).then(|| bytes.accelerator()).flatten() {
                Some(run) => StepBack::Long(most as usize, run),
                None => StepBack::Bounded(most as usize),
            },
            None => bytes.accelerator().map_or(StepBack::Unbounded, StepBack::Far),
        });
    }
    (steps, table)
}
