//! What one search passes on to the next.

use core::ops::Range;

use super::memo::FailureMemo;
use crate::kernels::Window;
use crate::program::PastId;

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
    pub(crate) around: AroundMemo,
}

/// What the searches of a pattern with look-around pass on besides. Others only zero these two words.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct AroundMemo {
    /// What is known of some tails, at the offset of the cache's `memo`.
    pub verdicts: [u16; 4],
    /// An offset, above its past.
    past: u64,
}

impl AroundMemo {
    const NONE: AroundMemo = AroundMemo { verdicts: [0; 4], past: 0 };

    /// An offset, and its past.
    pub fn past(&self) -> (usize, PastId) {
        ((self.past >> u16::BITS) as usize, PastId(self.past as u16))
    }

    pub fn set_past(&mut self, at: usize, past: PastId) {
        if at as u64 <= u64::MAX >> u16::BITS {
            self.past = (at as u64) << u16::BITS | past.0 as u64;
        }
    }
}

impl Cache {
    /// Takes note of a search that read up to `stop` for a match that ends at `end`, if that is over `far` bytes.
    #[inline(always)]
    pub(crate) fn note_overshoot(&mut self, end: usize, stop: usize, far: usize) {
        if stop.saturating_sub(end) > far {
            self.memoize_until = self.memoize_until.max(stop);
        }
    }

    /// A cache that knows nothing yet.
    #[inline(always)]
    pub const fn new() -> Cache {
        Cache {
            window: Window::EMPTY,
            allowed: 0..0,
            memoize_until: 0,
            memo: FailureMemo::NONE,
            around: AroundMemo::NONE,
        }
    }
}
