//! Runs: any number of symbols of one set, as one choice.
//!
//! The memo keeps the last whole run from which nothing matched. A run that its bound cuts short is not whole,
//! so there it keeps each end that was tried.

use super::memory::{BLOCK, Frame};
use super::{BYTES_PER_STEP, Backtracker};
use crate::kernels::{members, run_end};
use crate::program::{NibblesId, OpId, SymbolRun, utf8};

/// A bound of a run. Where `usize` has 16 bits, no text reaches a higher one.
#[inline(always)]
fn count(bound: u32) -> usize {
    usize::try_from(bound).ok().filter(|_| bound < u32::MAX).unwrap_or(usize::MAX)
}

impl Backtracker<'_> {
    /// Notes that the run with which every path begins reads from `at` up to a symbol outside its set at `end`.
    /// If the attempt fails, so does each that starts inside that.
    #[inline(always)]
    pub fn lead(&mut self, at: usize, end: usize) {
        if at == self.path.start {
            self.path.failed_until = end;
        }
    }

    #[inline(always)]
    pub(super) fn read_possessive(&mut self, run: SymbolRun, min: u32, at: &mut usize) -> bool {
        self.extent(run, min, at).0.is_some()
    }

    #[inline(always)]
    pub(super) fn read_greedy(
        &mut self,
        id: OpId,
        run: SymbolRun,
        min: u32,
        at: &mut usize,
    ) -> bool {
        if self.has_failed(id, run.key, *at) {
            return false;
        }
        let (Some(shortest), is_whole) = self.extent(run, min, at) else { return false };
        self.greedy(id, run.key, shortest, *at, is_whole, self.may_follow(run.follow, *at))
    }

    #[inline(always)]
    pub(super) fn read_lazy(
        &mut self,
        id: OpId,
        run: SymbolRun,
        passed: NibblesId,
        at: &mut usize,
    ) -> bool {
        let from = *at;
        if self.has_failed(id, run.key, from) {
            return false;
        }
        let bound = self.text.len().min(from.saturating_add(count(run.max)));
        *at = run_end(self.set(passed), self.text, from, bound);
        self.lazy(id, from, *at, run.max, self.may_follow(run.follow, *at))
    }

    /// Leaves the choice of where a greedy run ends, from `shortest` to `longest`. Says whether to go on at `longest`.
    #[inline]
    pub fn greedy(
        &mut self,
        id: OpId,
        key: u8,
        shortest: usize,
        longest: usize,
        is_whole: bool,
        may_follow: bool,
    ) -> bool {
        if shortest == longest {
            return may_follow;
        }
        let tried =
            self.failed_run(id, key).filter(|run| *run.end() == longest).map(|run| *run.start());
        let goes_on = tried.is_none() && may_follow && (is_whole || self.is_new(id, longest));
        let (at, limit) = (self.offset(tried.unwrap_or(longest)), self.offset(longest));
        let frame = Frame { op: id, at, shortest: self.offset(shortest), limit, is_whole };
        self.push(frame, longest) && goes_on
    }

    /// Leaves the choice of where a lazy run from `from` ends, which is not before `end`. Says whether to go on there.
    #[inline]
    pub fn lazy(&mut self, id: OpId, from: usize, end: usize, max: u32, may_follow: bool) -> bool {
        let (shortest, at) = (self.offset(from), self.offset(end));
        let limit = max.saturating_sub(at.wrapping_sub(shortest));
        self.push(Frame { shortest, limit, ..Frame::new(id, at) }, end)
            && may_follow
            && (max == u32::MAX || self.is_new(id, end))
    }

    /// The length of the character beyond ASCII at `at`, if `run` reads it.
    #[inline(always)]
    fn wide_len(&self, run: SymbolRun, at: usize) -> Option<usize> {
        let set = run.wide.filter(|_| self.text.get(at).is_some_and(|byte| !byte.is_ascii()))?;
        let (class, len) = self.nfa.alphabet.read_wide(self.text, at);
        self.nfa.reads(set, class).then_some(len)
    }

    /// Moves `at` as far as the run goes. Gives where it may first end, and whether it is the text that ends it.
    #[inline(always)]
    fn extent(&mut self, run: SymbolRun, min: u32, at: &mut usize) -> (Option<usize>, bool) {
        let (from, mut needed, mut left, mut shortest) = (*at, count(min), count(run.max), None);
        loop {
            let bound = self.text.len().min(at.saturating_add(left));
            let len = run_end(self.set(run.bytes), self.text, *at, bound) - *at;
            if shortest.is_none() && needed <= len {
                shortest = Some(*at + needed);
            }
            (*at, needed, left) = (*at + len, needed.saturating_sub(len), left - len);
            match self.wide_len(run, *at) {
                Some(len) if left > 0 => {
                    (*at, needed, left) = (*at + len, needed.saturating_sub(1), left - 1)
                }
                _ => break,
            }
        }
        if run.leads && left > 0 {
            self.lead(from, *at);
        }
        (shortest, left > 0)
    }

    /// The next lower offset at which a greedy run should end.
    #[inline(always)]
    pub(super) fn give_back(&mut self, run: SymbolRun, frame: &mut Frame) -> Option<usize> {
        let (floor, mut below) = (self.place(frame.shortest), self.place(frame.at));
        while below > floor {
            let first = below - (below - floor).min(BLOCK);
            let mut bits = members(self.set(run.follow), self.text, first)
                & u64::MAX >> (BLOCK - (below - first));
            while bits != 0 {
                let (bit, at) = (bits.ilog2(), first + bits.ilog2() as usize);
                self.charge(1);
                if !(run.wide.is_some() && utf8::is_continuation(self.text[at]))
                    && (frame.is_whole || self.is_new(frame.op, at))
                {
                    frame.at = self.offset(at);
                    return Some(at);
                }
                bits ^= 1 << bit;
            }
            below = first;
        }
        if frame.is_whole {
            self.note_failed_run(frame.op, run.key, frame.shortest, frame.limit);
        }
        None
    }

    /// The next higher offset at which a lazy run should end.
    #[inline(always)]
    pub(super) fn take_more(
        &mut self,
        run: SymbolRun,
        passed: NibblesId,
        frame: &mut Frame,
    ) -> Option<usize> {
        let (text, mut at) = (self.text, self.place(frame.at));
        let mut left = if run.max < u32::MAX { count(frame.limit) } else { usize::MAX };
        let tried = self.failed_run(frame.op, run.key);
        while left > 0 {
            let len = if self.holds(run.bytes, at) { Some(1) } else { self.wide_len(run, at) };
            let end = tried.as_ref().filter(|run| run.contains(&at)).map(|run| *run.end());
            let (Some(len), None) = (len, end) else {
                let end = end.unwrap_or(at);
                if run.leads {
                    self.lead(self.place(frame.shortest), end);
                }
                self.note_failed_run(
                    frame.op,
                    run.key,
                    frame.shortest,
                    self.offset(end).max(frame.at),
                );
                return None;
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
            if self.may_follow(run.follow, at) && (run.max == u32::MAX || self.is_new(frame.op, at))
            {
                (frame.at, frame.limit) = (self.offset(at), left.min(u32::MAX as usize) as u32);
                return Some(at);
            }
        }
        None
    }
}
