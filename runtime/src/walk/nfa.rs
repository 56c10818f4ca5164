//! Searches on the NFA: linear in the text, for any pattern.

use super::alternation::{self, Search};
use super::backtrack::Backtracker;
use super::{Accept, Ending, Need, Pike, Slot};
use crate::program::{Alternation, BacktrackTable, Mark, NfaTable, OpId, Program, Span};

/// The backtracker first gets memory that is quick to clear: 16 entries of memo and 20 of stack.
const FEW_WORDS: usize = 144;
/// It starts afresh after this many bytes, since it keeps offsets in 32 bits.
const BACKTRACKER_STINT: u32 = 1 << 30;
/// Clearing the memory for this many nodes costs about as much as a byte of text.
const NODES_CLEARED_PER_BYTE: usize = 8;

/// The next offset, from a given one on, at which a match may start.
type NextStart<'a> = &'a mut dyn FnMut(usize) -> Option<usize>;

/// Runs `work` with a backtracker, and if that quits, once more with one that has all the NFA's memory.
/// `work` moves the start past those that have failed. An error says how far the backtrackers read.
#[inline(always)]
fn backtrack<T>(
    table: &BacktrackTable,
    nfa: &NfaTable,
    text: &[u8],
    start: &mut usize,
    work: &mut dyn FnMut(&mut Backtracker<'_>, &mut usize) -> Option<T>,
) -> Result<T, usize> {
    let (mut result, mut furthest) = (None, *start);
    let mut run = |words: &mut [u32]| {
        let mut backtracker = Backtracker::new(table, nfa, text, *start, words);
        result = work(&mut backtracker, start);
        furthest = furthest.max(backtracker.furthest);
        result.is_some()
    };
    if !run(&mut [0; FEW_WORDS]) {
        nfa.span_scratch.lend(&mut |words, _| _ = run(words));
    }
    result.ok_or(furthest)
}

/// The backtracker, if its first match will do.
fn backtracker(program: &Program, needs_order: bool) -> Option<&'static BacktrackTable> {
    program.backtracker.filter(|table| table.is_ordered || !needs_order)
}

/// Tries `start` and the later offsets that `next_start` allows, until it is time to hand back.
pub fn search(
    program: &Program,
    nfa: &NfaTable,
    text: &[u8],
    mut start: usize,
    need: Need,
    next_start: NextStart<'_>,
) -> Ending {
    let mut read = start;
    if let Some(table) = program.backtracker {
        let ending = backtrack(table, nfa, text, &mut start, &mut |backtracker, start| {
            let first = *start;
            loop {
                let attempt =
                    backtracker.attempt(OpId(table.start), *start, Accept::Anywhere, &mut []);
                if let Some(end) = attempt.end() {
                    return Some(Ending::Match(Span { start: *start, end }));
                } else if attempt.has_quit() {
                    return None;
                }
                let Some(next) = (*start < text.len())
                    .then(|| next_start(attempt.stop.max(*start + 1)))
                    .flatten()
                else {
                    return Some(Ending::Idle(text.len() + 1));
                };
                *start = next;
                let is_due =
                    program.anchored.is_some() || (next - first) as u64 > BACKTRACKER_STINT as u64;
                if is_due && next > backtracker.furthest {
                    return Some(Ending::Idle(next));
                }
            }
        });
        match ending {
            // That is the leftmost start, so the Pike VM need not look before it.
            Ok(Ending::Match(_))
                if need == Need::EarliestEnd || (need == Need::Span && !table.is_ordered) => {}
            Ok(ending) => return ending,
            Err(furthest) => read = furthest,
        }
    }
    simulate(nfa, text, start, read, need, next_start)
}

/// Searches from `start` on for a large alternation.
pub fn search_alternation(
    program: &Program,
    table: &'static Alternation,
    text: &[u8],
    mut start: usize,
    need: Need,
) -> Ending {
    let (Some(nfa), Some(ops)) = (program.nfa, program.backtracker) else {
        return Ending::Idle(text.len() + 1);
    };
    let (whole, aligned) = (OpId(ops.start), program.aligned);
    let Some(first) = alternation::first_start(table, ops, text, start) else {
        return Ending::Idle(text.len() + 1);
    };
    start = first;
    let ending = backtrack(ops, nfa, text, &mut start, &mut |backtracker, start| {
        Search { table, backtracker, whole, aligned, need }.run(start).ok()
    });
    let read = match ending {
        Ok(Ending::Match(span))
            if need == Need::EarliestEnd || (need == Need::Span && !ops.is_ordered) =>
        {
            start = span.start;
            span.end
        }
        Ok(ending) => return ending,
        Err(furthest) => furthest,
    };
    let mut next_start = |at: usize| {
        (at..=text.len()).find(|&at| {
            !aligned || text.get(at).is_none_or(|&byte| !crate::utf8::is_continuation(byte))
        })
    };
    match next_start(start) {
        Some(start) => simulate(nfa, text, start, read, need, &mut next_start),
        None => Ending::Idle(text.len() + 1),
    }
}

/// Runs the Pike VM. It does not hand back before `read`, or the backtracker would read that again.
#[inline(never)]
fn simulate(
    nfa: &NfaTable,
    text: &[u8],
    start: usize,
    read: usize,
    need: Need,
    next_start: NextStart<'_>,
) -> Ending {
    // Handing back also waits until the cost of clearing the memory has been spread.
    let earliest_idle = read.max(start + nfa.nodes.len() / NODES_CLEARED_PER_BYTE);
    let mut ending = Ending::Idle(text.len() + 1);
    nfa.span_scratch.lend(&mut |words, rows| {
        ending = run_threads(
            Pike::new(nfa, words, rows, 1, None),
            text,
            start,
            earliest_idle,
            need,
            next_start,
        );
    });
    ending
}

fn run_threads(
    mut pike: Pike<'_>,
    text: &[u8],
    start: usize,
    earliest_idle: usize,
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
            if at > earliest_idle {
                return Ending::Idle(at);
            }
        }
    }
}

/// Whether there is a match from `start`. If so, `slots` hold its groups, and if not, they are unset.
pub fn attempt(
    program: &Program,
    text: &[u8],
    start: usize,
    accept: Accept,
    slots: &mut [Slot],
) -> bool {
    let Some(nfa) = program.nfa else { return false };
    if let Some(table) = backtracker(program, !slots.is_empty()) {
        let mut work = |backtracker: &mut Backtracker<'_>, start: &mut usize| {
            let attempt = backtracker.attempt(OpId(table.start), *start, accept, slots);
            if attempt.end().is_none() {
                slots.fill(Slot::UNSET);
            }
            (!attempt.has_quit()).then_some(attempt.end().is_some())
        };
        if let Ok(matched) = backtrack(table, nfa, text, &mut { start }, &mut work) {
            return matched;
        }
    }
    simulated_attempt(nfa, text, start, accept, slots)
}

/// [`attempt`] on the Pike VM alone.
pub fn simulated_attempt(
    nfa: &NfaTable,
    text: &[u8],
    start: usize,
    accept: Accept,
    slots: &mut [Slot],
) -> bool {
    if !slots.is_empty() {
        return captures(nfa, text, start, accept, slots);
    }
    let mut matched = false;
    nfa.span_scratch.lend(&mut |words, rows| {
        matched = run(&mut Pike::new(nfa, words, rows, 1, None), text, start, accept).is_some();
    });
    matched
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

/// Matches from `start` and fills `slots`, in several passes if the rows cannot hold them all.
fn captures(nfa: &NfaTable, text: &[u8], start: usize, accept: Accept, slots: &mut [Slot]) -> bool {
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
