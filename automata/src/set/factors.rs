//! Finding rare runs of four bytes that every match of a pattern holds.

use crate::costs::frequency::{FOREIGN_LINES, Frequencies, index_of_least};
use crate::costs::{Costs, effort};
use crate::expr::{ByteSet, Expr};
use crate::required::{self, Detail, Prefix};

/// The bytes in a factor.
pub(super) const PLACES: usize = 4;
const DETAIL: Detail = Detail { depth: PLACES, stride: 1, ..effort::PROBES };

/// Sets for bytes in a row. A shorter run takes the last places.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub sets: [ByteSet; PLACES],
    /// How many of the first places may lie before the text.
    pub spare: usize,
    /// Whether a match that is not ASCII may lack it.
    pub ascii_only: bool,
}

/// Two factors for a pattern.
pub(super) struct Pair {
    pub factors: [Factor; 2],
    /// Whether a match may hold only one of them.
    pub either: bool,
    /// The chance that a line passes.
    pub chance: f32,
    /// How often a line holds what a match must.
    pub rate: f32,
}

impl Factor {
    const ANY: Factor = Factor { sets: [ByteSet::ALL; PLACES], spare: PLACES, ascii_only: false };

    fn union(mut self, other: &Factor) -> Factor {
        for place in 0..PLACES {
            self.sets[place] = self.sets[place].union(other.sets[place]);
        }
        let ascii_only = self.ascii_only || other.ascii_only;
        Factor { sets: self.sets, spare: self.spare.max(other.spare), ascii_only }
    }

    /// How often it occurs in a line.
    fn rate(&self, frequencies: &Frequencies) -> f32 {
        let rate = frequencies.in_a_line(&self.sets[self.spare..]);
        if self.ascii_only { rate + FOREIGN_LINES } else { rate }
    }
}

/// The pair that the fewest lines pass.
pub(super) fn best_pair(expr: &Expr, costs: &Costs) -> Pair {
    let (items, frequencies) = (expr.sequence(), &Frequencies::of(expr, costs));
    let cuts =
        required::cuts(&items, items.len(), DETAIL, &|prefixes, _| factors(&prefixes, frequencies));
    // Every match holds a factor of each clause.
    let (mut clauses, mut rates) =
        (vec![(0, vec![Factor::ANY])], vec![Factor::ANY.rate(frequencies)]);
    for cut in cuts {
        rates.push(cut.weight);
        clauses.push((cut.item, cut.sites.into_iter().flat_map(|site| site.0).collect()));
    }
    let merged =
        Vec::from_iter(clauses.iter().map(|(_, all)| all.iter().fold(all[0], Factor::union)));
    let chances = Vec::from_iter(merged.iter().map(|factor| factor.rate(frequencies).min(1.0)));
    let first = index_of_least(&chances);
    // Factors that overlap tend to occur together, and so do those that any foreign line passes.
    let beside_first = Vec::from_iter((0..clauses.len()).map(|other| {
        let most = if merged[first].ascii_only && merged[other].ascii_only { 1 } else { PLACES };
        let apart = clauses[other].0.abs_diff(clauses[first].0).min(most);
        // Square roots are exact on every host, where `powf` is not.
        (0..apart).fold(1.0, |power, _| power * chances[other].sqrt().sqrt())
    }));
    let second = index_of_least(&beside_first);
    let chance = chances[first] * beside_first[second];
    let (halves, rate) = split(&clauses[index_of_least(&rates)].1, frequencies);
    let either = rate < chance;
    let factors = if either { halves } else { [merged[first], merged[second]] };
    Pair { factors, either, chance: chance.min(rate), rate }
}

/// Deals the factors of `clause` into two, and says how often a line holds one of those.
fn split(clause: &[Factor], frequencies: &Frequencies) -> ([Factor; 2], f32) {
    let rate = |factor: Factor| factor.rate(frequencies);
    let likeness = Vec::from_iter(clause.iter().map(|other| -rate(clause[0].union(other))));
    let mut factors = [clause[0], clause[index_of_least(&likeness)]];
    for factor in clause {
        let side = index_of_least(&factors.map(|side| rate(side.union(factor)) - rate(side)));
        factors[side] = factors[side].union(factor);
    }
    (factors, rate(factors[0]) + rate(factors[1]))
}

/// Factors for `prefixes`, and how often a line holds one. Those beyond ASCII are left out where they would
/// blur the others too much.
fn factors(prefixes: &[Prefix], frequencies: &Frequencies) -> Option<(Vec<Factor>, f32)> {
    let factor = |Prefix(sets): &Prefix, ascii_only: bool| {
        let mut factor = Factor { spare: PLACES - sets.len(), ascii_only, ..Factor::ANY };
        factor.sets[factor.spare..].copy_from_slice(sets);
        factor
    };
    let wide = prefixes.iter().filter(|prefix| prefix.is_wide()).count();
    let ascii_only = 0 < wide && wide < prefixes.len();
    let kept = prefixes.iter().filter(|prefix| !(ascii_only && prefix.is_wide()));
    let apart = Vec::from_iter(kept.map(|prefix| factor(prefix, ascii_only)));
    let together = factor(&Prefix::union(prefixes)?, false);
    let (each, all) =
        (apart.iter().map(|one| one.rate(frequencies)).sum(), together.rate(frequencies));
    Some(if all < each { (vec![together], all) } else { (apart, each) })
}
