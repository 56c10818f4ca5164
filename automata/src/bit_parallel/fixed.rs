//! Patterns such as `^#[0-9a-f]{3}$`, which a few tests of single bytes decide.

use super::parts::{Literal, Part};
use crate::costs::short_text::MOST_FIXED_SETS;
use crate::expr::{ByteSet, Expr, Kind, Look};

/// A text is cut to the length of a short one, which must leave room to see that it goes on.
const LONGEST: usize = 32;

/// The bytes at each offset of a match and the parts that take them for granted, if `expr` has no group,
/// begins at the start of the text, and has one length.
pub(super) fn bytes(expr: &Expr) -> Option<(Vec<ByteSet>, Part)> {
    let Kind::Concat(parts) = &expr.kind else { return None };
    let is = |part: &Expr, look: Look| matches!(part.kind, Kind::Look(own, _) if own == look);
    let (_, rest) = parts.split_first().filter(|(first, _)| is(first, Look::Start))?;
    let ends = rest.last().is_some_and(|last| is(last, Look::End));
    let (mut sets, mut tested) = (Vec::new(), 0);
    for part in &rest[..rest.len() - ends as usize] {
        let (leaf, rounds) = match &part.kind {
            Kind::Repeat(repeat, inner) if repeat.max == Some(repeat.min) => (&**inner, repeat.min),
            _ => (part, 1),
        };
        let set = leaf.as_leaf().filter(|leaf| !leaf.is_wide())?.bytes();
        tested += if set.len() == 1 { 0 } else { rounds as usize };
        if tested > MOST_FIXED_SETS || sets.len() + rounds as usize > LONGEST {
            return None;
        }
        sets.resize(sets.len() + rounds as usize, set);
    }
    let (bytes, folds) = (vec![u8::MAX; sets.len()], vec![u8::MAX; sets.len()]);
    let bytes = Part::Literal(Literal { bytes, folds, ..Literal::default() });
    let mut parts = vec![Part::Look(Look::Start, Vec::new()), bytes];
    parts.extend(ends.then(|| Part::Look(Look::End, Vec::new())));
    (!sets.is_empty()).then_some((sets, Part::Concat(parts)))
}
