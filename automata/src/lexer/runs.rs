//! Runs of bytes that vectors can measure.

use std::rc::Rc;

use crate::expr::ByteSet;
use crate::program::{Accelerator, Owned, RunTable};

/// The table for a run of `bytes`. Where they are too many ranges, the widest get the vectors.
pub fn table(bytes: ByteSet) -> RunTable<Owned> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for (first, last) in bytes.ranges() {
        let wider = ranges.partition_point(|other| other.1 - other.0 >= last - first);
        ranges.insert(wider, (first, last));
    }
    ranges.truncate(Accelerator::RANGES);
    let others =
        ranges.iter().fold(bytes, |rest, range| rest.minus(ByteSet::range(range.0, range.1)));
    RunTable { accelerator: Accelerator::new(&ranges, false), others: marks(others) }
}

/// A table that is 1 for `bytes`, unless there are none.
pub(super) fn marks(bytes: ByteSet) -> Option<Rc<[u8; 256]>> {
    let mut table = [0; 256];
    bytes.bytes().into_iter().for_each(|byte| table[byte as usize] = 1);
    (!bytes.is_empty()).then(|| Rc::new(table))
}
