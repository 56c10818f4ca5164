//! How many columns a character takes in a terminal.
//!
//! Only errors need this, so it comes from the Unicode data already at hand and a few East Asian
//! ranges, and users build no crate for it.

use crate::syntax::unicode_class;
use prex_automata::expr::CharSet;

/// What is invisible, or is drawn on the character beside it.
const NO_COLUMN: &str = r"(?x)[
    \p{Grapheme_Extend} \p{Default_Ignorable_Code_Point} \u1160-\u11FF \uD7B0-\uD7FF \uA8FA
    [\p{gcb=Prepend} -- \p{Prepended_Concatenation_Mark}] \u0605 \u070F \u0890 \u0891 \u08E2
    -- \u115F \u2D7F \uFF9E \uFF9F \x{11A3A}
]";

/// Wide and full-width characters. Two regional indicators make one flag.
const TWO_COLUMNS: &str = r"(?x)[
    \p{Emoji_Presentation} \u1100-\u115F \u17A4 \u2329\u232A \u2630-\u2637 \u268A-\u268F
    \u2E80-\u303E \u3041-\u3247 \u3250-\uA4CF \uA960-\uA97F \uAC00-\uD7A3 \uF900-\uFAFF
    \uFE10-\uFE19 \uFE30-\uFE6F \uFF01-\uFF60 \uFFE0-\uFFE6 \x{16FE0}-\x{1B2FF}
    \x{1D300}-\x{1D376} \x{1F200}-\x{1F2FF} \x{20000}-\x{3FFFD} -- \p{Regional_Indicator}
]";

const KHMER_BEYYAL: char = '\u{17D8}';

pub(super) struct Widths {
    none: CharSet,
    two: CharSet,
}

impl Widths {
    pub(super) fn new() -> Widths {
        Widths { none: unicode_class(NO_COLUMN), two: unicode_class(TWO_COLUMNS) }
    }

    /// Appends `character`, or a stand-in if it would move the cursor, and returns its columns.
    pub(super) fn show(&self, character: char, text: &mut String) -> usize {
        const CONTROL_PICTURES: u32 = 0x2400;
        let shown = match character {
            '\t' => {
                text.push_str("    ");
                return 4;
            }
            '\0'..='\x1F' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or('�'),
            '\x7F' => '␡',
            // More controls, line separators, and changes of direction.
            '\u{80}'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => '�',
            _ => character,
        };
        text.push(shown);
        if self.none.contains(shown as u32) {
            0
        } else if self.two.contains(shown as u32) {
            2
        } else if shown == KHMER_BEYYAL {
            3
        } else {
            1
        }
    }

    /// The offset of the first of `characters` that does not fit in `columns`.
    pub(super) fn cut(
        &self,
        characters: &mut dyn Iterator<Item = (usize, char)>,
        columns: usize,
    ) -> Option<usize> {
        let mut shown = String::new();
        let mut used = 0;
        for (offset, character) in characters {
            used += self.show(character, &mut shown);
            // The second bound ends a run of characters that take no column.
            if used > columns || shown.len() > 16 * columns {
                return Some(offset);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use unicode_width::UnicodeWidthChar;

    use super::*;

    #[test]
    fn each_assigned_character_is_as_wide_as_unicode_width_says() {
        let (widths, assigned) = (Widths::new(), unicode_class(r"\p{Assigned}"));
        let mut wrong = Vec::new();
        for &(first, last) in assigned.ranges() {
            for character in (first..=last).filter_map(char::from_u32) {
                let mut shown = String::new();
                let columns = widths.show(character, &mut shown);
                let expected: Option<usize> = shown.chars().map(UnicodeWidthChar::width).sum();
                if Some(columns) != expected {
                    wrong.push(format!("{:X}: {columns}, not {expected:?}", character as u32));
                }
            }
        }
        assert!(wrong.is_empty(), "{wrong:?}");
    }
}
