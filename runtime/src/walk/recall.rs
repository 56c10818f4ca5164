//! What the Pike VM does besides, on an NFA whose nodes stand for conditions.
//!
//! A thread marks the end of its match, and may come to the node that confirms it only much later. After a
//! search that read far beyond its match, the next ones remember two things, or an iteration would be
//! quadratic: the [`Verdicts`] on tails, and the threads that were preferred to the match and failed. Those
//! run on, ahead of all others, so that any thread that comes to the same node is dropped.

use super::memo::{FAR_OVERSHOOT, FailureMemo};
use super::verdicts::Verdicts;
use super::{Cache, Pike, past};
use crate::program::{Conditions, NfaTable, NodeId, Span, Step, span_tag};
use crate::steps::{self, Path};

/// In place of the start of a thread that is known to fail.
const FAILED: usize = usize::MAX;

/// What is known of the text from one offset on.
#[derive(Clone, Copy)]
struct Memo {
    at: usize,
    /// One more than each node from which nothing matches, or 0.
    failed: [u16; 4],
    verdicts: Verdicts,
}

/// The span that a thread's row holds.
pub(super) fn span_in(row: &[usize]) -> Span {
    Span { start: row[span_tag::START as usize], end: row[span_tag::END as usize] }
}

/// What one search takes from the last, and leaves to the next.
pub(super) struct Recall<'a> {
    nfa: &'a NfaTable,
    conditions: &'a Conditions,
    text: &'a [u8],
    start: usize,
    is_on: bool,
    /// What the last search left, until this one comes to its offset.
    given: Option<Memo>,
    kept: Option<Memo>,
    verdicts: Verdicts,
    /// Whether the last step found a match.
    has_matched: bool,
    /// How far the text has been read.
    farthest: usize,
}

impl<'a> Recall<'a> {
    /// For a search from `start`, unless the NFA has no conditions.
    pub fn new(nfa: &'a NfaTable, text: &'a [u8], start: usize, cache: &Cache) -> Option<Self> {
        let (conditions, (failed, at)) = (nfa.conditions?, cache.memo.words());
        let is_on = start < cache.memoize_until
            && !past::is_inside(conditions.entries.pasts, text, start)
            && Verdicts::can_name(conditions.tails);
        let given = is_on.then_some(Memo { at, failed, verdicts: Verdicts(cache.around.verdicts) });
        let (kept, verdicts, has_matched) = (None, Verdicts::NONE, false);
        Some(Recall {
            nfa,
            conditions,
            text,
            start,
            is_on,
            given,
            kept,
            verdicts,
            has_matched,
            farthest: start,
        })
    }

    /// The offset from which the search must step, to bring what is known up to its start.
    pub fn first_offset(&self) -> usize {
        self.given.map_or(self.start, |given| given.at.min(self.start))
    }

    /// The first node of a thread that starts at `at`.
    pub fn entry(&self, at: usize, cache: &mut Cache) -> NodeId {
        self.nfa.entry(past::remembered(self.conditions.entries.pasts, self.text, at, cache))
    }

    /// Ends the tails whose fate is known at `at`, and puts a match among them in `found`. Says whether a
    /// thread is left that may yet match.
    pub fn settle(
        &mut self,
        pike: &mut Pike<'_>,
        at: &mut usize,
        found: &mut Option<Span>,
    ) -> bool {
        if let Some(given) = self.given.take_if(|given| given.at == *at) {
            steps::note(Path::Recall);
            self.verdicts.extend(given.verdicts);
            for word in given.failed.into_iter().filter(|&word| word != 0) {
                pike.seed_first(NodeId(word as u32 - 1), FAILED);
            }
        }
        if *at < self.start && pike.is_idle() && self.verdicts.0 == Verdicts::NONE.0 {
            *at = self.start;
        }
        let mut is_busy = false;
        pike.retain(&mut |node, row| {
            let has_failed = span_in(row).start == FAILED;
            let verdict = match self.nfa.node(node).0 {
                _ if node.0 >= self.conditions.tails || has_failed => None,
                Step::Match(_) => Some((true, *at)),
                _ if self.is_on => self.verdicts.decide(self.nfa, node, self.text, *at),
                _ => None,
            };
            let Some((matches, stop)) = verdict else {
                is_busy |= !has_failed;
                return Some(true);
            };
            self.farthest = self.farthest.max(stop);
            if matches {
                (*found, self.has_matched) = (Some(span_in(row)), true);
            }
            (!matches).then_some(false)
        });
        if self.has_matched {
            self.keep(pike, *at);
        }
        is_busy
    }

    /// Takes note that whatever is alive at `at` fails, unless a later match replaces this.
    pub fn keep(&mut self, pike: &Pike<'_>, at: usize) {
        let (mut failed, mut count) = ([0; 4], 0);
        for place in (0..pike.live()).rev().filter(|_| self.is_on) {
            if let Ok(word) = u16::try_from(pike.thread(place).0.0 + 1)
                && count < failed.len()
                && !failed.contains(&word)
            {
                (failed[count], count) = (word, count + 1);
            }
        }
        self.kept = self.is_on.then_some(Memo { at, failed, verdicts: self.verdicts });
    }

    /// Follows a step from `at`, which has `matched` or not.
    pub fn pass(&mut self, at: usize, matched: bool) {
        (self.has_matched, self.farthest) = (matched, self.farthest.max(at));
        self.kept.take_if(|_| matched);
        if self.is_on && at < self.text.len() {
            self.verdicts = self.verdicts.after(self.nfa, self.nfa.alphabet.read(self.text, at).0);
        }
    }

    /// Leaves what was learnt in `cache`.
    pub fn finish(self, found: Option<Span>, cache: &mut Cache) {
        if let Some(Memo { at, failed, verdicts }) = self.kept {
            (cache.memo, cache.around.verdicts) = (FailureMemo::from_words(failed, at), verdicts.0);
        }
        if let Some(span) = found {
            cache.note_overshoot(span.end, self.farthest, FAR_OVERSHOOT);
        }
    }
}
