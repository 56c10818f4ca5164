//! The ways in which a match can begin, as sets of bytes at each offset.

use crate::expr::{ByteSet, CharSet, Expr, Kind};

/// How many bytes of a match are looked at.
pub(super) const DEPTH: usize = 24;
/// Beyond this many prefixes, those of one length are merged.
const MOST_PREFIXES: usize = 48;
/// Each `+` doubles the visits to what it holds, so only this many nested ones are looked into.
const MOST_DOUBLINGS: u32 = 3;

/// One way to begin. Every match has some prefix; beyond a prefix's end anything may follow.
#[derive(Clone, Debug)]
pub struct Prefix {
    /// The bytes at each offset.
    pub sets: Vec<ByteSet>,
    /// Whether the next part of the pattern follows directly on `sets`.
    open: bool,
}

impl Prefix {
    /// The bytes that a match of this prefix can have at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        if offset < self.sets.len() { self.sets[offset] } else { ByteSet::ALL }
    }

    /// One prefix that covers all of `prefixes`.
    pub fn union(prefixes: &[Prefix]) -> Prefix {
        let shortest = prefixes.iter().map(|prefix| prefix.sets.len()).min().unwrap_or(0);
        let at = |offset: usize| {
            prefixes.iter().fold(ByteSet::EMPTY, |all, prefix| all.union(prefix.sets[offset]))
        };
        Prefix { sets: (0..shortest).map(at).collect(), open: false }
    }

    /// This prefix after one byte of `lead`.
    pub fn after(&self, lead: ByteSet) -> Prefix {
        Prefix { sets: [&[lead], &self.sets[..]].concat(), open: false }
    }

    fn push(&mut self, set: ByteSet) {
        if self.open {
            self.sets.push(set);
            self.open = self.sets.len() < DEPTH;
        }
    }
}

/// The prefixes of `items` one after another.
pub fn of(items: &[&Expr]) -> Vec<Prefix> {
    let mut prefixes = Prefixes {
        open: vec![Prefix { sets: Vec::new(), open: true }],
        closed: Vec::new(),
        doublings: 0,
    };
    for item in items {
        prefixes.extend(item);
    }
    prefixes.closed.append(&mut prefixes.open);
    merge_beyond(&mut prefixes.closed, MOST_PREFIXES);
    prefixes.closed
}

struct Prefixes {
    open: Vec<Prefix>,
    closed: Vec<Prefix>,
    doublings: u32,
}

impl Prefixes {
    fn extend(&mut self, expr: &Expr) {
        if self.open.is_empty() {
            return;
        }
        match &expr.kind {
            Kind::Empty | Kind::Look(..) | Kind::Around(..) => {}
            Kind::Bytes(set) => self.push(*set),
            Kind::Chars(set) if set.wide_ranges().is_empty() => self.push(set.ascii()),
            Kind::Chars(set) => {
                let before = std::mem::take(&mut self.open);
                for (sets, whole) in spellings(set) {
                    for mut prefix in before.iter().cloned() {
                        sets.iter().for_each(|&set| prefix.push(set));
                        if whole && prefix.open { &mut self.open } else { &mut self.closed }
                            .push(prefix);
                    }
                }
            }
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                expr.children().iter().for_each(|part| self.extend(part))
            }
            Kind::Choice(branches) => {
                merge_beyond(&mut self.open, MOST_PREFIXES / branches.len());
                if self.open.len() * branches.len() > 8 * MOST_PREFIXES && self.open.len() > 1 {
                    return self.closed.append(&mut self.open);
                }
                let (before, mut after) = (std::mem::take(&mut self.open), Vec::new());
                for branch in branches {
                    self.open.clone_from(&before);
                    self.extend(branch);
                    after.append(&mut self.open);
                }
                self.open = after;
            }
            Kind::Repeat(repeat, inner) => {
                let required = repeat.min.min(DEPTH as u32);
                if required > 0 && inner.lengths().min == 0 {
                    return self.closed.append(&mut self.open);
                }
                let doubles = required > 0 && repeat.max != Some(required);
                self.doublings += doubles as u32;
                (0..required).for_each(|_| self.extend(inner));
                if doubles && self.doublings > MOST_DOUBLINGS {
                    self.closed.append(&mut self.open);
                } else if repeat.max != Some(required) {
                    let without = self.open.clone();
                    self.extend(inner);
                    if repeat.max != Some(required + 1) {
                        self.closed.append(&mut self.open);
                    }
                    self.open.extend(without);
                }
                self.doublings -= doubles as u32;
            }
        }
        merge_beyond(&mut self.open, MOST_PREFIXES);
        merge_beyond(&mut self.closed, 4 * MOST_PREFIXES);
    }

    fn push(&mut self, set: ByteSet) {
        let mut index = 0;
        while index < self.open.len() {
            self.open[index].push(set);
            if self.open[index].open {
                index += 1;
            } else {
                self.closed.push(self.open.swap_remove(index));
            }
        }
    }
}

fn merge_beyond(prefixes: &mut Vec<Prefix>, most: usize) {
    if prefixes.len() <= most.max(1) {
        return;
    }
    let mut merged: Vec<Prefix> = Vec::new();
    for prefix in prefixes.drain(..) {
        match merged.iter_mut().find(|known| known.sets.len() == prefix.sets.len()) {
            Some(known) => {
                known.sets.iter_mut().zip(prefix.sets).for_each(|(all, one)| *all = all.union(one))
            }
            None => merged.push(prefix),
        }
    }
    *prefixes = merged;
}

/// The bytes of a set's characters, and whether each spelling runs to the end of the character.
fn spellings(set: &CharSet) -> Vec<(Vec<ByteSet>, bool)> {
    let mut spellings = Vec::new();
    if !set.ascii().is_empty() {
        spellings.push((vec![set.ascii()], true));
    }
    let Some(few) = set.few_wide() else {
        spellings.push((vec![set.lead_bytes(), ByteSet::range(0x80, 0xBF)], false));
        return spellings;
    };
    for character in few {
        let mut buffer = [0; 4];
        let bytes = character.encode_utf8(&mut buffer).as_bytes();
        if spellings.last().is_none_or(|(sets, _)| sets.len() != bytes.len()) {
            spellings.push((vec![ByteSet::EMPTY; bytes.len()], true));
        }
        if let Some((sets, _)) = spellings.last_mut() {
            sets.iter_mut().zip(bytes).for_each(|(set, &byte)| set.insert(byte));
        }
    }
    spellings
}
