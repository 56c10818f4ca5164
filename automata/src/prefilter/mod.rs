//! Choosing a vector prefilter: a cheap test that every match passes.
//!
//! Prefilters come from the start of the pattern or from a part inside it. Each is priced from how
//! often its bytes occur in ordinary text, and the cheapest wins. The prices only steer speed.

pub mod frequency;
mod hashed;
pub mod prefixes;
mod probes;
mod teddy;

use std::rc::Rc;

use self::frequency::Frequencies;
use self::prefixes::Prefix;
use self::probes::Priced;
use crate::alphabet::Alphabet;
use crate::dfa::Dfa;
use crate::expr::{Around, ByteSet, Expr, Kind, Lengths, Look};
use crate::program::{Inner, Owned, Starts, Static, StepBack};

/// Nanoseconds for an attempt where a prefilter fired in vain.
const ATTEMPT_COST: f32 = 12.0;
/// The same for an inner prefilter, which walks back and may make several.
const INNER_COST: f32 = 30.0;
/// How much dearer both are on the NFA.
const NFA_SLOWDOWN: f32 = 10.0;
/// A prefilter that fires at more of the positions than this is not worth its upkeep.
const USELESS_RATE: f32 = 0.85;
/// A prefilter that fires less often than this is worth a scan for each start.
const RARE_RATE: f32 = 0.03;
/// How many inner parts are priced.
const INNER_PARTS: usize = 8;
/// An inner part must be cheaper than a prefix by this factor, since its price is less sure.
const INNER_MARGIN: f32 = 1.25;
/// After more fixed bytes than this, a part has rare bytes that the one before may not reach.
const LONG_PART: u32 = 8;

/// The best way to find where `expr` may start, and how often it fires. `anchored` is its DFA, if it has one.
pub fn starts(expr: &Expr, anchored: Option<&Dfa>, alphabet: &Alphabet) -> (Starts<Owned>, f32) {
    let complete = anchored.filter(|dfa| dfa.complete);
    let (starts, cost) = by_vectors(expr, complete.is_none());
    let hashed =
        complete.and_then(|dfa| hashed::prefilter(expr, dfa, alphabet, ATTEMPT_COST, cost));
    (hashed.map_or(starts, |hashed| Starts::Prefix(Rc::new(hashed))), cost / ATTEMPT_COST)
}

