//! Choosing a vector prefilter: a cheap test that every match passes.
//!
//! Prefilters come from the start of the pattern or from a part inside it. Each is priced from how
//! often its bytes occur in ordinary text, and the cheapest wins. The prices only steer speed.

pub mod prefixes;
mod probes;
mod sequence;
mod teddy;

use std::rc::Rc;

use self::probes::{Priced, Spot};
use self::sequence::Runs;
use crate::choice::{Candidate, Chosen, Fate, Reason, choose};
use crate::costs::{AttemptPrice, Cost, Costs};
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

candidates! {
    /// Where a search looks for the starts of matches.
    pub enum Place {
        /// Nowhere: it makes an attempt at each offset.
        EveryOffset = "every offset",
        /// At the beginning of a match.
        Prefix = "prefix",
        /// One byte before it, at the end of a line or of a look-behind.
        AfterByte = "after a byte",
        /// At a part inside it, from which it steps back.
        Inner = "inner part",
    }

    /// The kinds of prefilter.
    pub enum Test {
        /// [`Prefilter::Bytes`].
        Bytes = "byte probes",
        /// [`Prefilter::Teddy`].
        Teddy = "teddy",
        /// [`Prefilter::Run`].
        Run = "class run",
        /// [`Prefilter::Literals`].
        Literals = "literal index",
        /// [`Prefilter::Sequence`].
        Sequence = "sequence",
    }
}

/// How the starts of a pattern are found, at what price, and why.
pub struct Scan {
    /// The way.
    pub starts: Starts<Owned>,
    /// The share of the offsets of ordinary text at which the prefilter fires.
    pub rate: f32,
    /// The real price of the scan and of the attempts that it leads to.
    pub cost: Cost,
    /// The choice of a [`Place`], and then of a [`Test`] if there is a prefilter.
    pub reasons: Vec<Reason>,
}

fn lengths_of(items: &[&Expr]) -> Vec<Lengths> {
    items.iter().map(|item| item.lengths()).collect()
}

fn spot<'a>(items: &'a [&'a Expr], lengths: &'a [Lengths], attempt: f32) -> Spot<'a> {
    Spot { prefixes: prefixes::of(items), items, lengths, min_len: min_len(lengths), attempt }
}

/// The best prefilter for the beginning of `items`, whose attempts run on the NFA.
pub fn prefix(items: &[&Expr], frequencies: &Frequencies, costs: &Costs) -> Scan {
    let (lengths, attempt) = (lengths_of(items), ATTEMPT_COST * NFA_SLOWDOWN);
    let to_beat = costs.of(Place::EveryOffset.name(), Cost(USELESS_RATE * attempt));
    match probes::best(&spot(items, &lengths, attempt), frequencies, costs, to_beat) {
        Some(Chosen { value, reason }) => Scan {
            cost: Cost(value.cost),
            rate: value.rate,
            starts: Starts::Prefix(Rc::new(value.build(frequencies))),
            reasons: vec![reason],
        },
        None => {
            Scan { starts: Starts::Everywhere, cost: Cost(attempt), rate: 1.0, reasons: Vec::new() }
        }
    }
}

/// The best prefilter for a part inside every match of `expr`, and its rate, if there is such a part.
pub fn required(expr: &Expr, costs: &Costs) -> Option<(Prefilter<Owned>, f32)> {
    let (items, frequencies) = (expr.sequence(), Frequencies::of(expr, costs));
    let (lengths, mut best) = (lengths_of(&items), None::<Chosen<Priced>>);
    for index in inner_parts(&lengths) {
        let spot = spot(&items[index..], &lengths[index..], INNER_COST * NFA_SLOWDOWN);
        let to_beat = best.as_ref().map_or(Cost::MOST, |best| best.reason.taken().1);
        best = probes::best(&spot, &frequencies, costs, to_beat).or(best);
    }
    best.map(|Chosen { value, .. }| {
        let rate = value.rate;
        (value.build(&frequencies), rate)
    })
}

