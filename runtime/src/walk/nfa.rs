//! Searches on the NFA: linear in the text, for any pattern.

use super::alternation::{self, BranchSearch};
use super::backtrack::{Backtrack, Backtracker};
use super::memo::FAR_OVERSHOOT;
use super::recall::{self, Recall};
use super::{Accept, Attempt, Cache, Ending, Need, Pike, Slot, past};
use crate::program::{
    Alternation, BacktrackTable, Mark, NfaTable, NodeId, OpId, Simulation, Span, span_tag,
};
use crate::steps::{self, Path};
use crate::utf8;

/// The backtracker first gets memory that is quick to clear: 16 entries of memo and 20 of stack.
const FEW_WORDS: usize = 144;
const FEW_FRAMES: usize = 20;
/// For a pattern that leaves more frames than that, 32 and 95.
const MORE_WORDS: usize = 508;
/// It starts afresh after this many bytes, since it keeps offsets in 32 bits.
const BACKTRACKER_STINT: u32 = 1 << 30;
/// Clearing the memory for this many nodes costs about as much as a byte of text.
const NODES_CLEARED_PER_BYTE: usize = 8;

/// The next offset, from a given one on, at which a match may start.
type NextStart<'a> = &'a dyn Fn(usize, &mut Cache) -> Option<usize>;

/// Runs `work` with a backtracker, and if that quits, once more with one that has all the NFA's memory.
/// `work` moves the start past those that have failed. Also gives how far the backtrackers read.
#[inline(always)]
fn backtrack<T>(
    table: &BacktrackTable,
    nfa: &NfaTable,
    text: &[u8],
    start: &mut usize,
    work: &mut dyn FnMut(&mut Backtracker<'_>, &mut usize) -> Option<T>,
) -> (Option<T>, usize) {
    let (mut result, mut furthest) = (None, *start);
    let mut run = |words: &mut [u32]| {
        let mut backtracker = Backtracker::new(table, nfa, text, *start, words);
        result = work(&mut backtracker, start);
        furthest = furthest.max(backtracker.furthest);
        result.is_some()
    };
    let words: &mut [u32] =
        if table.frames <= FEW_FRAMES { &mut [0; FEW_WORDS] } else { &mut [0; MORE_WORDS] };
    if !run(words) {
        nfa.span_scratch.lend(&mut |words, _| _ = run(words));
    }
    if result.is_none() {
        steps::note(Path::OutOfFuel);
    }
    (result, furthest)
}

/// A search from all starts.
#[derive(Clone, Copy)]
pub struct NfaSearch<'a> {
    /// What runs.
    pub simulation: &'static Simulation,
    /// Its backtracker, if that is code.
    pub code: Option<Backtrack>,
    /// The text.
    pub text: &'a [u8],
    /// What is asked of a match.
    pub need: Need,
}

