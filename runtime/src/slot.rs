//! The ends of groups.

/// Where a group opened or closed, if it did. Unset is zero, so a row of slots is cheap to clear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot(usize);

impl Slot {
    /// The slot of a group that took no part.
    pub const UNSET: Slot = Slot(0);

    /// A slot that holds `offset`.
    #[inline(always)]
    pub const fn at(offset: usize) -> Slot {
        Slot(offset.wrapping_add(1))
    }

    /// Puts `offset` in the slot at `index`, if `slots` has one and the way there was `taken`.
    #[inline(always)]
    pub fn set(slots: &mut [Slot], index: usize, offset: usize, taken: bool) {
        if let Some(slot) = slots.get_mut(index) {
            *slot = core::hint::select_unpredictable(taken, Slot::at(offset), *slot);
        }
    }

    /// The offset, if one was set.
    #[inline(always)]
    pub const fn offset(self) -> Option<usize> {
        self.0.checked_sub(1)
    }
}
