//! Users' text and sets of characters, in a form that cannot disturb a terminal or a page.

use prex_automata::alphabet::{Alphabet, ClassId, Symbols};
use prex_automata::expr::{ByteSet, CharSet};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The most ranges that the description of a set lists.
const LISTED_RANGES: usize = 6;

/// `character`, or an escape if it is invisible or would change its neighbours.
pub fn character(character: char) -> String {
    match character {
        ' '..='~' => character.to_string(),
        '\t' | '\n' | '\r' => character.escape_debug().to_string(),
        '\0'..='\x7F' => byte(character as u8),
        _ if character.escape_debug().len() == 1 && character.width() > Some(0) => {
            character.to_string()
        }
        _ => format!("\\u{{{:X}}}", character as u32),
    }
}

fn byte(byte: u8) -> String {
    format!("\\x{byte:02X}")
}

pub fn visible(text: &str) -> String {
    text.chars().map(character).collect()
}

/// [`visible`], ending in `…` past `columns`.
pub fn clipped(text: &str, columns: usize) -> String {
    clip(text.chars().map(character), columns)
}

fn clip(pieces: impl Iterator<Item = String>, columns: usize) -> String {
    let (mut shown, mut used) = (String::new(), 0);
    for piece in pieces {
        used += piece.width();
        if used > columns {
            return shown + "…";
        }
        shown += &piece;
    }
    shown
}

fn pieces(text: &[u8], valid: fn(char) -> String) -> impl Iterator<Item = String> {
    text.utf8_chunks().flat_map(move |chunk| {
        chunk.valid().chars().map(valid).chain(chunk.invalid().iter().copied().map(byte))
    })
}

/// `text` as a string literal, with `…` for what lies past `columns`.
pub fn quoted(text: &[u8], columns: usize) -> String {
    let escape = |one| if matches!(one, '"' | '\\') { format!("\\{one}") } else { character(one) };
    format!("\"{}\"", clip(pieces(text, escape), columns))
}

/// One character of a text, or one stray byte, standing alone.
pub fn unit(bytes: &[u8]) -> String {
    if bytes == b" " { "␣".to_owned() } else { pieces(bytes, character).collect() }
}

/// `text` and enough spaces to fill `columns`.
pub fn padded(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}

/// A number and a noun that takes an `s`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `items` as alternatives in a sentence.
pub fn alternatives(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

pub fn char_set(set: &CharSet) -> String {
    // No text holds a surrogate, so they are numbered away and never show as a gap.
    const GAP: u32 = 0x800;
    let packed = set.ranges().iter().map(|&(first, last)| {
        let first = if first < 0xE000 { first.min(0xD800) } else { first - GAP };
        (first, if last < 0xE000 { last.min(0xD7FF) } else { last - GAP })
    });
    let packed = CharSet::from_ranges(packed.filter(|(first, last)| first <= last).collect());
    bracketed(packed.ranges(), char::MAX as u32 - GAP, &|number| {
        let code_point = if number < 0xD800 { number } else { number + GAP };
        character(char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER))
    })
}

pub fn byte_set(set: ByteSet) -> String {
    bracketed(&widened(set), 0xFF, &|number| match number as u8 {
        ascii @ ..0x80 => character(ascii as char),
        high => byte(high),
    })
}

fn widened(set: ByteSet) -> Vec<(u32, u32)> {
    set.ranges().into_iter().map(|(first, last)| (first as u32, last as u32)).collect()
}

/// The symbols of `classes`, which are in order.
pub fn classes(alphabet: &Alphabet, classes: &[ClassId]) -> String {
    let each = classes.iter().map(|class| alphabet.classes[class.0 as usize].bytes);
    let bytes = each.fold(ByteSet::EMPTY, ByteSet::union);
    if alphabet.symbols == Symbols::Bytes {
        return byte_set(bytes);
    }
    let (mut ranges, mut first) = (widened(bytes), 0x80);
    if classes.iter().any(|class| alphabet.classes[class.0 as usize].has_wide) {
        for &(last, kind) in alphabet.wide.ranges.iter() {
            if classes.binary_search(&alphabet.kind_classes[kind as usize]).is_ok() {
                ranges.push((first, last));
            }
            first = last + 1;
        }
    }
    char_set(&CharSet::from_ranges(ranges))
}

/// A lone member as itself; otherwise a bracket class, negated if it holds both extremes.
fn bracketed(ranges: &[(u32, u32)], top: u32, member: &dyn Fn(u32) -> String) -> String {
    let gaps: Vec<_>;
    let (negation, listed) = match *ranges {
        [] => return "nothing".to_owned(),
        [(0x20, 0x20)] => return unit(b" "),
        [(0x2E, 0x2E)] => return r"\.".to_owned(),
        [(first, last)] if first == last => return member(first),
        [(0, last)] if last == top => return "any".to_owned(),
        [(0, _), .., (_, last)] if last == top => {
            gaps = ranges.windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1)).collect();
            ("^", &gaps[..])
        }
        _ => ("", ranges),
    };
    let inside = |number: u32| match member(number) {
        special if ["\\", "[", "]", "^", "-"].contains(&&*special) => format!("\\{special}"),
        plain => plain,
    };
    let mut shown = format!("[{negation}");
    for &(first, last) in listed.iter().take(LISTED_RANGES) {
        shown += &inside(first);
        shown += if last > first + 1 { "-" } else { "" };
        if last > first {
            shown += &inside(last);
        }
    }
    shown + if listed.len() > LISTED_RANGES { "…]" } else { "]" }
}
