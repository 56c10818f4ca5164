//! Assertions, as questions about the two sides of a position.

use crate::program::{Context, Truth};

fn is_word(context: Context, unicode: bool) -> bool {
    context == Context::AsciiWord || (unicode && context == Context::UnicodeWord)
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
            Look::Boundary { unicode } => is_word(before, unicode) != is_word(after, unicode),
            Look::NoBoundary { unicode } => {
                readable(before, unicode)
                    && readable(after, unicode)
                    && is_word(before, unicode) == is_word(after, unicode)
            }
            Look::WordStart { unicode } => !is_word(before, unicode) && is_word(after, unicode),
            Look::WordEnd { unicode } => is_word(before, unicode) && !is_word(after, unicode),
            Look::WordStartHalf { unicode } => {
                readable(before, unicode) && !is_word(before, unicode)
            }
            Look::WordEndHalf { unicode } => readable(after, unicode) && !is_word(after, unicode),
        }
    }

    /// The assertion as a table, in an alphabet with no contexts of its own.
    pub fn truth(self) -> Truth {
        let mut rows = [0; 7];
        for behind in Context::ALL {
            for ahead in Context::ALL {
                rows[behind as usize] |= (self.holds(behind, ahead) as u8) << ahead as u8;
            }
        }
        Truth(rows)
    }

    /// Whether the assertion asks about the text before it.
    pub fn looks_behind(self) -> bool {
        !matches!(self, Look::End | Look::LineEnd | Look::WordEndHalf { .. })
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
