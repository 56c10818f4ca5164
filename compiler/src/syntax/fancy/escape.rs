//! The leaves of fancy-regex's dialect: characters, escapes and classes.

use prex_automata::Error;
use prex_automata::expr::Expr;

use super::reader::{Flag, Reader};
use crate::syntax::faults::{self, BACK_REFERENCE, KEEP_OUT, SUBROUTINE};

/// The properties that fancy-regex adds, as members of a class: with the flag `u`, and without.
const PROPERTIES: [(&str, &str, &str); 7] = [
    ("alnum", r"\p{alpha}\p{digit}", "[:alnum:]"),
    ("blank", r"\p{Zs}\t", r"\t "),
    ("cntrl", r"\x00-\x1F\x7F-\x9F", "[:cntrl:]"),
    ("word", r"\w", "[:word:]"),
    ("graph", r"^\p{White_Space}\p{C}", "[:graph:]"),
    ("print", r"^\p{C}\t\n\v\f\r", "[:print:]"),
    ("cs", "a&&b", "a&&b"),
];

/// What an escape stands for.
enum Escape {
    Character(char),
    /// This, in the default dialect.
    Respelled(String),
}

/// Reads whatever is next, which is no group and no operator.
pub(super) fn leaf(reader: &mut Reader<'_>) -> Result<Expr, Error> {
    let start = reader.cursor.offset;
    let escape = match reader.cursor.take().unwrap_or_default() {
        special @ ('.' | '^' | '$') => Escape::Respelled(special.to_string()),
        '[' => Escape::Respelled(class(reader, start)?),
        '\\' => match outside_class(reader, start)? {
            Some(text) => Escape::Respelled(text),
            None => anywhere(reader, start)?,
        },
        character => Escape::Character(character),
    };
    match escape {
        Escape::Character(character) => Ok(reader.literal(character, start)),
        Escape::Respelled(text) => reader.respelled(&text, start),
    }
}

fn unsupported(reader: &Reader<'_>, start: usize, what: &str, hint: &str) -> Error {
    Error::at(reader.cursor.span_from(start), format!("{what} not supported")).with_hint(hint)
}

/// Reads what follows the backslash at `start`, if it has its meaning only outside a class.
fn outside_class(reader: &mut Reader<'_>, start: usize) -> Result<Option<String>, Error> {
    let text = match reader.cursor.take() {
        Some('A' | 'z' | '<' | '>' | 'B') => reader.cursor.text_from(start),
        Some('b') => return boundary(reader).map(Some),
        Some('Z') if reader.has(Flag::Crlf) => r"(?=[\r\n]*\z)",
        Some('Z') => r"(?=\n*\z)",
        Some('R') if reader.has(Flag::Unicode) => r"(?>\r\n|[\n-\r\x{85}\x{2028}\x{2029}])",
        Some('R') => r"(?>\r\n|[\n-\r])",
        Some('O') => "(?s:.)",
        Some('N') => "(?-sR:.)",
        Some('k') => return Err(unsupported(reader, start, "backreferences are", BACK_REFERENCE)),
        Some('g') => return Err(unsupported(reader, start, "subroutine calls are", SUBROUTINE)),
        Some('K') => return Err(unsupported(reader, start, r"`\K` is", KEEP_OUT)),
        Some('G') => {
            let hint =
                "call `find_at` where the last match ended and compare the start, or use a lexer";
            return Err(unsupported(reader, start, r"`\G` is", hint));
        }
        _ => {
            reader.cursor.offset = start + 1;
            return Ok(None);
        }
    };
    Ok(Some(text.to_owned()))
}

/// Reads the name in braces that may follow `\b`.
fn boundary(reader: &mut Reader<'_>) -> Result<String, Error> {
    let (plain, mut text) = (reader.cursor.offset, String::from(r"\b"));
    reader.skip_space()?;
    let has_brace = reader.cursor.eat(b'{');
    reader.skip_space()?;
    if !has_brace || matches!(reader.cursor.peek(), Some(b'0'..=b'9' | b',')) {
        reader.cursor.offset = plain;
        return Ok(text);
    }
    text.push('{');
    while let Some(character) = reader.cursor.take() {
        text.push(character);
        if character == '}' {
            break;
        }
        reader.skip_space()?;
    }
    Ok(text)
}

