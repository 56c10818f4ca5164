//! Groups that fit neither inline nor, for want of one, on a heap.

use super::{Cache, FEW, GroupQuery, Groups, MANY, Rest, Slot, Span, Strategy, copy_of, span_in};

/// A search whose slots do not fit inline, and so live on the stack only while it runs.
#[derive(Clone, Copy)]
pub(crate) struct Replay {
    pub(super) strategy: &'static dyn Strategy,
    pub(super) search: GroupQuery,
    pub(super) count: usize,
}

impl Replay {
    pub(super) fn first_run(mut self, text: &[u8], cache: &mut Cache) -> Option<(Span, Groups)> {
        let mut kept = [Slot::UNSET; MANY];
        let span = self.run(text, cache, &mut |slots| kept = copy_of(slots, 0))?;
        if let GroupQuery::From(at) = &mut self.search {
            *at = span.start;
        }
        let rest = Rest::Partial(copy_of(&kept, FEW), self);
        Some((span, Groups { first: copy_of(&kept, 0), rest }))
    }

    pub(super) fn group(&self, index: usize, text: &[u8]) -> Option<Span> {
        let mut group = None;
        if index <= self.count / 2 {
            self.run(text, &mut Cache::new(), &mut |slots| group = span_in(slots, index));
        }
        group
    }

    /// Searches in the smallest buffer that fits, and shows the slots to `read`.
    fn run(&self, text: &[u8], cache: &mut Cache, read: Reader) -> Option<Span> {
        match self.count {
            0..=128 => self.run_in::<128>(text, cache, read),
            129..=512 => self.run_in::<512>(text, cache, read),
            513..=2048 => self.run_in::<2048>(text, cache, read),
            _ => self.run_in::<{ 2 * crate::program::limits::GROUPS }>(text, cache, read),
        }
    }

    // Inlined, the largest buffer would set the size of every frame.
    #[inline(never)]
    fn run_in<const N: usize>(&self, text: &[u8], cache: &mut Cache, read: Reader) -> Option<Span> {
        let mut buffer = [Slot::UNSET; N];
        let slots = &mut buffer[..self.count];
        let span = self.search.run(
            self.strategy,
            crate::kernels::ShortSearch::NONE,
            text,
            cache,
            slots,
        )?;
        read(slots);
        Some(span)
    }
}

type Reader<'a> = &'a mut dyn FnMut(&[Slot]);
