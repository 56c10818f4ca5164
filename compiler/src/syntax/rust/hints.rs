//! The errors of the default dialect, with advice for the usual slips.

use regex_syntax::{ast, hir};

use super::flags::Flags;
use super::span_of;
use crate::Error;
use crate::expr::Span;
use crate::syntax::{braces, too_deep};

const BACK_REFERENCE: &str = "a back-reference cannot be matched in linear time; \
    capture both parts and compare them in code";
const LOOK_AROUND: &str = "match the surrounding text too and capture the part you want, \
    or use `\\b`, `^`, `$` or a second regex";
const UNCLOSED_CLASS: &str = "close it with `]`, or write `\\[` to match a bracket";

/// What other engines read at the start of a group or an escape, and what to do here.
const FOREIGN: &[(&str, &str)] = &[
    ("(?P=", BACK_REFERENCE),
    ("\\k", BACK_REFERENCE),
    ("\\g", BACK_REFERENCE),
    ("(?>", "there are no atomic groups, and no backtracking to prevent; write `(?:`"),
    ("(?#", "for comments, turn on `(?x)` and start each with `#`"),
    ("(?'", "write a named group as `(?<name>…)`"),
    ("\\Z", "write `\\z` for the end of the text, or `\\n?\\z` to allow a last newline"),
    ("\\Q", "there is no `\\Q…\\E`; put `\\` before each special character"),
    ("\\h", "write `[\\t\\p{Zs}]` for horizontal space, or `[[:xdigit:]]` for a hex digit"),
    ("\\R", "write `(?:\\r\\n|\\n|\\r)` for a line break"),
    ("\\e", "write `\\x1B` for the escape character"),
    ("\\K", LOOK_AROUND),
];

pub(super) fn explain(error: &ast::Error) -> Error {
    use ast::ErrorKind as Fault;
    let (source, span) = (error.pattern(), span_of(error.span()));
    let (before, rest) = source.split_at(span.start);
    let message = error.kind().to_string();
    let hint = match error.kind() {
        Fault::NestLimitExceeded(_) => return too_deep(span),
        Fault::RepetitionCountUnclosed | Fault::RepetitionCountDecimalEmpty => {
            let opening = match error.kind() {
                Fault::RepetitionCountUnclosed if rest.starts_with('{') => Some(span.start),
                _ => before.rfind('{'),
            };
            return braces::malformed(source, opening.unwrap_or(span.start));
        }
        Fault::DecimalInvalid => return braces::too_large(span),
        Fault::RepetitionMissing if rest.starts_with('{') => Some(braces::ESCAPE),
        Fault::RepetitionMissing => {
            Some("put what repeats before it, as in `.*`, or put `\\` before it to match it")
        }
        Fault::RepetitionCountInvalid => Some(braces::REVERSED),
        Fault::UnsupportedLookAround => Some(LOOK_AROUND),
        Fault::UnsupportedBackreference if rest.starts_with("\\0") => {
            Some("there are no octal escapes; write the code in hex, as in `\\x00`")
        }
        Fault::UnsupportedBackreference => Some(BACK_REFERENCE),
        Fault::GroupUnclosed => Some("close it with `)`, or write `\\(` to match a parenthesis"),
        Fault::GroupUnopened => Some("write `\\)` to match a parenthesis"),
        Fault::ClassUnclosed => Some(UNCLOSED_CLASS),
        Fault::ClassRangeLiteral | Fault::ClassRangeInvalid => {
            Some("to match a hyphen, write `\\-` or put it last in the class")
        }
        Fault::EscapeUnexpectedEof if rest == "\\" => Some("write `\\\\` to match a backslash"),
        Fault::EscapeUnrecognized => foreign(rest),
        Fault::FlagUnrecognized => before
            .strip_suffix("(?")
            .and_then(|outside| foreign(&source[outside.len()..]))
            .or(Some("the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`")),
        _ => None,
    };
    match hint {
        Some(hint) => Error::at(span, message).with_hint(hint),
        None => Error::at(span, message),
    }
}

fn foreign(text: &str) -> Option<&'static str> {
    FOREIGN.iter().find(|(start, _)| text.starts_with(start)).map(|(_, hint)| *hint)
}

pub(super) fn explain_class(error: &hir::Error, source: &str) -> Error {
    let span = span_of(error.span());
    if *error.kind() == hir::ErrorKind::UnicodeNotAllowed {
        return needs_unicode(span);
    }
    let hint = if source[span.start..span.end].contains("{In") {
        "this dialect has no Unicode blocks; name a script, as in `\\p{Greek}`, or write a range"
    } else {
        "name a category, a script or a property: `\\p{Lu}`, `\\p{Greek}`, `\\p{Alphabetic}`"
    };
    Error::at(span, error.kind().to_string()).with_hint(hint)
}

pub(super) fn needs_unicode(span: Span) -> Error {
    Error::at(span, "a class cannot hold Unicode characters while the `u` flag is off")
        .with_hint("put the class inside `(?u:…)`")
}

pub(super) fn invalid_utf8(span: Span) -> Error {
    Error::at(span, "the pattern can match invalid UTF-8")
        .with_hint("search bytes with `prex::bytes::regex!`, or put this part inside `(?u:…)`")
}

pub(super) fn lazy_under_posix(span: Span, flags: Flags) -> Error {
    let cause = if flags.swap_greed { "`U` flag" } else { "last `?`" };
    Error::at(span, "a lazy repeat has no meaning under `policy = posix`").with_hint(format!(
        "POSIX takes the longest match; drop the {cause} or use `policy = first`"
    ))
}
