//! Choosing a vector filter: a cheap test that every match passes.
//!
//! Filters come from the start of the pattern or from a part inside it. Each is priced from how
//! often its bytes occur in ordinary text, and the cheapest wins. The prices only steer speed.

mod buckets;
pub mod frequency;
mod prefixes;
mod probes;
pub mod shapes;

pub use prefixes::Prefixes;
pub(super) use prefixes::prefixes;

use self::frequency::Frequencies;
use self::probes::Priced;
use self::shapes::Shape;
use super::Starts;
use crate::dfa::Skip;
use crate::expr::{ByteSet, Expr, Kind, Lengths, Look};

/// Passes where the byte at `offset`, with the bits of `fold` set, is `value`.
#[derive(Clone, Copy, Debug)]
pub struct ByteProbe {
    /// How far after the position the byte lies.
    pub offset: u8,
    /// The bits that do not matter.
    pub fold: u8,
    /// What the byte must be.
    pub value: u8,
}

/// Gives the buckets, a bit for each, that both nibbles of the byte at `offset` allow.
#[derive(Clone, Copy, Debug)]
pub struct SetProbe {
    /// How far after the position the byte lies.
    pub offset: u8,
    /// The buckets by low nibble.
    pub low: [u8; 16],
    /// The buckets by high nibble.
    pub high: [u8; 16],
}

/// A test of one position.
#[derive(Clone, Debug)]
pub enum Filter {
    /// One to three probes, which must all pass. The rarest comes first.
    Bytes(Vec<ByteProbe>),
    /// One to four probes, which must agree on a bucket.
    Sets(Vec<SetProbe>),
    /// This many bytes in a row must each be in some bucket.
    Run(SetProbe, u8),
    /// The next few bytes must hash like the beginning of some match.
    Prefixes(Prefixes),
}

/// A filter for a part inside the pattern, and the way back from there to the start.
#[derive(Clone, Debug)]
pub struct Inner {
    /// Fires where the part may begin.
    pub filter: Filter,
    /// The fewest bytes of a match before the part.
    pub min_before: u32,
    /// The pieces before the part, nearest first.
    pub steps: Vec<StepBack>,
    /// For each byte, a bit for each piece that can hold it; the top bit if a match can begin so.
    pub pieces: [u8; 256],
    /// Fires where a match may begin, if the pieces can reach far back and that is rare.
    pub prefix: Option<Filter>,
}

/// How far back a piece of a match can reach over its bytes.
#[derive(Clone, Debug)]
pub enum StepBack {
    /// Over this many symbols.
    Bounded(u32),
    /// Without bound.
    Unbounded,
    /// Without bound, and probably far.
    Far(Skip),
}

/// Nanoseconds for an attempt where a filter fired in vain.
const ATTEMPT_COST: f32 = 12.0;
/// The same for an inner filter, which walks back and may make several.
const INNER_COST: f32 = 30.0;
/// How much dearer both are on the NFA.
const NFA_SLOWDOWN: f32 = 10.0;
/// A filter that fires at more of the positions than this is not worth its upkeep.
const USELESS_RATE: f32 = 0.85;
/// A filter that fires less often than this is worth a scan for each start.
const RARE_RATE: f32 = 0.03;
/// How many inner parts are priced.
const INNER_PARTS: usize = 8;

