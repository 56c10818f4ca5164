//! Choosing a match by where it ends, where matches become certain in another order.
//!
//! Threads that meet share their fate, and the first keeps its end. So the tails are kept in the order
//! of their ends, the wanted one first, and apart from the threads that have not ended yet.

use super::{Accept, Cache, Pike, past};
use crate::program::{Conditions, Mark, NfaTable, span_tag};
use crate::steps::{self, Path};

const END: usize = span_tag::END as usize;

/// Which end is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The earliest of any match from the start on.
    Earliest,
    /// The latest of a match from the start itself.
    Latest,
    /// That of a backtracker's match from the start itself.
    Preferred,
}

/// The end that is `wanted`, of the matches from `at`, on an NFA with conditions.
pub(crate) fn end(nfa: &NfaTable, text: &[u8], at: usize, wanted: Wanted) -> Option<usize> {
    let &Conditions { ref entries, tails } = nfa.conditions?;
    let (pasts, past) =
        (entries.pasts, past::remembered(entries.pasts, text, at, &mut Cache::new()));
    steps::note(Path::ByEnd);
    let mut best = None;
    nfa.span_scratch.lend(&mut |words, rows| {
        let mut record = |row: &mut [usize], _: Mark, at: usize| row[END] = at;
        let mut pike = Pike::new(nfa, words, rows, span_tag::COUNT, Some(&mut record));
        let (mut at, mut past, is_earliest) = (at, past, wanted == Wanted::Earliest);
        let beats = |best: Option<usize>, end: usize| {
            best.is_none_or(|best| if is_earliest { end < best } else { end > best })
        };
        let is_preferred = wanted == Wanted::Preferred;
        pike.seed_at(nfa.entry(past), at);
        while !pike.is_idle() {
            let (len, matched) =
                pike.step(text, at, if is_preferred { Accept::Anywhere } else { Accept::Each });
            if matched && (is_preferred || beats(best, pike.matched_row()[END])) {
                best = Some(pike.matched_row()[END]);
            }
            if len == 0 {
                return;
            }
            (past, at) = (pasts.after(past, pasts.alphabet.read(text, at).0), at + len);
            if is_preferred {
                continue;
            }
            pike.retain(&mut |node, row| {
                Some(beats(best, if node.0 < tails { row[END] } else { at }))
            });
            pike.partition(|node| (node.0 < tails) == is_earliest);
            if is_earliest && best.is_none() {
                pike.seed_at(nfa.entry(past), at);
            }
        }
    });
    best
}
