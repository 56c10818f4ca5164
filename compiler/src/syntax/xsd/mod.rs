//! The atoms of the pattern facet of XML Schema 1.1 (part 2, appendix G).

pub(super) mod blocks;
mod escape;

use super::cursor::Cursor;
use super::faults::{self, character_at};
use super::fold::Case;
use super::ranges::{LAST_CHAR, Ranges};
use super::{cache, unicode_class};
use prex_automata::Error;
use prex_automata::expr::Kind;
use prex_automata::limits;
use prex_automata::options::Syntax;

/// What a character or an escape stands for.
enum Item {
    Single(char),
    /// A set to which case folding has been applied.
    Class(Ranges),
}

pub(super) fn atom(cursor: &mut Cursor<'_>, case: Case) -> Result<Kind, Error> {
    let start = cursor.offset;
    let item = match cursor.take() {
        Some('.') => return Ok(Kind::Chars(unicode_class(r"[^\n\r]"))),
        Some(')') => return Err(faults::unopened_group(character_at(start))),
        Some(special @ (']' | '}')) => return Err(unescaped(special, start)),
        Some('[') => Item::Class(class(cursor, case, 1)?),
        Some('\\') | None => escape::read(cursor, case, start)?,
        Some(ordinary) => Item::Single(ordinary),
    };
    match item {
        Item::Single(character) => Ok(Kind::Chars(cache::literal(character, case))),
        Item::Class(members) => cache::share(Syntax::Xsd, case, cursor.text_from(start), &members),
    }
}

fn unescaped(special: char, offset: usize) -> Error {
    Error::at(character_at(offset), format!("XSD does not allow a bare `{special}` here"))
        .with_hint(format!("write `\\{special}` to match it"))
}

/// Reads what follows a `[`, which is inside `level - 1` others.
fn class(cursor: &mut Cursor<'_>, case: Case, level: u32) -> Result<Ranges, Error> {
    let opening = cursor.offset - 1;
    if level > limits::NESTING {
        return Err(faults::too_deep(character_at(opening)));
    }
    let negated = cursor.eat(b'^');
    let mut members = group(cursor, case, opening)?;
    if negated {
        members = members.complement(LAST_CHAR);
    }
    if cursor.sees("-[") {
        cursor.offset += 2;
        members = members.minus(&class(cursor, case, level + 1)?);
    }
    let end = cursor.offset;
    match cursor.take() {
        Some(']') => Ok(members),
        Some(_) => Err(Error::at(cursor.span_from(end), "expected `]` after a subtraction")
            .with_hint("a subtraction comes last in its class, as in `[a-z0-9-[aeiou]]`")),
        None => Err(faults::unclosed_class(character_at(opening))),
    }
}

/// Reads characters, ranges and escapes, up to a `]` or a subtraction.
fn group(cursor: &mut Cursor<'_>, case: Case, opening: usize) -> Result<Ranges, Error> {
    let ends = |cursor: &Cursor<'_>| cursor.sees("]") || cursor.sees("-[");
    if ends(cursor) {
        let hint = "write `\\]` or `\\-` to match that character";
        return Err(
            Error::at(character_at(cursor.offset), "a class cannot be empty").with_hint(hint)
        );
    }
    let mut spelled = Vec::new();
    let mut classes = Ranges::default();
    while !ends(cursor) {
        let start = cursor.offset;
        match item(cursor, case, opening)? {
            Item::Class(class) => classes = classes.union(&class),
            Item::Single(low) => {
                let hyphen_stands_alone = ["-[", "-]", "--["].iter().any(|end| cursor.sees(end));
                let is_range = !hyphen_stands_alone && cursor.eat(b'-');
                let high = if is_range { range_end(cursor, start, opening)? } else { low };
                if low > high {
                    return Err(faults::reversed_range(cursor.span_from(start)));
                }
                spelled.push((low as u32, high as u32));
            }
        }
    }
    Ok(classes.union(&case.close(Ranges::unsorted(spelled))))
}

/// Reads the upper end of the range that is written from `start` on.
fn range_end(cursor: &mut Cursor<'_>, start: usize, opening: usize) -> Result<char, Error> {
    for end in [start, cursor.offset] {
        if cursor.source[end..].starts_with('-') {
            return Err(unescaped('-', end));
        }
    }
    match item(cursor, Case::Exact, opening)? {
        Item::Single(high) => Ok(high),
        Item::Class(_) => Err(faults::class_ends_range(cursor.span_from(start))),
    }
}

fn item(cursor: &mut Cursor<'_>, case: Case, opening: usize) -> Result<Item, Error> {
    let start = cursor.offset;
    match cursor.take() {
        None => Err(faults::unclosed_class(character_at(opening))),
        Some('[') => Err(unescaped('[', start)),
        Some('\\') => escape::read(cursor, case, start),
        Some(ordinary) => Ok(Item::Single(ordinary)),
    }
}
