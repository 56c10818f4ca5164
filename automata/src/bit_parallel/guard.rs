//! A quick way out for the texts that lack what every match holds.

use super::classes::{ClassIndex, Classes};
use crate::costs::frequency::{Frequencies, given_others, index_of_least};
use crate::costs::{effort, short_text};
use crate::expr::{ByteSet, Expr};
use crate::required::{self, Cut, Detail, Prefix};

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
    /// One of these anywhere. If the search refuses some texts, any byte beyond ASCII does as well.
    Clues(Vec<Clue>),
}

/// Clues of which every match of `expr` holds one, and few texts do.
pub(super) fn clues(
    expr: &Expr,
    classes: &Classes<'_>,
    frequencies: &Frequencies,
) -> Option<Vec<Clue>> {
    let items = expr.sequence();
    // Where some texts are refused, every text beyond ASCII passes the guard.
    let detail = Detail { ascii_only: !classes.refused.is_empty(), ..effort::CLUES };
    let cuts = required::cuts(&items, items.len(), detail, &|prefixes, _| {
        clue(&Prefix::union(&prefixes)?, classes, frequencies)
    });
    let rarest = Cut::lightest(cuts).filter(|cut| cut.weight <= short_text::COMMONEST_CLUES)?;
    Some(rarest.sites.into_iter().map(|site| site.0).collect())
}

/// The two rarest bytes of `prefix` for which the search has a class, and the chance of both at an offset.
fn clue(prefix: &Prefix, classes: &Classes<'_>, frequencies: &Frequencies) -> Option<(Clue, f32)> {
    let (mut probes, mut chances) = (Vec::new(), Vec::new());
    for (offset, &set) in prefix.0.iter().enumerate() {
        if let Some(class) = classes.all.iter().position(|class| class.bytes == set) {
            probes.push((offset, ClassIndex(class)));
            chances.push(frequencies.chance(set));
        }
    }
    let rarest = index_of_least(&chances);
    let (first, chance) = (*probes.get(rarest)?, chances.remove(rarest));
    probes.remove(rarest);
    let next = index_of_least(&chances);
    let Some(&second) = probes.get(next) else { return Some((vec![(0, first.1)], chance)) };
    let further = given_others(chances[next], first.0.abs_diff(second.0) == 1);
    let start = first.0.min(second.0);
    Some((vec![(first.0 - start, first.1), (second.0 - start, second.1)], chance * further))
}
