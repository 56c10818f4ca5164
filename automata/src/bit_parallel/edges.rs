//! The bytes with which the parts of a pattern can begin, or end.

use super::classes::Class;
use super::parts::Part;
use crate::expr::{ByteSet, Look};

/// The bytes that can come first in `part` and what follows it, which begins with one of `follow`.
/// Marks the runs that nothing after them could begin inside.
pub(super) fn first_bytes(part: &mut Part, follow: ByteSet, classes: &[Class]) -> ByteSet {
    edge(part, follow, classes, false)
}

/// The bytes that can come last in a match that is not empty.
pub(super) fn last_bytes(part: &mut Part, classes: &[Class]) -> ByteSet {
    edge(part, ByteSet::ALL, classes, true)
}

fn edge(part: &mut Part, beyond: ByteSet, classes: &[Class], last: bool) -> ByteSet {
    let with_beyond = |own: ByteSet, min: u32| if min == 0 { own.union(beyond) } else { own };
    match part {
        Part::Literal(literal) => literal.set(if last { literal.bytes.len() - 1 } else { 0 }),
        Part::Run(run) => {
            let own = classes[run.class.0].bytes;
            let own = if run.wide { own.union(ByteSet::HIGH) } else { own };
            run.is_delimited |= !last && own.intersection(beyond).is_empty();
            with_beyond(own, run.repeat.min)
        }
        Part::Look(Look::End, _) if !last => ByteSet::EMPTY,
        Part::Look(..) => beyond,
        Part::Group(_, inner) => edge(inner, beyond, classes, last),
        Part::Concat(parts) => {
            let (mut bytes, count) = (beyond, parts.len());
            for index in 0..count {
                bytes = edge(
                    &mut parts[if last { index } else { count - 1 - index }],
                    bytes,
                    classes,
                    last,
                );
            }
            bytes
        }
        Part::Choice(branches) => {
            let mut bytes = ByteSet::EMPTY;
            for branch in branches {
                bytes = bytes.union(edge(branch, beyond, classes, last));
            }
            bytes
        }
        Part::Loop(repeat, inner) => {
            // No round is empty, so what lies beyond does not show here, and marks no run.
            let own = edge(inner, ByteSet::ALL, classes, last);
            edge(inner, own.union(beyond), classes, last);
            with_beyond(own, repeat.min)
        }
    }
}
