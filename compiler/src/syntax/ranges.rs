//! The algebra of classes. Each operation is one pass, which matters in an unoptimised build.

use regex_syntax::hir;

use prex_automata::expr::{ByteSet, CharSet, Kind};

pub(super) const LAST_BYTE: u32 = 0xFF;
pub(super) const LAST_CHAR: u32 = char::MAX as u32;
const BEFORE_SURROGATES: u32 = 0xD7FF;
const AFTER_SURROGATES: u32 = 0xE000;

/// Code points or bytes, as sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Ranges(Vec<(u32, u32)>);

impl Ranges {
    pub(super) fn one(first: u32, last: u32) -> Ranges {
        Ranges(vec![(first, last)])
    }

    /// The set of ranges in any order.
    pub(super) fn unsorted(ranges: Vec<(u32, u32)>) -> Ranges {
        Ranges::of(&CharSet::from_ranges(ranges))
    }

    pub(super) fn of(set: &CharSet) -> Ranges {
        Ranges(set.ranges().to_vec())
    }

    /// The members of a class that the compiler itself spells, in the default dialect.
    pub(super) fn named(class: &str) -> Ranges {
        Ranges::of(&super::unicode_class(class))
    }

    pub(super) fn from_hir(class: &hir::ClassUnicode) -> Ranges {
        let mut ranges = Vec::with_capacity(class.ranges().len());
        for range in class.ranges() {
            ranges.push((range.start() as u32, range.end() as u32));
        }
        Ranges(ranges)
    }

    pub(super) fn as_slice(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// How many members the set has.
    pub(super) fn count(&self) -> u32 {
        self.0.iter().map(|(first, last)| last - first + 1).sum()
    }

    pub(super) fn is_ascii(&self) -> bool {
        self.0.last().is_none_or(|range| range.1 < 0x80)
    }

    pub(super) fn union(&self, other: &Ranges) -> Ranges {
        let (mut left, mut right) = (&self.0[..], &other.0[..]);
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(left.len() + right.len());
        let mut open: Option<(u32, u32)> = None;
        loop {
            let next;
            match (left, right) {
                ([a, rest @ ..], [b, ..]) if a.0 <= b.0 => (next, left) = (*a, rest),
                (_, [b, rest @ ..]) => (next, right) = (*b, rest),
                ([a, rest @ ..], []) => (next, left) = (*a, rest),
                ([], []) => break,
            }
            match open {
                Some((_, last)) if next.1 <= last => {}
                Some((first, last)) if next.0 <= last + 1 => open = Some((first, next.1)),
                Some(done) => {
                    merged.push(done);
                    open = Some(next);
                }
                None => open = Some(next),
            }
        }
        merged.extend(open);
        Ranges(merged)
    }

    pub(super) fn minus(&self, other: &Ranges) -> Ranges {
        let mut kept = Vec::new();
        let mut holes = &other.0[..];
        for &(mut first, last) in &self.0 {
            while let [hole, rest @ ..] = holes
                && hole.0 <= last
            {
                if hole.0 > first {
                    kept.push((first, hole.0 - 1));
                }
                if hole.1 >= first {
                    first = hole.1 + 1;
                }
                if hole.1 >= last {
                    break;
                }
                holes = rest;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        Ranges(kept)
    }

    pub(super) fn intersection(&self, other: &Ranges) -> Ranges {
        self.minus(&self.minus(other))
    }

    /// Everything up to `last` that is not in the set.
    pub(super) fn complement(&self, last: u32) -> Ranges {
        Ranges::one(0, last).minus(self)
    }

    /// The set as characters. It spans the surrogates if it holds both their neighbours, and holds
    /// none of them otherwise, so that sets of the same characters are equal.
    pub(super) fn into_chars(self) -> CharSet {
        let mut ranges: Vec<(u32, u32)> = Vec::with_capacity(self.0.len());
        for (mut first, mut last) in self.0 {
            if first > BEFORE_SURROGATES && first < AFTER_SURROGATES {
                first = AFTER_SURROGATES;
            }
            if last > BEFORE_SURROGATES && last < AFTER_SURROGATES {
                last = BEFORE_SURROGATES;
            }
            if first > last {
                continue;
            }
            if first == AFTER_SURROGATES
                && let Some((_, previous @ BEFORE_SURROGATES)) = ranges.last_mut()
            {
                *previous = last;
            } else {
                ranges.push((first, last));
            }
        }
        CharSet::from_sorted(ranges)
    }

    /// The node for one byte of the set.
    pub(super) fn into_bytes(self) -> Kind {
        if self.is_ascii() {
            return Kind::Chars(self.into_chars());
        }
        let mut bytes = ByteSet::EMPTY;
        for (first, last) in self.0 {
            bytes = bytes.union(ByteSet::range(first as u8, last as u8));
        }
        Kind::Bytes(bytes)
    }
}
