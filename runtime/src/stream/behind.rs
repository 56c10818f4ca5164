//! What a search needs of the text before its start.

use super::pattern::PatternRef;
use super::symbols::Unit;
use crate::program::{PastId, PastTable, Static, Surroundings};
use crate::utf8;
use crate::walk::{Cache, past};

/// Tells the pasts of offsets that never decrease, in linear time for all of them.
#[derive(Clone, Copy)]
pub(crate) struct Pasts<'r> {
    /// None without look-around.
    table: Option<&'r PastTable>,
    known: (usize, PastId),
}

impl<'r> Pasts<'r> {
    #[inline]
    pub(crate) fn new(pattern: PatternRef<'r>) -> Pasts<'r> {
        Pasts { table: pattern.pasts(), known: (0, PastId::FIRST) }
    }

    /// The past of `at`.
    #[inline]
    pub(crate) fn of(&mut self, text: &[u8], at: usize) -> PastId {
        let Some(table) = self.table else { return PastId::FIRST };
        let from = |known, at| past::walk(table, &text[..at], known, usize::MAX).unwrap_or(known.1);
        // The rest of a character changes what its first bytes were.
        let whole = Unit::of(table.alphabet).readable(&text[..at]);
        self.known = (whole, from(self.known, whole));
        if whole == at { self.known.1 } else { from(self.known, at) }
    }

    /// A cache for searches from the last offset on.
    #[inline]
    pub(crate) fn cache(&self) -> Cache {
        let mut cache = Cache::new();
        cache.around.set_past(self.known.0, self.known.1);
        cache
    }

    /// Readies this for offsets that count from elsewhere.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn forget(&mut self) {
        self.known = (0, PastId::FIRST);
    }
}

/// The first byte that searches from `at` on need. They may take it for the start of the input.
#[inline]
pub(crate) fn needed_from(pattern: PatternRef<'_>, text: &[u8], at: usize) -> usize {
    match pattern.compiled().map(|compiled| &compiled.program.surroundings) {
        Some(Surroundings::Conditions(pasts)) => past_start(pasts, text, at),
        Some(Surroundings::Neighbours) | None if at > 0 => utf8::lead_before(text, at),
        _ => at,
    }
}

/// The first byte on which the past of `at` depends.
#[inline]
fn past_start(table: &PastTable, text: &[u8], at: usize) -> usize {
    let varies = PastTable::<Static>::VARIES.to_le_bytes();
    if table.reach == usize::MAX && table.resets.iter().all(|&reset| reset == varies) {
        return 0;
    }
    let mut start = Unit::of(table.alphabet).readable(&text[..at]);
    for _ in 0..table.reach {
        if start == 0 {
            break;
        }
        let (class, len) = table.alphabet.read_back(text, start);
        start -= len;
        if table.reset(class).is_some() {
            break;
        }
    }
    start
}

/// Like [`needed_from`], but it may put a shorter text with the same past in place of a long one.
///
/// `(?s)(?<=BEGIN.*)x` depends on all that came before. But where the past returns to what it was, the
/// symbols in between can go, which leaves at most one symbol for each past.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn condense(pattern: PatternRef<'_>, text: &mut [u8], at: usize) -> usize {
    use alloc::{vec, vec::Vec};

    let start = needed_from(pattern, text, at);
    let Some(table) = pattern.pasts() else { return start };
    let (alphabet, count) = (table.alphabet, table.next.len() / table.resets.len());
    if at - start <= 4 * (count + 2) {
        return start;
    }
    // A prefilter may look at the last symbol.
    let whole = Unit::of(alphabet).readable(&text[..at]);
    let end = whole - alphabet.read_back(text, whole).1;
    // Each past on the way, with the length of the summary that leads to it.
    let (mut path, mut summary) = (vec![(PastId::FIRST, 0)], Vec::new());
    let (mut places, mut offset) = (vec![0; count], start);
    while offset < end {
        let (class, len) = alphabet.read(text, offset);
        let past = table.after(path[path.len() - 1].0, class);
        let place = &mut places[past.0 as usize];
        if path.get(*place).is_some_and(|earlier| earlier.0 == past) {
            path.truncate(*place + 1);
            summary.truncate(path[*place].1);
        } else {
            // Invalid bytes must not come together as a character.
            let is_invalid = alphabet.wide.is_some() && len == 1 && !text[offset].is_ascii();
            summary.extend_from_slice(if is_invalid { b"\xFF" } else { &text[offset..][..len] });
            *place = path.len();
            path.push((past, summary.len()));
        }
        offset += len;
    }
    text[end - summary.len()..end].copy_from_slice(&summary);
    end - summary.len()
}
