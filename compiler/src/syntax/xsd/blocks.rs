//! The blocks of Unicode, by the names that XSD gives them.

use crate::syntax::ranges::Ranges;

const BLOCKS: &str = include_str!("blocks.txt");

/// A misspelling may be this many edits from the name that it suggests.
const MOST_EDITS: usize = 2;

/// The code points of the block called `name`, if there is one.
pub(in crate::syntax) fn members(name: &str) -> Option<Ranges> {
    let line_start = format!("\n{name} ");
    let mut ranges = Vec::new();
    for after_name in BLOCKS.split(&line_start).skip(1) {
        let mut numbers = after_name.split_ascii_whitespace();
        let mut next = || u32::from_str_radix(numbers.next()?, 16).ok();
        ranges.push((next()?, next()?));
    }
    (!ranges.is_empty()).then(|| Ranges::unsorted(ranges))
}

/// The block whose name is most like `misspelt`, if one is near. Case and hyphens are not counted.
pub(in crate::syntax) fn nearest(misspelt: &str) -> Option<&'static str> {
    let plain = |name: &str| name.replace('-', "").to_ascii_lowercase().into_bytes();
    let misspelt = plain(misspelt);
    let lines = BLOCKS.lines().filter(|line| !line.starts_with('#'));
    let names = lines.filter_map(|line| line.split_ascii_whitespace().next());
    let (edits, name) = names
        .map(|name| (plain(name), name))
        .filter(|(known, _)| known.len().abs_diff(misspelt.len()) <= MOST_EDITS)
        .map(|(known, name)| (edit_distance(&misspelt, &known), name))
        .min()?;
    (edits <= MOST_EDITS && 2 * edits < misspelt.len()).then_some(name)
}

/// Levenshtein's distance.
fn edit_distance(from: &[u8], to: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for old in from {
        let mut diagonal = row[0];
        row[0] += 1;
        for (column, new) in to.iter().enumerate() {
            let replaced = diagonal + usize::from(old != new);
            diagonal = row[column + 1];
            row[column + 1] = replaced.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[to.len()]
}
