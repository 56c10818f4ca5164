//! Look-around and atomic groups, which regex-syntax does not read.
//!
//! Each opening is overwritten with that of a plain group of the same length, so spans stay as they
//! are. A pattern comes here only if regex-syntax has refused it.

use prex_automata::Error;
use prex_automata::expr::{Around, Span};

use crate::syntax::parts;

/// The openings that were overwritten: where each group begins, and what it asks unless it is atomic.
#[derive(Default)]
pub(super) struct Openings(Vec<(usize, Option<Around>)>);

impl Openings {
    /// The openings of `source`, and `source` without them, if it has any.
    pub(super) fn mask(source: &str) -> Option<(Openings, String)> {
        let (mut openings, mut masked) = (Vec::new(), String::new());
        for Span { start, end } in parts::around_openings(source) {
            let written = &source[start..end];
            let around = Around {
                behind: written[written.len() - 2..].starts_with('<'),
                negated: written.ends_with('!'),
            };
            openings.push((start, (!written.ends_with('>')).then_some(around)));
            let plain = if around.behind { "u:" } else { ":" };
            masked.push_str(&source[masked.len()..end - plain.len()]);
            masked.push_str(plain);
        }
        masked.push_str(&source[masked.len()..]);
        (!openings.is_empty()).then_some((Openings(openings), masked))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What the group that begins at `start` is, if its opening was overwritten.
    pub(super) fn at(&self, start: usize) -> Option<Option<Around>> {
        let index = self.0.partition_point(|opening| opening.0 < start);
        self.0.get(index).filter(|opening| opening.0 == start).map(|opening| opening.1)
    }
}

/// The error for the `+` at `span`, which follows a repeat in a pattern with look-around.
pub(super) fn possessive(span: Span) -> Error {
    Error::at(
        span,
        "this `+` repeats a repeat here, where engines with look-around make it possessive",
    )
    .with_hint(
        "for a possessive repeat, add the option `syntax = fancy` or write `(?>a+)`; \
         to repeat a repeat, write `(?:a+)+`",
    )
}
