//! The tables of a sieve. The runtime's type of that name describes each.

use super::SIEVE_PATTERNS;
use super::grams::{self, Gram, PLACES};
use crate::expr::{ByteSet, Expr, Look};
use crate::plan::Plan;
use crate::plan::filter::shapes;

/// A pattern that more of the lines would pass is not worth waiting for.
const USELESS_CHANCE: f32 = 0.9;
/// How many patterns are tried before anything else, where any match will do.
const MOST_LIKELY: usize = 2;

/// Up to 32 patterns, and what their matches must hold.
#[derive(Clone, Debug)]
pub struct Sieve {
    /// The patterns' own searches.
    pub members: Vec<Plan>,
    pub(super) places: Vec<u8>,
    pub(super) openers: Vec<u8>,
    pub(super) short: [u64; PLACES - 1],
    pub(super) ascii_only: u64,
    pub(super) either: u32,
    pub(super) unsifted: u32,
    pub(super) empty: u32,
    /// Patterns that are little more than a common gram, each with how often a line has that.
    common: Vec<(f32, u8)>,
}

impl Sieve {
    pub(super) fn new() -> Sieve {
        Sieve {
            members: Vec::new(),
            places: vec![0; 256 * PLACES * 8],
            openers: vec![0; 256 * 4],
            short: [0; PLACES - 1],
            ascii_only: 0,
            either: 0,
            unsifted: 0,
            empty: 0,
            common: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, expr: &Expr, plan: Plan) {
        let number = self.members.len();
        let pair = grams::best_pair(expr);
        self.add_gram(&pair.grams[0], number);
        self.add_gram(&pair.grams[1], number + SIEVE_PATTERNS);
        self.either |= (pair.either as u32) << number;
        // A pattern that passes with no byte at all has the chance 1, so it is among these.
        self.unsifted |= ((pair.chance > USELESS_CHANCE) as u32) << number;
        self.empty |= ((plan.lengths.min == 0) as u32) << number;
        let mut openers = ByteSet::ALL;
        if expr.requires(Look::Start) {
            let shapes = shapes::of(&[expr]);
            openers = shapes.iter().fold(ByteSet::EMPTY, |all, shape| all.union(shape.at(0)));
        }
        let is_short = plan.lengths.max.is_some_and(|max| max as usize <= PLACES);
        if is_short && openers == ByteSet::ALL && !plan.ends_at_end && pair.rate > USELESS_CHANCE {
            let place = self.common.partition_point(|&(rate, _)| rate >= pair.rate);
            self.common.insert(place, (pair.rate, number as u8));
        }
        mark(&mut self.openers, openers, number);
        self.members.push(plan);
    }

    /// The patterns to try first where any match will do.
    pub(super) fn likely(&self) -> Vec<u8> {
        self.common.iter().take(MOST_LIKELY).map(|&(_, number)| number).collect()
    }

    fn add_gram(&mut self, gram: &Gram, bit: usize) {
        for place in 0..PLACES {
            mark(&mut self.places, gram.sets[place], 64 * place + bit);
        }
        for place in 0..gram.spare.min(PLACES - 1) {
            self.short[place] |= 1 << bit;
        }
        self.ascii_only |= (gram.ascii_only as u64) << bit;
    }
}

/// Sets `bit` in the rows of `bytes`, in a table with a row for every byte.
fn mark(table: &mut [u8], bytes: ByteSet, bit: usize) {
    let row = table.len() / 256;
    for byte in bytes.bytes() {
        table[byte as usize * row + bit / 8] |= 1 << (bit % 8);
    }
}
