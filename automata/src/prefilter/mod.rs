//! Choosing a vector prefilter: a cheap test that every match passes.
//!
//! Prefilters come from the start of the pattern or from a part inside it. Each is priced from how
//! often its bytes occur in ordinary text, and the cheapest wins. The prices only steer speed.

mod hashed;
pub mod prefixes;
mod probes;
mod sequence;
mod teddy;

use std::rc::Rc;

use self::prefixes::Prefix;
use self::probes::Priced;
use self::sequence::Runs;
use crate::alphabet::Alphabet;
use crate::dfa::Dfa;
use crate::expr::{Around, ByteSet, Expr, Kind, Lengths, Look, Repeat};
use crate::frequency::Frequencies;
use crate::program::{Inner, Owned, Prefilter, Starts, Static, StepBack};

/// Nanoseconds for an attempt where a prefilter fired in vain.
const ATTEMPT_COST: f32 = 12.0;
/// The same for an inner prefilter, which walks back and may make several.
const INNER_COST: f32 = 30.0;
/// How much dearer both are on the NFA.
const NFA_SLOWDOWN: f32 = 3.0;
/// From this many positions on, a pattern is mostly a list of words, and an attempt mispredicts at each letter.
const LIST_POSITIONS: u32 = 1000;
const LIST_SLOWDOWN: f32 = 9.0;
/// A prefilter that fires at more of the positions than this is not worth its upkeep.
const USELESS_RATE: f32 = 0.85;
/// A prefilter that fires less often than this is worth a scan for each start.
const RARE_RATE: f32 = 0.03;
/// The share of texts that is taken to be in a script beyond ASCII.
const FOREIGN_SHARE: f32 = 0.1;
/// How many inner parts are priced.
const INNER_PARTS: usize = 8;
/// An inner part must be cheaper than a prefix by this factor, since its price is less sure.
const INNER_MARGIN: f32 = 1.25;
/// It must also be cheaper in the texts that the pattern is for, where its parts occur so many times more.
const ON_TOPIC: f32 = 4.0;
/// After more fixed bytes than this, a part has rare bytes that the one before may not reach.
const LONG_PART: u32 = 8;

/// A part that lies this far into a literal is beyond the probes of the part before.
const PROBED_BYTES: u32 = 20;
/// A step back over more symbols than this is quicker with vectors.
const LONG_STEP: u32 = 16;

/// How the starts of a pattern are found, and at what price.
pub struct Choice {
    /// The way.
    pub starts: Starts<Owned>,
    /// Nanoseconds for each byte of ordinary text.
    pub cost: f32,
    /// The share of its offsets at which the prefilter fires.
    pub rate: f32,
}

impl Choice {
    /// The same, unless the first bytes that `dfa` reads are cheaper to hash. It must be complete.
    pub fn or_hashed(self, expr: &Expr, dfa: &Dfa, alphabet: &Alphabet) -> Choice {
        match hashed::prefilter(expr, dfa, alphabet, ATTEMPT_COST, self.cost) {
            Some(hashed) => Choice { starts: Starts::Prefix(Rc::new(hashed)), ..self },
            None => self,
        }
    }
}

/// The best prefilter for the beginning of `items`, whose attempts run on the NFA.
pub fn prefix(items: &[&Expr], frequencies: &Frequencies) -> Choice {
    let (lengths, attempt) =
        (Vec::from_iter(items.iter().map(|item| item.lengths())), ATTEMPT_COST * NFA_SLOWDOWN);
    match price(items, &lengths, 0, frequencies, attempt, attempt)
        .filter(|best| best.rate < USELESS_RATE)
    {
        Some(best) => Choice {
            cost: best.cost,
            rate: best.rate,
            starts: Starts::Prefix(Rc::new(best.build(frequencies))),
        },
        None => Choice { starts: Starts::Everywhere, cost: attempt, rate: 1.0 },
    }
}

/// A rare prefilter that fires somewhere in every match of `expr`, if there is one.
pub fn required(expr: &Expr) -> Option<Prefilter<Owned>> {
    let (items, frequencies) = (expr.sequence(), Frequencies::of(expr));
    let lengths: Vec<Lengths> = items.iter().map(|item| item.lengths()).collect();
    let each = inner_parts(&lengths).map(|index| {
        price(&items, &lengths, index, &frequencies, INNER_COST * NFA_SLOWDOWN, f32::MAX)
    });
    Some(each.fold(None, Priced::cheaper).filter(|best| best.rate < RARE_RATE)?.build(&frequencies))
}

