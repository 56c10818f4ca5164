//! Where the groups of a match are kept.
//!
//! Clearing and copying slots is most of what a short search costs beyond the engine, so storage
//! comes in tiers, and a pattern touches only the tier that it needs.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

use crate::engine::{Cursor, Engine, Info, Slot, Span};

/// Slots for 4 groups, which serves most patterns.
const FEW: usize = 8;
/// Slots for 16 groups, the most that are kept inline.
const MANY: usize = 32;

/// A search that reports groups.
#[derive(Clone, Copy)]
pub(crate) enum Search {
    /// For the first match at or after this offset.
    From(usize),
    /// For a match of the whole text.
    Full,
}

impl Search {
    #[inline(always)]
    pub(crate) fn run(
        self,
        engine: &dyn Engine,
        text: &[u8],
        cursor: &mut Cursor,
        slots: &mut [Slot],
    ) -> Option<Span> {
        let matched = match self {
            Search::From(at) if slots.is_empty() => return engine.find(text, at, cursor),
            Search::From(at) => return engine.captures(text, at, cursor, slots),
            Search::Full if slots.is_empty() => engine.is_full_match(text),
            Search::Full => engine.full_captures(text, slots),
        };
        matched.then_some(Span { start: 0, end: text.len() })
    }
}

/// How many slots the engine fills: two for each group after group 0.
#[inline(always)]
pub(crate) fn slot_count(info: &Info) -> usize {
    2 * info.names.len().saturating_sub(1)
}

/// The number of the group called `name`.
#[inline]
pub(crate) fn index_of(info: &Info, name: &str) -> Option<usize> {
    info.names.iter().position(|known| *known == Some(name))
}

/// The span of group `index`, which is 1 or more, in a row of slots.
#[inline]
fn span_in(slots: &[Slot], index: usize) -> Option<Span> {
    let [start, end] = slots.as_chunks().0.get(index - 1)?;
    Some(Span { start: start.offset()?, end: end.offset()? })
}

/// The groups after group 0. Slots past a pattern's last group stay unset.
#[derive(Clone)]
pub(crate) enum Groups {
    Few([Slot; FEW]),
    Many([Slot; MANY]),
    #[cfg(feature = "alloc")]
    Heap(Box<[Slot]>),
    /// With no heap, the first groups and the means to find the others again.
    #[cfg(not(feature = "alloc"))]
    Partial([Slot; MANY], replay::Replay),
}

impl Groups {
    /// Runs `search`, and gives the match with its groups.
    #[inline(always)]
    pub(crate) fn search(
        info: &Info,
        engine: &'static dyn Engine,
        search: Search,
        text: &[u8],
        cursor: &mut Cursor,
    ) -> Option<(Span, Groups)> {
        let count = slot_count(info);
        if count <= FEW {
            let mut slots = [Slot::UNSET; FEW];
            let span = search.run(engine, text, cursor, &mut slots[..count])?;
            return Some((span, Groups::Few(slots)));
        }
        if count <= MANY {
            let mut slots = [Slot::UNSET; MANY];
            let span = search.run(engine, text, cursor, &mut slots[..count])?;
            return Some((span, Groups::Many(slots)));
        }
        #[cfg(feature = "alloc")]
        {
            let mut slots = heap_slots(count);
            let span = search.run(engine, text, cursor, &mut slots)?;
            Some((span, Groups::Heap(slots)))
        }
        #[cfg(not(feature = "alloc"))]
        replay::Replay { engine, search, count }.first_run(text, cursor)
    }

    /// Room for every group of a pattern, all unset.
    #[inline]
    #[track_caller]
    pub(crate) fn unset(info: &Info) -> Groups {
        match slot_count(info) {
            0..=FEW => Groups::Few([Slot::UNSET; FEW]),
            count if count <= MANY => Groups::Many([Slot::UNSET; MANY]),
            #[cfg(feature = "alloc")]
            count => Groups::Heap(heap_slots(count)),
            #[cfg(not(feature = "alloc"))]
            _ => panic!("CaptureLocations for more than 16 groups needs prex's `alloc` feature"),
        }
    }

