//! Searching on the NFA of a pattern with look-around: linear in the text, in fixed memory.
//!
//! # As a resumable engine
//!
//! The conditions are in the nodes, so this is the plain Pike VM. It reads forwards a symbol at a time,
//! and needs no text behind the symbol or beyond it, but for whether the text ends there.
//!
//! - **Its state** is the threads, each a node and the two ends of a span, and one [`PastId`], which
//!   [`PastTable::after`] moves over each symbol. A thread is seeded at [`EnteredNfa::entry`].
//! - **A match** is a thread that comes to a `Match` node. Its end is the offset that it marked, which
//!   may lie far back. The threads after it are dropped, and no more are seeded.
//! - **It is certain** once no thread is left before it. A thread may come to a `Match` node by reading,
//!   so look at the nodes after a step too. Every node can still reach a match.
//! - **Text must be kept** from the earliest start of any thread, or to search again without the
//!   `PastId`, from the nearest symbol before it that has a [`PastTable::reset`], or `reach` symbols
//!   before it.
//!
//! # Iteration
//!
//! After a search that read far beyond its match, the next ones remember two things: the [`Verdicts`]
//! on tails, and the threads that were preferred to the match and failed. Those run on, ahead of all
//! others, so that any thread that comes to the same node is dropped.

use super::past;
use super::verdicts::Verdicts;
use crate::cache::Cache;
use crate::program::{EnteredNfa, Mark, NodeId, PastId, PastTable, Span, Step, span_tag};
use crate::walk::memo::FailureMemo;
use crate::walk::{Accept, Ending, Pike};

/// Clearing the memory for this many nodes costs about as much as a byte of text.
const NODES_CLEARED_PER_BYTE: usize = 8;
/// In place of the start of a thread that is known to fail.
const FAILED: usize = usize::MAX;

const START: usize = span_tag::START as usize;
const END: usize = span_tag::END as usize;

/// What is known of the text from one offset on.
#[derive(Clone, Copy)]
struct Memo {
    at: usize,
    /// One more than each node from which nothing matches, or 0.
    failed: [u16; 4],
    verdicts: Verdicts,
}

impl Memo {
    fn of(pike: &Pike<'_>, at: usize, verdicts: Verdicts) -> Memo {
        let (mut failed, mut count) = ([0; 4], 0);
        for index in (0..pike.live()).rev() {
            if let Ok(word) = u16::try_from(pike.thread(index).0.0 + 1)
                && count < failed.len()
                && !failed.contains(&word)
            {
                (failed[count], count) = (word, count + 1);
            }
        }
        Memo { at, failed, verdicts }
    }
}

/// One search.
pub(super) struct Search<'a> {
    pub nfa: &'a EnteredNfa,
    pub pasts: &'a PastTable,
    pub text: &'a [u8],
    /// Whether the first match to be certain will do.
    pub stop_early: bool,
}

impl Search<'_> {
    /// Searches from `start`, whose past is `past`, until it is time to hand back. Also tells how far
    /// it read.
    pub fn run(&self, start: usize, past: PastId, cache: &mut Cache) -> (Ending, usize) {
        let (table, mut outcome) = (&self.nfa.table, (Ending::Idle(self.text.len() + 1), start));
        table.span_scratch.lend(&mut |words, rows| {
            let mut record = |row: &mut [usize], _: Mark, at: usize| row[END] = at;
            let mut pike = Pike::new(table, words, rows, span_tag::COUNT, Some(&mut record));
            outcome = self.simulate(&mut pike, start, past, cache);
        });
        outcome
    }

    fn simulate(
        &self,
        pike: &mut Pike<'_>,
        start: usize,
        mut past: PastId,
        cache: &mut Cache,
    ) -> (Ending, usize) {
        let Search { nfa, pasts, text, .. } = *self;
        let (failed, at) = cache.memo.words();
        let memo = Memo { at, failed, verdicts: Verdicts(cache.around.verdicts) };
        let is_inside = |at: usize| past::is_inside(pasts, text, at);
        let remembers =
            start < cache.memoize_until && !is_inside(start) && Verdicts::can_name(nfa.tails);
        let mut memo = Some(memo).filter(|_| remembers);
        let (mut at, mut verdicts) = (memo.map_or(start, |one| one.at.min(start)), Verdicts::NONE);
        let (mut found, mut kept, mut farthest, mut just_found) = (None, None, start, false);
        loop {
            if let Some(memo) = memo.take_if(|memo| memo.at == at) {
                verdicts.extend(memo.verdicts);
                for word in memo.failed.into_iter().filter(|&word| word != 0) {
                    pike.seed_first(NodeId(word as u32 - 1), FAILED);
                }
            }
            if at < start && pike.is_idle() && verdicts.0 == Verdicts::NONE.0 {
                at = start;
            }
            let mut is_busy = false;
            pike.retain(&mut |node, row| {
                let verdict = match nfa.table.node(node).0 {
                    _ if node.0 >= nfa.tails || row[START] == FAILED => None,
                    Step::Match(_) => Some((true, at)),
                    _ if remembers => verdicts.decide(&nfa.table, node, text, at),
                    _ => None,
                };
                let Some((matches, stop)) = verdict else {
                    is_busy |= row[START] != FAILED;
                    return Some(true);
                };
                farthest = farthest.max(stop);
                if matches {
                    (found, just_found) = (Some(Span { start: row[START], end: row[END] }), true);
                }
                (!matches).then_some(false)
            });
            let may_hand_back = at > start + nfa.table.nodes.len() / NODES_CLEARED_PER_BYTE;
            let is_over = !is_busy && (found.is_some() || may_hand_back);
            // Whatever is alive here fails, unless a later match replaces this.
            if remembers && (just_found || (is_over && found.is_none())) {
                kept = Some(Memo::of(pike, at, verdicts));
            }
            if is_over || (self.stop_early && found.is_some()) {
                break;
            }
            if found.is_none() && at >= start {
                pike.seed_at(nfa.entry(past), at);
            }
            let (len, matched) = pike.step(text, at, Accept::Anywhere);
            just_found = matched;
            if matched {
                found =
                    Some(Span { start: pike.matched_row()[START], end: pike.matched_row()[END] });
            }
            if len == 0 || (matched && self.stop_early) {
                (at, kept) = (at + 1, kept.filter(|_| !matched));
                break;
            }
            let class = pasts.alphabet.read(text, at).0;
            if at >= start && is_inside(at) {
                past = past::remembered(pasts, text, at + len, cache);
            } else if at >= start {
                past = pasts.after(past, class);
            }
            if remembers {
                verdicts = verdicts.after(&nfa.table, class);
            }
            at += len;
        }
        if let Some(Memo { at, failed, verdicts }) = kept {
            (cache.memo, cache.around.verdicts) = (FailureMemo::from_words(failed, at), verdicts.0);
        }
        (found.map_or(Ending::Idle(at), Ending::Match), farthest.max(at).min(text.len()))
    }
}
