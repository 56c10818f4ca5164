//! Choosing where in a pattern to take its literals from.

use super::expand::{Spelt, expand};
use crate::expr::{ByteSet, Expr, Kind, Lengths};
use crate::frequency::Frequencies;

/// How many parts of a sequence are looked at.
const MOST_PARTS: usize = 40;
/// No literal reaches beyond this many parts.
const PARTS_IN_A_LITERAL: usize = 12;
/// A set larger than this makes a poor first byte.
const MOST_FIRST_BYTES: u32 = 8;
/// Choices are looked into this deep. Each level reads those below it again.
const DEEPEST: usize = 3;
/// Trying this many starts costs as much as finding the literal that leaves them open.
const STARTS_PER_HIT: f32 = 8.0;
/// A run is taken to be this much longer than independent bytes would make it.
const CLUSTERING: f32 = 2.0;
/// And no longer than a few lines.
const LONGEST_RUN: f32 = 200.0;

/// A place in a pattern where one of some literals begins.
pub struct Site {
    /// The literals.
    pub literals: Vec<Spelt>,
    /// The bytes that a match can hold before the place.
    pub before: ByteSet,
    /// How many.
    pub distance: Lengths,
}

/// Sites of which every match passes one.
pub struct Cut {
    /// The sites.
    pub sites: Vec<Site>,
    /// Nanoseconds for each byte of text, besides the scan.
    pub cost: f32,
}

impl Cut {
    /// The literals of all the sites.
    pub fn literals(&self) -> impl Iterator<Item = &Spelt> {
        self.sites.iter().flat_map(|site| &site.literals)
    }

    /// The cheapest of `cuts`, and of equals the first.
    pub fn cheapest(cuts: Vec<Cut>) -> Option<Cut> {
        cuts.into_iter().reduce(|best, other| if other.cost < best.cost { other } else { best })
    }
}

/// The cuts of the sequence `items`, from those of its first `own` parts.
pub fn cuts(items: &[&Expr], own: usize, frequencies: &Frequencies) -> Vec<Cut> {
    cuts_after(ByteSet::EMPTY, Lengths::ZERO, items, own, frequencies, 0)
}

fn cuts_after(
    mut before: ByteSet,
    mut distance: Lengths,
    items: &[&Expr],
    own: usize,
    frequencies: &Frequencies,
    depth: usize,
) -> Vec<Cut> {
    let mut found = Vec::new();
    for (index, &item) in items.iter().enumerate().take(own.min(MOST_PARTS)) {
        let (lengths, reach) = (item.lengths(), items.len().min(index + PARTS_IN_A_LITERAL));
        let is_broad = item.as_leaf().is_some() && item.first_bytes().len() > MOST_FIRST_BYTES;
        if let Some(literals) = (lengths.min > 0 && !is_broad)
            .then(|| expand(&items[index..reach], frequencies))
            .flatten()
        {
            let run = (CLUSTERING / (1.0 - frequencies.chance(before))).min(LONGEST_RUN);
            let starts = distance.max.map_or(run, |max| run.min((max - distance.min) as f32));
            let cost =
                literals.iter().map(Spelt::cost).sum::<f32>() * (1.0 + starts / STARTS_PER_HIT);
            found.push(Cut { sites: vec![Site { literals, before, distance }], cost });
        }
        let within = |part: &Expr, after: &[&Expr]| {
            let parts = part.sequence();
            Cut::cheapest(cuts_after(
                before,
                distance,
                &[&parts, after].concat(),
                parts.len(),
                frequencies,
                depth + 1,
            ))
        };
        match &item.kind {
            Kind::Choice(branches) if depth < DEEPEST => {
                let each = branches.iter().map(|branch| within(branch, &items[index + 1..reach]));
                found.extend(each.collect::<Option<Vec<Cut>>>().map(|each| Cut {
                    cost: each.iter().map(|cut| cut.cost).sum(),
                    sites: each.into_iter().flat_map(|cut| cut.sites).collect(),
                }));
            }
            Kind::Repeat(repeat, inner)
                if repeat.min > 0 && depth < DEEPEST && inner.as_leaf().is_none() =>
            {
                found.extend(within(inner, &[]))
            }
            _ => {}
        }
        (before, distance) = (before.union(item.bytes()), distance.then(lengths));
    }
    found
}
