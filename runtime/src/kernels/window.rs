//! What a scan finds.

/// How many positions a kernel tests at once: the bits of a [`Window`].
pub(super) const BLOCK: usize = 64;

/// Some of the offsets at which a prefilter fires: all from where the scan began to the highest bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Window {
    pub(super) base: usize,
    pub(super) bits: u64,
}

impl Window {
    /// No offset. From a scan, it means that there is none in the rest of the text.
    pub const EMPTY: Window = Window { base: 0, bits: 0 };

    /// One offset, as if a scan had begun and fired there.
    #[inline(always)]
    pub fn only(offset: usize) -> Window {
        Window { base: offset, bits: 1 }
    }

    /// The offset after the block.
    #[inline(always)]
    pub fn end(self) -> usize {
        self.base + BLOCK
    }

    /// The same offsets, in a text with `bytes` more before them.
    #[inline(always)]
    pub(super) fn later_by(self, bytes: usize) -> Window {
        Window { base: self.base + bytes, ..self }
    }

    /// The lowest offset.
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        (self.bits != 0).then(|| self.base + self.bits.trailing_zeros() as usize)
    }

    /// The lowest offset from `at` on.
    #[inline(always)]
    pub fn first_from(self, at: usize) -> Option<usize> {
        let passed = at.saturating_sub(self.base);
        if passed >= BLOCK {
            return None;
        }
        Window { base: self.base + passed, bits: self.bits >> passed }.first()
    }
}

/// The offsets of a [`Window`], in order.
pub struct Offsets(Window);

impl IntoIterator for Window {
    type Item = usize;
    type IntoIter = Offsets;

    #[inline(always)]
    fn into_iter(self) -> Offsets {
        Offsets(self)
    }
}

impl Iterator for Offsets {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let first = self.0.first()?;
        self.0.bits &= self.0.bits - 1;
        Some(first)
    }
}