/// A prefilter that tests all of the beginning of `expr`, if that says more than a few probes do.
pub fn stricter(expr: &Expr) -> Option<Prefilter<Owned>> {
    /// Up to three bytes are all probed.
    const SHORTEST: u32 = 4;
    let items = expr.sequence();
    let literal = probes::literal(&items);
    if literal.len() >= SHORTEST as usize {
        return Some(Prefilter::Bytes(literal));
    }
    let runs = Runs::new(&items, &Frequencies::of(expr));
    (expr.lengths().min >= SHORTEST && runs.rate < RARE_RATE)
        .then(|| Prefilter::Sequence(Rc::new(runs.build())))
}

/// `items` with `(xy)+` as `(xy)*xy`, if they have such a repeat, so that `y` is seen to come directly
/// before what follows.
fn with_last_rounds(items: &[&Expr]) -> Option<Expr> {
    let repeated = |item: &Expr| match &item.kind {
        Kind::Repeat(repeat, inner) if repeat.min > 0 && inner.sequence().len() > 1 => {
            let earlier =
                Repeat { min: repeat.min - 1, max: repeat.max.map(|max| max - 1), ..*repeat };
            Some(vec![
                Expr { kind: Kind::Repeat(earlier, inner.clone()), span: item.span },
                Expr::clone(inner),
            ])
        }
        _ => None,
    };
    let span = items.iter().find(|item| repeated(item).is_some())?.span;
    let parts = items.iter().flat_map(|&item| repeated(item).unwrap_or_else(|| vec![item.clone()]));
    Some(Expr { kind: Kind::Concat(parts.collect()), span })
}

/// The items at which a part begins. The prefixes of one part cover the fixed bytes that follow it.
fn inner_parts(lengths: &[Lengths]) -> impl Iterator<Item = usize> {
    let mut fixed = 0_u32;
    let begins_part = move |&index: &usize| {
        let (before, own) = (lengths[index - 1], lengths[index]);
        fixed = if before.max == Some(before.min) && before.min <= LONG_PART {
            fixed + before.min
        } else {
            PROBED_BYTES
        }
        .min(PROBED_BYTES);
        let begins = fixed == PROBED_BYTES && own.min > 0;
        fixed = if begins { 0 } else { fixed };
        begins
    };
    (1..lengths.len()).filter(begins_part).take(INNER_PARTS)
}

/// The cheapest prefilter for the items from `index` on. The slow kinds are priced only if they may cost
/// less than `to_beat`.
fn price(
    items: &[&Expr],
    lengths: &[Lengths],
    index: usize,
    frequencies: &Frequencies,
    attempt: f32,
    to_beat: f32,
) -> Option<Priced> {
    let (items, lengths) = (&items[index..], &lengths[index..]);
    let mut best = probes::best(&prefixes::of(items), min_len(lengths), frequencies, attempt);
    best = Priced::cheaper(best, probes::run(items, lengths, frequencies, attempt));
    for slow in [probes::sequence, probes::literals] {
        let to_beat = best.as_ref().map_or(to_beat, |best| best.cost.min(to_beat));
        best = Priced::cheaper(best, slow(items, frequencies, attempt, to_beat));
    }
    best
}

fn min_len(lengths: &[Lengths]) -> u32 {
    lengths.iter().fold(0, |sum, one| one.min.saturating_add(sum))
}

