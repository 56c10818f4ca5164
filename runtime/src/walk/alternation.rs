//! Searching for a large alternation by its literals.
//!
//! One pass finds a literal from each branch, and only that branch is tried, only at the starts from
//! which it can reach the literal (Wang et al., "Hyperscan", 2019). Literals are met in their own order,
//! not in that of the starts. So once a start is found, the pass goes on as far as a literal can lie
//! from it, in case a branch starts earlier or is preferred.

use super::backtrack::{BYTES_PER_STEP, Backtracker};
use super::{Ending, Need};
use crate::kernels::{self, Window, candidates, first_literals, run_end, run_start};
use crate::program::limits::PREFILTER_REACH;
use crate::program::{
    Alternation, BacktrackTable, Landmark, NibblesId, OpId, Span, nibbles_hold, utf8,
};
use crate::steps;

/// The two kinds of branch take turns on stretches of the text, which double from this length. Neither
/// then reads far beyond a match of the other.
const FIRST_STRETCH: usize = 128;

/// The backtracker has quit.
pub(super) struct Quit;

/// The first offset from `at` on that a match may start at, by the literals alone. Most texts end here, before
/// a backtracker is set up.
pub(super) fn first_start(
    table: &'static Alternation,
    ops: &'static BacktrackTable,
    text: &[u8],
    at: usize,
) -> Option<usize> {
    if table.rest.is_some() {
        return Some(at);
    }
    let found = first_literals(&table.index, text, at).first();
    steps::add(found.unwrap_or(text.len()).saturating_sub(at));
    let far = run_start(&ops.sets[table.far_bytes as usize], text, at, found?);
    Some(at.max(far.min(found?.saturating_sub(table.reach))))
}

/// The leftmost match of any branch so far.
#[derive(Clone, Copy)]
struct Best {
    span: Span,
    /// The branch; `None` if several match from this start.
    entry: Option<OpId>,
}

pub(super) struct BranchSearch<'a, 'b> {
    pub table: &'static Alternation,
    pub backtracker: &'a mut Backtracker<'b>,
    /// The first operation of the whole pattern.
    pub whole: OpId,
    /// Whether a start inside a character must be passed over.
    pub aligned: bool,
    pub need: Need,
}

impl BranchSearch<'_, '_> {
    /// Searches from `at` on, and moves that past the starts that have failed.
    pub fn run(&mut self, at: &mut usize) -> Result<Ending, Quit> {
        let len = self.backtracker.text.len();
        let mut stretch = if self.table.rest.is_some() { FIRST_STRETCH } else { len };
        while *at <= len {
            let (mut last, mut best) = (len.min(at.saturating_add(stretch)), None);
            self.try_literals(*at, &mut last, &mut best)?;
            if !(best.is_some() && self.is_enough()) {
                self.try_rest(*at, &mut last, &mut best)?;
            }
            match best {
                Some(Best { span, entry: Some(_) }) if self.table.is_exact => {
                    return Ok(Ending::Match(span));
                }
                Some(_) => {
                    if let Some(end) = self.attempt(self.whole, last)? {
                        return Ok(Ending::Match(Span { start: last, end }));
                    }
                }
                None => stretch = stretch.saturating_mul(2),
            }
            *at = last + 1;
        }
        Ok(Ending::Idle(*at))
    }

    /// Whether any match of a branch settles the search.
    fn is_enough(&self) -> bool {
        self.need == Need::Existence && self.table.is_exact
    }

    fn attempt(&mut self, entry: OpId, start: usize) -> Result<Option<usize>, Quit> {
        let attempt = self.backtracker.attempt_branch(entry, start);
        if attempt.has_quit() {
            return Err(Quit);
        }
        Ok(attempt.end().inspect(|_| self.backtracker.forget()))
    }

