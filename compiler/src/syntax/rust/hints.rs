//! The errors of the default dialect, with advice for the usual slips.

use regex_syntax::{ast, hir};

use super::span_of;
use crate::syntax::faults::{self, BACK_REFERENCE, KEEP_OUT};
use prex_automata::Error;
use prex_automata::expr::Span;

/// What other engines read at the start of a group or an escape, and what to do here.
const FOREIGN: &[(&str, &str)] = &[
    ("(?P=", BACK_REFERENCE),
    ("\\k", BACK_REFERENCE),
    ("\\g", BACK_REFERENCE),
    ("(?#", "for comments, turn on `(?x)` and start each with `#`"),
    ("(?'", "write a named group as `(?<name>…)`"),
    ("\\Z", "write `\\z` for the end of the text, or `\\n?\\z` to allow a last newline"),
    ("\\Q", "there is no `\\Q…\\E`; put `\\` before each special character"),
    ("\\h", "write `[\\t\\p{Zs}]` for horizontal space, or `[[:xdigit:]]` for a hex digit"),
    ("\\R", "write `(?:\\r\\n|\\n|\\r)` for a line break"),
    ("\\e", "write `\\x1B` for the escape character"),
    ("\\K", KEEP_OUT),
];

pub(super) fn explain(error: &ast::Error) -> Error {
    use ast::ErrorKind as Fault;
    let (source, span) = (error.pattern(), span_of(error.span()));
    let (before, rest) = source.split_at(span.start);
    let message = error.kind().to_string();
    let hint = match error.kind() {
        Fault::NestLimitExceeded(_) => return faults::too_deep(span),
        Fault::RepetitionCountUnclosed => return faults::malformed_count(source, span.start),
        Fault::RepetitionCountDecimalEmpty => {
            return faults::malformed_count(source, before.rfind('{').unwrap_or(span.start));
        }
        Fault::DecimalInvalid => return faults::count_too_large(span),
        Fault::RepetitionMissing => return faults::nothing_to_repeat(source, span.start),
        Fault::RepetitionCountInvalid => return faults::reversed_count(span),
        Fault::GroupUnclosed => return faults::unclosed_group(span),
        Fault::GroupUnopened => return faults::unopened_group(span),
        Fault::ClassUnclosed => return faults::unclosed_class(span),
        Fault::ClassRangeInvalid => return faults::reversed_range(span),
        Fault::ClassRangeLiteral => return faults::class_ends_range(span),
        Fault::EscapeUnexpectedEof if rest == "\\" => return faults::trailing_backslash(span),
        Fault::UnsupportedBackreference if rest.starts_with("\\0") => {
            Some("there are no octal escapes; write the code in hex, as in `\\x00`")
        }
        Fault::UnsupportedBackreference => Some(BACK_REFERENCE),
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
