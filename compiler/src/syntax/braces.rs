//! The errors of counted repeats, which every dialect writes alike.

use crate::Error;
use crate::expr::Span;

pub(super) const ESCAPE: &str = "write `\\{` to match a brace";
pub(super) const REVERSED: &str = "put the smaller count first";

/// The error for the `{` at `opening`, which starts no valid count.
pub(super) fn malformed(source: &str, opening: usize) -> Error {
    let mut span = Span { start: opening, end: opening + 1 };
    let rest = source.get(span.end..).unwrap_or("");
    let inside = rest.split_once('}').map(|(inside, _)| inside);
    let hint = if let Some(inside) = inside
        && let Some(count) = intended_count(inside)
    {
        span.end += inside.len() + 1;
        format!("write `{{{count}}}`")
    } else if rest.starts_with(|first: char| first.is_ascii_digit()) {
        format!("a count is `{{2}}`, `{{2,}}` or `{{2,4}}`; {ESCAPE}")
    } else {
        ESCAPE.to_owned()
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

pub(super) fn too_large(span: Span) -> Error {
    Error::at(span, format!("the count is over the limit of {}", u32::MAX))
}
