//! The ways in which some parts can begin, as literals of up to eight bytes.

use crate::expr::{ByteSet, CharSet, Expr, Kind};
use crate::frequency::{Frequencies, given_others};
use crate::program::Literal;

const LONGEST: u8 = 8;
/// A literal this long is rare enough not to be multiplied by what follows.
const LONG_ENOUGH: u8 = 5;
/// The most literals that sets and small choices may multiply to.
const FEW_LITERALS: usize = 48;
/// The branches of a large choice may be multiplied by this many beginnings.
const FEW_BEGINNINGS: usize = 4;
/// Nanoseconds where the first four bytes of a literal occur, and more where all of it does.
const COMPARISON_COST: f32 = 8.0;
const HIT_COST: f32 = 30.0;
/// Nanoseconds for each byte of text that one more literal adds, by crowding the table.
const CROWDING_COST: f32 = 0.000_05;

/// A literal being spelt.
#[derive(Clone, Copy)]
pub struct Spelt {
    value: u64,
    fold: u64,
    len: u8,
    /// The share of offsets at which its first four bytes occur, and at which all do.
    beginning_rate: f32,
    rate: f32,
}

impl Spelt {
    /// Nanoseconds for each byte of text.
    pub fn cost(&self) -> f32 {
        self.beginning_rate * COMPARISON_COST + self.rate * HIT_COST + CROWDING_COST
    }

    /// The share of offsets at which it occurs.
    pub fn rate(&self) -> f32 {
        self.rate
    }

    /// The literal, standing for `number`.
    pub fn literal(&self, number: u16) -> Literal {
        let beyond = u64::MAX.checked_shl(8 * self.len as u32).unwrap_or(0);
        Literal { value: self.value | beyond, fold: self.fold | beyond, number }
    }

    #[inline(always)]
    fn then(self, Byte { value, fold, chance, further }: Byte) -> Spelt {
        if self.len == LONGEST {
            return self;
        }
        let rate = if self.len == 0 { chance } else { self.rate * further };
        Spelt {
            value: self.value | (value as u64) << (8 * self.len),
            fold: self.fold | (fold as u64) << (8 * self.len),
            len: self.len + 1,
            beginning_rate: if self.len as usize <= Literal::HASHED {
                rate
            } else {
                self.beginning_rate
            },
            rate,
        }
    }
}

/// A byte of a literal, with its chance as a first byte and as a further one.
#[derive(Clone, Copy)]
struct Byte {
    value: u8,
    fold: u8,
    chance: f32,
    further: f32,
}

/// The literals with one of which `items` must begin, unless some would be too short or too many.
pub fn expand(items: &[&Expr], frequencies: &Frequencies) -> Option<Vec<Spelt>> {
    let nothing = Spelt { value: 0, fold: 0, len: 0, beginning_rate: 1.0, rate: 1.0 };
    let mut expansion =
        Expansion { open: vec![nothing], closed: Vec::new(), is_lost: false, frequencies };
    for item in items {
        if expansion.open.is_empty() {
            break;
        }
        expansion.extend(item);
    }
    expansion.close();
    (!expansion.is_lost).then_some(expansion.closed)
}

struct Expansion<'a> {
    /// The literals on which the next part follows directly.
    open: Vec<Spelt>,
    closed: Vec<Spelt>,
    is_lost: bool,
    frequencies: &'a Frequencies,
}

