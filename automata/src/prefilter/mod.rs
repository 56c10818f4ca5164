//! Choosing a vector prefilter: a cheap test that every match passes.
//!
//! A prefilter looks at the start of a match or at a part inside it. Each is priced from how often
//! its bytes occur in ordinary text, and the cheapest wins. It may fire where nothing matches, never
//! the reverse, so the prices only steer speed.

mod inner;
mod offsets;
mod probes;
mod runs;
mod spot;
mod teddy;

use std::rc::Rc;

use self::runs::Runs;
use self::spot::{Priced, Spot};
use crate::choice::{Candidate, Chosen, Reason, choose};
use crate::costs::frequency::Frequencies;
use crate::costs::{AttemptPrice, Cost, Costs, scans};
use crate::expr::{Around, ByteSet, Expr, Kind, Look};
use crate::limits;
use crate::program::{ByteProbe, Inner, Owned, Prefilter, Starts, StepBack};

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

/// The best that some place has.
struct Offer {
    /// The item at which it looks.
    item: usize,
    /// `None` if no test there could beat `price`.
    test: Option<Chosen<Priced>>,
    price: Cost,
}

/// The best way to find where `expr` may start.
pub fn starts(expr: &Expr, attempts: AttemptPrice, costs: &Costs) -> Scan {
    let (attempt, frequencies) = (attempts.of(expr), &Frequencies::of(expr, costs));
    let written = expr.sequence();
    let unrolled = inner::with_last_rounds(&written);
    let items = unrolled.as_ref().map_or_else(|| written.clone(), Expr::sequence);
    let first = Spot::new(&written, expr.lengths().min, attempt, frequencies);
    let after_byte = written.first().and_then(|item| byte_before(item)).map(|set| first.after(set));
    let mut spots = Vec::from_iter((first.min_len > 0).then_some((Place::Prefix, 0, first)));
    spots.extend(after_byte.map(|spot| (Place::AfterByte, 0, spot)));
    let parts = inner::spots(&items, attempt, frequencies);
    spots.extend(parts.into_iter().map(|(item, spot)| (Place::Inner, item, spot)));

    let (mut least, mut places) = (attempt * scans::UNFILTERED_SHARE, vec![Place::EveryOffset]);
    let mut offers = [(); Place::NAMES.len()].map(|()| Offer { item: 0, test: None, price: least });
    let mut to_beat = least;
    for (place, item, spot) in spots {
        // A spot must beat those before it in ordinary text and on topic, unless its place has a price of its own.
        let has_own_price = costs.of(place.name(), Cost::MOST) < Cost::MOST;
        let offer = &mut offers[place as usize];
        if !places.contains(&place) {
            places.push(place);
            offer.price = if has_own_price { Cost::MOST } else { least };
        }
        let margin = if place == Place::Inner { scans::INNER_MARGIN } else { 1.0 };
        let bound = if has_own_price { Cost::MOST } else { to_beat * (1.0 / margin) };
        let Some(test) = spot.best(costs, bound) else { continue };
        let (name, cost) = test.reason.taken();
        let price = costs.of(name, test.on_topic);
        if price < offer.price {
            (least, to_beat, *offer) = (price, cost, Offer { item, test: Some(test), price });
        }
    }
    let Chosen { value: place, reason } =
        choose(costs, &places, &|place| offers[place as usize].price, &mut |place| {
            (place == Place::EveryOffset || offers[place as usize].test.is_some()).then_some(place)
        })
        .expect("every offset can be tried");
    let item = offers[place as usize].item;
    let mut take = |place: Place| offers[place as usize].test.take();
    let Some(Chosen { value: test, reason: why }) = take(place) else {
        return Scan {
            starts: Starts::Everywhere,
            cost: attempt,
            rate: 1.0,
            reasons: vec![reason],
        };
    };
    let (cost, rate, mut prefilter) = (test.cost, test.rate, test.build(frequencies));
    let starts = match place {
        Place::EveryOffset | Place::Prefix => Starts::Prefix(Rc::new(prefilter)),
        Place::AfterByte => Starts::AfterByte(Rc::new(prefilter)),
        Place::Inner => {
            // A hit leads to many attempts, so on the NFA it pays to see all of the literal first.
            if let (AttemptPrice::Nfa, Prefilter::Bytes(chosen)) = (attempts, &mut prefilter) {
                probes::complete(chosen, &items[item..]);
                prefilter = within_reach(prefilter);
            }
            let (steps, pieces) = inner::steps_back(&items[..item], expr.first_bytes());
            let reaches_far =
                steps.iter().any(|step| matches!(step, StepBack::Far(_) | StepBack::Long(..)));
            Starts::Inner(Rc::new(Inner {
                prefilter,
                min_before: min_len(&items[..item]) as usize,
                steps,
                pieces: Rc::new(pieces),
                prefix: take(Place::Prefix)
                    .filter(|prefix| reaches_far && prefix.rate < scans::RARE_PREFIX)
                    .map(|prefix| prefix.value.build(frequencies)),
            }))
        }
    };
    Scan { starts, cost, rate, reasons: vec![reason, why] }
}

