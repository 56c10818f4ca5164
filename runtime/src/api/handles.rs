//! What a `Regex` points to: static data, or shared data if it was compiled at run time.
//!
//! Without the feature `dynamic`, each of these has one variant and is a plain reference. Neither
//! has a lifetime or a `Drop` of its own, so the feature changes no borrow in the types that hold them.

#[cfg(feature = "dynamic")]
use alloc::sync::Arc;

#[cfg(feature = "dynamic")]
use crate::dynamic::OwnedInfo;
use crate::strategy::{Info, Strategy};

/// A pattern's searches.
#[derive(Clone)]
pub(crate) enum StrategyHandle {
    Static(&'static dyn Strategy),
    #[cfg(feature = "dynamic")]
    Shared(Arc<dyn Strategy + Send>),
}

impl StrategyHandle {
    #[inline(always)]
    pub(crate) fn get(&self) -> &dyn Strategy {
        match self {
            StrategyHandle::Static(strategy) => *strategy,
            #[cfg(feature = "dynamic")]
            StrategyHandle::Shared(strategy) => &**strategy,
        }
    }
}

/// A pattern's text and groups.
#[derive(Clone)]
pub(crate) enum InfoHandle {
    Static(&'static Info),
    #[cfg(feature = "dynamic")]
    Shared(Arc<OwnedInfo>),
}

/// `$read`, with `$info` for either kind: their fields are alike.
macro_rules! either {
    ($handle:expr, $info:ident => $read:expr) => {
        match $handle {
            InfoHandle::Static($info) => $read,
            #[cfg(feature = "dynamic")]
            InfoHandle::Shared($info) => $read,
        }
    };
}

impl InfoHandle {
    #[inline(always)]
    pub(crate) fn pattern(&self) -> &str {
        match self {
            InfoHandle::Static(info) => info.pattern,
            #[cfg(feature = "dynamic")]
            InfoHandle::Shared(info) => &info.pattern,
        }
    }

    /// The number of groups, group 0 included.
    #[inline(always)]
    pub(crate) fn group_count(&self) -> usize {
        either!(self, info => info.names.len())
    }

    #[inline(always)]
    pub(crate) fn static_captures_len(&self) -> Option<usize> {
        either!(self, info => info.static_captures_len)
    }

    /// How many slots the strategy fills: two for each group after group 0.
    #[inline(always)]
    pub(crate) fn slot_count(&self) -> usize {
        2 * self.group_count().saturating_sub(1)
    }

    /// The name of group `index`, if there is such a group and it has one.
    #[inline]
    pub(crate) fn name_of(&self, index: usize) -> Option<&str> {
        either!(self, info => Some(&info.names.get(index)?.as_ref()?[..]))
    }

    /// The number of the group called `name`.
    #[inline]
    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        either!(self, info => {
            info.names.iter().position(|known| known.as_ref().is_some_and(|known| **known == *name))
        })
    }
}