/// The best way to find where `expr` may start, and its nanoseconds for each byte of text.
/// With `on_nfa`, attempts may run on the NFA.
pub(super) fn starts(expr: &Expr, on_nfa: bool) -> (Starts, f32) {
    let slowdown = if on_nfa { NFA_SLOWDOWN } else { 1.0 };
    let (attempt_cost, inner_cost) = (ATTEMPT_COST * slowdown, INNER_COST * slowdown);
    let mut items = Vec::new();
    flatten(expr, &mut items);
    let lengths: Vec<Lengths> = items.iter().map(|item| item.lengths()).collect();
    let min_from =
        |index: usize| lengths[index..].iter().fold(0, |sum, one| one.min.saturating_add(sum));
    let frequencies = Frequencies::of(expr);
    let price = |shapes: &[Shape], index: usize, min_len: u32, cost: f32| {
        let run = probes::run(&items[index..], &lengths[index..], &frequencies, cost);
        Priced::cheaper(probes::best(shapes, min_len, &frequencies, cost), run)
    };

    let prefix = shapes::of(&items);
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
        let shapes: Vec<Shape> = prefix.iter().map(|shape| shape.after(line_end)).collect();
        let min_len = min_from(0).saturating_add(1);
        offer(probes::best(&shapes, min_len, &frequencies, attempt_cost), Source::AfterByte, 1.0);
    }
    // The shapes of one part already cover the fixed bytes that follow it.
    let begins_part = |&index: &usize| {
        let (before, own) = (lengths[index - 1], lengths[index]);
        (before.max != Some(before.min) || before.min > 8) && own.min > 0
    };
    for index in (1..items.len()).filter(begins_part).take(INNER_PARTS) {
        let shapes = shapes::of(&items[index..]);
        offer(price(&shapes, index, min_from(index), inner_cost), Source::Inner(index), 1.25);
    }

    let Some(best) = best else { return (Starts::Everywhere, attempt_cost) };
    let (cost, filter) = (best.cost, best.build(&frequencies));
    let starts = match source {
        Source::Prefix => Starts::Prefix(filter),
        Source::AfterByte => Starts::AfterByte(filter),
        Source::Inner(index) => {
            let first = prefix.iter().fold(ByteSet::EMPTY, |all, shape| all.union(shape.at(0)));
            let (steps, pieces) = steps_back(&items[..index], first);
            let reaches_far = steps.iter().any(|step| matches!(step, StepBack::Far(_)));
            let prefix =
                reaches_far.then(|| price(&prefix, 0, min_from(0), attempt_cost)).flatten();
            Starts::Inner(Box::new(Inner {
                filter,
                min_before: lengths[..index].iter().fold(0, |sum, one| one.min.saturating_add(sum)),
                steps,
                pieces,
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

/// The parts that every match has one after another.
pub fn flatten<'a>(expr: &'a Expr, items: &mut Vec<&'a Expr>) {
    match &expr.kind {
        Kind::Concat(_) | Kind::Group(..) => {
            expr.children().iter().for_each(|part| flatten(part, items))
        }
        Kind::Repeat(repeat, inner) if repeat.min == 1 && repeat.max == Some(1) => {
            flatten(inner, items)
        }
        Kind::Empty => {}
        _ => items.push(expr),
    }
}

/// The bytes that may come before a match that begins with `first`, if it asks for a line's start.
fn line_end(first: &Expr) -> Option<ByteSet> {
    match first.kind {
        Kind::Look(Look::LineStart, _) => Some(ByteSet::single(b'\n')),
        Kind::Look(Look::CrlfLineStart, _) => {
            Some(ByteSet::single(b'\n').union(ByteSet::single(b'\r')))
        }
        _ => None,
    }
}

/// The steps back over `items`, and the table of their bytes and of those in `first`.
fn steps_back(items: &[&Expr], first: ByteSet) -> (Vec<StepBack>, [u8; 256]) {
    const MOST_STEPS: usize = 7;
    let mut pieces: Vec<(ByteSet, Option<u32>)> = Vec::new();
    for item in items.iter().rev() {
        let (bytes, symbols, full) = (item.bytes(), item.max_symbols(), pieces.len() == MOST_STEPS);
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
    mark(first, MOST_STEPS);
    for (bytes, symbols) in pieces {
        mark(bytes, steps.len());
        steps.push(match symbols {
            Some(most) => StepBack::Bounded(most),
            None => Skip::over(bytes).map_or(StepBack::Unbounded, StepBack::Far),
        });
    }
    (steps, table)
}