impl NfaSearch<'_> {
    /// Whether a match that the backtracker has found first is the answer.
    fn trusts(self, table: &BacktrackTable) -> bool {
        self.need == Need::Existence || (self.need == Need::Span && table.is_ordered)
    }

    /// Tries `start` and the later offsets that `next_start` allows. With `hands_back`, it does so only until
    /// a DFA can take over again. `CONDITIONS` says whether the NFA has them.
    pub fn run<const CONDITIONS: bool>(
        self,
        mut start: usize,
        hands_back: bool,
        cache: &mut Cache,
        next_start: NextStart<'_>,
    ) -> Ending {
        let (ending, read) = self.backtrack(&mut start, hands_back, cache, next_start, &mut []);
        let ending = match (ending, self.simulation.backtracker) {
            (Some(Ending::Match(span)), Some(table)) if self.trusts(table) => Ending::Match(span),
            (Some(Ending::Idle(next)), _) => Ending::Idle(next),
            // With conditions it must see each offset, to carry what it remembers along.
            _ if CONDITIONS => self.simulate::<true>(start, read, cache, &|at, _| Some(at)),
            _ => self.simulate::<false>(start, read, cache, next_start),
        };
        if let (true, Ending::Match(span)) = (CONDITIONS, ending) {
            cache.note_overshoot(span.end, read, FAR_OVERSHOOT);
        }
        ending
    }

    /// The same on the backtracker alone, which fills `slots` if it matches. It moves `start` past the starts that
    /// have failed, and also gives how far it has read.
    pub fn backtrack(
        self,
        start: &mut usize,
        hands_back: bool,
        cache: &mut Cache,
        next_start: NextStart<'_>,
        slots: &mut [Slot],
    ) -> (Option<Ending>, usize) {
        let (Simulation { nfa, backtracker }, text) = (self.simulation, self.text);
        // Where an earlier search has read far beyond its match, only the Pike VM remembers what it learnt.
        let is_remembered = nfa.conditions.is_some() && *start < cache.memoize_until;
        let (Some(table), false) = (backtracker, is_remembered) else { return (None, *start) };
        backtrack(table, nfa, text, start, &mut |backtracker, start| {
            let first = *start;
            let ending = loop {
                let attempt = backtracker.attempt(self.code, *start, Accept::Anywhere, slots);
                if let Some(end) = attempt.end() {
                    return Some(Ending::Match(Span { start: *start, end }));
                } else if attempt.has_quit() {
                    break None;
                }
                let Some(next) = (*start < text.len())
                    .then(|| next_start(attempt.stop.max(*start + 1), cache))
                    .flatten()
                else {
                    break Some(Ending::Idle(text.len() + 1));
                };
                *start = next;
                let is_due = hands_back || (next - first) as u64 > BACKTRACKER_STINT as u64;
                if is_due && next > backtracker.furthest {
                    break Some(Ending::Idle(next));
                }
            };
            slots.fill(Slot::UNSET);
            ending
        })
    }

    /// The same for a large alternation. With `aligned`, no match starts inside a character.
    pub fn run_branches(
        self,
        table: &'static Alternation,
        mut start: usize,
        aligned: bool,
    ) -> Ending {
        let (Simulation { nfa, backtracker }, text, mut read) = (self.simulation, self.text, start);
        if let Some(ops) = backtracker {
            let Some(first) = alternation::first_start(table, ops, text, start) else {
                return Ending::Idle(text.len() + 1);
            };
            let (whole, need) = (OpId(ops.start), self.need);
            steps::note(Path::Branches);
            start = first;
            let ending = backtrack(ops, nfa, text, &mut start, &mut |backtracker, start| {
                BranchSearch { table, backtracker, whole, aligned, need }.run(start).ok()
            });
            match ending {
                (Some(Ending::Match(span)), _) if !self.trusts(ops) => {
                    (start, read) = (span.start, span.end)
                }
                (Some(ending), _) => return ending,
                (None, furthest) => read = furthest,
            }
        }
        let is_start = |at: &usize| {
            !(aligned && text.get(*at).is_some_and(|&byte| utf8::is_continuation(byte)))
        };
        let next_start = |at: usize, _: &mut Cache| (at..=text.len()).find(is_start);
        let cache = &mut Cache::new();
        match next_start(start, cache) {
            Some(start) => self.simulate::<false>(start, read, cache, &next_start),
            None => Ending::Idle(text.len() + 1),
        }
    }

    /// Runs the Pike VM. It does not hand back before `read`, or the backtracker would read that again.
    #[inline(never)]
    fn simulate<const CONDITIONS: bool>(
        self,
        start: usize,
        read: usize,
        cache: &mut Cache,
        next_start: NextStart<'_>,
    ) -> Ending {
        let (nfa, text) = (&self.simulation.nfa, self.text);
        // Handing back also waits until the cost of clearing the memory has been spread.
        let earliest_idle = read.max(start + nfa.nodes.len() / NODES_CLEARED_PER_BYTE);
        let (mut found, mut seed) = (None, Some(start));
        nfa.span_scratch.lend(&mut |words, rows| {
            // Each use tests the constant too, so that a program without conditions never links it.
            let mut recall = if CONDITIONS { Recall::new(nfa, text, start, cache) } else { None };
            let mut mark_end = |row: &mut [usize], _: Mark, at| row[span_tag::END as usize] = at;
            let pike = &mut match CONDITIONS {
                true => Pike::new(nfa, words, rows, span_tag::COUNT, Some(&mut mark_end)),
                false => Pike::new(nfa, words, rows, 1, None),
            };
            let mut at = recall.as_ref().map_or(start, Recall::first_offset);
            loop {
                let is_busy = match &mut recall {
                    Some(recall) if CONDITIONS => recall.settle(pike, &mut at, &mut found),
                    _ => !pike.is_idle(),
                };
                if found.is_some() {
                    if !is_busy || self.need != Need::Span {
                        break;
                    }
                } else if !is_busy && seed.is_none_or(|next| next > earliest_idle) {
                    if CONDITIONS && let Some(recall) = &mut recall {
                        recall.keep(pike, at);
                    }
                    break;
                } else if let Some(next) =
                    seed.filter(|&next| next == at || !(is_busy || CONDITIONS))
                {
                    at = next;
                    let entry = recall
                        .as_ref()
                        .filter(|_| CONDITIONS)
                        .map(|recall| recall.entry(at, cache));
                    pike.seed_at(entry.unwrap_or(NodeId(nfa.start)), at);
                }

                let (len, matched) = pike.step(text, at, Accept::Anywhere);
                if matched {
                    let row = pike.matched_row();
                    found = Some(if CONDITIONS {
                        recall::span_in(row)
                    } else {
                        Span { start: row[0], end: at }
                    });
                }
                if CONDITIONS && let Some(recall) = &mut recall {
                    recall.pass(at, matched);
                }
                at += len;
                if len == 0 {
                    seed = None;
                    break;
                } else if found.is_none() && seed.is_some_and(|next| next < at) {
                    seed = next_start(at, cache);
                }
            }
            recall.into_iter().for_each(|recall| recall.finish(found, cache));
        });
        found.map_or(Ending::Idle(seed.unwrap_or(text.len() + 1)), Ending::Match)
    }
}

