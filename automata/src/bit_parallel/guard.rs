//! A quick way out for the texts that lack what every match holds.

use super::classes::{Class, ClassIndex};
use super::parts::Part;
use crate::expr::ByteSet;
use crate::frequency::{Frequencies, given_others};

/// A guard that passes more often than this at one position is mispredicted on too many lines.
const HIGHEST_CHANCE: f32 = 0.008;
/// A clue is the rarest probes of a literal, up to this many.
const CLUE_PROBES: usize = 2;

/// Offsets from some position, and the class of the byte at each.
pub type Clue = Vec<(usize, ClassIndex)>;

/// What a text must have to match.
#[derive(Debug)]
pub enum Guard {
    /// These bytes at its start. The pattern's first literal takes them for granted.
    Prefix(Vec<u8>),
    /// A byte of each of these at its start, which is all that the pattern reads.
    Fixed(Vec<ByteSet>),
    /// One of these at its start.
    FirstByte(ByteSet),
    /// One of these at its end.
    LastByte(ByteSet),
    /// One of these anywhere.
    Clues(Vec<Clue>),
}

/// Clues of which every match holds one, and few texts do.
pub(super) fn clues(
    root: &Part,
    classes: &[Class],
    frequencies: &Frequencies,
) -> Option<Vec<Clue>> {
    let (clues, chance) = rarest(root, classes, frequencies);
    (chance <= HIGHEST_CHANCE && !clues.is_empty()).then_some(clues)
}

/// Clues of which each match of `part` holds one, and the chance of one at a position.
fn rarest(part: &Part, classes: &[Class], frequencies: &Frequencies) -> (Vec<Clue>, f32) {
    let mut found = (Vec::new(), f32::INFINITY);
    let clue = match part {
        Part::Run(run) if run.repeat.min > 0 && classes[run.class.0].kinds == 0 => {
            vec![(0, run.class)]
        }
        Part::Literal(literal) => literal.probes[..literal.probes.len().min(CLUE_PROBES)].to_vec(),
        Part::Group(_, inner) => return rarest(inner, classes, frequencies),
        Part::Loop(repeat, inner) if repeat.min > 0 => return rarest(inner, classes, frequencies),
        Part::Concat(parts) => {
            for part in parts {
                let other = rarest(part, classes, frequencies);
                if other.1 < found.1 {
                    found = other;
                }
            }
            return found;
        }
        Part::Choice(branches) => {
            found.1 = 0.0;
            for branch in branches {
                let (clues, chance) = rarest(branch, classes, frequencies);
                found.0.extend(clues);
                found.1 += chance;
            }
            return found;
        }
        Part::Run(_) | Part::Loop(..) | Part::Look(..) => return found,
    };
    let chance = |probe: usize| frequencies.chance(classes[clue[probe].1.0].bytes);
    match clue[..] {
        [] => found,
        [_] => (vec![clue.clone()], chance(0)),
        [(first, _), (second, _), ..] => {
            (vec![clue.clone()], chance(0) * given_others(chance(1), first.abs_diff(second) == 1))
        }
    }
}
