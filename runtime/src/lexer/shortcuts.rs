//! The commonest tokens, found with few branches.
//!
//! On a text that does not repeat, a lexer's time goes into mispredicted branches: the end of each
//! loop, and each letter of a keyword. Here a run is measured by vectors, and a keyword is looked up.

use core::hint::select_unpredictable;

use super::scanner::{NO_RULE, Offer, RuleNumber};
use crate::program::{KEY_BYTES, KeywordTable, LexerTable, OperatorTable, RunTable};
use crate::{kernels, steps};

/// The end of the `run` that starts at `at`.
#[inline(always)]
pub fn run_end(run: &RunTable, text: &[u8], mut at: usize) -> usize {
    loop {
        let end = kernels::skip(&run.accelerator, text, at);
        steps::add(1 + end - at);
        match (run.others, text.get(end)) {
            (Some(others), Some(&byte)) if others[byte as usize] != 0 => at = end + 1,
            _ => return end,
        }
    }
}

/// Whether the byte at `at` is ASCII that is no part of `run`.
#[inline(always)]
pub fn ends_run(run: &RunTable, text: &[u8], at: usize) -> bool {
    text.get(at).is_some_and(|&byte| {
        byte.is_ascii()
            && run.accelerator.stops_at(byte)
            && run.others.is_none_or(|others| others[byte as usize] == 0)
    })
}

/// The end of the blanks at `at`. Most gaps are of one blank or none, which branches predict; the
/// rest are left to `blanks_end`.
#[inline(always)]
pub fn gap_end(
    rules: &LexerTable,
    text: &[u8],
    at: usize,
    blanks_end: fn(&[u8], usize) -> usize,
) -> usize {
    let Some(blanks) = rules.blanks else { return at };
    if at >= text.len() || blanks[text[at] as usize] == 0 {
        at
    } else if at + 1 >= text.len() || blanks[text[at + 1] as usize] == 0 {
        at + 1
    } else {
        blanks_end(text, at + 2)
    }
}

/// The token of one byte at `at`, unless the next byte could make it longer.
#[inline(always)]
pub fn operator(operators: &OperatorTable, text: &[u8], at: usize) -> Option<Offer> {
    let byte = text[at] as usize;
    let rule = u16::from_le_bytes(operators.rules[byte]);
    let is_open = || match (&operators.followers, text.get(at + 1)) {
        (Some(followers), Some(&next)) => {
            followers.masks[byte] & followers.sets[next as usize] != 0
        }
        _ => false,
    };
    (rule != NO_RULE && !is_open()).then_some(Offer { rule, end: at + 1 })
}

/// The rule of the word from `start` to `end`: that of a keyword, or else `otherwise`.
#[inline(always)]
pub fn keyword(
    keywords: &KeywordTable,
    text: &[u8],
    start: usize,
    end: usize,
    otherwise: RuleNumber,
) -> RuleNumber {
    /// A window on this keeps any number of bytes.
    static MASKS: [[u8; KEY_BYTES]; 2] = [[u8::MAX; KEY_BYTES], [0; KEY_BYTES]];
    let dropped = KEY_BYTES.saturating_sub(end - start);
    let key = (key_at(text, start) | u128::from_le_bytes([keywords.fold; KEY_BYTES]))
        & key_at(MASKS.as_flattened(), dropped);
    let slot = KeywordTable::slot(key, keywords.multiplier, keywords.slots.len());
    let index = u16::from_le_bytes(keywords.slots[slot]) as usize;
    let is_keyword = u128::from_le_bytes(keywords.keys[index]) == key;
    select_unpredictable(is_keyword, u16::from_le_bytes(keywords.rules[index]), otherwise)
}

/// The bytes from `at` on, with zeros past the end.
#[inline(always)]
fn key_at(text: &[u8], at: usize) -> u128 {
    match text[at..].first_chunk() {
        Some(bytes) => u128::from_le_bytes(*bytes),
        None => last_key(&text[at..]),
    }
}

#[cold]
fn last_key(rest: &[u8]) -> u128 {
    rest.iter().rfold(0, |key, &byte| key << u8::BITS | u128::from(byte))
}
