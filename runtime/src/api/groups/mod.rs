//! Where the groups of a match are kept.
//!
//! Clearing and copying slots is most of what a short search costs beyond the strategy, so storage
//! comes in tiers, and a pattern touches only the tier that it needs.

#[cfg(not(feature = "alloc"))]
mod replay;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

use crate::api::handles::StrategyHandle;
use crate::bit_parallel::Reach;
use crate::kernels::ShortSearch;
use crate::strategy::{Cache, Slot, Span, Strategy};

/// Slots for 4 groups, which serves most patterns.
const FEW: usize = 8;
/// Slots for 16 groups, the most that are kept inline.
const MANY: usize = crate::program::limits::INLINE_SLOTS;

/// A search that reports groups.
#[derive(Clone, Copy)]
pub(crate) enum GroupQuery {
    /// For the first match at or after this offset.
    From(usize),
    /// For a match of the whole text.
    Full,
}

impl GroupQuery {
    #[inline(always)]
    pub(crate) fn run(
        self,
        strategy: &dyn Strategy,
        short: ShortSearch,
        text: &[u8],
        cache: &mut Cache,
        slots: &mut [Slot],
    ) -> Option<Span> {
        if let GroupQuery::From(0) | GroupQuery::Full = self {
            let reach = if matches!(self, GroupQuery::Full) { Reach::WHOLE } else { Reach::SEARCH };
            if let Some(known) = short.run(text, reach, Some(slots)).span() {
                return known;
            }
        }
        let matched = match self {
            GroupQuery::From(at) if slots.is_empty() => return strategy.find(text, at, cache),
            GroupQuery::From(at) => return strategy.captures(text, at, cache, slots),
            GroupQuery::Full if slots.is_empty() => strategy.is_full_match(text),
            GroupQuery::Full => strategy.full_captures(text, slots),
        };
        matched.then_some(Span { start: 0, end: text.len() })
    }
}

/// The span of group `index`, which is 1 or more, in a row of slots.
#[inline]
fn span_in(slots: &[Slot], index: usize) -> Option<Span> {
    let [start, end] = slots.as_chunks().0.get(index - 1)?;
    Some(Span { start: start.offset()?, end: end.offset()? })
}

/// The groups after group 0. Slots past a pattern's last group stay unset.
///
/// The first few have a field of their own. A constant index then names one place whatever the
/// tier, and the optimiser can read it there with no copy of the whole.
// In this order LLVM moves `first` alone, not the unused bytes of `rest` with it.
#[repr(C)]
pub(crate) struct Groups {
    first: [Slot; FEW],
    rest: Rest,
}

/// The slots after the first few.
enum Rest {
    None,
    Inline([Slot; MANY - FEW]),
    /// Every slot, the first few included.
    #[cfg(feature = "alloc")]
    Heap(Box<[Slot]>),
    /// With no heap, those that fit and the means to find the others again.
    #[cfg(not(feature = "alloc"))]
    Partial([Slot; MANY - FEW], replay::Replay),
}

/// `N` slots from `start` on.
#[inline(always)]
fn copy_of<const N: usize>(slots: &[Slot], start: usize) -> [Slot; N] {
    *slots[start..].first_chunk().expect("a tier has the slots of those below it")
}

impl Groups {
    /// Runs `search` with `count` slots, and hands the match and its groups to `finish`.
    ///
    /// Each tier calls `finish` itself. A result that they had in common would be copied at the
    /// size of the largest.
    #[inline(always)]
    pub(crate) fn search<T>(
        count: usize,
        handle: &StrategyHandle,
        short: ShortSearch,
        search: GroupQuery,
        text: &[u8],
        cache: &mut Cache,
        finish: impl FnOnce(Span, Groups) -> Option<T>,
    ) -> Option<T> {
        let strategy = handle.get();
        if count <= FEW {
            let mut first = [Slot::UNSET; FEW];
            let span = search.run(strategy, short, text, cache, &mut first[..count])?;
            return finish(span, Groups { first, rest: Rest::None });
        }
        if count <= MANY {
            let mut slots = [Slot::UNSET; MANY];
            let span = search.run(strategy, short, text, cache, &mut slots[..count])?;
            let rest = Rest::Inline(copy_of(&slots, FEW));
            return finish(span, Groups { first: copy_of(&slots, 0), rest });
        }
        #[cfg(feature = "alloc")]
        {
            let mut slots = heap_slots(count);
            let span = search.run(strategy, short, text, cache, &mut slots)?;
            finish(span, Groups { first: copy_of(&slots, 0), rest: Rest::Heap(slots) })
        }
        #[cfg(not(feature = "alloc"))]
        {
            let StrategyHandle::Static(strategy) = *handle;
            let (span, groups) =
                replay::Replay { strategy, search, count }.first_run(text, cache)?;
            finish(span, groups)
        }
    }

