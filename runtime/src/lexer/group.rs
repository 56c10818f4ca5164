//! Finding a group inside a token whose span is known.

use crate::program::{Mark, NfaTable, Span};
use crate::strategy::{Cache, Slot, Strategy};
use crate::walk::{Accept, Pike};

/// Group `number`, by the `strategy` that matches a whole text. The rule must have no assertion.
#[inline]
pub fn by_strategy<const SLOTS: usize>(
    strategy: &impl Strategy,
    number: usize,
    text: &[u8],
    token: Span,
) -> Option<Span> {
    let mut slots = [Slot::UNSET; SLOTS];
    strategy.captures(&text[token.start..token.end], 0, &mut Cache::new(), &mut slots)?;
    let offset = |slot: usize| Some(token.start + slots[slot].offset()?);
    Some(Span { start: offset(2 * number - 2)?, end: offset(2 * number - 1)? })
}

/// Group `number`, by the rule's `nfa`, whose assertions see the text around the token.
pub fn by_nfa(nfa: &NfaTable, number: u32, text: &[u8], token: Span) -> Option<Span> {
    let offset = |slot| slot_by_nfa(nfa, slot, text, token);
    Some(Span { start: offset(2 * number - 2)?, end: offset(2 * number - 1)? })
}

/// One slot of the preferred path among those that end with `token`.
fn slot_by_nfa(nfa: &NfaTable, slot: u32, text: &[u8], token: Span) -> Option<usize> {
    let mut found = None;
    nfa.group_scratch.lend(&mut |words, rows| {
        let mut record = |row: &mut [usize], mark: Mark, at: usize| match mark {
            Mark::Set(set) if set == slot => row[0] = at + 1,
            Mark::Clear(first, end) if (first..end).contains(&slot) => row[0] = 0,
            _ => {}
        };
        let (mut pike, mut at) = (Pike::new(nfa, words, rows, 1, Some(&mut record)), token.start);
        pike.seed(0);
        while at < token.end {
            at += pike.step(text, at, Accept::AtEnd).0;
        }
        if pike.step(text, at, Accept::Anywhere).1 {
            found = pike.matched_row()[0].checked_sub(1);
        }
    });
    found
}
