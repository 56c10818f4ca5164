//! Following one path through a pattern at a time, the preferred one first.
//!
//! `.{1,200}Safari` has thousands of DFA states, and keeps hundreds of threads alive in a simulation.
//! Here the gap is one operation: vectors find its end, and then each `S` in it.
//!
//! A memo of the choices already tried keeps that from happening twice. It is a small cache, so it proves
//! nothing. What keeps a search linear is fuel: the backtracker may take only so many steps for each
//! byte that it covers. Past that, or if its stack is full, it quits and the Pike VM takes over.

use super::{Accept, Attempt, Slot, Verdict};
use crate::kernels::{members, run_end};
use crate::program::{
    BacktrackTable, NfaTable, Nibbles, NibblesId, Op, OpId, SymbolRun, nibbles_hold, utf8, word_at,
};
use crate::steps;

/// The offsets that one word of the memo, and one call of a kernel, covers.
const BLOCK: usize = 64;
/// Vectors pass this many bytes in the time of a step.
pub(super) const BYTES_PER_STEP: usize = 16;
/// The bytes' worth of fuel that a search starts with.
const HEAD_START: usize = 32;

/// Four words: an entry of the stack or of the memo. Offsets in them count from the base.
type Entry = [u32; 4];

/// A choice to come back to, or a slot to restore.
#[derive(Clone, Copy)]
struct Frame {
    op: OpId,
    /// Where the choice was last taken. For a slot, its old value.
    at: u32,
    /// The first offset at which a run may end.
    shortest: u32,
    /// For a greedy run, the last such offset. For a lazy one, how many more symbols it may read.
    limit: u32,
}

/// In a frame's first word: a greedy run ends at a symbol outside its set, not at its bound.
const WHOLE_RUN: u32 = 1 << 31;
/// In place of a block in the memo: the entry is a whole run, from which nothing matched.
const FAILED_RUN: u32 = u32::MAX;

/// A bound of a run. Where `usize` has 16 bits, no text reaches a higher one.
#[inline(always)]
fn count(bound: u32) -> usize {
    usize::try_from(bound).unwrap_or(usize::MAX)
}

/// Attempts that share a memo and fuel.
pub struct Backtracker<'a> {
    table: &'a BacktrackTable,
    nfa: &'a NfaTable,
    pub(super) text: &'a [u8],
    /// No attempt starts before this.
    base: usize,
    stack: &'a mut [Entry],
    /// An operation plus one, a block, and a bit for each offset in that. There are a power of two.
    memo: &'a mut [Entry],
    spent: usize,
    /// No attempt has read beyond this.
    pub(super) furthest: usize,
}

impl<'a> Backtracker<'a> {
    /// One for attempts from `base` on, in zeroed memory.
    #[inline]
    pub(super) fn new(
        table: &'a BacktrackTable,
        nfa: &'a NfaTable,
        text: &'a [u8],
        base: usize,
        words: &'a mut [u32],
    ) -> Self {
        let entries = words.as_chunks_mut().0;
        let (memo, stack) = entries.split_at_mut((entries.len() / 4 + 1).next_power_of_two());
        Backtracker { table, nfa, text, base, stack, memo, spent: 0, furthest: base }
    }

