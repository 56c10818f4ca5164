//! The places that every match must pass.

use super::{Detail, Prefix, prefixes};
use crate::costs::effort::{MOST_PARTS, NESTED_CHOICES};
use crate::expr::{ByteSet, Expr, Kind, Lengths};

/// What a match can hold before some place.
#[derive(Clone, Copy)]
pub struct Before {
    pub bytes: ByteSet,
    pub lengths: Lengths,
}

/// Makes something to look for out of the prefixes at a place, if they suit, and says what it weighs.
pub type Reader<'a, T> = &'a dyn Fn(Vec<Prefix>, Before) -> Option<(T, f32)>;

/// Places of which every match passes one: a single place, or one in each branch of a choice.
pub struct Cut<T> {
    /// What was read at each place.
    pub sites: Vec<(T, Before)>,
    /// The sum of their weights.
    pub weight: f32,
    /// The item in which the places lie.
    pub item: usize,
}

impl<T> Cut<T> {
    /// The lightest of `cuts`, and of equals the first.
    pub fn lightest(cuts: Vec<Cut<T>>) -> Option<Cut<T>> {
        cuts.into_iter().reduce(|best, other| if other.weight < best.weight { other } else { best })
    }
}

/// Whether each of some items, with these lengths, is a place to look. One that follows a few fixed
/// bytes is not, since the prefixes of the place before reach it.
pub fn beginnings(lengths: &[Lengths], stride: u32) -> Vec<bool> {
    let (mut all, mut passed) = (Vec::new(), stride);
    for own in lengths {
        let begins = passed >= stride && own.min > 0;
        let is_short = own.max == Some(own.min) && own.min < stride / 2;
        passed = if is_short { own.min + if begins { 0 } else { passed } } else { stride };
        all.push(begins);
    }
    all
}

/// The cuts of the sequence `items` that lie in its first `own` items.
pub fn cuts<T>(items: &[&Expr], own: usize, detail: Detail, read: Reader<'_, T>) -> Vec<Cut<T>> {
    let nothing = Before { bytes: ByteSet::EMPTY, lengths: Lengths::ZERO };
    cuts_after(nothing, items, own, NESTED_CHOICES, detail, read)
}

fn cuts_after<T>(
    mut before: Before,
    items: &[&Expr],
    own: usize,
    levels: usize,
    detail: Detail,
    read: Reader<'_, T>,
) -> Vec<Cut<T>> {
    let lengths = Vec::from_iter(items.iter().take(own.min(MOST_PARTS)).map(|item| item.lengths()));
    let mut found = Vec::new();
    for (item, begins) in beginnings(&lengths, detail.stride).into_iter().enumerate() {
        if begins && let Some((site, weight)) = read(prefixes(&items[item..], detail), before) {
            found.push(Cut { sites: vec![(site, before)], weight, item });
        }
        let after = &items[item + 1..items.len().min(item + 1 + detail.depth)];
        let within = |part: &Expr, before: Before| {
            let parts = part.sequence();
            let all = [&parts, after].concat();
            Cut::lightest(cuts_after(before, &all, parts.len(), levels - 1, detail, read))
        };
        let (bytes, whole) = (before.bytes.union(items[item].bytes()), lengths[item]);
        match &items[item].kind {
            Kind::Choice(branches) if levels > 0 && whole.min > 0 => {
                let mut all = Cut { sites: Vec::new(), weight: 0.0, item };
                let is_cut = branches.iter().all(|branch| {
                    let Some(mut own) = within(branch, before) else { return false };
                    all.sites.append(&mut own.sites);
                    all.weight += own.weight;
                    true
                });
                found.extend(is_cut.then_some(all));
            }
            // The last round comes directly before what follows.
            Kind::Repeat(_, inner) if levels > 0 && whole.min > 0 => {
                let round = inner.lengths().min;
                let earlier =
                    Lengths { min: whole.min - round, max: whole.max.map(|max| max - round) };
                let last = within(inner, Before { bytes, lengths: before.lengths.then(earlier) });
                found.extend(last.map(|cut| Cut { item, ..cut }));
            }
            _ => {}
        }
        before = Before { bytes, lengths: before.lengths.then(whole) };
    }
    found
}
