//! Prefixes as literals of three to eight bytes.

use crate::costs::frequency::{Frequencies, given_others};
use crate::costs::{Cost, effort, scans};
use crate::expr::{ByteSet, Expr};
use crate::program::Literal;
use crate::required::{self, Before, Cut, MaskedByte, Prefix};

/// The one bit in which a hashed byte may vary.
const CASE_BIT: u8 = 0x20;

/// A literal, with how often it occurs.
#[derive(Clone, Copy)]
pub struct Spelt {
    value: u64,
    fold: u64,
    /// The share of offsets at which its first four bytes occur.
    beginning_rate: f32,
    /// The share at which all do.
    pub rate: f32,
}

impl Spelt {
    const EMPTY: Spelt = Spelt { value: !0, fold: !0, beginning_rate: 1.0, rate: 1.0 };

    /// What it adds to a scan.
    pub fn cost(&self) -> Cost {
        scans::COMPARISON * self.beginning_rate + scans::LITERAL_HIT * self.rate + scans::CROWDING
    }

    /// The literal, standing for `number`.
    pub fn literal(&self, number: u16) -> Literal {
        Literal { value: self.value, fold: self.fold, number }
    }

    /// The same with `byte`, which has this `chance`, at the next `offset`.
    #[inline(always)]
    fn then(self, offset: usize, byte: MaskedByte, chance: f32) -> Spelt {
        let rate = if offset == 0 { chance } else { self.rate * given_others(chance, true) };
        Spelt {
            value: self.value ^ (!byte.value as u64) << (8 * offset),
            fold: self.fold ^ (!byte.fold as u64) << (8 * offset),
            beginning_rate: if offset <= Literal::HASHED { rate } else { self.beginning_rate },
            rate,
        }
    }
}

/// Literals that cover `prefixes`, unless some would be too short or too many. A class among the hashed
/// bytes multiplies them. Later it only blurs them.
pub fn spell(prefixes: &[Prefix], frequencies: &Frequencies) -> Option<Vec<Spelt>> {
    if prefixes.iter().any(|prefix| prefix.0.len() < Literal::HASHED) {
        return None;
    }
    let mut all = Vec::new();
    for Prefix(sets) in prefixes {
        let (first, mut offset) = (all.len(), 0);
        all.push(Spelt::EMPTY);
        while offset < sets.len() {
            let (mut left, end) = (sets[offset], all.len());
            loop {
                let mut byte = MaskedByte::covering(left);
                if offset < Literal::HASHED && byte.fold & !CASE_BIT != 0 {
                    let lowest = MaskedByte { value: left.first()? | CASE_BIT, fold: CASE_BIT };
                    byte = MaskedByte::covering(left.intersection(lowest.bytes()));
                }
                let passed = byte.bytes();
                let (chance, mut index) = (frequencies.chance(passed), first);
                left = left.minus(passed);
                // The last way to go on takes the place of the shorter literals.
                while index < end {
                    let longer = all[index].then(offset, byte, chance);
                    if left == ByteSet::EMPTY {
                        all[index] = longer
                    } else {
                        all.push(longer)
                    }
                    index += 1;
                }
                if all.len() - first > effort::MOST_COMBINATIONS {
                    return None;
                } else if left == ByteSet::EMPTY {
                    break;
                }
            }
            offset += 1;
        }
    }
    Some(all)
}

/// The cuts in the first `own` of `items` that have literals. Each weighs what its literals cost, with the
/// starts that they leave open.
pub fn cuts(items: &[&Expr], own: usize, frequencies: &Frequencies) -> Vec<Cut<Vec<Spelt>>> {
    required::cuts(items, own, effort::LITERALS, &|prefixes, Before { bytes, lengths }| {
        let is_broad = |prefix: &Prefix| prefix.at(0).len() > scans::WIDEST_FIRST_BYTE;
        let literals =
            (!prefixes.iter().any(is_broad)).then(|| spell(&prefixes, frequencies))??;
        let run = frequencies.run_length(bytes);
        let starts = lengths.max.map_or(run, |max| run.min((max - lengths.min) as f32));
        let cost: f32 = literals.iter().map(|one| one.cost().0).sum();
        Some((literals, cost * (1.0 + starts / scans::STARTS_PER_HIT)))
    })
}

impl Cut<Vec<Spelt>> {
    /// The literals of all the sites.
    pub fn literals(&self) -> impl Iterator<Item = &Spelt> {
        self.sites.iter().flat_map(|site| &site.0)
    }
}
