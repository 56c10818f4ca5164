//! Sets of Unicode scalar values.

use std::rc::Rc;

use super::ByteSet;

/// Sorted, inclusive ranges of code points that neither overlap nor touch.
///
/// A range may span the surrogates, which no text holds. Clones share the ranges, and later stages
/// are quicker when equal sets are clones of one another.
#[derive(Clone, Debug, Eq)]
pub struct CharSet(Rc<[(u32, u32)]>);

impl PartialEq for CharSet {
    fn eq(&self, other: &CharSet) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl CharSet {
    /// The set of ranges that are already sorted and apart.
    pub fn from_sorted(ranges: Vec<(u32, u32)>) -> CharSet {
        CharSet(ranges.into())
    }

    /// The set of ranges in any order.
    pub fn from_ranges(ranges: Vec<(u32, u32)>) -> CharSet {
        // The compiler sorts nothing but words: each instance of a sort adds to users' builds.
        let mut packed = Vec::with_capacity(ranges.len());
        for (first, last) in ranges {
            packed.push((first as u64) << 32 | last as u64);
        }
        packed.sort_unstable();
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(packed.len());
        for range in packed {
            let (first, last) = ((range >> 32) as u32, range as u32);
            match merged.last_mut() {
                Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
                _ => merged.push((first, last)),
            }
        }
        CharSet::from_sorted(merged)
    }

    /// The set of one character.
    pub fn single(character: char) -> CharSet {
        CharSet(Rc::new([(character as u32, character as u32)]))
    }

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The ASCII characters of the set.
    pub fn ascii(&self) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        for &(first, last) in self.ranges() {
            if first >= 0x80 {
                break;
            } else if first == last {
                set.insert(first as u8);
            } else {
                set = set.union(ByteSet::range(first as u8, last.min(0x7F) as u8));
            }
        }
        set
    }

    /// The ranges that reach beyond ASCII. The first may begin inside it.
    pub fn wide_ranges(&self) -> &[(u32, u32)] {
        let mut ranges = self.ranges();
        while let [(_, ..0x80), rest @ ..] = ranges {
            ranges = rest;
        }
        ranges
    }

    /// The characters beyond ASCII, if there are at most four: a letter in all its cases.
    pub fn few_wide(&self) -> Option<Vec<char>> {
        let mut few = Vec::new();
        for &(first, last) in self.wide_ranges() {
            if few.len() as u32 + last - first.max(0x80) >= 4 {
                return None;
            }
            few.extend((first.max(0x80)..=last).filter_map(char::from_u32));
        }
        Some(few)
    }

    /// The first bytes of the characters beyond ASCII.
    pub fn lead_bytes(&self) -> ByteSet {
        let lead = |code_point: u32| match code_point {
            0..0x800 => 0xC0 | (code_point.max(0x80) >> 6) as u8,
            0x800..0x1_0000 => 0xE0 | (code_point >> 12) as u8,
            _ => 0xF0 | (code_point >> 18) as u8,
        };
        let (mut leads, mut left) = (ByteSet::EMPTY, self.wide_ranges());
        while let Some(&(first, last)) = left.first() {
            leads = leads.union(ByteSet::range(lead(first), lead(last)));
            left = &left[left.partition_point(|range| lead(range.1) <= lead(last))..];
        }
        leads
    }

    /// Whether the set holds every character beyond ASCII.
    pub fn has_all_wide(&self) -> bool {
        matches!(
            self.wide_ranges(),
            [(..=0x80, 0x10_FFFF)] | [(..=0x80, 0xD7FF), (0xE000, 0x10_FFFF)]
        )
    }

    /// Whether the set holds `code_point`.
    pub fn contains(&self, code_point: u32) -> bool {
        let index = self.0.partition_point(|range| range.1 < code_point);
        index < self.0.len() && self.0[index].0 <= code_point
    }
}
