//! The ways in which some parts can begin, as sets of bytes at each offset.

use super::Detail;
use crate::costs::effort::{FEW_PREFIXES, MOST_COMBINATIONS, NESTED_LOOPS};
use crate::expr::{ByteSet, CharSet, Expr, Kind};

/// One way to begin: the bytes at each offset. Anything may follow. No set is empty.
#[derive(Clone, Debug)]
pub struct Prefix(pub Vec<ByteSet>);

impl Prefix {
    /// The bytes that a match of this prefix can have at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        if offset < self.0.len() { self.0[offset] } else { ByteSet::ALL }
    }

    /// Whether only a text with bytes beyond ASCII can hold it.
    pub fn is_wide(&self) -> bool {
        self.0.iter().any(|set| set.minus(ByteSet::HIGH).is_empty())
    }

    /// One prefix that covers all of `prefixes`, if there are any.
    pub fn union(prefixes: &[Prefix]) -> Option<Prefix> {
        let (first, others) = prefixes.split_first()?;
        let mut all = first.clone();
        others.iter().for_each(|other| all.cover(other));
        Some(all)
    }

    fn cover(&mut self, other: &Prefix) {
        self.0.truncate(other.0.len());
        let mut offset = 0;
        while offset < self.0.len() {
            self.0[offset] = self.0[offset].union(other.0[offset]);
            offset += 1;
        }
    }
}

/// Prefixes of which every match of `items`, one after another, begins with one.
pub fn prefixes(items: &[&Expr], detail: Detail) -> Vec<Prefix> {
    let open = vec![Prefix(Vec::with_capacity(detail.depth))];
    let mut walk = Walk { open, closed: Vec::new(), detail, loops: 0 };
    let mut index = 0;
    while index < items.len() && !walk.open.is_empty() {
        walk.extend(items[index]);
        index += 1;
    }
    walk.close_from(0);
    merge_beyond(&mut walk.closed, detail.most);
    walk.closed
}

struct Walk {
    /// The prefixes on which the next part follows directly.
    open: Vec<Prefix>,
    closed: Vec<Prefix>,
    detail: Detail,
    /// How many repeats around the part in hand visit it again after their required rounds.
    loops: u32,
}

impl Walk {
    fn extend(&mut self, expr: &Expr) {
        if self.open.is_empty() {
            return;
        }
        match &expr.kind {
            Kind::Empty | Kind::Look(..) | Kind::Around(..) => {}
            Kind::Bytes(set) => self.push(*set),
            Kind::Chars(set) if self.detail.ascii_only || set.wide_ranges().is_empty() => {
                self.push(set.ascii())
            }
            Kind::Chars(set) => {
                let spellings = spellings(set);
                self.fork(spellings.len(), &|walk, way| {
                    let (sets, is_whole) = &spellings[way];
                    sets.iter().for_each(|&set| walk.push(set));
                    if !is_whole {
                        walk.close_from(0);
                    }
                });
            }
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                expr.children().iter().for_each(|part| self.extend(part))
            }
            Kind::Choice(branches) => {
                self.fork(branches.len(), &|walk, way| walk.extend(&branches[way]))
            }
            Kind::Repeat(repeat, inner) => {
                // Each round has a byte, so that many rounds close every prefix.
                let required = repeat.min.min(self.detail.depth as u32);
                if required > 0 && inner.lengths().min == 0 {
                    return self.close_from(0);
                }
                let is_loop = required > 0 && repeat.max != Some(required);
                self.loops += is_loop as u32;
                (0..required).for_each(|_| self.extend(inner));
                if is_loop && self.loops > NESTED_LOOPS {
                    self.close_from(0);
                } else if repeat.max != Some(required) {
                    let is_last_round = repeat.max == Some(required + 1);
                    if !is_last_round {
                        // The first of many rounds adds little to a prefix.
                        self.close_from(self.detail.enough.div_ceil(2));
                    }
                    self.fork(2, &|walk, way| {
                        if way == 0 {
                            walk.extend(inner);
                            if !is_last_round {
                                walk.close_from(0);
                            }
                        }
                    });
                }
                self.loops -= is_loop as u32;
            }
        }
    }

    /// Takes each open prefix down each of so many `ways`.
    fn fork(&mut self, ways: usize, follow: &dyn Fn(&mut Walk, usize)) {
        if ways == 1 {
            return follow(self, 0);
        }
        self.close_from(self.detail.enough);
        merge_beyond(&mut self.open, self.detail.most / ways.max(1));
        let count = self.open.len();
        if count == 0 || count > FEW_PREFIXES && count * ways > MOST_COMBINATIONS {
            return self.close_from(0);
        }
        let (before, mut after) = (std::mem::take(&mut self.open), Vec::new());
        for way in 0..ways {
            self.open.clone_from(&before);
            follow(self, way);
            after.append(&mut self.open);
        }
        self.open = after;
        merge_beyond(&mut self.open, self.detail.most);
        merge_beyond(&mut self.closed, FEW_PREFIXES * self.detail.most);
    }

    fn push(&mut self, set: ByteSet) {
        if set.is_empty() {
            return self.open.clear();
        }
        let (mut index, mut is_any_full) = (0, false);
        while index < self.open.len() {
            let sets = &mut self.open[index].0;
            sets.push(set);
            is_any_full |= sets.len() == self.detail.depth;
            index += 1;
        }
        if is_any_full {
            self.close_from(self.detail.depth);
        }
    }

    /// Closes the prefixes that are at least `len` long.
    fn close_from(&mut self, len: usize) {
        let mut index = 0;
        while index < self.open.len() {
            if self.open[index].0.len() >= len {
                self.closed.push(self.open.swap_remove(index));
            } else {
                index += 1;
            }
        }
    }
}

/// Merges the prefixes of each length, if there are more than `most` in all.
fn merge_beyond(prefixes: &mut Vec<Prefix>, most: usize) {
    if prefixes.len() <= most.max(1) {
        return;
    }
    for prefix in std::mem::take(prefixes) {
        match prefixes.iter_mut().find(|known| known.0.len() == prefix.0.len()) {
            Some(known) => known.cover(&prefix),
            None => prefixes.push(prefix),
        }
    }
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