/// The best vector prefilter for `expr`, and its nanoseconds for each byte of text.
/// With `on_nfa`, attempts may run on the NFA.
fn by_vectors(expr: &Expr, on_nfa: bool) -> (Starts<Owned>, f32) {
    let slowdown = if on_nfa { NFA_SLOWDOWN } else { 1.0 };
    let (attempt_cost, inner_cost) = (ATTEMPT_COST * slowdown, INNER_COST * slowdown);
    let items = expr.sequence();
    let lengths: Vec<Lengths> = items.iter().map(|item| item.lengths()).collect();
    let min_from =
        |index: usize| lengths[index..].iter().fold(0, |sum, one| one.min.saturating_add(sum));
    let frequencies = Frequencies::of(expr);
    let price = |prefixes: &[Prefix], index: usize, min_len: u32, cost: f32| {
        let run = probes::run(&items[index..], &lengths[index..], &frequencies, cost);
        Priced::cheaper(probes::best(prefixes, min_len, &frequencies, cost), run)
    };

    let prefix = prefixes::of(&items);
    let mut best =
        price(&prefix, 0, min_from(0), attempt_cost).filter(|one| one.rate < USELESS_RATE);
    let mut source = Source::Prefix;
    let mut offer = |rival: Option<Priced>, from: Source, margin: f32| {
        let to_beat = best.as_ref().map_or(USELESS_RATE * attempt_cost, |best| best.cost);
        if rival.as_ref().is_some_and(|rival| rival.cost * margin < to_beat) {
            (best, source) = (rival, from);
        }
    };
    if let Some(line_end) = items.first().and_then(|first| line_end(first)) {
        let prefixes: Vec<Prefix> = prefix.iter().map(|prefix| prefix.after(line_end)).collect();
        let min_len = min_from(0).saturating_add(1);
        offer(probes::best(&prefixes, min_len, &frequencies, attempt_cost), Source::AfterByte, 1.0);
    }
    // The prefixes of one part already cover the fixed bytes that follow it.
    let begins_part = |&index: &usize| {
        let (before, own) = (lengths[index - 1], lengths[index]);
        (before.max != Some(before.min) || before.min > LONG_PART) && own.min > 0
    };
    for index in (1..items.len()).filter(begins_part).take(INNER_PARTS) {
        let prefixes = prefixes::of(&items[index..]);
        offer(
            price(&prefixes, index, min_from(index), inner_cost),
            Source::Inner(index),
            INNER_MARGIN,
        );
    }

    let Some(best) = best else { return (Starts::Everywhere, attempt_cost) };
    let (cost, prefilter) = (best.cost, best.build(&frequencies));
    let starts = match source {
        Source::Prefix => Starts::Prefix(Rc::new(prefilter)),
        Source::AfterByte => Starts::AfterByte(Rc::new(prefilter)),
        Source::Inner(index) => {
            let first = prefix.iter().fold(ByteSet::EMPTY, |all, prefix| all.union(prefix.at(0)));
            let (steps, pieces) = steps_back(&items[..index], first);
            let reaches_far = steps.iter().any(|step| matches!(step, StepBack::Far(_)));
            let prefix =
                reaches_far.then(|| price(&prefix, 0, min_from(0), attempt_cost)).flatten();
            Starts::Inner(Rc::new(Inner {
                prefilter,
                min_before: lengths[..index].iter().fold(0, |sum, one| one.min.saturating_add(sum))
                    as usize,
                steps,
                pieces: Rc::new(pieces),
                prefix: prefix
                    .filter(|one| one.rate < RARE_RATE)
                    .map(|one| one.build(&frequencies)),
            }))
        }
    };
    (starts, cost)
}

#[derive(Clone, Copy)]
enum Source {
    Prefix,
    AfterByte,
    Inner(usize),
}

/// The bytes that may come before a match that begins with `first`, if it asks for a line's start
/// or looks behind.
fn line_end(first: &Expr) -> Option<ByteSet> {
    match first.kind {
        Kind::Look(Look::LineStart, _) => Some(ByteSet::single(b'\n')),
        Kind::Look(Look::CrlfLineStart, _) => {
            Some(ByteSet::single(b'\n').union(ByteSet::single(b'\r')))
        }
        Kind::Around(Around { behind: true, negated: false }, ref inner) => {
            (inner.lengths().min > 0).then(|| inner.last_bytes())
        }
        _ => None,
    }
}

/// The steps back over `items`, and the table of their bytes and of those in `first`.
fn steps_back(items: &[&Expr], first: ByteSet) -> (Vec<StepBack>, [u8; 256]) {
    let mut pieces: Vec<(ByteSet, Option<u32>)> = Vec::new();
    for item in items.iter().rev() {
        let (bytes, symbols, full) =
            (item.bytes(), item.max_symbols(), pieces.len() == Inner::<Static>::STEPS);
        match pieces.last_mut() {
            _ if symbols == Some(0) => {}
            // A union reaches at least as far back as its pieces would.
            Some((known, total)) if full || *known == bytes => {
                *known = known.union(bytes);
                *total = total.zip(symbols).and_then(|(total, more)| total.checked_add(more));
            }
            _ => pieces.push((bytes, symbols)),
        }
    }
    let (mut steps, mut table) = (Vec::new(), [0; 256]);
    let mut mark = |set: ByteSet, bit: usize| {
        set.bytes().into_iter().for_each(|byte| table[byte as usize] |= 1 << bit)
    };
    mark(first, Inner::<Static>::STEPS);
    for (bytes, symbols) in pieces {
        mark(bytes, steps.len());
        steps.push(match symbols {
            Some(most) => StepBack::Bounded(most as usize),
            None => bytes.accelerator().map_or(StepBack::Unbounded, StepBack::Far),
        });
    }
    (steps, table)
}
