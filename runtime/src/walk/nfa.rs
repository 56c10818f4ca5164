//! Searches on the NFA: linear in the text, for any pattern.

use super::backtrack::Backtracker;
use super::{Accept, Attempt, Ending, Need, Pike, Slot, Verdict};
use crate::program::{Mark, NfaTable, Span};

/// Clearing the memory for this many nodes costs about as much as a byte of text.
const NODES_CLEARED_PER_BYTE: usize = 8;

/// The next offset, from a given one on, at which a match may start.
type NextStart<'a> = &'a mut dyn FnMut(usize) -> Option<usize>;

/// Tries `start` and the later offsets that `next_start` allows, until it is time to hand back.
pub fn search(
    nfa: &NfaTable,
    text: &[u8],
    mut start: usize,
    need: Need,
    next_start: NextStart<'_>,
) -> Ending {
    let mut outcome = Ending::Idle(text.len() + 1);
    nfa.span_scratch.lend(&mut |words, rows| {
        if need != Need::EarliestEnd
            && let Some(backtracker) = Backtracker::new(nfa, text, start, words)
        {
            if let Some(ending) = backtrack(backtracker, text, &mut start, next_start) {
                return outcome = ending;
            }
            words[..nfa.nodes.len()].fill(0);
        }
        outcome =
            simulate(nfa, Pike::new(nfa, words, rows, 1, None), text, start, need, next_start);
    });
    outcome
}

/// `None` if the window is too small for the attempt from `start`, where this has moved it.
fn backtrack(
    mut backtracker: Backtracker<'_>,
    text: &[u8],
    start: &mut usize,
    next_start: NextStart<'_>,
) -> Option<Ending> {
    loop {
        let attempt = backtracker.attempt(*start, Accept::Anywhere, &mut []);
        if attempt.verdict != Verdict::FAILED {
            return attempt.end().map(|end| Ending::Match(Span { start: *start, end }));
        }
        let next = (*start < text.len()).then(|| next_start(*start + 1)).flatten();
        *start = next.unwrap_or(text.len() + 1);
        if next.is_none() || !backtracker.has_room(*start) {
            return Some(Ending::Idle(*start));
        }
    }
}

fn simulate(
    nfa: &NfaTable,
    mut pike: Pike<'_>,
    text: &[u8],
    start: usize,
    need: Need,
    next_start: NextStart<'_>,
) -> Ending {
    let mut outcome = Ending::Idle(text.len() + 1);
    let (mut at, mut seed_at) = (start, Some(start));
    loop {
        if seed_at == Some(at) {
            pike.seed(at);
        }
        let (len, matched) = pike.step(text, at, Accept::Anywhere);
        if matched {
            outcome = Ending::Match(Span { start: pike.matched_row()[0], end: at });
            seed_at = None;
        }
        if len == 0 || (matched && need != Need::Span) {
            return outcome;
        }
        at += len;
        if seed_at.is_some_and(|seed| seed < at) {
            seed_at = next_start(at);
        }
        if pike.is_idle() {
            let Some(seed) = seed_at else { return outcome };
            at = seed;
            // Go back to the DFA once the cost of clearing this memory has been spread.
            if at - start > nfa.nodes.len() / NODES_CLEARED_PER_BYTE {
                return Ending::Idle(at);
            }
        }
    }
}

/// Whether there is a match from `start`, if backtracking can tell. If it does, `slots` hold it.
fn try_backtracking(
    nfa: &NfaTable,
    text: &[u8],
    start: usize,
    accept: Accept,
    slots: &mut [Slot],
) -> Option<bool> {
    let mut attempt = Attempt::quit(start);
    nfa.span_scratch.lend(&mut |words, _| {
        if let Some(mut backtracker) = Backtracker::new(nfa, text, start, words) {
            attempt = backtracker.attempt(start, accept, slots);
        }
    });
    if attempt.end().is_none() {
        slots.fill(Slot::UNSET);
    }
    (!attempt.has_quit()).then_some(attempt.end().is_some())
}

/// Runs the one thread seeded at `at` until none is left, and gives the end of its match.
pub fn run(pike: &mut Pike<'_>, text: &[u8], mut at: usize, accept: Accept) -> Option<usize> {
    let mut end = None;
    pike.seed(0);
    while !pike.is_idle() {
        let (len, matched) = pike.step(text, at, accept);
        if matched {
            end = Some(at);
        }
        at += len;
    }
    end
}

/// Whether all of `text` matches.
pub fn is_full_match(nfa: &NfaTable, text: &[u8]) -> bool {
    if let Some(matched) = try_backtracking(nfa, text, 0, Accept::AtEnd, &mut []) {
        return matched;
    }
    let mut matched = false;
    nfa.span_scratch.lend(&mut |words, rows| {
        matched = run(&mut Pike::new(nfa, words, rows, 1, None), text, 0, Accept::AtEnd).is_some();
    });
    matched
}

/// Matches from `start` and fills `slots`, in several passes if the rows cannot hold them all.
pub fn captures(
    nfa: &NfaTable,
    text: &[u8],
    start: usize,
    accept: Accept,
    slots: &mut [Slot],
) -> bool {
    if let Some(matched) = try_backtracking(nfa, text, start, accept, slots) {
        return matched;
    }
    let mut matched = true;
    nfa.group_scratch.lend(&mut |words, rows| {
        let width = (rows.len() / Pike::rows_needed(nfa, true)).min(slots.len()).max(1);
        for (pass, slots) in slots.chunks_mut(width).enumerate() {
            let window = |slot: u32| (slot as usize).saturating_sub(pass * width).min(width);
            let mut record = |row: &mut [usize], mark: Mark, at: usize| match mark {
                Mark::Set(slot) => row[window(slot)..window(slot + 1)].fill(at + 1),
                Mark::Clear(first, end) => row[window(first)..window(end)].fill(0),
            };
            words.fill(0);
            let mut pike = Pike::new(nfa, words, rows, width, Some(&mut record));
            matched = run(&mut pike, text, start, accept).is_some();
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