    /// Tries a branch at `start`. A match there makes that the `last` start that is of interest.
    fn try_branch(
        &mut self,
        entry: OpId,
        start: usize,
        last: &mut usize,
        best: &mut Option<Best>,
    ) -> Result<bool, Quit> {
        let rival = best.filter(|best| best.span.start == start);
        if rival.is_some_and(|rival| rival.entry.is_none_or(|known| known == entry)) {
            return Ok(true);
        }
        let Some(end) = self.attempt(entry, start)? else { return Ok(false) };
        (*last, *best) = (
            start,
            Some(Best { span: Span { start, end }, entry: rival.is_none().then_some(entry) }),
        );
        Ok(true)
    }

    /// The offset after the last at which a literal can lie in a match that starts by `last`.
    fn horizon(&mut self, last: usize) -> usize {
        let text = self.backtracker.text;
        if last >= text.len() {
            return text.len();
        }
        let far =
            run_end(self.backtracker.set(NibblesId(self.table.far_bytes)), text, last, text.len());
        self.backtracker.pay((far - last) / BYTES_PER_STEP, far);
        far.max(last.saturating_add(self.table.reach)).saturating_add(1)
    }

    fn try_literals(
        &mut self,
        at: usize,
        last: &mut usize,
        best: &mut Option<Best>,
    ) -> Result<(), Quit> {
        let (table, text) = (self.table, self.backtracker.text);
        let (mut scanned, mut horizon) = (at, self.horizon(*last));
        loop {
            let window = candidates(&table.index, text, scanned, horizon);
            let reached = window.first().map_or(horizon, |_| window.end()).min(text.len());
            if !self.backtracker.pay(reached.saturating_sub(scanned), reached) {
                return Err(Quit);
            }
            if window == Window::EMPTY {
                return Ok(());
            }
            for offset in window {
                for number in table.index.numbers_at(text, offset) {
                    if offset < horizon
                        && self.try_landmark(
                            Landmark::decode(table.landmarks[number]),
                            offset,
                            at,
                            last,
                            best,
                        )?
                    {
                        if self.is_enough() {
                            return Ok(());
                        }
                        horizon = self.horizon(*last);
                    }
                }
            }
            scanned = window.end();
            if scanned >= horizon {
                return Ok(());
            }
        }
    }

    /// Tries each start from `at` on from which `landmark` can lie at `offset`.
    fn try_landmark(
        &mut self,
        landmark: Landmark,
        offset: usize,
        at: usize,
        last: &mut usize,
        best: &mut Option<Best>,
    ) -> Result<bool, Quit> {
        let (text, first) = (self.backtracker.text, self.backtracker.set(landmark.first));
        let Some(latest) = offset.checked_sub(landmark.min as usize) else { return Ok(false) };
        let floor = if landmark.max == u32::MAX {
            at
        } else {
            at.max(offset.saturating_sub(landmark.max as usize))
        };
        let earliest = run_start(self.backtracker.set(landmark.before), text, floor, offset);
        if !self.backtracker.pay(1 + offset - earliest, offset) {
            return Err(Quit);
        }
        for (start, &byte) in (earliest..=latest.min(*last)).zip(&text[earliest..]) {
            if nibbles_hold(first, byte) && self.try_branch(landmark.entry, start, last, best)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn try_rest(
        &mut self,
        mut at: usize,
        last: &mut usize,
        best: &mut Option<Best>,
    ) -> Result<(), Quit> {
        let (Some(entry), text) = (self.table.rest, self.backtracker.text) else { return Ok(()) };
        let stretch = &text[..text.len().min(last.saturating_add(PREFILTER_REACH))];
        let mut window = Window::EMPTY;
        loop {
            if let Some(prefilter) = self.table.rest_prefilter {
                if window.first_from(at).is_none() {
                    window = kernels::scan(prefilter, stretch, at);
                }
                at = window.first_from(at).unwrap_or(usize::MAX);
            }
            if at > *last {
                return Ok(());
            }
            let is_inside =
                self.aligned && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte));
            if !is_inside && self.try_branch(OpId(entry), at, last, best)? {
                return Ok(());
            }
            at += 1;
        }
    }
}
