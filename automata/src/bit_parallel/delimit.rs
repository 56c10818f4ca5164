//! Finding the runs that have only one place to end.

use super::classes::Class;
use super::parts::Part;
use crate::expr::{ByteSet, Look};

/// Marks the runs in `part` that nothing after them could begin inside, given the bytes that can `follow`
/// it. Gives the bytes that can come first in the two together.
pub(super) fn mark(part: &mut Part, follow: ByteSet, classes: &[Class]) -> ByteSet {
    let or_follow = |own: ByteSet, min: u32| if min == 0 { own.union(follow) } else { own };
    match part {
        Part::Literal(literal) => literal.set(0),
        Part::Run(run) => {
            let own = classes[run.class.0].bytes;
            let own = if run.wide { own.union(ByteSet::HIGH) } else { own };
            run.is_delimited |= own.intersection(follow).is_empty();
            or_follow(own, run.repeat.min)
        }
        Part::Look(Look::End, _) => ByteSet::EMPTY,
        Part::Look(..) => follow,
        Part::Group(_, inner) => mark(inner, follow, classes),
        Part::Concat(parts) => {
            parts.iter_mut().rfold(follow, |next, part| mark(part, next, classes))
        }
        Part::Choice(branches) => branches
            .iter_mut()
            .fold(ByteSet::EMPTY, |all, branch| all.union(mark(branch, follow, classes))),
        Part::Loop(repeat, inner) => {
            // No round is empty, so what follows does not show here, and marks no run.
            let own = mark(inner, ByteSet::ALL, classes);
            mark(inner, own.union(follow), classes);
            or_follow(own, repeat.min)
        }
    }
}
