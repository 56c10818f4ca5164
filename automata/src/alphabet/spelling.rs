//! Choosing between bytes and characters as symbols.
//!
//! Bytes need no decoding, so they are taken where the automaton stays as small: where all that lies beyond
//! ASCII is literal letters. They are necessary for raw high bytes, and for an empty match inside a character.

use super::{Alphabet, Symbols};
use crate::costs::shapes::MANY_ROUNDS;
use crate::expr::{Context, Expr, Kind};
use crate::options::Text;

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
        Spelling::of(rules, text, false)
    }

    /// The same, with look-around as assertions if all of it can be. The alphabet then has contexts of its own.
    pub fn with_assertions(rules: Vec<Expr>, text: Text) -> Spelling {
        if rules.iter().all(|rule| rule.first_around().is_none()) {
            return Spelling::new(rules, text);
        }
        let mut decodes = false;
        for rule in &rules {
            rule.walk(&mut |part| {
                decodes |= matches!(&part.kind, Kind::Around(_, inner) if inner.is_wide())
            });
        }
        let mut spelling = Spelling::of(rules, text, decodes);
        let alphabet = &mut spelling.alphabet;
        // Decoding backwards sees through stray bytes, as `\b` must and look-behind must not.
        if !alphabet.decodes_neighbours()
            || (text == Text::Str && alphabet.symbols == Symbols::Chars)
        {
            alphabet.deal_contexts(&spelling.rules);
        }
        spelling
    }

    /// With `decodes`, an assertion asks about characters beyond ASCII.
    fn of(rules: Vec<Expr>, text: Text, decodes: bool) -> Spelling {
        let (mut raw_bytes, mut wide, mut many_wide, mut unicode_look) =
            (false, false, decodes, false);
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
        if chars && let Some(alphabet) = Alphabet::new(&rules, Symbols::Chars, decodes) {
            return Spelling { rules, alphabet, no_dfa: None };
        }
        let rules = if wide { rules.iter().map(Expr::to_utf8).collect() } else { rules };
        let alphabet =
            Alphabet::new(&rules, Symbols::Bytes, false).expect("bytes have at most two kinds");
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