/// The prefilter for the beginning of `items`, if one pays, and the price with attempts on the NFA.
pub(crate) fn prefix(
    items: &[&Expr],
    frequencies: &Frequencies,
    costs: &Costs,
) -> (Option<Prefilter<Owned>>, Cost) {
    let spot = Spot::new(items, min_len(items), scans::NFA_ATTEMPT, frequencies);
    let unfiltered = scans::NFA_ATTEMPT * scans::UNFILTERED_SHARE;
    let best = spot.best(costs, costs.of(Place::EveryOffset.name(), unfiltered));
    let cost = best.as_ref().map_or(scans::NFA_ATTEMPT, |best| best.cost);
    (best.map(|best| best.value.build(frequencies)), cost)
}

/// The best prefilter for a part inside every match of `expr`, and its rate, if there is such a part.
pub fn required(expr: &Expr, costs: &Costs) -> Option<(Prefilter<Owned>, f32)> {
    let (items, frequencies) = (expr.sequence(), &Frequencies::of(expr, costs));
    let mut best = None::<Chosen<Priced>>;
    for (_, spot) in inner::spots(&items, scans::NFA_ATTEMPT, frequencies) {
        let to_beat = best.as_ref().map_or(Cost::MOST, |best| best.reason.taken().1);
        best = spot.best(costs, to_beat).or(best);
    }
    let best = best?.value;
    let rate = best.rate;
    Some((best.build(frequencies), rate))
}

/// A prefilter that tests all of the beginning of `expr`, and its rate, unless a match may be empty.
pub fn stricter(expr: &Expr, costs: &Costs) -> Option<(Prefilter<Owned>, f32)> {
    let items = expr.sequence();
    let (literal, runs) =
        (probes::literal(&items), Runs::new(&items, &Frequencies::of(expr, costs)));
    let price = |test| match test {
        Test::Bytes if literal.len() > ByteProbe::AT_ONCE => scans::LOAD,
        // So few bytes are what the first prefilter has just let through.
        Test::Bytes => Cost::MOST,
        _ => runs.scan_cost(),
    };
    let chosen = choose(costs, &[Test::Bytes, Test::Sequence], &price, &mut |test| match test {
        Test::Bytes => (!literal.is_empty()).then(|| Prefilter::Bytes(literal.clone())),
        _ => (expr.lengths().min > 0).then(|| Prefilter::Sequence(Rc::new(runs.build()))),
    });
    Some((within_reach(chosen?.value), runs.odds.chance))
}

/// Every prefilter passes through here, since searches of part of a text would lose matches to one that
/// looks further.
fn within_reach(prefilter: Prefilter<Owned>) -> Prefilter<Owned> {
    assert!(prefilter.reach() <= limits::PREFILTER_REACH, "a prefilter looks too far ahead");
    prefilter
}

fn min_len(items: &[&Expr]) -> u32 {
    items.iter().fold(0, |sum, item| item.lengths().min.saturating_add(sum))
}

/// The bytes that may come before a match that begins with `first`, if it asks for a line's start
/// or looks behind.
fn byte_before(first: &Expr) -> Option<ByteSet> {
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
