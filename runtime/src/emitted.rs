//! Every name that generated code uses. A glob import of this shadows the user's own.

pub use core::hint::select_unpredictable as pick;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};

pub use crate::bit_parallel::{
    Answer, BitParallel, Block, Chars, Lookup, Mask, Octets, Reach, common_kind, is_one_of,
};
pub use crate::bytes::{Regex as BytesRegex, RegexSet as BytesRegexSet};
pub use crate::kernels::{ShortSearch, run_end as set_run_end, skip, skip_back, skip_word};
pub use crate::lexer::around::group as group_around;
pub use crate::lexer::group::{by_nfa as group_by_nfa, by_strategy as group_by_strategy};
pub use crate::lexer::shortcuts::{ends_run, gap_end, keyword, operator, run_end};
pub use crate::lexer::{Offer, Scanner};
pub use crate::parser::Parser;
pub use crate::program::utf8::char_len;
pub use crate::program::*;
pub use crate::search::{Code, Compiled, Searcher, earliest_inline, find_inline};
pub use crate::strategy::Cache;
pub use crate::walk::past::nearby as past_nearby;
pub use crate::walk::scratch::sized;
pub use crate::walk::{Attempt, Backtracker, Slot, Verdict};
pub use crate::{Regex, RegexSet};

/// The greatest length, where there is none.
pub const UNBOUNDED: usize = usize::MAX;

/// A length, or one that no text has if the target's `usize` cannot hold it.
pub const fn saturated(len: u64) -> usize {
    if len > usize::MAX as u64 { usize::MAX } else { len as usize }
}

/// Whether `byte` is from `first` to `last`.
#[inline(always)]
pub fn within(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last.wrapping_sub(first)
}

/// Whether `table` has `bit` set for `byte`.
#[inline(always)]
pub fn marked(table: &[u8; 256], byte: u8, bit: u8) -> bool {
    table[byte as usize] & bit != 0
}

/// The `N` bytes from `at` on, if there are that many.
#[inline(always)]
pub fn peek<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    text.get(at..)?.first_chunk()
}

/// The `N` bytes before `at`, if there are that many.
#[inline(always)]
pub fn peek_back<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    text.get(..at)?.last_chunk()
}

/// Whether `literal` is in `ahead` at `offset`.
#[inline(always)]
pub fn spells<const N: usize>(ahead: &[u8], offset: usize, literal: &[u8; N]) -> bool {
    peek(ahead, offset) == Some(literal)
}

/// Whether the `N` bytes at `at` are `value` once the bits of `fold` are set.
#[inline(always)]
pub fn spells_folded<const N: usize>(text: &[u8], at: usize, value: u64, fold: u64) -> bool {
    let (Some(ahead), mut word) = (peek::<N>(text, at), [0; 8]) else { return false };
    word[..N].copy_from_slice(ahead);
    u64::from_le_bytes(word) | fold == value
}

/// The text up to `len` bytes from `at` on.
#[inline(always)]
pub fn up_to(text: &[u8], at: usize, len: u64) -> &[u8] {
    &text[..text.len().min(at.saturating_add(saturated(len)))]
}

/// A pattern's `N` slots, checked once.
#[inline(always)]
pub fn exactly<const N: usize>(slots: &mut [Slot]) -> &mut [Slot; N] {
    slots.first_chunk_mut().expect("two slots for each group")
}

/// A constant in the user's scope would turn a binding of its name into a pattern; a function of
/// that name hides it, and can itself be shadowed.
macro_rules! free_for_bindings {
    ($($name:ident)*) => {$(
        #[doc(hidden)]
        pub fn $name() {}
    )*};
}

free_for_bindings!(ahead at byte cache class earliest end len need offer past path rule scanner slots state text token);