    /// Unsets every slot, and lends them out.
    #[inline]
    pub(crate) fn clear(&mut self) -> &mut [Slot] {
        // One `fill` for each tier, so that the inline ones have a constant length.
        #[inline(always)]
        fn cleared(slots: &mut [Slot]) -> &mut [Slot] {
            slots.fill(Slot::UNSET);
            slots
        }
        match self {
            Groups::Few(slots) => cleared(slots),
            Groups::Many(slots) => cleared(slots),
            #[cfg(feature = "alloc")]
            Groups::Heap(slots) => cleared(slots),
            #[cfg(not(feature = "alloc"))]
            Groups::Partial(slots, _) => cleared(slots),
        }
    }

    /// The span of group `index`, which is 1 or more, if it is kept here and took part.
    #[inline]
    pub(crate) fn kept(&self, index: usize) -> Option<Span> {
        let slots: &[Slot] = match self {
            Groups::Few(slots) => slots,
            Groups::Many(slots) => slots,
            #[cfg(feature = "alloc")]
            Groups::Heap(slots) => slots,
            #[cfg(not(feature = "alloc"))]
            Groups::Partial(slots, _) => slots,
        };
        span_in(slots, index)
    }

    /// The span of group `index`, which is 1 or more, in the `text` that was searched.
    #[inline]
    #[cfg_attr(feature = "alloc", expect(unused_variables))]
    pub(crate) fn get(&self, index: usize, text: &[u8]) -> Option<Span> {
        #[cfg(not(feature = "alloc"))]
        if let Groups::Partial(_, replay) = self
            && index > MANY / 2
        {
            return replay.group(index, text);
        }
        self.kept(index)
    }
}

#[cfg(feature = "alloc")]
#[inline]
fn heap_slots(count: usize) -> Box<[Slot]> {
    vec![Slot::UNSET; count].into_boxed_slice()
}

#[cfg(not(feature = "alloc"))]
mod replay {
    use super::{Cursor, Engine, Groups, MANY, Search, Slot, Span, span_in};

    /// A search whose slots do not fit inline, and so live on the stack only while it runs.
    #[derive(Clone, Copy)]
    pub(crate) struct Replay {
        pub(super) engine: &'static dyn Engine,
        pub(super) search: Search,
        pub(super) count: usize,
    }

    impl Replay {
        pub(super) fn first_run(
            mut self,
            text: &[u8],
            cursor: &mut Cursor,
        ) -> Option<(Span, Groups)> {
            let mut first = [Slot::UNSET; MANY];
            let span =
                self.run(text, cursor, &mut |slots| first.copy_from_slice(&slots[..MANY]))?;
            if let Search::From(at) = &mut self.search {
                *at = span.start;
            }
            Some((span, Groups::Partial(first, self)))
        }

        pub(super) fn group(&self, index: usize, text: &[u8]) -> Option<Span> {
            let mut group = None;
            if index <= self.count / 2 {
                self.run(text, &mut Cursor::new(), &mut |slots| group = span_in(slots, index));
            }
            group
        }

        /// Searches in the smallest buffer that fits, and shows the slots to `read`.
        fn run(&self, text: &[u8], cursor: &mut Cursor, read: Reader) -> Option<Span> {
            match self.count {
                0..=128 => self.run_in::<128>(text, cursor, read),
                129..=512 => self.run_in::<512>(text, cursor, read),
                513..=2048 => self.run_in::<2048>(text, cursor, read),
                // The compiler refuses more than 4,000 groups.
                _ => self.run_in::<8000>(text, cursor, read),
            }
        }

        // Inlined, the largest buffer would set the size of every frame.
        #[inline(never)]
        fn run_in<const N: usize>(
            &self,
            text: &[u8],
            cursor: &mut Cursor,
            read: Reader,
        ) -> Option<Span> {
            let mut buffer = [Slot::UNSET; N];
            let slots = &mut buffer[..self.count];
            let span = self.search.run(self.engine, text, cursor, slots)?;
            read(slots);
            Some(span)
        }
    }

    type Reader<'a> = &'a mut dyn FnMut(&[Slot]);
}
