//! What follows a backslash in XSD.

use super::{Item, blocks};
use crate::syntax::cursor::Cursor;
use crate::syntax::faults;
use crate::syntax::fold::Case;
use crate::syntax::ranges::{LAST_CHAR, Ranges};
use prex_automata::Error;

/// The general categories that XSD names: all but the surrogates.
const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
    Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

/// XML's `NameStartChar`.
const NAME_START: &str = r"(?x)[
    :A-Z_a-z \xC0-\xD6 \xD8-\xF6 \xF8-\u02FF \u0370-\u037D \u037F-\u1FFF \u200C\u200D \u2070-\u218F
    \u2C00-\u2FEF \u3001-\uD7FF \uF900-\uFDCF \uFDF0-\uFFFD \x{10000}-\x{EFFFF}
]";
/// What XML's `NameChar` adds to that.
const NAME_REST: &str = r"[-.0-9\xB7\u0300-\u036F\u203F\u2040]";

/// Reads what follows the backslash at `start`.
pub(super) fn read(cursor: &mut Cursor<'_>, case: Case, start: usize) -> Result<Item, Error> {
    let Some(escaped) = cursor.take() else {
        return Err(faults::trailing_backslash(cursor.span_from(start)));
    };
    let members = match escaped {
        'n' => return Ok(Item::Single('\n')),
        'r' => return Ok(Item::Single('\r')),
        't' => return Ok(Item::Single('\t')),
        _ if r"\|.?*+(){}-[]^".contains(escaped) => return Ok(Item::Single(escaped)),
        'd' | 'D' => Ranges::named(r"\d"),
        's' | 'S' => Ranges::named(r"[ \t\n\r]"),
        'w' | 'W' => Ranges::named(r"[^\pP\pZ\pC]"),
        'i' | 'I' => Ranges::named(NAME_START),
        'c' | 'C' => Ranges::named(NAME_START).union(&Ranges::named(NAME_REST)),
        'p' | 'P' => match property(cursor, start)? {
            Some(members) => case.close(members),
            // A block from a later Unicode must make no value invalid, negated or not.
            None => return Ok(Item::Class(Ranges::one(0, LAST_CHAR))),
        },
        _ => {
            let error = Error::at(cursor.span_from(start), "XSD has no such escape");
            return Err(error.with_hint(instead_of(escaped)));
        }
    };
    let negated = escaped.is_ascii_uppercase();
    Ok(Item::Class(if negated { members.complement(LAST_CHAR) } else { members }))
}

fn instead_of(escaped: char) -> &'static str {
    match escaped {
        'A' | 'z' | 'Z' => "an XSD pattern is already anchored at both ends",
        '1'..='9' => faults::BACK_REFERENCE,
        '0' | 'f' | 'u' | 'U' | 'v' | 'x' => {
            "put the character itself in the pattern, as an escape in a string that is not raw"
        }
        _ if escaped.is_ascii_alphabetic() => {
            r"the letters are `\n \r \t`, `\c \d \i \s \w \p{…}` and the capitals of the last six"
        }
        _ => "drop the backslash: this character is not special",
    }
}

/// Reads the `{name}` after `\p`. An unknown block gives `None`.
fn property(cursor: &mut Cursor<'_>, start: usize) -> Result<Option<Ranges>, Error> {
    let opened = cursor.eat(b'{');
    let name = match opened {
        true => cursor.take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'-'),
        false => "",
    };
    let message = if !(opened && cursor.eat(b'}')) {
        "expected a name of letters, digits and hyphens in braces"
    } else if let Some(name) = name.strip_prefix("Is").filter(|name| !name.is_empty()) {
        return Ok(blocks::members(name));
    } else if CATEGORIES.split(' ').any(|category| category == name) {
        return Ok(Some(Ranges::named(&format!(r"\p{{gc={name}}}"))));
    } else {
        "XSD has no such category"
    };
    Err(Error::at(cursor.span_from(start), message)
        .with_hint(r"name a category, as in `\p{Lu}`, or a block, as in `\p{IsBasicLatin}`"))
}
