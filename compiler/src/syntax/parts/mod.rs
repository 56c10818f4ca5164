//! Named parts: `(?&NAME)` stands for the part's text in a group that does not capture.
//!
//! Parts are put in as text, before the pattern is parsed. Whoever calls says what each name means.

mod cycles;
mod scan;

pub use cycles::cycle;
pub(super) use scan::around_openings;
pub use scan::{Reference, is_name, references};

use prex_automata::expr::Span;
use prex_automata::{Error, limits};

/// The most characters of a part that a message quotes.
const QUOTED_CHARS: usize = 40;

/// A pattern with its parts put in.
#[derive(Debug)]
pub struct Expansion {
    /// The whole text.
    pub text: String,
    insertions: Vec<Insertion>,
}

#[derive(Debug)]
struct Insertion {
    name: String,
    /// The reference, in the pattern as written.
    written: Span,
    /// The group that took its place.
    expanded: Span,
}

impl Expansion {
    /// `written`, with each of its `references` replaced by the expanded part that `text_of` gives.
    pub fn new<'a>(
        written: &str,
        references: &[Reference],
        text_of: &dyn Fn(&str) -> &'a str,
    ) -> Result<Expansion, Error> {
        let (mut text, mut insertions, mut copied) = (String::new(), Vec::new(), 0);
        for Reference { name, span, is_verbose } in references {
            let part = text_of(name);
            text.push_str(&written[copied..span.start]);
            copied = span.end;
            let start = text.len();
            // `x` says how text is read, and the part was not written to be read that way.
            text.push_str(if *is_verbose { "(?-x:" } else { "(?:" });
            text.push_str(part);
            text.push_str(if scan::ends_in_comment(part) { "\n)" } else { ")" });
            if text.len() > limits::PATTERN_BYTES {
                let limit = limits::PATTERN_BYTES;
                let message =
                    format!("this part takes the pattern over the limit of {limit} bytes");
                return Err(Error::at(*span, message));
            }
            let expanded = Span { start, end: text.len() };
            insertions.push(Insertion { name: name.clone(), written: *span, expanded });
        }
        text.push_str(&written[copied..]);
        Ok(Expansion { text, insertions })
    }

    /// Where the groups that hold parts are.
    pub(super) fn parts(&self) -> Vec<Span> {
        self.insertions.iter().map(|insertion| insertion.expanded).collect()
    }

    /// Whether all of `span` came from one part.
    pub(super) fn is_in_part(&self, span: Span) -> bool {
        self.holder(span).is_some()
    }

    /// `error`, which is about the whole text, as one about the pattern as written.
    pub fn as_written(&self, error: &Error) -> Error {
        let Some(span) = error.span() else { return error.clone() };
        let moved = match self.holder(span) {
            Some(Insertion { name, written, .. }) => {
                let quoted = clipped(&self.text[span.start..span.end]);
                Error::at(*written, format!("{}, at `{quoted}` in `{name}`", error.message()))
            }
            None => Error::at(self.written_span(span), error.message()),
        };
        match error.hint() {
            Some(hint) => moved.with_hint(hint),
            None => moved,
        }
    }

    /// What `span` of the whole text came from. An end inside a part takes in its reference.
    pub fn written_span(&self, span: Span) -> Span {
        let moved = |offset: usize, inside: fn(Span) -> usize| match self
            .insertions
            .iter()
            .rfind(|one| one.expanded.start < offset)
        {
            None => offset,
            Some(one) if offset < one.expanded.end => inside(one.written),
            Some(one) => offset - one.expanded.end + one.written.end,
        };
        Span { start: moved(span.start, |of| of.start), end: moved(span.end, |of| of.end) }
    }

    fn holder(&self, span: Span) -> Option<&Insertion> {
        let holds = |outer: Span| outer.start < span.start && span.end < outer.end;
        self.insertions.iter().find(|insertion| holds(insertion.expanded))
    }
}

/// The start of `text`, on one line and safe to print.
fn clipped(text: &str) -> String {
    let mut characters = text.chars().map(|one| if one.is_control() { ' ' } else { one });
    let mut start: String = characters.by_ref().take(QUOTED_CHARS).collect();
    start.extend(characters.next().map(|_| '…'));
    start
}