/// A prefilter that tests all of the beginning of `expr`, and its rate, unless a match may be empty.
pub fn stricter(expr: &Expr, costs: &Costs) -> Option<(Prefilter<Owned>, f32)> {
    /// Up to three bytes are all probed already.
    const SHORTEST: usize = 4;
    let items = expr.sequence();
    let (literal, runs) =
        (probes::literal(&items), Runs::new(&items, &Frequencies::of(expr, costs)));
    let price = |test| match test {
        Test::Bytes if literal.len() >= SHORTEST => Cost::FREE,
        Test::Bytes => Cost::MOST,
        _ => Cost(runs.scan_cost()),
    };
    let chosen = choose(costs, &[Test::Bytes, Test::Sequence], &price, &mut |test| match test {
        Test::Bytes => (!literal.is_empty()).then(|| Prefilter::Bytes(literal.clone())),
        _ => (expr.lengths().min > 0).then(|| Prefilter::Sequence(Rc::new(runs.build()))),
    });
    Some((chosen?.value, runs.rate))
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

fn min_len(lengths: &[Lengths]) -> u32 {
    lengths.iter().fold(0, |sum, one| one.min.saturating_add(sum))
}

/// A prefilter that some place offers.
struct Offer {
    place: Place,
    /// The item at which it looks.
    index: usize,
    test: Chosen<Priced>,
    /// What it costs in the texts that the pattern is for.
    on_topic: f32,
}

/// The best way to find where `expr` may start.
pub fn starts(expr: &Expr, attempts: AttemptPrice, costs: &Costs) -> Scan {
    let slowdown = match attempts {
        AttemptPrice::Nfa if expr.growth().positions >= LIST_POSITIONS => LIST_SLOWDOWN,
        AttemptPrice::Nfa => NFA_SLOWDOWN,
        AttemptPrice::Dfa => 1.0,
    };
    let (attempt_cost, inner_cost) = (ATTEMPT_COST * slowdown, INNER_COST * slowdown);
    let (written, frequencies) = (expr.sequence(), Frequencies::of(expr, costs));
    let unrolled = with_last_rounds(&written);
    let items = unrolled.as_ref().map_or_else(|| written.clone(), Expr::sequence);
    let (written_lengths, lengths) = (lengths_of(&written), lengths_of(&items));
    let first = spot(&written, &written_lengths, attempt_cost);
    let after_byte = written.first().and_then(|first| line_end(first)).map(|line_end| Spot {
        prefixes: first.prefixes.iter().map(|prefix| prefix.after(line_end)).collect(),
        items: &[],
        min_len: first.min_len.saturating_add(1),
        ..first
    });
    let mut spots = Vec::from_iter((first.min_len > 0).then_some((Place::Prefix, 0, first)));
    spots.extend(after_byte.map(|spot| (Place::AfterByte, 0, spot)));
    for index in inner_parts(&lengths) {
        spots.push((Place::Inner, index, spot(&items[index..], &lengths[index..], inner_cost)));
    }

    let flooding =
        if begins_with_any_script(&written) { FOREIGN_SHARE * attempt_cost } else { 0.0 };
    let mut least = costs.of(Place::EveryOffset.name(), Cost(USELESS_RATE * attempt_cost));
    let mut reason = Reason(vec![(Place::EveryOffset.name(), Fate::Dearer(least))]);
    let (mut best, mut prefix): (Option<Offer>, _) = (None, None);
    for (place, index, spot) in spots {
        let name = place.name();
        let is_incumbent = best.as_ref().is_some_and(|best| best.place == place);
        let to_beat = match &best {
            Some(best) if is_incumbent => best.test.reason.taken().1,
            _ if costs.of(name, Cost::MOST) < least => Cost::MOST,
            _ if place == Place::Inner && flooding > 0.0 && least.0 > 0.0 => least + Cost(flooding),
            _ => least,
        };
        let mut price = costs.of(name, to_beat);
        if let Some(test) = probes::best(&spot, &frequencies, costs, to_beat) {
            let on_topic = test.cost + ON_TOPIC * test.rate * spot.attempt;
            let mut own = test.cost;
            if place == Place::Inner {
                // It must win in ordinary text and on topic, so it is priced by the worse of the two.
                own *= INNER_MARGIN;
                if let Some(best) = &best {
                    let risk = if best.place == Place::Prefix { flooding } else { 0.0 };
                    let ratio = on_topic / (best.on_topic + (1.0 + ON_TOPIC) * risk);
                    own = best.test.cost * ratio.max(own / (best.test.cost + risk));
                }
            }
            let own = costs.of(test.reason.taken().0, Cost(own));
            price = costs.of(name, own);
            if if is_incumbent { own < to_beat } else { price < least } {
                least = price;
                let beaten = best.replace(Offer { place, index, test, on_topic });
                prefix = beaten.filter(|one| one.place == Place::Prefix).or(prefix);
            }
        }
        match reason.0.last_mut() {
            Some((last, Fate::Dearer(known))) if *last == name => {
                *known = Cost(known.0.min(price.0))
            }
            _ => reason.0.push((name, Fate::Dearer(price))),
        }
    }
    let taken = best.as_ref().map_or(Place::EveryOffset, |best| best.place).name();
    reason.0.iter_mut().filter(|one| one.0 == taken).for_each(|one| one.1 = Fate::Taken(least));

    let Some(Offer { place, index, test: Chosen { value: best, reason: why }, .. }) = best else {
        return Scan {
            starts: Starts::Everywhere,
            cost: Cost(attempt_cost),
            rate: 1.0,
            reasons: vec![reason],
        };
    };
    let (cost, rate, mut prefilter) = (Cost(best.cost), best.rate, best.build(&frequencies));
    let starts = match place {
        Place::EveryOffset | Place::Prefix => Starts::Prefix(Rc::new(prefilter)),
        Place::AfterByte => Starts::AfterByte(Rc::new(prefilter)),
        Place::Inner => {
            // A hit leads to many attempts, so on the NFA it pays to see all of the literal first.
            if let (AttemptPrice::Nfa, Prefilter::Bytes(chosen)) = (attempts, &mut prefilter) {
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
                    .filter(|one| reaches_far && one.test.rate < RARE_RATE)
                    .map(|one| one.test.value.build(&frequencies)),
            }))
        }
    };
    Scan { starts, cost, rate, reasons: vec![reason, why] }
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
