//! Rendering a table as a live value, with no rustc between.
//!
//! The parts are leaked, since the runtime wants them `'static`. That suits tests, and a command that
//! compiles one pattern.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use crate::choice::Chosen;
use crate::{COMMON_KINDS, Kinds, Scratch, ScratchSize, WideTable};

/// Something that the runtime can read once it is linked.
pub trait Link {
    /// What the runtime reads.
    type Live: 'static;

    /// A copy in memory that is never freed.
    fn link(&self) -> Self::Live;

    /// A reference to such a copy.
    fn link_ref(&self) -> &'static Self::Live {
        Box::leak(Box::new(self.link()))
    }
}

macro_rules! as_itself {
    ($($type:ty),*) => {$(
        impl Link for $type {
            type Live = $type;

            fn link(&self) -> $type {
                *self
            }
        }
    )*};
}

as_itself!(bool, u8, u16, u32, u64, usize);

impl<T: Copy + 'static, const N: usize> Link for [T; N] {
    type Live = [T; N];

    fn link(&self) -> [T; N] {
        *self
    }
}

impl Link for String {
    type Live = &'static str;

    fn link(&self) -> &'static str {
        self.clone().leak()
    }
}

impl<T: Link> Link for Option<T> {
    type Live = Option<T::Live>;

    fn link(&self) -> Self::Live {
        self.as_ref().map(T::link)
    }
}

impl<T: Link> Link for Vec<T> {
    type Live = &'static [T::Live];

    fn link(&self) -> Self::Live {
        Vec::from_iter(self.iter().map(T::link)).leak()
    }
}

impl<T: Link> Link for Rc<T> {
    type Live = &'static T::Live;

    fn link(&self) -> Self::Live {
        T::link_ref(self)
    }
}

impl<T: Link> Link for Chosen<T> {
    type Live = T::Live;

    fn link(&self) -> T::Live {
        self.value.link()
    }
}

impl Link for Kinds {
    type Live = &'static WideTable;

    fn link(&self) -> Self::Live {
        match self {
            Kinds::Own(own) => own.link(),
            Kinds::Common => &COMMON_KINDS,
        }
    }
}

impl Link for ScratchSize {
    type Live = Scratch;

    fn link(&self) -> Scratch {
        Scratch::Heap(*self)
    }
}