    #[inline(always)]
    pub(super) fn set(&self, id: NibblesId) -> &'static Nibbles {
        &self.table.sets[id.0 as usize]
    }

    /// Clears the memo. After a match it holds choices that did not fail.
    pub(super) fn forget(&mut self) {
        self.memo.fill([0; 4]);
    }

    /// Pays for `steps`, with the text read up to `reached`, and says whether fuel is left.
    #[inline(always)]
    pub(super) fn pay(&mut self, steps: usize, reached: usize) -> bool {
        steps::add(steps);
        (self.spent, self.furthest) =
            (self.spent.saturating_add(steps), self.furthest.max(reached));
        self.spent
            <= (self.furthest - self.base + HEAD_START).saturating_mul(self.table.steps_per_byte)
    }

    /// Matches from the operation `id` at `start`. Unless it does, `slots` mean nothing.
    pub(super) fn attempt(
        &mut self,
        mut id: OpId,
        start: usize,
        accept: Accept,
        slots: &mut [Slot],
    ) -> Attempt {
        let (text, ops) = (self.text, self.table.ops);
        let (mut at, mut top, mut steps) = (start, 0, 0);
        // If every path begins with one run, and that fails, so does every start inside it.
        let (mut is_first, mut first_lazy, mut failed_until) = (true, None, start);
        loop {
            steps += 1;
            let (op, next) = Op::decode(&ops[id.0 as usize]);
            let mut frame = None;
            let goes_on = match op {
                Op::Literal { value, fold, len } => {
                    let is_there =
                        word_at(text, at) | fold == value && len as usize <= text.len() - at;
                    at += if is_there { len as usize } else { 0 };
                    is_there
                }
                Op::Possessive(run, min) | Op::Greedy(run, min) => 'run: {
                    let is_greedy = matches!(op, Op::Greedy(..));
                    if is_greedy && self.has_failed(id, at) {
                        break 'run false;
                    }
                    let (shortest, longest, is_whole) = self.extent(run, min, at);
                    if is_first && is_whole {
                        failed_until = longest;
                    }
                    (steps, at) = (steps + (longest - at) / BYTES_PER_STEP, longest);
                    match shortest {
                        Some(shortest) if is_greedy && shortest < longest => {
                            let op = OpId(id.0 | if is_whole { WHOLE_RUN } else { 0 });
                            frame = Some(Frame {
                                op,
                                at: self.offset(longest + 1),
                                shortest: self.offset(shortest),
                                limit: self.offset(longest),
                            });
                            false
                        }
                        _ => shortest.is_some(),
                    }
                }
                Op::Lazy(run, _) => {
                    if self.has_failed(id, at) {
                        false
                    } else {
                        frame = Some(Frame {
                            op: id,
                            at: self.offset(at),
                            shortest: self.offset(at),
                            limit: run.max,
                        });
                        first_lazy = if is_first { Some(id) } else { first_lazy };
                        self.may_follow(run.follow, at) && self.is_new(id, at)
                    }
                }
                Op::Split(first, first_bytes, next_bytes) => {
                    is_first = false;
                    let may_go_on = self.may_follow(next_bytes, at);
                    if !self.may_follow(first_bytes, at) {
                        may_go_on
                    } else if !may_go_on {
                        id = first;
                        continue;
                    } else if self.is_new(id, at) {
                        if !self.push(
                            &mut top,
                            Frame { op: id, at: self.offset(at), shortest: 0, limit: 0 },
                            at,
                        ) {
                            return Attempt::quit(at);
                        }
                        id = first;
                        continue;
                    } else {
                        false
                    }
                }
                Op::Switch(depth, targets) => {
                    let byte = text.get(at + depth as usize).map_or(0, |&byte| byte as usize);
                    id = OpId(u32::from_le_bytes(
                        self.table.targets[targets as usize + byte % Op::TARGETS],
                    ));
                    is_first = false;
                    continue;
                }
                Op::Save(slot, undo) => {
                    if let Some(slot) = slots.get_mut(slot as usize) {
                        let old = slot.offset().map_or(0, |old| self.offset(old + 1));
                        frame = (undo && top > 0).then_some(Frame {
                            op: id,
                            at: old,
                            shortest: 0,
                            limit: 0,
                        });
                        *slot = Slot::at(at);
                    }
                    true
                }
                Op::Look(truth) => truth
                    .holds(self.nfa.alphabet.before(text, at), self.nfa.alphabet.after(text, at)),
                Op::Match if accept == Accept::Anywhere || at == text.len() => {
                    self.pay(steps, at);
                    return Attempt::found(at);
                }
                Op::Match => false,
            };
            is_first &= matches!(op, Op::Save(..) | Op::Look(_));
            if frame.is_some_and(|frame| !self.push(&mut top, frame, at)) {
                return Attempt::quit(at);
            }
            if goes_on {
                id = next;
                continue;
            }
            (id, at) = loop {
                if !self.pay(core::mem::replace(&mut steps, 1), at) {
                    return Attempt::quit(at);
                }
                if top == 0 {
                    return Attempt::all_dead(Verdict::FAILED, failed_until);
                }
                let [op, at, shortest, limit] = self.stack[top - 1];
                let (id, mut frame) =
                    (OpId(op & !WHOLE_RUN), Frame { op: OpId(op), at, shortest, limit });
                let (op, next) = Op::decode(&ops[id.0 as usize]);
                let exit = match op {
                    Op::Greedy(run, _) => self.give_back(id, run, &mut frame),
                    Op::Lazy(run, passed) => {
                        let exit = self.take_more(id, run, passed, &mut frame);
                        if exit.is_none() && top == 1 && first_lazy == Some(id) && frame.limit > 0 {
                            failed_until = self.place(frame.at);
                        }
                        exit
                    }
                    Op::Save(slot, _) => {
                        slots[slot as usize] =
                            at.checked_sub(1).map_or(Slot::UNSET, |old| Slot::at(self.place(old)));
                        None
                    }
                    _ => {
                        top -= 1;
                        break (next, self.place(at));
                    }
                };
                if let Some(exit) = exit {
                    if !self.push(&mut (top - 1), frame, exit) {
                        return Attempt::quit(exit);
                    }
                    break (next, exit);
                }
                top -= 1;
            };
        }
    }

    #[inline(always)]
    fn offset(&self, at: usize) -> u32 {
        (at - self.base) as u32
    }

    #[inline(always)]
    fn place(&self, offset: u32) -> usize {
        self.base + offset as usize
    }

    /// Fails if the stack is full, or if `at`, the frame's highest offset, does not fit in it.
    #[inline(always)]
    fn push(&mut self, top: &mut usize, frame: Frame, at: usize) -> bool {
        let Some(entry) = self.stack.get_mut(*top) else { return false };
        (*entry, *top) = ([frame.op.0, frame.at, frame.shortest, frame.limit], *top + 1);
        ((at - self.base) as u64) < u32::MAX as u64
    }

    #[inline(always)]
    fn may_follow(&self, bytes: NibblesId, at: usize) -> bool {
        self.text.get(at).is_none_or(|&byte| nibbles_hold(self.set(bytes), byte))
    }

    #[inline(always)]
    fn memo_entry(&mut self, id: OpId, block: u32) -> &mut Entry {
        // An odd multiplier spreads neighbouring operations, and leaves each a few blocks in a row.
        let index = id.0.wrapping_mul(5).wrapping_add(block) as usize & (self.memo.len() - 1);
        &mut self.memo[index]
    }

    /// Whether the choice `id` was not yet taken at `at`. From now on it was.
    #[inline(always)]
    fn is_new(&mut self, id: OpId, at: usize) -> bool {
        let Ok(offset) = u32::try_from(at - self.base) else { return true };
        let block = offset / BLOCK as u32;
        let entry = self.memo_entry(id, block);
        if entry[..2] != [id.0 + 1, block] {
            *entry = [id.0 + 1, block, 0, 0];
        }
        let (word, bit) = (&mut entry[2 + (offset as usize / 32) % 2], 1 << (offset % 32));
        core::mem::replace(word, *word | bit) & bit == 0
    }

    /// Whether `at` lies in a run of `id` from which nothing matched.
    #[inline(always)]
    fn has_failed(&mut self, id: OpId, at: usize) -> bool {
        let offset = (at - self.base) as u64;
        let [op, block, first, last] = *self.memo_entry(id, FAILED_RUN);
        op == id.0 + 1 && block == FAILED_RUN && first as u64 <= offset && offset <= last as u64
    }

    /// The length of the character beyond ASCII at `at`, if `run` reads it.
    #[inline(always)]
    fn wide_len(&self, run: SymbolRun, at: usize) -> Option<usize> {
        let set = run.wide.filter(|_| self.text.get(at).is_some_and(|byte| !byte.is_ascii()))?;
        let (class, len) = self.nfa.alphabet.read_wide(self.text, at);
        self.nfa.reads(set, class).then_some(len)
    }

    /// Where a run from `at` may first and last end, and whether it is the text that ends it.
    #[inline(always)]
    fn extent(&self, run: SymbolRun, min: u32, mut at: usize) -> (Option<usize>, usize, bool) {
        let (mut needed, mut left) =
            (count(min), if run.max == u32::MAX { usize::MAX } else { count(run.max) });
        let mut shortest = None;
        loop {
            let len = run_end(
                self.set(run.bytes),
                self.text,
                at,
                self.text.len().min(at.saturating_add(left)),
            ) - at;
            if shortest.is_none() && needed <= len {
                shortest = Some(at + needed);
            }
            (at, needed, left) = (at + len, needed.saturating_sub(len), left - len);
            match self.wide_len(run, at) {
                Some(len) if left > 0 => {
                    (at, needed, left) = (at + len, needed.saturating_sub(1), left - 1)
                }
                _ => return (shortest, at, left > 0),
            }
        }
    }

    /// The next lower offset at which a greedy run should end.
    #[inline(always)]
    fn give_back(&mut self, id: OpId, run: SymbolRun, frame: &mut Frame) -> Option<usize> {
        let (floor, longest, mut below) =
            (self.place(frame.shortest), self.place(frame.limit), self.place(frame.at));
        if below > longest {
            below = longest;
            if self.may_follow(run.follow, longest) && self.is_new(id, longest) {
                frame.at = frame.limit;
                return Some(longest);
            }
        }
        while below > floor {
            let first = below - (below - floor).min(BLOCK);
            let mut bits = members(self.set(run.follow), self.text, first)
                & u64::MAX >> (BLOCK - (below - first));
            while bits != 0 {
                let (bit, at) = (bits.ilog2(), first + bits.ilog2() as usize);
                self.pay(1, at);
                if !(run.wide.is_some() && utf8::is_continuation(self.text[at]))
                    && self.is_new(id, at)
                {
                    frame.at = self.offset(at);
                    return Some(at);
                }
                bits ^= 1 << bit;
            }
            below = first;
        }
        if frame.op.0 & WHOLE_RUN != 0 {
            *self.memo_entry(id, FAILED_RUN) = [id.0 + 1, FAILED_RUN, frame.shortest, frame.limit];
        }
        None
    }

    /// The next higher offset at which a lazy run should end.
    #[inline(always)]
    fn take_more(
        &mut self,
        id: OpId,
        run: SymbolRun,
        passed: NibblesId,
        frame: &mut Frame,
    ) -> Option<usize> {
        let (text, mut at, is_bounded) = (self.text, self.place(frame.at), run.max < u32::MAX);
        let mut left = if is_bounded { count(frame.limit) } else { usize::MAX };
        let exit = loop {
            if left == 0 {
                frame.limit = 0;
                return None;
            }
            let is_narrow =
                text.get(at).is_some_and(|&byte| nibbles_hold(self.set(run.bytes), byte));
            let Some(len) = (if is_narrow { Some(1) } else { self.wide_len(run, at) }) else {
                break None;
            };
            let from = at + len;
            at = run_end(
                self.set(passed),
                text,
                from,
                text.len().min(from.saturating_add(left - 1)),
            );
            left -= 1 + at - from;
            self.pay(1 + (at - from) / BYTES_PER_STEP, at);
            if self.may_follow(run.follow, at) && self.is_new(id, at) {
                break Some(at);
            }
        };
        (frame.at, frame.limit) =
            (self.offset(at).max(frame.at), left.min(u32::MAX as usize) as u32);
        if exit.is_none() {
            *self.memo_entry(id, FAILED_RUN) = [id.0 + 1, FAILED_RUN, frame.shortest, frame.at];
        }
        exit
    }
}
