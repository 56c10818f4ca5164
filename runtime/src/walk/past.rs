//! Finding the past of an offset: all that a pattern can ask about the text behind it.
//!
//! The walk goes back to a symbol after which the past is known whatever came before, and from there
//! forwards again. For most look-behinds every symbol is such a one.

use super::Cache;
use crate::program::{PastId, PastTable, limits};
use crate::{steps, utf8};

/// Where the past makes no difference.
const ANY: PastId = PastId::FIRST;

/// The past of `at`, unless it takes more symbols than an attempt may waste.
#[inline(always)]
pub fn nearby(table: &PastTable, text: &[u8], at: usize) -> Option<PastId> {
    if let Some(&byte @ ..0x80) = text.get(at.wrapping_sub(1))
        && let Some(past) = table.reset(table.alphabet.read(&[byte], 0).0)
    {
        return Some(past);
    }
    walk(table, &text[..at], (0, PastId::FIRST), limits::WASTED_SYMBOLS as usize)
}

/// The past of `at`. Calls with one cache read no symbol more than twice between them.
pub(crate) fn remembered(table: &PastTable, text: &[u8], at: usize, cache: &mut Cache) -> PastId {
    if table.is_constant() {
        return ANY;
    }
    let known =
        Some(cache.around.past()).filter(|known| known.0 <= at).unwrap_or((0, PastId::FIRST));
    let past = walk(table, &text[..at], known, usize::MAX).unwrap_or(ANY);
    if !is_inside(table, text, at) {
        cache.around.set_past(at, past);
    }
    past
}

/// Whether symbols are characters, and `at` may be inside one. The rest of it then changes what its
/// first bytes were, so the past of `at` does not lead to later ones.
#[inline]
pub(crate) fn is_inside(table: &PastTable, text: &[u8], at: usize) -> bool {
    table.alphabet.wide.is_some() && text.get(at).is_some_and(|&byte| utf8::is_continuation(byte))
}

/// The past at the end of `text`, given that of an offset in it, unless that takes over `most` symbols.
#[inline(never)]
pub(crate) fn walk(
    table: &PastTable,
    text: &[u8],
    known: (usize, PastId),
    most: usize,
) -> Option<PastId> {
    let (mut at, mut symbols) = (text.len(), 0);
    let mut past = loop {
        if at <= known.0 {
            break known.1;
        } else if symbols == table.reach {
            break ANY;
        } else if symbols == most {
            return None;
        }
        let (class, len) = table.alphabet.read_back(text, at);
        steps::add(2);
        if let Some(past) = table.reset(class) {
            break past;
        }
        (at, symbols) = (at - len, symbols + 1);
    };
    while at < text.len() {
        let (class, len) = table.alphabet.read(text, at);
        (past, at) = (table.after(past, class), at + len);
    }
    Some(past)
}
