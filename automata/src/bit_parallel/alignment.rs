//! Whether positions must be kept from lying inside a character.
//!
//! Mostly they need not. In `"[^"]+"` the run may stop anywhere, since only a quote can follow it.
//! In `\w+\d+` the two runs could share the bytes of one digit.

use super::classes::Class;
use super::parts::Part;
use crate::expr::{ByteSet, Look};

/// A bit for each kind of character that a position may lie inside.
type Inside = u64;

/// Whether every match is found, with the right groups, if runs take bytes one at a time.
pub(super) fn is_self_aligning(root: &Part, classes: &[Class]) -> bool {
    // A start inside a character loses to that of the character, and a greedy run takes its end.
    after(root, 0, classes).is_some()
}

fn after(part: &Part, before: Inside, classes: &[Class]) -> Option<Inside> {
    match part {
        Part::Literal(_) => Some(0),
        Part::Run(run) => {
            let (class, repeat) = (&classes[run.class.0], run.repeat);
            let kept = if repeat.min == 0 { before } else { 0 };
            if !run.wide {
                return Some(kept);
            }
            let negated = !class.bytes.intersection(ByteSet::HIGH).is_empty();
            let own = if negated { !class.kinds } else { class.kinds };
            let counts = repeat.max.is_some() || repeat.min > repeat.greedy as u32;
            (!counts && own & before == 0).then_some(own | kept)
        }
        Part::Look(
            Look::NoBoundary { .. } | Look::WordStartHalf { .. } | Look::WordEndHalf { .. },
            _,
        ) => None,
        Part::Look(..) => Some(0),
        Part::Group(_, inner) => after(inner, before, classes),
        Part::Concat(parts) => {
            parts.iter().try_fold(before, |before, part| after(part, before, classes))
        }
        Part::Choice(branches) => {
            branches.iter().try_fold(0, |any, branch| Some(any | after(branch, before, classes)?))
        }
        Part::Loop(_, inner) => {
            let once = before | after(inner, before, classes)?;
            Some(once | after(inner, once, classes)?)
        }
    }
}
