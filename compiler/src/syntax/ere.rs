//! The atoms of POSIX extended regular expressions, with the classes and order of the POSIX locale.
//!
//! Where POSIX leaves a form undefined and the tools disagree, as on `\d` and `\n`, it is an error.

use super::cursor::Cursor;
use super::faults::{self, character_at};
use super::fold::Case;
use super::ranges::{LAST_CHAR, Ranges};
use super::{cache, unicode_class};
use prex_automata::Error;
use prex_automata::expr::{Kind, Look};
use prex_automata::options::{Syntax, one_of};

pub(super) const CLASSES: &[&str] = &[
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

pub(super) fn atom(cursor: &mut Cursor<'_>, case: Case) -> Result<Kind, Error> {
    let start = cursor.offset;
    let literal = match cursor.take() {
        Some('^') if matches!(cursor.peek(), Some(b'*' | b'+' | b'?')) => {
            return Err(faults::nothing_to_repeat(cursor.source, cursor.offset));
        }
        Some('^') => return Ok(Kind::Look(Look::Start, None)),
        Some('$') => return Ok(Kind::Look(Look::End, None)),
        Some('.') => return Ok(Kind::Chars(unicode_class("(?s:.)"))),
        Some('[') => {
            let members = bracket(cursor, case, start)?;
            return cache::share(Syntax::Ere, case, cursor.text_from(start), &members);
        }
        Some('\\') | None => escape(cursor, start)?,
        Some(ordinary) => ordinary,
    };
    Ok(Kind::Chars(cache::literal(literal, case)))
}

/// The character after the backslash at `start`.
fn escape(cursor: &mut Cursor<'_>, start: usize) -> Result<char, Error> {
    let Some(escaped) = cursor.take() else {
        return Err(faults::trailing_backslash(cursor.span_from(start)));
    };
    let hint = match escaped {
        'd' => "write `[0-9]`",
        'D' => "write `[^0-9]`",
        's' => "write `[[:space:]]`",
        'S' => "write `[^[:space:]]`",
        'w' => "write `[[:alnum:]_]`",
        'W' => "write `[^[:alnum:]_]`",
        'b' | 'B' | '<' | '>' => "for word boundaries, use `syntax = rust, policy = posix`",
        'A' | '`' => "write `^`",
        'z' | 'Z' | '\'' => "write `$`",
        '1'..='9' => faults::BACK_REFERENCE,
        '0' | 'f' | 'n' | 'r' | 't' | 'u' | 'v' | 'x' => {
            "put the character itself in the pattern, as an escape in a string that is not raw"
        }
        _ if escaped.is_alphanumeric() => "drop the backslash, or write `\\\\` to match one",
        _ => return Ok(escaped),
    };
    Err(Error::at(cursor.span_from(start), "POSIX does not define this escape").with_hint(hint))
}

/// One item between brackets.
enum Term {
    /// A character, which can be an end of a range.
    Single(char),
    Class(Ranges),
}

/// Reads what follows the `[` at `opening`.
fn bracket(cursor: &mut Cursor<'_>, case: Case, opening: usize) -> Result<Ranges, Error> {
    let negated = cursor.eat(b'^');
    let first = cursor.offset;
    let mut members = Vec::new();
    while cursor.offset == first || !cursor.eat(b']') {
        let start = cursor.offset;
        let low = term(cursor, opening)?;
        let high = if sees_range(cursor) {
            cursor.offset += 1;
            Some(term(cursor, opening)?)
        } else {
            None
        };
        match (low, high) {
            (Term::Class(class), None) => members.extend_from_slice(class.as_slice()),
            (Term::Single(only), None) => members.push((only as u32, only as u32)),
            (Term::Single(low), Some(Term::Single(high))) => {
                if low > high {
                    return Err(faults::reversed_range(cursor.span_from(start)));
                }
                if sees_range(cursor) {
                    let error = Error::at(character_at(cursor.offset), "two ranges share an end");
                    return Err(error.with_hint("to match a hyphen, put it last in the class"));
                }
                members.push((low as u32, high as u32));
            }
            _ => return Err(faults::class_ends_range(cursor.span_from(start))),
        }
    }
    let members = case.close(Ranges::unsorted(members));
    Ok(if negated { members.complement(LAST_CHAR) } else { members })
}

fn sees_range(cursor: &Cursor<'_>) -> bool {
    cursor.sees("-") && !cursor.sees("-]") && cursor.rest() != "-"
}

fn term(cursor: &mut Cursor<'_>, opening: usize) -> Result<Term, Error> {
    let start = cursor.offset;
    let character = cursor.take().ok_or_else(|| faults::unclosed_class(character_at(opening)))?;
    let closing = match (character, cursor.peek()) {
        ('[', Some(b':')) => ":]",
        ('[', Some(b'.')) => ".]",
        ('[', Some(b'=')) => "=]",
        _ => return Ok(Term::Single(character)),
    };
    cursor.offset += 1;
    let Some((name, _)) = cursor.rest().split_once(closing) else {
        let hint = "to match a bracket, put it last in the class";
        return Err(Error::at(cursor.span_from(start), format!("no `{closing}` closes this"))
            .with_hint(hint));
    };
    cursor.offset += name.len() + closing.len();
    let span = cursor.span_from(start);
    match (closing, name.parse::<char>()) {
        (":]", _) if CLASSES.contains(&name) => {
            Ok(Term::Class(Ranges::named(&format!("[[:{name}:]]"))))
        }
        (":]", _) => Err(Error::at(span, "unknown character class")
            .with_hint(format!("name {}", one_of(CLASSES)))),
        (".]", Ok(only)) => Ok(Term::Single(only)),
        (_, Ok(only)) => Ok(Term::Class(Ranges::one(only as u32, only as u32))),
        (_, Err(_)) => Err(Error::at(span, "unknown collating element")
            .with_hint("the only collating elements are single characters, as in `[.-.]`")),
    }
}
