//! What one search passes on to the next.

use core::ops::Range;

use crate::kernels::Window;
use crate::walk::memo::FailureMemo;

/// What one search learns for the next on the same text, from the same or a later offset.
#[derive(Clone, Debug, Default)]
pub struct Cache {
    /// The last offsets at which the prefilter fired.
    pub(crate) window: Window,
    /// The last starts that an inner prefilter allowed. It has ruled out those before them.
    pub(crate) allowed: Range<usize>,
    /// Below this, an earlier attempt has read the text in vain.
    pub(crate) memoize_until: usize,
    pub(crate) memo: FailureMemo,
}

impl Cache {
    /// A cache that knows nothing yet.
    #[inline(always)]
    pub const fn new() -> Cache {
        Cache { window: Window::EMPTY, allowed: 0..0, memoize_until: 0, memo: FailureMemo::NONE }
    }
}