    /// The span of group `index`, which is 1 or more, in the `text` that was searched.
    #[inline]
    #[cfg_attr(feature = "alloc", expect(unused_variables))]
    pub(crate) fn get(&self, index: usize, text: &[u8]) -> Option<Span> {
        if index <= FEW / 2 {
            return span_in(&self.first, index);
        }
        match &self.rest {
            Rest::None => None,
            Rest::Inline(slots) => span_in(slots, index - FEW / 2),
            #[cfg(feature = "alloc")]
            Rest::Heap(slots) => span_in(slots, index),
            #[cfg(not(feature = "alloc"))]
            Rest::Partial(slots, _) if index <= MANY / 2 => span_in(slots, index - FEW / 2),
            #[cfg(not(feature = "alloc"))]
            Rest::Partial(_, replay) => replay.group(index, text),
        }
    }

    /// Folds over [`Groups::get`] of each of `indices`, which start at 1 or later.
    ///
    /// It reads copies. A varying index into `self` would hold all that contains it in memory, to
    /// be copied whole at every move.
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    #[cfg_attr(feature = "alloc", expect(unused_variables))]
    pub(crate) fn fold<B>(
        &self,
        indices: core::ops::Range<usize>,
        text: &[u8],
        mut folded: B,
        mut f: impl FnMut(B, Option<Span>) -> B,
    ) -> B {
        let first = self.first;
        let inline;
        let (rest, groups_before): (&[Slot], usize) = match &self.rest {
            Rest::None => (&[], 0),
            Rest::Inline(slots) => {
                inline = *slots;
                (&inline, FEW / 2)
            }
            #[cfg(feature = "alloc")]
            Rest::Heap(slots) => (slots, 0),
            #[cfg(not(feature = "alloc"))]
            Rest::Partial(..) => return indices.map(|index| self.get(index, text)).fold(folded, f),
        };
        for index in indices {
            let span = if index <= FEW / 2 {
                span_in(&first, index)
            } else {
                span_in(rest, index - groups_before)
            };
            folded = f(folded, span);
        }
        folded
    }
}

/// Slots in one piece, for one search after another to fill where they are.
#[derive(Clone)]
#[cfg_attr(feature = "alloc", allow(clippy::large_enum_variant, reason = "a box would allocate"))]
pub(crate) enum Row {
    Inline([Slot; MANY]),
    #[cfg(feature = "alloc")]
    Heap(Box<[Slot]>),
}

impl Row {
    /// Room for at least `count` slots, all unset.
    #[inline]
    #[track_caller]
    pub(crate) fn new(count: usize) -> Row {
        match count {
            0..=MANY => Row::Inline([Slot::UNSET; MANY]),
            #[cfg(feature = "alloc")]
            _ => Row::Heap(heap_slots(count)),
            #[cfg(not(feature = "alloc"))]
            _ => panic!("CaptureLocations for more than 16 groups needs prex's `alloc` feature"),
        }
    }

    /// Unsets the `count` slots that the row was made for, and lends them out.
    #[inline(always)]
    pub(crate) fn clear(&mut self, count: usize) -> &mut [Slot] {
        match self {
            Row::Inline(slots) => {
                // A constant length makes a few stores, where `count` would make a call.
                if count <= FEW {
                    slots[..FEW].fill(Slot::UNSET);
                } else {
                    slots.fill(Slot::UNSET);
                }
                &mut slots[..count]
            }
            #[cfg(feature = "alloc")]
            Row::Heap(slots) => {
                slots.fill(Slot::UNSET);
                slots
            }
        }
    }

    /// The span of group `index`, which is 1 or more.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<Span> {
        match self {
            Row::Inline(slots) => span_in(slots, index),
            #[cfg(feature = "alloc")]
            Row::Heap(slots) => span_in(slots, index),
        }
    }
}

#[cfg(feature = "alloc")]
#[inline]
fn heap_slots(count: usize) -> Box<[Slot]> {
    vec![Slot::UNSET; count].into_boxed_slice()
}