impl Expansion<'_> {
    fn close(&mut self) {
        self.is_lost |= self.open.iter().any(|one| (one.len as usize) < Literal::HASHED);
        self.closed.append(&mut self.open);
    }

    /// Closes the literals that are at least `len` long.
    fn close_from(&mut self, len: u8) {
        let mut index = 0;
        while index < self.open.len() {
            if self.open[index].len >= len {
                self.closed.push(self.open.swap_remove(index));
            } else {
                index += 1;
            }
        }
    }

    fn extend(&mut self, expr: &Expr) {
        if self.is_lost {
            self.open.clear();
        }
        if self.open.is_empty() {
            return;
        }
        match &expr.kind {
            Kind::Empty | Kind::Look(..) | Kind::Around(..) => {}
            Kind::Chars(set) if expr.is_wide() => self.push_wide(set),
            Kind::Chars(set) => self.push(set.ascii()),
            Kind::Bytes(set) => self.push(*set),
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                expr.children().iter().for_each(|part| self.extend(part))
            }
            Kind::Choice(branches) => {
                self.close_from(LONG_ENOUGH);
                if self.open.len() > FEW_BEGINNINGS
                    && self.open.len() * branches.len() > FEW_LITERALS
                {
                    return self.close();
                }
                let (before, mut after) = (std::mem::take(&mut self.open), Vec::new());
                for branch in branches {
                    self.open.clone_from(&before);
                    self.extend(branch);
                    after.append(&mut self.open);
                }
                self.open = after;
            }
            Kind::Repeat(_, inner) if inner.lengths().min == 0 => self.close(),
            Kind::Repeat(repeat, inner) => {
                let required = repeat.min.min(LONGEST as u32);
                (0..required).for_each(|_| self.extend(inner));
                if repeat.max == Some(repeat.min + 1)
                    && self.open.len() <= FEW_BEGINNINGS
                    && inner.children().iter().all(|part| part.as_leaf().is_some())
                {
                    self.close_from(LONG_ENOUGH);
                    let without = self.open.clone();
                    self.extend(inner);
                    self.open.extend(without);
                } else if repeat.max != Some(required) {
                    self.close();
                }
            }
        }
    }

    fn byte(&self, set: ByteSet, value: u8, fold: u8) -> Byte {
        let chance = self.frequencies.chance(set);
        Byte { value: value | fold, fold, chance, further: given_others(chance, true) }
    }

    /// A hashed byte may vary only in case, so there a set multiplies the literals. Later it only blurs them.
    fn push(&mut self, set: ByteSet) {
        const CASE_BIT: u8 = 0x20;
        let Some(first) = set.first() else { return self.open.clear() };
        let members = if set.len() == 1 { Vec::new() } else { set.bytes() };
        let fold = members.iter().fold(0, |fold, byte| fold | (byte ^ first));
        // All the bytes that the fold lets through count, up to those of a whole class.
        let blurred = self.byte(
            if fold.count_ones() > 2 { set.union(ByteSet::WORD) } else { set },
            first,
            fold,
        );
        let mut index = 0;
        while index < self.open.len() {
            if fold & !CASE_BIT == 0 || self.open[index].len as usize >= Literal::HASHED {
                self.open[index] = self.open[index].then(blurred);
                index += 1;
                continue;
            }
            let (before, mut spelt) = (self.open.remove(index), 0);
            for &byte in &members {
                let has_twin = set.contains(byte ^ CASE_BIT);
                if !has_twin || byte & CASE_BIT != 0 {
                    let fold = if has_twin { CASE_BIT } else { 0 };
                    let both = ByteSet::single(byte).union(ByteSet::single(byte & !fold));
                    self.open.insert(index, before.then(self.byte(both, byte, fold)));
                    (index, spelt) = (index + 1, spelt + 1);
                }
            }
            if spelt > FEW_BEGINNINGS && self.open.len() > FEW_LITERALS {
                self.is_lost = true;
                return self.open.clear();
            }
        }
        self.close_from(LONGEST);
    }

    fn push_wide(&mut self, set: &CharSet) {
        if !set.ascii().is_empty() {
            self.close_from(LONG_ENOUGH + 1);
        }
        let (before, mut after) = (self.open.clone(), Vec::new());
        self.push(set.ascii());
        after.append(&mut self.open);
        match set.few_wide() {
            Some(few)
                if before.len() <= FEW_LITERALS || set.ascii().is_empty() && few.len() == 1 =>
            {
                for character in few {
                    self.open.clone_from(&before);
                    character.to_string().bytes().for_each(|byte| self.push(ByteSet::single(byte)));
                    // One variant beyond ASCII is rare enough, and more would multiply.
                    self.close_from(if set.ascii().is_empty() {
                        LONGEST
                    } else {
                        Literal::HASHED as u8
                    });
                    after.append(&mut self.open);
                }
            }
            _ => {
                self.open = before;
                self.push(set.lead_bytes());
                self.close();
            }
        }
        self.open = after;
    }
}
