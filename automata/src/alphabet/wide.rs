//! Sorting the characters beyond ASCII into kinds that no set splits.

use std::cell::RefCell;
use std::rc::Rc;

use super::FEW_RANGES;
use crate::costs::shapes::TABLED_RANGES;
use crate::expr::CharSet;
use crate::limits;
use crate::program::{COMMON_KINDS, Static, WideTable};

const LAST: u32 = char::MAX as u32;
/// Bounds the memory of a process that lives long, such as an editor's macro server.
const VERDICTS_KEPT: usize = 256;

thread_local! {
    static COMMON: Wide = Wide::decoded(&COMMON_KINDS);
    /// Whether each of some sets is a union of the common kinds.
    static VERDICTS: RefCell<Vec<(CharSet, bool)>> = RefCell::default();
}

/// The kinds of characters beyond ASCII, numbered in order of their first member.
#[derive(Clone, Debug)]
pub struct Wide {
    /// The last code point and the kind of each range, from U+0080 on.
    pub ranges: Rc<Vec<(u32, u16)>>,
    /// The first code point of each kind.
    pub samples: Vec<u32>,
    /// Whether these are the runtime's [`COMMON_KINDS`].
    pub is_common: bool,
}

impl Wide {
    /// The kinds for `sets`, or `None` if there are too many.
    pub fn new(sets: &[CharSet]) -> Option<Wide> {
        if sets.iter().any(|set| set.wide_ranges().len() >= TABLED_RANGES)
            && sets.iter().all(Wide::fits_common)
        {
            return Some(COMMON.with(Wide::clone));
        }
        Wide::own(sets)
    }

    /// The fewest kinds that tell `sets` apart, or `None` if there are too many.
    pub fn own(sets: &[CharSet]) -> Option<Wide> {
        let mut wide =
            Wide { ranges: Rc::new(vec![(LAST, 0)]), samples: vec![0x80], is_common: false };
        let mut done: Vec<&[(u32, u32)]> = Vec::new();
        for set in sets {
            let ranges = set.wide_ranges();
            if ranges.len() <= FEW_RANGES {
                wide = wide.split(ranges);
            } else if !done.contains(&ranges) {
                done.push(ranges);
                wide = wide.split(ranges);
            }
            if wide.samples.len() > limits::WIDE_KINDS {
                return None;
            }
        }
        Some(wide)
    }

    fn fits_common(set: &CharSet) -> bool {
        VERDICTS.with_borrow_mut(|verdicts| {
            if let Some(&(_, fits)) = verdicts.iter().find(|known| known.0 == *set) {
                return fits;
            }
            let fits = COMMON.with(|common| {
                common.split(set.wide_ranges()).samples.len() == common.samples.len()
            });
            verdicts.truncate(VERDICTS_KEPT);
            verdicts.push((set.clone(), fits));
            fits
        })
    }

    fn decoded(table: &WideTable) -> Wide {
        const KIND_BITS: u32 = WideTable::<Static>::KIND_BITS;
        let near = table
            .near
            .iter()
            .zip(0..)
            .skip(0x80)
            .map(|(&kind, code_point)| (code_point, kind as u16));
        let far = table.ranges.iter().map(|&range| u32::from_le_bytes(range));
        let (mut ranges, mut samples, mut first) = (Vec::new(), Vec::new(), 0x80);
        for (last, kind) in
            near.chain(far.map(|range| (range >> KIND_BITS, range as u16 % (1 << KIND_BITS))))
        {
            if kind as usize == samples.len() {
                samples.push(first);
            }
            ranges.pop_if(|before: &mut (u32, u16)| before.1 == kind);
            ranges.push((last, kind));
            first = last + 1;
        }
        Wide { ranges: Rc::new(ranges), samples, is_common: true }
    }

    fn split(&self, set: &[(u32, u32)]) -> Wide {
        const NEW: u16 = u16::MAX;
        let old: &[(u32, u16)] = &self.ranges;
        let mut renamed = vec![NEW; 2 * self.samples.len()];
        let renamed: &mut [u16] = &mut renamed;
        let mut ranges: Vec<(u32, u16)> = Vec::with_capacity(old.len() + 2 * set.len());
        let mut samples = Vec::new();
        let (mut old_index, mut set_index, mut first) = (0, 0, 0x80);
        while first <= LAST {
            while old[old_index].0 < first {
                old_index += 1;
            }
            while set_index < set.len() && set[set_index].1 < first {
                set_index += 1;
            }
            let (inside, set_last) = if set_index == set.len() {
                (0, LAST)
            } else if set[set_index].0 <= first {
                (1, set[set_index].1)
            } else {
                (0, set[set_index].0 - 1)
            };
            let last = if set_last < old[old_index].0 { set_last } else { old[old_index].0 };
            // No text holds a surrogate, so a range of them joins the one after it.
            if first < 0xD800 || last > 0xDFFF {
                let kind = &mut renamed[2 * old[old_index].1 as usize + inside];
                if *kind == NEW {
                    *kind = samples.len() as u16;
                    samples.push(if first >> 11 == 0xD800 >> 11 { 0xE000 } else { first });
                }
                ranges.push((last, *kind));
            }
            first = last + 1;
        }
        Wide { ranges: Rc::new(ranges), samples, is_common: false }
    }

    /// The kind of a code point beyond ASCII.
    pub fn kind(&self, code_point: u32) -> usize {
        self.ranges[self.ranges.partition_point(|range| range.0 < code_point)].1 as usize
    }
}
