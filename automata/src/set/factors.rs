//! Finding rare runs of four bytes that every match of a pattern holds.

use crate::costs::Costs;
use crate::expr::{ByteSet, Expr, Kind};
use crate::frequency::Frequencies;
use crate::prefilter::prefixes;

/// The bytes in a factor.
pub(super) const PLACES: usize = 4;
/// The length of the text that chances are worked out for.
const LINE: f32 = 50.0;
/// The chance that such a text is not ASCII.
const NOT_ASCII: f32 = 0.002;
/// How many parts of a sequence are looked at.
const MOST_PARTS: usize = 48;
/// Beyond this many branches, the factors of a choice would pass most texts.
const MOST_BRANCHES: usize = 64;

/// Sets for bytes in a row. A shorter run takes the last places.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub sets: [ByteSet; PLACES],
    /// How many of the first places may lie before the text.
    pub spare: usize,
    /// Whether a match that is not ASCII may lack it.
    pub ascii_only: bool,
}

/// Factors of which every match holds at least one.
type Clause = Vec<Factor>;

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

    /// How often it occurs in a line. Text is far from random, so each place counts for less.
    fn rate(&self, frequencies: &Frequencies) -> f32 {
        let mut rate = LINE / 2.0;
        for place in self.spare..PLACES {
            rate *= (2.0 * frequencies.chance(self.sets[place])).min(1.0);
        }
        if self.ascii_only { rate + NOT_ASCII } else { rate }
    }
}

/// The pair that the fewest lines pass.
pub(super) fn best_pair(expr: &Expr, costs: &Costs) -> Pair {
    let frequencies = &Frequencies::of(expr, costs);
    let clauses = clauses(expr, frequencies);
    let mut merged = Vec::new();
    for (_, clause) in &clauses {
        let factor = clause.iter().fold(clause[0], Factor::union);
        merged.push((factor.rate(frequencies).min(1.0), factor));
    }
    let first = rarest(merged.len(), &|index| merged[index].0);
    // Factors that overlap tend to occur together.
    let beside_first = |index: usize| {
        let apart = clauses[index].0.abs_diff(clauses[first].0).min(PLACES);
        // Square roots are exact on every host, where `powf` is not.
        let root = merged[index].0.sqrt().sqrt();
        (0..apart).fold(1.0, |power, _| power * root)
    };
    let second = rarest(merged.len(), &beside_first);
    let chance = merged[first].0 * beside_first(second);
    let (halves, rate) = split(rarest_clause(&clauses, frequencies), frequencies);
    let either = rate < chance;
    let factors = if either { halves } else { [merged[first].1, merged[second].1] };
    Pair { factors, either, chance: chance.min(rate), rate }
}

fn rarest(count: usize, rate: &dyn Fn(usize) -> f32) -> usize {
    let mut best = (0, f32::INFINITY);
    for index in 0..count {
        let rate = rate(index);
        if rate < best.1 {
            best = (index, rate);
        }
    }
    best.0
}

fn rarest_clause<'a>(clauses: &'a [(usize, Clause)], frequencies: &Frequencies) -> &'a [Factor] {
    let rate = |index: usize| clauses[index].1.iter().map(|factor| factor.rate(frequencies)).sum();
    &clauses[rarest(clauses.len(), &rate)].1
}

/// Deals the factors of `clause` into two, and says how often a line holds one of those.
fn split(clause: &[Factor], frequencies: &Frequencies) -> ([Factor; 2], f32) {
    let rate = |factor: Factor| factor.rate(frequencies);
    let unlike = rarest(clause.len(), &|index| -rate(clause[0].union(&clause[index])));
    let mut factors = [clause[0], clause[unlike]];
    for factor in clause {
        let side = rarest(2, &|side| rate(factors[side].union(factor)) - rate(factors[side]));
        factors[side] = factors[side].union(factor);
    }
    (factors, rate(factors[0]) + rate(factors[1]))
}

/// Clauses that every match satisfies, each with the number of the part where it begins.
fn clauses(expr: &Expr, frequencies: &Frequencies) -> Vec<(usize, Clause)> {
    let parts = expr.sequence();
    let mut found = vec![(0, vec![Factor::ANY])];
    let inside = |inner: &Expr| rarest_clause(&clauses(inner, frequencies), frequencies).to_vec();
    for index in 0..parts.len().min(MOST_PARTS) {
        let mut window = parts[index..parts.len().min(index + PLACES + 1)].to_vec();
        found.push((index, opening(&window)));
        match &parts[index].kind {
            Kind::Choice(branches) if branches.len() <= MOST_BRANCHES => {
                let mut clause = Vec::new();
                for branch in branches {
                    clause.append(&mut inside(branch));
                }
                found.push((index, clause));
            }
            Kind::Repeat(repeat, inner) if repeat.min > 0 => {
                // The last round comes directly before what follows.
                window[0] = inner;
                found.push((index, opening(&window)));
                found.push((index, inside(inner)));
            }
            _ => {}
        }
    }
    found
}

/// The ways in which `parts` can begin. Those beyond ASCII would blur the others, so they are left
/// out where there are others.
fn opening(parts: &[&Expr]) -> Clause {
    let (mut ascii, mut wide) = (Vec::new(), Vec::new());
    for prefix in prefixes::of(parts) {
        let sets = &prefix.sets[..prefix.sets.len().min(PLACES)];
        let mut factor = Factor { spare: PLACES - sets.len(), ..Factor::ANY };
        factor.sets[factor.spare..].copy_from_slice(sets);
        let is_wide = sets.iter().any(|set| set.minus(ByteSet::HIGH).is_empty());
        if is_wide { &mut wide } else { &mut ascii }.push(factor);
    }
    for factor in &mut ascii {
        factor.ascii_only = !wide.is_empty();
    }
    match (ascii.is_empty(), wide.is_empty()) {
        (true, true) => vec![Factor::ANY],
        (true, false) => wide,
        (false, _) => ascii,
    }
}
