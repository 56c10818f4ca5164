//! Choosing between bytes and characters as symbols.

use super::{Alphabet, Symbols};
use crate::expr::{Context, Expr, Kind};
use crate::options::Text;

/// A set that is repeated this often is worth reading as characters.
const MANY_ROUNDS: u32 = 8;

/// Rules spelt in the symbols that suit them, with their alphabet.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The rules.
    pub rules: Vec<Expr>,
    /// Their classes.
    pub alphabet: Alphabet,
    /// Why no DFA can read these symbols, if none can.
    pub no_dfa: Option<&'static str>,
}

impl Spelling {
    /// Spells `rules` in bytes where that stays small or is needed, and in characters otherwise.
    pub fn new(rules: Vec<Expr>, text: Text) -> Spelling {
        let (mut raw_bytes, mut wide, mut many_wide, mut unicode_look) =
            (false, false, false, false);
        let mut empty_inside = false;
        for rule in &rules {
            rule.walk(&mut |expr| match &expr.kind {
                Kind::Bytes(_) => raw_bytes = true,
                Kind::Chars(set) if !set.wide_ranges().is_empty() => {
                    wide = true;
                    many_wide |= set.few_wide().is_none();
                }
                // In bytes, each round would be a choice.
                Kind::Repeat(repeat, inner) if repeat.max.unwrap_or(repeat.min) >= MANY_ROUNDS => {
                    many_wide |= inner.is_wide()
                }
                Kind::Look(look, _) => unicode_look |= look.needs_unicode(),
                _ => {}
            });
            // A search could then end inside a character: right for bytes, wrong for `str`.
            empty_inside |= rule.matches_empty(Some((Context::Invalid, Context::Invalid)))
                && !rule.matches_empty(None);
        }
        let chars = match text {
            Text::Str => many_wide || unicode_look || empty_inside,
            Text::Bytes => (many_wide || unicode_look) && !raw_bytes && !empty_inside,
        };
        if chars && let Some(alphabet) = Alphabet::new(&rules, Symbols::Chars) {
            return Spelling { rules, alphabet, no_dfa: None };
        }
        let rules = if wide { rules.iter().map(Expr::to_utf8).collect() } else { rules };
        let alphabet = Alphabet::new(&rules, Symbols::Bytes).expect("bytes have at most two kinds");
        let no_dfa = if unicode_look {
            Some("it must be matched byte by byte, and has a Unicode word boundary")
        } else if empty_inside && text == Text::Str {
            Some("it must be matched byte by byte, and could match inside a character")
        } else {
            None
        };
        Spelling { rules, alphabet, no_dfa }
    }
}