/// One attempt from `start` on the backtracker, if there is one that can fill `slots`. Without a match they are unset.
#[inline(never)]
pub fn backtracked_attempt(
    Simulation { nfa, backtracker }: &Simulation,
    code: Option<Backtrack>,
    text: &[u8],
    mut start: usize,
    accept: Accept,
    slots: &mut [Slot],
) -> Attempt {
    let Some(table) = backtracker.filter(|table| table.is_ordered || slots.is_empty()) else {
        return Attempt::quit(start);
    };
    let (attempt, furthest) = backtrack(table, nfa, text, &mut start, &mut |backtracker, start| {
        let attempt = backtracker.attempt(code, *start, accept, slots);
        if attempt.end().is_none() {
            slots.fill(Slot::UNSET);
        }
        (!attempt.has_quit()).then_some(attempt)
    });
    attempt.unwrap_or(Attempt::quit(furthest))
}

/// Whether there is a match from `start`. If so, `slots` hold its groups, and if not, they are unset.
/// `CONDITIONS` says whether the NFA has them.
pub fn attempt<const CONDITIONS: bool>(
    simulation: &Simulation,
    code: Option<Backtrack>,
    text: &[u8],
    start: usize,
    accept: Accept,
    slots: &mut [Slot],
    cache: &mut Cache,
) -> bool {
    let (attempt, nfa) =
        (backtracked_attempt(simulation, code, text, start, accept, slots), &simulation.nfa);
    match nfa.conditions.filter(|_| CONDITIONS) {
        _ if !attempt.has_quit() => attempt.end().is_some(),
        Some(own) => {
            let past = past::remembered(own.entries.pasts, text, start, cache);
            let entered = NfaTable { start: nfa.entry(past).0, ..*nfa };
            simulated_attempt(&entered, text, start, accept, slots)
        }
        None => simulated_attempt(nfa, text, start, accept, slots),
    }
}

fn simulated_attempt(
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
