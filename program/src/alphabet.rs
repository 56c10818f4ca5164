//! From bytes of text to the classes that a pattern tells apart.

use crate::{U16, U32, utf8, words};

/// A class of symbols that the pattern treats alike: a column of a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClassId(pub u16);

/// What an assertion can tell about one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// The start or the end of the text.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    Return,
    /// A word character of ASCII.
    AsciiWord,
    /// Any other word character.
    UnicodeWord,
    /// Any other character.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}

impl Context {
    /// Every context, by number.
    pub const ALL: [Context; 7] = {
        use Context::*;
        [Edge, LineFeed, Return, AsciiWord, UnicodeWord, Other, Invalid]
    };

    /// The context of a byte taken alone.
    #[inline(always)]
    pub const fn of_byte(byte: u8) -> Context {
        BYTE_CONTEXTS[byte as usize]
    }

    /// Its number, in an alphabet that has no contexts of its own.
    #[inline(always)]
    pub const fn id(self) -> ContextId {
        ContextId::of(self as u8)
    }
}

/// One of the kinds of neighbour that a pattern's assertions tell apart.
///
/// These are the [`Context`]s in their order, unless the pattern has look-around of one character. Its
/// alphabet then deals the five in the middle out to the classes that it asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are described above")]
pub enum ContextId {
    Edge,
    First,
    Second,
    Third,
    Fourth,
    Fifth,
    Invalid,
}

impl ContextId {
    /// Each, by number.
    pub const ALL: [ContextId; 7] = {
        use ContextId::*;
        [Edge, First, Second, Third, Fourth, Fifth, Invalid]
    };

    /// The one that a table spells so.
    #[inline(always)]
    pub const fn of(number: u8) -> ContextId {
        if number < ContextId::Invalid as u8 {
            ContextId::ALL[number as usize]
        } else {
            ContextId::Invalid
        }
    }
}

static BYTE_CONTEXTS: [Context; 256] = {
    let mut contexts = [Context::Other; 256];
    let mut byte = 0;
    while byte < 128 {
        contexts[byte] = match byte as u8 {
            b'\n' => Context::LineFeed,
            b'\r' => Context::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Context::AsciiWord,
            _ => Context::Other,
        };
        byte += 1;
    }
    contexts
};

tables! {
    /// The symbols of a pattern: bytes, or characters if `wide` is set.
    pub struct AlphabetTable<S> {
        /// The class of each byte. Beside `wide`, a high byte has the class of invalid UTF-8.
        bytes: S::Ref<[u8; 256]>,
        /// The class of each character beyond ASCII.
        wide: Option<WideMap<S>>,
        /// The [`ContextId`] of each byte, if the pattern has contexts of its own.
        contexts: Option<S::Ref<[u8; 256]>>,
        /// That of each character beyond ASCII, if assertions tell those apart.
        wide_contexts: Option<WideMap<S>>,
    }

    /// A number for each character beyond ASCII.
    pub struct WideMap<S> {
        /// The kind of each character.
        kinds: S::Kinds,
        /// The number for each kind.
        values: S::List<U16>,
    }

    /// Sorts the characters beyond ASCII into kinds.
    ///
    /// Kinds are numbered by the sets alone, so patterns with the same Unicode classes share the bytes.
    pub struct WideTable<S> {
        /// The kind of each code point of up to two bytes, or nothing.
        near: S::List<u8>,
        /// For each 256 code points of the first plane, then for the rest, the first range to search.
        /// Empty where the ranges are few.
        pages: S::List<U16>,
        /// The ranges beyond `near`, in order: the last code point, above the kind.
        ranges: S::List<U32>,
    }
}

/// The kinds that `\w`, `\d`, `\s` and the letters that fold to ASCII make. Most patterns that need any
/// kinds need no others, so a program has one copy of them, and the macro writes none.
///
/// The bytes are derived from the Unicode Character Database by a test of `prex-automata`. The compiler
/// uses them only for sets that they fit, so another version of Unicode costs size, not answers.
pub static COMMON_KINDS: WideTable = {
    let (near, rest) =
        include_bytes!("common_kinds.bin").split_at(WideTable::<crate::Static>::NEAR_END as usize);
    let (pages, ranges) = rest.split_at(2 * WideTable::<crate::Static>::PAGES);
    WideTable { near, pages: words(pages), ranges: words(ranges) }
};

impl WideMap {
    #[inline(always)]
    const fn of_kind(&self, kind: usize) -> u16 {
        u16::from_le_bytes(self.values[kind])
    }
}

impl WideTable {
    /// The bits of a range that hold its kind.
    pub const KIND_BITS: u32 = 11;
    /// The first code point of three bytes.
    pub const NEAR_END: u32 = 0x800;
    /// How many pages there are, if any.
    pub const PAGES: usize = 257;

    /// The kind of a code point beyond ASCII.
    #[inline]
    pub const fn kind(&self, code_point: u32) -> usize {
        // A `usize` may be too narrow for the code point.
        if code_point < self.near.len() as u32 {
            self.near[code_point as usize] as usize
        } else {
            self.far_kind(code_point)
        }
    }