/// Reads what follows the backslash at `start`.
fn anywhere(reader: &mut Reader<'_>, start: usize) -> Result<Escape, Error> {
    let letter = reader
        .cursor
        .take()
        .ok_or_else(|| faults::trailing_backslash(faults::character_at(start)))?;
    Ok(Escape::Character(match letter {
        '0' => {
            let hint = r"write the code in hex, as in `\x00`";
            return Err(unsupported(reader, start, "octal escapes are", hint));
        }
        '1'..='9' => return Err(unsupported(reader, start, "backreferences are", BACK_REFERENCE)),
        'd' | 'D' | 's' | 'S' | 'w' | 'W' => return Ok(Escape::Respelled(format!(r"\{letter}"))),
        'h' => return Ok(Escape::Respelled("[0-9A-Fa-f]".to_owned())),
        'H' => return Ok(Escape::Respelled("[^0-9A-Fa-f]".to_owned())),
        'p' | 'P' => return property(reader, start, letter == 'P').map(Escape::Respelled),
        'x' => return code(reader, start, 2),
        'u' => return code(reader, start, 4),
        'U' => return code(reader, start, 8),
        'a' => '\x07',
        'b' => '\x08',
        'e' => '\x1B',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        'k' | 'A' | 'z' | 'B' | 'K' | 'G' | 'R' => letter,
        _ if letter.is_ascii_alphabetic() => {
            return Err(Error::at(reader.cursor.span_from(start), "unrecognized escape sequence"));
        }
        _ => letter,
    }))
}

/// Reads a code of `length` hex digits, or of any length in braces.
fn code(reader: &mut Reader<'_>, start: usize, length: usize) -> Result<Escape, Error> {
    reader.skip_space()?;
    let (is_braced, mut digits) = (reader.cursor.eat(b'{'), String::new());
    while is_braced || digits.len() < length {
        if is_braced {
            reader.skip_space()?;
        }
        let Some(digit) = reader.cursor.peek().filter(u8::is_ascii_hexdigit) else { break };
        digits.push(digit as char);
        reader.cursor.offset += 1;
    }
    let is_whole = if is_braced { reader.cursor.eat(b'}') } else { digits.len() == length };
    match u32::from_str_radix(&digits, 16).ok().filter(|_| is_whole).and_then(char::from_u32) {
        Some(byte @ '\u{80}'..='\u{FF}') if length == 2 && !reader.has(Flag::Unicode) => {
            Ok(Escape::Respelled(format!(r"\x{:X}", byte as u32)))
        }
        Some(character) => Ok(Escape::Character(character)),
        None => {
            Err(Error::at(reader.cursor.span_from(start), "this is not the code of a character")
                .with_hint(r"write `\x7F`, `\u00E9` or `\x{1F600}`"))
        }
    }
}

/// Reads the name after `\p` or `\P`.
fn property(reader: &mut Reader<'_>, start: usize, negated: bool) -> Result<String, Error> {
    if !reader.cursor.eat(b'{') {
        reader.cursor.take();
        return Ok(reader.cursor.text_from(start).to_owned());
    }
    let negated = negated != reader.cursor.eat(b'^');
    let name = reader.cursor.take_while(|byte| *byte != b'}').to_lowercase();
    if !reader.cursor.eat(b'}') {
        return Err(Error::at(
            reader.cursor.span_from(start),
            "the name of this property has no `}`",
        ));
    }
    let class = match PROPERTIES.iter().find(|property| property.0 == name) {
        Some((_, unicode, ascii)) => {
            format!("[{}]", if reader.has(Flag::Unicode) { unicode } else { ascii })
        }
        None if negated => return Ok(format!(r"\P{{{name}}}")),
        None => format!(r"\p{{{name}}}"),
    };
    Ok(if negated { format!("[^{class}]") } else { class })
}

/// Reads a class after its `[` at `start`. White space in it counts, whatever the flags.
fn class(reader: &mut Reader<'_>, start: usize) -> Result<String, Error> {
    let (mut text, mut depth, mut next) = (String::new(), 0, Some('['));
    loop {
        match next.ok_or_else(|| faults::unclosed_class(faults::character_at(start)))? {
            '\\' => match anywhere(reader, reader.cursor.offset - 1)? {
                Escape::Character(character) => {
                    text.push_str(&format!(r"\x{{{:X}}}", character as u32))
                }
                Escape::Respelled(class) => text.push_str(&class),
            },
            '[' => {
                depth += 1;
                text.push('[');
                text.extend(['^', ']'].into_iter().filter(|&first| reader.cursor.eat(first as u8)));
            }
            ']' if depth == 1 => return Ok(text + "]"),
            other => {
                depth -= (other == ']') as u32;
                text.push(other);
            }
        }
        next = reader.cursor.take();
    }
}
