//! What one search passes on to the next.

use core::ops::Range;

use crate::kernels::Window;
use crate::walk::careful::Doomed;

/// What one search learns for the next on the same text, from the same or a later offset.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    /// The last offsets at which the filter fired.
    pub(super) window: Window,
    /// The last starts that an inner filter allowed. It has ruled out those before them.
    pub(super) allowed: Range<usize>,
    /// Below this, an earlier attempt has read the text in vain.
    pub(super) careful_until: usize,
    pub(super) doomed: Doomed,
}

impl Cursor {
    /// A cursor that knows nothing yet.
    #[inline(always)]
    pub const fn new() -> Cursor {
        Cursor { window: Window::EMPTY, allowed: 0..0, careful_until: 0, doomed: Doomed::NONE }
    }
}
