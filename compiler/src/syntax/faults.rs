//! The errors that dialects share.

use prex_automata::Error;
use prex_automata::expr::Span;
use prex_automata::limits;

const ESCAPE_BRACE: &str = "write `\\{` to match a brace";
pub(super) const BACK_REFERENCE: &str = "a back-reference cannot be matched in linear time; \
    capture both parts and compare them in code";
pub(super) const SUBROUTINE: &str =
    "to use a pattern in several places, make it a named part and write `(?&NAME)`";
pub(super) const KEEP_OUT: &str = "put what comes before it in a look-behind, `(?<=…)`, \
    which may have any length";

/// The error for the `{` at `opening`, which starts no valid count.
pub(super) fn malformed_count(source: &str, opening: usize) -> Error {
    let mut span = Span { start: opening, end: opening + 1 };
    let rest = source.get(span.end..).unwrap_or("");
    let inside = rest.split_once('}').map(|(inside, _)| inside);
    let hint = if let Some(inside) = inside
        && let Some(count) = intended_count(inside)
    {
        span.end += inside.len() + 1;
        format!("write `{{{count}}}`")
    } else if rest.starts_with(|first: char| first.is_ascii_digit()) {
        format!("a count is `{{2}}`, `{{2,}}` or `{{2,4}}`; {ESCAPE_BRACE}")
    } else {
        ESCAPE_BRACE.to_owned()
    };
    Error::at(span, "malformed counted repetition").with_hint(hint)
}

/// What `inside` most likely means, if it is numbers with the wrong separator or no lower bound.
fn intended_count(inside: &str) -> Option<String> {
    let digit = |character: char| character.is_ascii_digit();
    let inside = inside.trim();
    let (min, rest) = inside.split_at(inside.find(|character| !digit(character))?);
    let (separator, max) = rest.split_at(rest.trim_end_matches(digit).len());
    let known = ["", ",", "-", "–", "..", "..=", "...", ".", ":", ";"].contains(&separator.trim());
    let min = if min.is_empty() && !max.is_empty() { "0" } else { min };
    (known && !min.is_empty()).then(|| format!("{min},{max}"))
}

pub(super) fn count_too_large(span: Span) -> Error {
    Error::at(span, format!("the count is over the limit of {}", u32::MAX))
}

pub(super) fn reversed_count(span: Span) -> Error {
    Error::at(span, "the counts of this repetition are reversed").with_hint("put the smaller first")
}

/// The error for the operator at `start`, which follows nothing that can repeat.
pub(super) fn nothing_to_repeat(source: &str, start: usize) -> Error {
    let hint = match source[start..].chars().next() {
        Some(operator @ ('*' | '+' | '?')) => format!(
            "write `.{operator}` to repeat any character, or `\\{operator}` to match `{operator}`"
        ),
        _ => ESCAPE_BRACE.to_owned(),
    };
    Error::at(character_at(start), "there is nothing to repeat here").with_hint(hint)
}

pub(super) fn second_repeat(span: Span) -> Error {
    Error::at(span, "XSD allows no repeat directly after another")
        .with_hint("XSD has no lazy or possessive repeats; to repeat a repeat, put it in a group")
}

/// `cause` is what makes the repeat lazy.
pub(super) fn lazy_under_posix(span: Span, cause: &str) -> Error {
    let hint = format!("POSIX takes the longest match; drop the {cause} or use `policy = first`");
    Error::at(span, "a lazy repeat has no meaning under `policy = posix`").with_hint(hint)
}

pub(super) fn group_behind(span: Span) -> Error {
    Error::at(span, "a group inside a look-behind cannot capture")
        .with_hint("write `(?:` if its text is not needed; if it is, make it part of the match")
}

pub(super) fn unclosed_group(span: Span) -> Error {
    Error::at(span, "unclosed group")
        .with_hint("close it with `)`, or write `\\(` to match a parenthesis")
}

pub(super) fn unopened_group(span: Span) -> Error {
    Error::at(span, "unopened group").with_hint("write `\\)` to match a parenthesis")
}

pub(super) fn extended_group(span: Span) -> Error {
    Error::at(span, "this dialect has no `(?` groups: no flags, names or look-around")
        .with_hint("write a plain `(`; to ignore case, add the option `ignore_case = true`")
}

pub(super) fn unclosed_class(span: Span) -> Error {
    Error::at(span, "unclosed character class")
        .with_hint("close it with `]`, or write `\\[` to match a bracket")
}

pub(super) fn reversed_range(span: Span) -> Error {
    Error::at(span, "the ends of this range are reversed")
        .with_hint("put the lower end first; to match a hyphen, put it last in the class")
}

pub(super) fn class_ends_range(span: Span) -> Error {
    Error::at(span, "each end of a range must be a single character")
        .with_hint("to match a hyphen, put it last in the class")
}

pub(super) fn trailing_backslash(span: Span) -> Error {
    Error::at(span, "the pattern ends in a backslash")
        .with_hint("write `\\\\` to match a backslash")
}

pub(super) fn too_deep(span: Span) -> Error {
    let limit = limits::NESTING;
    Error::at(span, format!("the pattern nests deeper than the limit of {limit} levels"))
}

/// The span of the ASCII character at `start`.
pub(super) fn character_at(start: usize) -> Span {
    Span { start, end: start + 1 }
}
