//! The backtracker's stack, memo and fuel.

use core::ops::RangeInclusive;

use super::Backtracker;
use crate::program::OpId;
use crate::steps;

/// The offsets that one entry of the memo, and one call of a kernel, covers.
pub(super) const BLOCK: usize = 64;
/// The bytes' worth of fuel that a search starts with.
const HEAD_START: usize = 32;
/// In place of a block in the memo: the entry is a whole run, from which nothing matched.
const FAILED_RUN: u32 = u32::MAX;

/// Four words: an entry of the stack or of the memo. Offsets in them count from the base.
pub(super) type Entry = [u32; 4];

/// The memo and the stack that `words` make.
#[inline(always)]
pub(super) fn divide(words: &mut [u32]) -> (&mut [Entry], &mut [Entry]) {
    let entries = words.as_chunks_mut().0;
    entries.split_at_mut((entries.len() / 4 + 1).next_power_of_two())
}

/// A choice to come back to, or a slot to restore.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub op: OpId,
    /// Where the choice was last taken. For a slot, its old value.
    pub at: u32,
    /// The first offset at which a run may end, or a look-behind begin. For an enclosure, the scope around it.
    pub shortest: u32,
    /// For a greedy run, the last such offset. For a lazy one, how many more symbols it may read.
    pub limit: u32,
    /// Whether a greedy run ends at a symbol outside its set, and not at its bound.
    pub is_whole: bool,
}

impl Frame {
    const WHOLE: u32 = 1 << 31;

    #[inline(always)]
    pub fn new(op: OpId, at: u32) -> Frame {
        Frame { op, at, shortest: 0, limit: 0, is_whole: false }
    }

    #[inline(always)]
    pub fn of([op, at, shortest, limit]: Entry) -> Frame {
        Frame { op: OpId(op & !Frame::WHOLE), at, shortest, limit, is_whole: op >= Frame::WHOLE }
    }

    #[inline(always)]
    pub fn entry(self) -> Entry {
        [
            self.op.0 | if self.is_whole { Frame::WHOLE } else { 0 },
            self.at,
            self.shortest,
            self.limit,
        ]
    }
}

impl Backtracker<'_> {
    /// Counts `steps`, to be paid for later.
    #[inline(always)]
    pub fn charge(&mut self, steps: usize) {
        steps::add(steps);
        self.spent = self.spent.saturating_add(steps);
    }

    /// Pays for `steps`, with the text read up to `reached`, and says whether fuel is left.
    #[inline(always)]
    pub(in crate::walk) fn pay(&mut self, steps: usize, reached: usize) -> bool {
        self.charge(steps);
        self.furthest = self.furthest.max(reached);
        self.has_fuel()
    }

    #[inline(always)]
    pub(super) fn has_fuel(&self) -> bool {
        self.spent
            < (self.furthest - self.base + HEAD_START).saturating_mul(self.table.steps_per_byte)
    }

    #[inline(always)]
    pub(super) fn offset(&self, at: usize) -> u32 {
        (at - self.base) as u32
    }

    #[inline(always)]
    pub(super) fn place(&self, offset: u32) -> usize {
        self.base + offset as usize
    }

    /// Spends all fuel if the stack is full, or if `at`, the frame's highest offset, does not fit in it.
    #[inline(always)]
    pub(super) fn push(&mut self, frame: Frame, at: usize) -> bool {
        match self.stack.get_mut(self.path.top) {
            Some(entry) if ((at - self.base) as u64) < u32::MAX as u64 => {
                *entry = frame.entry();
                self.path.top += 1;
                true
            }
            _ => {
                self.spent = usize::MAX;
                false
            }
        }
    }

    /// Clears the memo. After a match it holds choices that did not fail.
    pub(in crate::walk) fn forget(&mut self) {
        self.memo.fill([0; 4]);
    }

    /// There is none inside an enclosure: a choice that was taken there may have led to its end.
    #[inline(always)]
    fn memo_entry(&mut self, key: u32) -> Option<&mut Entry> {
        let index = key as usize & (self.memo.len() - 1);
        self.memo.get_mut(index).filter(|_| self.path.scope == 0)
    }

    /// Whether the choice `id` was not yet taken at `at`. From now on it was.
    #[inline(always)]
    pub(super) fn is_new(&mut self, id: OpId, at: usize) -> bool {
        let Ok(offset) = u32::try_from(at - self.base) else { return true };
        let block = offset / BLOCK as u32;
        // The golden ratio spreads operations at any stride, and leaves each a few blocks in a row.
        let key = (id.0.wrapping_mul(0x9E37_79B9) >> 16).wrapping_add(block);
        let Some(entry) = self.memo_entry(key) else { return true };
        if entry[..2] != [id.0 + 1, block] {
            *entry = [id.0 + 1, block, 0, 0];
        }
        let (word, bit) = (&mut entry[2 + (offset as usize / 32) % 2], 1 << (offset % 32));
        core::mem::replace(word, *word | bit) & bit == 0
    }

    /// The offsets of the last whole run of `id` at none of which the rest matched.
    #[inline(always)]
    pub(super) fn failed_run(&mut self, id: OpId, key: u8) -> Option<RangeInclusive<usize>> {
        let [op, block, first, last] = *self.memo_entry(key.into())?;
        (op == id.0 + 1 && block == FAILED_RUN).then(|| self.place(first)..=self.place(last))
    }

    /// Whether `at` lies in that run.
    #[inline(always)]
    pub fn has_failed(&mut self, id: OpId, key: u8, at: usize) -> bool {
        self.failed_run(id, key).is_some_and(|run| run.contains(&at))
    }

    #[inline(always)]
    pub(super) fn note_failed_run(&mut self, id: OpId, key: u8, first: u32, last: u32) {
        if let Some(entry) = self.memo_entry(key.into()) {
            *entry = [id.0 + 1, FAILED_RUN, first, last];
        }
    }
}
