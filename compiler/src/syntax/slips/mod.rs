//! Slips: patterns that compile, but hardly mean what their author meant.
//!
//! They are found in the parsed pattern, whose leaves say where they are written. Each is an
//! [`Error`] for the caller to show as a warning.

mod unmatchable;

use prex_automata::Error;
use prex_automata::expr::{Expr, Kind, Pattern, Span};
use prex_automata::options::Syntax;

use super::parts::Expansion;
use super::{ere, xsd};

/// The slips in `pattern`, which is written in `syntax` and may have been parsed from `expansion`.
pub fn slips(pattern: &Pattern, syntax: Syntax, expansion: Option<&Expansion>) -> Vec<Error> {
    let (source, mut slips) = (&pattern.source, Vec::new());
    if syntax == Syntax::Xsd {
        slips.extend(literal_anchor(&pattern.expr, source));
    }
    if matches!(syntax, Syntax::Xsd | Syntax::Ere) || source.contains(":]") {
        pattern.expr.walk(&mut |leaf| {
            if !matches!(leaf.kind, Kind::Chars(_) | Kind::Bytes(_)) {
                return;
            }
            let written = &source[leaf.span.start..leaf.span.end];
            // This slip is one in every dialect, so a part's definition has reported it.
            if !expansion.is_some_and(|whole| whole.is_in_part(leaf.span)) {
                slips.extend(bare_class_name(written, leaf.span, syntax));
            }
            match syntax {
                Syntax::Xsd => slips.extend(escapes(written, leaf.span).filter_map(unknown_block)),
                Syntax::Ere if written.starts_with('[') => {
                    slips.extend(escapes(written, leaf.span).find_map(literal_backslash));
                }
                _ => {}
            }
        });
    }
    slips.extend(unmatchable::check(pattern));
    slips
}

/// A `^` that begins a branch of an XSD pattern, or else a `$` that ends one.
fn literal_anchor(expr: &Expr, source: &str) -> Option<Error> {
    let (span, anchor) =
        [("^", true), ("$", false)].into_iter().find_map(|(anchor, at_start)| {
            Some((
                outermost(expr, at_start, &|span| &source[span.start..span.end] == anchor)?,
                anchor,
            ))
        })?;
    let escaped = if anchor == "^" { r"\^" } else { "[$]" };
    let hint = format!(
        "an XSD pattern always matches the whole text, so drop `^` and `$`; \
         to match the character, write `{escaped}`"
    );
    Some(
        Error::at(span, format!("in XSD this `{anchor}` is a literal, not an anchor"))
            .with_hint(hint),
    )
}

/// A leaf that `wanted` accepts, at the start or the end of a branch of `expr`. One that is a whole
/// branch, as in `$|£`, is meant.
fn outermost(expr: &Expr, at_start: bool, wanted: &dyn Fn(Span) -> bool) -> Option<Span> {
    match &expr.kind {
        Kind::Concat(parts) => match if at_start { parts.first()? } else { parts.last()? } {
            Expr { kind: Kind::Chars(_), span } => wanted(*span).then_some(*span),
            inner => outermost(inner, at_start, wanted),
        },
        Kind::Choice(_) | Kind::Group(..) => {
            expr.children().iter().find_map(|inner| outermost(inner, at_start, wanted))
        }
        _ => None,
    }
}

/// `[:space:]` with no brackets around it.
fn bare_class_name(written: &str, span: Span, syntax: Syntax) -> Option<Error> {
    let inside = written.strip_prefix('[')?.strip_suffix(":]")?;
    let negated = inside.strip_prefix("^:").or(inside.strip_prefix(":^"));
    let name = negated.or(inside.strip_prefix(':'))?;
    let is_posix = ere::CLASSES.contains(&name);
    if !is_posix && (syntax == Syntax::Ere || !["ascii", "word"].contains(&name)) {
        return None;
    }
    let hint = match (syntax, negated) {
        (Syntax::Xsd, _) => {
            r"XSD has no such names; write `\s`, `\d`, `\p{L}` or a range".to_owned()
        }
        (_, None) => format!("write `[[:{name}:]]`"),
        (_, Some(_)) => format!("write `[^[:{name}:]]`"),
    };
    let message = format!("this is a class of `:` and the letters of `{name}`");
    Some(Error::at(span, message).with_hint(hint))
}

/// For each backslash of a leaf that no other escapes: its offset in the pattern, and what follows.
fn escapes(written: &str, leaf: Span) -> impl Iterator<Item = (usize, &str)> {
    let mut characters = written.char_indices();
    std::iter::from_fn(move || {
        let (at, _) = characters.find(|(_, character)| *character == '\\')?;
        characters.next();
        Some((leaf.start + at, &written[at + 1..]))
    })
}

fn unknown_block((start, escape): (usize, &str)) -> Option<Error> {
    let (name, _) = escape.strip_prefix(['p', 'P'])?.strip_prefix("{Is")?.split_once('}')?;
    if xsd::blocks::members(name).is_some() {
        return None;
    }
    let hint = match xsd::blocks::nearest(name) {
        Some(known) => format!("write `\\{}{{Is{known}}}`", &escape[..1]),
        None => r"name a block of Unicode without its spaces, as in `\p{IsBasicLatin}`".to_owned(),
    };
    let span = Span { start, end: start + r"\p{Is}".len() + name.len() };
    Some(Error::at(span, "XSD lets an unknown block match any character").with_hint(hint))
}

/// What is an escape to other tools, in the brackets of an ERE.
fn literal_backslash((start, escape): (usize, &str)) -> Option<Error> {
    let letter = escape.chars().next()?;
    let instead = match letter {
        't' | 'n' | 'r' | 'f' | 'v' => {
            "put the character itself in the pattern, as an escape in a string that is not raw"
        }
        'd' | 'D' => "write `0-9` for digits",
        's' | 'S' => "write `[:space:]` for white space",
        'w' | 'W' => "write `[:alnum:]_` for word characters",
        _ => return None,
    };
    let message =
        format!("in the brackets of an ERE, this is a backslash and the letter `{letter}`");
    let hint = format!("{instead}; to match those two, write `\\\\{letter}`");
    Some(Error::at(Span { start, end: start + 2 }, message).with_hint(hint))
}
