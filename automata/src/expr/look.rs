//! Assertions, as questions about the two sides of a position.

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
    /// Every context, in the order that the runtime numbers them.
    pub const ALL: [Context; 7] = [
        Context::Edge,
        Context::LineFeed,
        Context::Return,
        Context::AsciiWord,
        Context::UnicodeWord,
        Context::Other,
        Context::Invalid,
    ];

    /// The context of a byte taken alone.
    pub fn of_byte(byte: u8) -> Context {
        match byte {
            b'\n' => Context::LineFeed,
            b'\r' => Context::Return,
            b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => Context::AsciiWord,
            _ => Context::Other,
        }
    }

    fn is_word(self, unicode: bool) -> bool {
        self == Context::AsciiWord || (unicode && self == Context::UnicodeWord)
    }
}

/// An assertion. `unicode` says whether word characters beyond ASCII count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the one field is described above")]
pub enum Look {
    /// `\A`.
    Start,
    /// `\z`.
    End,
    /// `(?m:^)`.
    LineStart,
    /// `(?m:$)`.
    LineEnd,
    /// `(?mR:^)`.
    CrlfLineStart,
    /// `(?mR:$)`.
    CrlfLineEnd,
    /// `\b`.
    Boundary { unicode: bool },
    /// `\B`.
    NoBoundary { unicode: bool },
    /// `\b{start}`.
    WordStart { unicode: bool },
    /// `\b{end}`.
    WordEnd { unicode: bool },
    /// `\b{start-half}`.
    WordStartHalf { unicode: bool },
    /// `\b{end-half}`.
    WordEndHalf { unicode: bool },
}

impl Look {
    /// Whether the assertion holds between `before` and `after`.
    pub fn holds(self, before: Context, after: Context) -> bool {
        use Context::{Edge, Invalid, LineFeed, Return};
        // The Unicode forms that need no word character would otherwise split a character.
        let readable = |side: Context, unicode: bool| !unicode || side != Invalid;
        match self {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::LineStart => matches!(before, Edge | LineFeed),
            Look::LineEnd => matches!(after, Edge | LineFeed),
            Look::CrlfLineStart => {
                matches!(before, Edge | LineFeed) || (before == Return && after != LineFeed)
            }
            Look::CrlfLineEnd => {
                matches!(after, Edge | Return) || (after == LineFeed && before != Return)
            }
            Look::Boundary { unicode } => before.is_word(unicode) != after.is_word(unicode),
            Look::NoBoundary { unicode } => {
                readable(before, unicode)
                    && readable(after, unicode)
                    && before.is_word(unicode) == after.is_word(unicode)
            }
            Look::WordStart { unicode } => !before.is_word(unicode) && after.is_word(unicode),
            Look::WordEnd { unicode } => before.is_word(unicode) && !after.is_word(unicode),
            Look::WordStartHalf { unicode } => {
                readable(before, unicode) && !before.is_word(unicode)
            }
            Look::WordEndHalf { unicode } => readable(after, unicode) && !after.is_word(unicode),
        }
    }

    /// Whether the assertion asks about word characters beyond ASCII.
    pub fn needs_unicode(self) -> bool {
        match self {
            Look::Boundary { unicode }
            | Look::NoBoundary { unicode }
            | Look::WordStart { unicode }
            | Look::WordEnd { unicode }
            | Look::WordStartHalf { unicode }
            | Look::WordEndHalf { unicode } => unicode,
            _ => false,
        }
    }
}
