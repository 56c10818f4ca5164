//! Where the parts of a table are kept.

/// The types that hold the parts of a table.
pub trait Storage: 'static {
    /// One part, which several tables may share.
    type Ref<T: 'static>: Clone;
    /// Any number of parts.
    type List<T: 'static>;
    /// A part that the planner chose. The compiler keeps the reason with it.
    type Chosen<T: 'static>;
    /// A string.
    type Str;
    /// The kinds of characters beyond ASCII.
    type Kinds;
    /// Working memory for a search.
    type Scratch;
}

/// In constants: what the runtime reads.
#[derive(Clone, Copy, Debug)]
pub enum Static {}

impl Storage for Static {
    type Ref<T: 'static> = &'static T;
    type List<T: 'static> = &'static [T];
    type Chosen<T: 'static> = T;
    type Str = &'static str;
    type Kinds = &'static crate::WideTable;
    type Scratch = Scratch;
}

/// On the heap: what the compiler writes.
#[cfg(feature = "owned")]
#[derive(Clone, Copy)]
pub enum Owned {}

#[cfg(feature = "owned")]
impl Storage for Owned {
    type Ref<T: 'static> = alloc::rc::Rc<T>;
    type List<T: 'static> = alloc::vec::Vec<T>;
    type Chosen<T: 'static> = crate::choice::Chosen<T>;
    type Str = alloc::string::String;
    type Kinds = Kinds;
    type Scratch = ScratchSize;
}

/// The kinds of characters that a table being written refers to.
#[cfg(feature = "owned")]
#[derive(Clone)]
pub enum Kinds {
    /// Those of its own pattern.
    Own(alloc::rc::Rc<crate::WideTable<Owned>>),
    /// [`COMMON_KINDS`](crate::COMMON_KINDS).
    Common,
}

/// A 16-bit word, lowest byte first.
pub type U16 = [u8; 2];
/// A 32-bit word, lowest byte first.
pub type U32 = [u8; 4];
/// A 64-bit word, lowest byte first.
pub type U64 = [u8; 8];

/// Views a byte string as `N`-byte words.
pub const fn words<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    bytes.as_chunks().0
}

/// How much working memory a search on the NFA takes.
#[derive(Clone, Copy)]
pub struct ScratchSize {
    /// 32-bit words that steer the walk.
    pub words: usize,
    /// Offsets, in rows.
    pub offsets: usize,
    /// The offsets to make do with where there is no heap: narrower rows, and so more passes.
    pub offsets_on_stack: usize,
}

/// Something to do in zeroed working memory.
pub type Work<'a> = &'a mut dyn FnMut(&mut [u32], &mut [usize]);

/// A source of working memory. An array on the stack needs a function made for its size.
#[derive(Clone, Copy)]
pub enum Scratch {
    /// An instance of the runtime's `sized`.
    Sized(fn(Work<'_>)),
    /// The heap, for tables that were linked at run time.
    #[cfg(feature = "link")]
    Heap(ScratchSize),
}

impl Scratch {
    /// Runs `work` in the memory.
    #[inline]
    pub fn lend(self, work: Work<'_>) {
        match self {
            Scratch::Sized(lend) => lend(work),
            #[cfg(feature = "link")]
            Scratch::Heap(size) => {
                work(&mut alloc::vec![0; size.words], &mut alloc::vec![0; size.offsets])
            }
        }
    }
}