    const fn far_kind(&self, code_point: u32) -> usize {
        let page = (code_point >> 8) as usize;
        let (mut low, mut high) = (0, self.ranges.len() - 1);
        if page + 1 < self.pages.len() {
            low = u16::from_le_bytes(self.pages[page]) as usize;
            high = u16::from_le_bytes(self.pages[page + 1]) as usize;
        }
        while low < high {
            let middle = (low + high) / 2;
            if u32::from_le_bytes(self.ranges[middle]) >> WideTable::KIND_BITS < code_point {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        (u32::from_le_bytes(self.ranges[low]) & ((1 << WideTable::KIND_BITS) - 1)) as usize
    }
}

impl AlphabetTable {
    /// The class and length of the symbol at `at`, which is inside `text`.
    #[inline(always)]
    pub const fn read(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        let byte = text[at];
        if byte < 0x80 || self.wide.is_none() {
            (ClassId(self.bytes[byte as usize] as u16), 1)
        } else {
            self.read_wide(text, at)
        }
    }

    /// [`AlphabetTable::read`] where the byte at `at` is not ASCII. Each state of generated code has a
    /// copy, so only the path for alphabets such as Cyrillic and Greek is inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_wide(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        if let Some(wide) = &self.wide
            && !wide.kinds.near.is_empty()
            && let Some(code_point) = utf8::decode_pair(text, at)
        {
            return (ClassId(wide.of_kind(wide.kinds.near[code_point as usize] as usize)), 2);
        }
        crate::hint::cold_path();
        self.read_far(text, at)
    }

    /// [`AlphabetTable::read`] in less code, for states that seldom see a character beyond ASCII.
    #[inline(always)]
    pub const fn read_compactly(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        let byte = text[at];
        if byte < 0x80 || self.wide.is_none() {
            (ClassId(self.bytes[byte as usize] as u16), 1)
        } else {
            self.read_far(text, at)
        }
    }

    #[cold]
    #[inline(never)]
    const fn read_far(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        self.classify(utf8::decode(text, at))
    }

    /// The class and length of the symbol that ends at `end`, which is above 0.
    #[inline(always)]
    pub fn read_back(&self, text: &[u8], end: usize) -> (ClassId, usize) {
        let byte = text[end - 1];
        if byte < 0x80 || self.wide.is_none() {
            (ClassId(self.bytes[byte as usize] as u16), 1)
        } else {
            self.read_wide_back(text, end)
        }
    }

    fn read_wide_back(&self, text: &[u8], end: usize) -> (ClassId, usize) {
        self.classify(utf8::decode_ending_at(text, end))
    }

    #[inline(always)]
    const fn classify(&self, decoded: Option<(u32, usize)>) -> (ClassId, usize) {
        match (decoded, &self.wide) {
            (Some((code_point, len)), Some(wide)) => {
                (ClassId(wide.of_kind(wide.kinds.kind(code_point))), len)
            }
            _ => (self.invalid(), 1),
        }
    }

    /// The class of a byte that is no part of a character, where symbols are characters.
    #[inline(always)]
    pub const fn invalid(&self) -> ClassId {
        ClassId(self.bytes[0xFF] as u16)
    }

    /// What assertions see in a byte that they do not decode.
    #[inline(always)]
    pub const fn context_of(&self, byte: u8) -> ContextId {
        match self.contexts {
            Some(own) => ContextId::of(own[byte as usize]),
            None => Context::of_byte(byte).id(),
        }
    }

    /// What assertions see before `at`.
    #[inline(always)]
    pub const fn before(&self, text: &[u8], at: usize) -> ContextId {
        if at == 0 {
            ContextId::Edge
        } else if text[at - 1] < 0x80 || self.wide_contexts.is_none() {
            self.context_of(text[at - 1])
        } else {
            self.wide_before(text, at)
        }
    }

    /// What assertions see after `at`.
    #[inline(always)]
    pub const fn after(&self, text: &[u8], at: usize) -> ContextId {
        if at >= text.len() {
            ContextId::Edge
        } else if text[at] < 0x80 || self.wide_contexts.is_none() {
            self.context_of(text[at])
        } else {
            self.decoded_context(utf8::decode(text, at))
        }
    }

    /// As in the regex crate, a few stray continuation bytes do not hide the character before.
    const fn wide_before(&self, text: &[u8], at: usize) -> ContextId {
        self.decoded_context(utf8::decode(text.split_at(at).0, utf8::lead_before(text, at)))
    }

    #[inline]
    const fn decoded_context(&self, decoded: Option<(u32, usize)>) -> ContextId {
        match (decoded, &self.wide_contexts) {
            // Only a Unicode word boundary sees through the bytes after it.
            (Some((ascii @ ..0x80, _)), _) => match Context::of_byte(ascii as u8) {
                Context::AsciiWord => Context::UnicodeWord.id(),
                _ => Context::Other.id(),
            },
            (Some((wide, _)), Some(own)) => ContextId::of(own.of_kind(own.kinds.kind(wide)) as u8),
            _ => ContextId::Invalid,
        }
    }
}
