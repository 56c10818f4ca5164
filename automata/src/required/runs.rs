//! A part of a pattern, loosened to runs of one set each.

use crate::expr::{ByteSet, Expr, Kind};

/// Some number of symbols of one set.
#[derive(Clone, Copy)]
pub struct SetRun {
    /// The first bytes of its symbols.
    pub set: ByteSet,
    /// Whether a symbol may have continuation bytes.
    pub is_wide: bool,
    /// The fewest symbols.
    pub min: u32,
    /// How many more there may be, or `None` for any number.
    pub more: Option<u32>,
}

impl SetRun {
    /// Every byte that it can hold.
    pub fn bytes(&self) -> ByteSet {
        if self.is_wide { self.set.union(ByteSet::CONTINUATIONS) } else { self.set }
    }
}

/// The runs of `item`. Anything but a repeated set is loosened to its first bytes and then any of its own.
pub fn runs(item: &Expr) -> Vec<SetRun> {
    let (leaf, min, max) = match &item.kind {
        Kind::Repeat(repeat, inner) => (&**inner, repeat.min, repeat.max),
        _ => (item, 1, Some(1)),
    };
    if leaf.as_leaf().is_some() {
        let more = max.map(|max| max - min);
        return vec![SetRun { set: leaf.first_bytes(), is_wide: leaf.is_wide(), min, more }];
    }
    // Leaving out the first bytes of other scripts breaks up the runs in a text of those.
    let mut set = ByteSet::EMPTY;
    item.walk(&mut |part| {
        set = part.as_leaf().map_or(set, |leaf| set.union(runs(leaf)[0].bytes()))
    });
    let lengths = item.lengths();
    let more = lengths.max.map(|max| max - lengths.min);
    let first = SetRun { set: item.first_bytes(), is_wide: false, min: 1, more: Some(0) };
    let rest = SetRun { set, is_wide: false, min: lengths.min.saturating_sub(1), more };
    match (lengths.min, more) {
        (0, Some(0)) => Vec::new(),
        (0, _) => vec![rest],
        (1, Some(0)) => vec![first],
        _ => vec![first, rest],
    }
}