/// The best way to find where `expr` may start. With `on_nfa`, attempts may run on the NFA.
pub fn choose(expr: &Expr, on_nfa: bool) -> Choice {
    let slowdown = match on_nfa {
        true if expr.growth().positions >= LIST_POSITIONS => LIST_SLOWDOWN,
        true => NFA_SLOWDOWN,
        false => 1.0,
    };
    let (attempt_cost, inner_cost) = (ATTEMPT_COST * slowdown, INNER_COST * slowdown);
    let items = expr.sequence();
    let lengths: Vec<Lengths> = items.iter().map(|item| item.lengths()).collect();
    let frequencies = Frequencies::of(expr);
    let useless = USELESS_RATE * attempt_cost;
    let mut best = price(&items, &lengths, 0, &frequencies, attempt_cost, useless)
        .filter(|one| one.rate < USELESS_RATE);
    let (mut source, mut prefix) = (Source::Prefix, None);
    let flooding = if begins_with_any_script(&items) { FOREIGN_SHARE * attempt_cost } else { 0.0 };
    if let Some(line_end) = items.first().and_then(|first| line_end(first)) {
        let after: Vec<Prefix> =
            prefixes::of(&items).iter().map(|prefix| prefix.after(line_end)).collect();
        let rival =
            probes::best(&after, min_len(&lengths).saturating_add(1), &frequencies, attempt_cost);
        if rival
            .as_ref()
            .is_some_and(|rival| rival.cost < best.as_ref().map_or(useless, |best| best.cost))
        {
            (best, source) = (rival, Source::AfterByte);
        }
    }
    let unrolled = with_last_rounds(&items);
    let items = unrolled.as_ref().map_or(items, Expr::sequence);
    let lengths = if unrolled.is_some() {
        items.iter().map(|item| item.lengths()).collect()
    } else {
        lengths
    };
    for index in inner_parts(&lengths) {
        let risk = if matches!(source, Source::Prefix) { flooding } else { 0.0 };
        let to_beat = best.as_ref().map_or(useless, |best| best.cost + risk) / INNER_MARGIN;
        let rival = price(&items, &lengths, index, &frequencies, inner_cost, to_beat);
        let own_attempt =
            if matches!(source, Source::Inner(_)) { inner_cost } else { attempt_cost };
        let on_topic = |one: &Priced, attempt: f32| one.cost + ON_TOPIC * one.rate * attempt;
        let at_worst = best
            .as_ref()
            .map_or(f32::MAX, |best| on_topic(best, own_attempt) + (1.0 + ON_TOPIC) * risk);
        if rival
            .as_ref()
            .is_some_and(|one| one.cost < to_beat && on_topic(one, inner_cost) < at_worst)
        {
            let beaten = std::mem::replace(&mut best, rival);
            prefix = if matches!(source, Source::Prefix) { beaten } else { prefix };
            source = Source::Inner(index);
        }
    }

    let Some(best) = best else {
        return Choice { starts: Starts::Everywhere, cost: attempt_cost, rate: 1.0 };
    };
    let (cost, rate, mut prefilter) = (best.cost, best.rate, best.build(&frequencies));
    let starts = match source {
        Source::Prefix => Starts::Prefix(Rc::new(prefilter)),
        Source::AfterByte => Starts::AfterByte(Rc::new(prefilter)),
        Source::Inner(index) => {
            // A hit leads to many attempts, so on the NFA it pays to see all of the literal first.
            if let (true, Prefilter::Bytes(chosen)) = (on_nfa, &mut prefilter) {
                probes::complete(chosen, &items[index..]);
            }
            let (steps, pieces) = steps_back(&items[..index], expr.first_bytes());
            let reaches_far =
                steps.iter().any(|step| matches!(step, StepBack::Far(_) | StepBack::Long(..)));
            Starts::Inner(Rc::new(Inner {
                prefilter,
                min_before: min_len(&lengths[..index]) as usize,
                steps,
                pieces: Rc::new(pieces),
                prefix: prefix
                    .filter(|one| reaches_far && one.rate < RARE_RATE)
                    .map(|one| one.build(&frequencies)),
            }))
        }
    };
    Choice { starts, cost, rate }
}

/// Whether `items` begin with one character that may be a letter of any script. Probes for what follows
/// must then let its continuation bytes through, and fire all over a text in that script.
fn begins_with_any_script(items: &[&Expr]) -> bool {
    const CYRILLIC_LEAD: u8 = 0xD0;
    const CHINESE_LEAD: u8 = 0xE4;
    items.iter().find(|item| item.lengths().min > 0).is_some_and(|first| {
        let bytes = first.first_bytes();
        first.lengths().max.is_some_and(|max| max > first.lengths().min)
            && bytes.contains(CYRILLIC_LEAD)
            && bytes.contains(CHINESE_LEAD)
    })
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
            Some(most) => match (most > LONG_STEP).then(|| bytes.accelerator()).flatten() {
                Some(run) => StepBack::Long(most as usize, run),
                None => StepBack::Bounded(most as usize),
            },
            None => bytes.accelerator().map_or(StepBack::Unbounded, StepBack::Far),
        });
    }
    (steps, table)
}
