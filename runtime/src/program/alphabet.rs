//! From bytes of text to the classes that a pattern tells apart.

use crate::utf8;

/// A class of symbols that the pattern treats alike: a column of a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

/// Sorts the characters beyond ASCII into kinds.
///
/// Kinds are numbered by the sets alone, so patterns with the same Unicode classes share the bytes.
#[derive(Debug)]
pub struct Wide {
    /// The kind of each code point of up to two bytes, or nothing.
    pub near: &'static [u8],
    /// For each 256 code points of the first plane, then for the rest, the first range to search.
    /// Empty where the ranges are few.
    pub pages: &'static [[u8; 2]],
    /// The ranges beyond `near`, in order: the last code point, then 11 bits of kind.
    pub ranges: &'static [[u8; 4]],
}

impl Wide {
    const KIND_BITS: u32 = 11;

    /// The kind of a code point beyond ASCII.
    #[inline]
    pub const fn kind(&self, code_point: u32) -> usize {
        if (code_point as usize) < self.near.len() {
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
            if u32::from_le_bytes(self.ranges[middle]) >> Wide::KIND_BITS < code_point {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        (u32::from_le_bytes(self.ranges[low]) & ((1 << Wide::KIND_BITS) - 1)) as usize
    }
}

/// The symbols of a pattern: bytes, or characters if `wide` is set.
#[derive(Debug)]
pub struct Alphabet {
    /// The class of each byte. Beside `wide`, a high byte has the class of invalid UTF-8.
    pub bytes: &'static [u8; 256],
    /// The kinds of characters beyond ASCII, and the class of each kind.
    pub wide: Option<(&'static Wide, &'static [[u8; 2]])>,
    /// For Unicode word boundaries: the kinds, and whether each is a word character.
    pub word: Option<(&'static Wide, &'static [u8])>,
}

impl Alphabet {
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

    /// [`Alphabet::read`] where the byte at `at` is not ASCII. Each state of generated code has a
    /// copy, so only the path for alphabets such as Cyrillic and Greek is inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_wide(&self, text: &[u8], at: usize) -> (ClassId, usize) {
        if let Some((wide, classes)) = self.wide
            && !wide.near.is_empty()
            && let Some(code_point) = utf8::decode_pair(text, at)
        {
            return (
                ClassId(u16::from_le_bytes(classes[wide.near[code_point as usize] as usize])),
                2,
            );
        }
        core::hint::cold_path();
        self.read_far(text, at)
    }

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
        match (decoded, self.wide) {
            (Some((code_point, len)), Some((wide, classes))) => {
                (ClassId(u16::from_le_bytes(classes[wide.kind(code_point)])), len)
            }
            _ => (self.invalid(), 1),
        }
    }

    /// The class of a byte that is no part of a character, where symbols are characters.
    #[inline(always)]
    pub const fn invalid(&self) -> ClassId {
        ClassId(self.bytes[0xFF] as u16)
    }

    /// What assertions see before `at`.
    #[inline(always)]
    pub const fn before(&self, text: &[u8], at: usize) -> Context {
        if at == 0 {
            Context::Edge
        } else if text[at - 1] < 0x80 || self.word.is_none() {
            BYTE_CONTEXTS[text[at - 1] as usize]
        } else {
            self.wide_before(text, at)
        }
    }

    /// What assertions see after `at`.
    #[inline(always)]
    pub const fn after(&self, text: &[u8], at: usize) -> Context {
        if at >= text.len() {
            Context::Edge
        } else if text[at] < 0x80 || self.word.is_none() {
            BYTE_CONTEXTS[text[at] as usize]
        } else {
            self.word_context(utf8::decode(text, at))
        }
    }

    /// As in the regex crate, a few stray continuation bytes do not hide the character before.
    const fn wide_before(&self, text: &[u8], at: usize) -> Context {
        self.word_context(utf8::decode(text.split_at(at).0, utf8::lead_before(text, at)))
    }

    #[inline]
    const fn word_context(&self, decoded: Option<(u32, usize)>) -> Context {
        let (Some((code_point, _)), Some((wide, is_word))) = (decoded, self.word) else {
            return Context::Invalid;
        };
        let word = if code_point < 0x80 {
            matches!(BYTE_CONTEXTS[code_point as usize], Context::AsciiWord)
        } else {
            is_word[wide.kind(code_point)] != 0
        };
        if word { Context::UnicodeWord } else { Context::Other }
    }
}
