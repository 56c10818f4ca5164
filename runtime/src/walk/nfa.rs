//! Searches on the NFA: linear in the text, for any pattern.

use super::{Goal, Pike, Swept};
use crate::engine::{Slot, Span};
use crate::program::{Mark, Nfa};

/// Follows `start` and every later offset that `next_start` allows, in one pass. With `stop_early`
/// the span is the one that ends first.
pub fn sweep(
    nfa: &Nfa,
    text: &[u8],
    start: usize,
    stop_early: bool,
    next_start: &mut dyn FnMut(usize) -> Option<usize>,
) -> Swept {
    let mut outcome = Swept::Idle(text.len() + 1);
    nfa.span_scratch.lend(&mut |words, rows| {
        let mut pike = Pike::new(nfa, words, rows, 1, None);
        let (mut at, mut seed_at) = (start, Some(start));
        loop {
            if seed_at == Some(at) {
                pike.seed(at);
            }
            let (len, matched) = pike.step(text, at, Goal::Preferred);
            if matched {
                outcome = Swept::Match(Span { start: pike.matched_row()[0], end: at });
                seed_at = None;
            }
            if len == 0 || (matched && stop_early) {
                return;
            }
            at += len;
            if seed_at.is_some_and(|seed| seed < at) {
                seed_at = next_start(at);
            }
            if pike.is_idle() {
                let Some(seed) = seed_at else { return };
                at = seed;
                // Go back to the DFA once the cost of clearing this memory has been spread.
                if at - start > nfa.nodes.len() / 8 {
                    outcome = Swept::Idle(at);
                    return;
                }
            }
        }
    });
    outcome
}

/// Runs the one thread seeded at `at` until none is left, and gives the end of its match.
pub fn run(pike: &mut Pike<'_>, text: &[u8], mut at: usize, goal: Goal) -> Option<usize> {
    let mut end = None;
    pike.seed(0);
    while !pike.is_idle() {
        let (len, matched) = pike.step(text, at, goal);
        if matched {
            end = Some(at);
        }
        at += len;
    }
    end
}

/// Whether all of `text` matches.
pub fn is_full_match(nfa: &Nfa, text: &[u8]) -> bool {
    let mut matched = false;
    nfa.span_scratch.lend(&mut |words, rows| {
        matched = run(&mut Pike::new(nfa, words, rows, 1, None), text, 0, Goal::Whole).is_some();
    });
    matched
}

/// Matches from `start` and fills `slots`, in several passes if the rows cannot hold them all.
pub fn captures(nfa: &Nfa, text: &[u8], start: usize, goal: Goal, slots: &mut [Slot]) -> bool {
    let mut matched = true;
    nfa.group_scratch.lend(&mut |words, rows| {
        let width = (rows.len() / Pike::rows_needed(nfa, true)).min(slots.len()).max(1);
        for (pass, slots) in slots.chunks_mut(width).enumerate() {
            let window = |slot: usize| slot.saturating_sub(pass * width).min(width);
            let mut record = |row: &mut [usize], mark: Mark, at: usize| match mark {
                Mark::Set(slot) => row[window(slot)..window(slot + 1)].fill(at + 1),
                Mark::Clear(first, end) => row[window(first)..window(end)].fill(0),
            };
            words.fill(0);
            let mut pike = Pike::new(nfa, words, rows, width, Some(&mut record));
            matched = run(&mut pike, text, start, goal).is_some();
            if !matched {
                return;
            }
            for (slot, &value) in slots.iter_mut().zip(pike.matched_row()) {
                *slot = value.checked_sub(1).map_or(Slot::UNSET, Slot::at);
            }
        }
    });
    matched
}
