//! Samples of the ways in which a text can go on, as far as assertions can tell them apart.

use alloc::vec::Vec;

use super::automaton::Automaton;
use super::behind;
use super::machine::{Certain, Machine, with_automaton};
use super::pattern::PatternRef;
use super::symbols::Coming;
use crate::program::{ContextId, Span};

/// A symbol of each usual context but the end of the text.
const SAMPLES: [&[u8]; 6] = [b"\n", b"\r", b"a", "é".as_bytes(), b" ", b"\xFF"];

/// Whether `holds` for a copy of the match at `span` in each context that may yet come after it. It is
/// given the copy with its surroundings, and where it starts there.
#[inline]
pub(crate) fn all_endings(
    pattern: PatternRef<'_>,
    text: &[u8],
    span: Span,
    mut holds: impl FnMut(&[u8], usize) -> bool,
) -> bool {
    let unit = with_automaton!(Machine::new(pattern, Certain::Span), automaton => automaton.unit());
    let Some(coming) = Coming::after(&text[span.end..]) else { return true };
    let first = behind::needed_from(pattern, text, span.start);
    let mut holds_before = |symbol: &[u8]| {
        holds(
            &Vec::from_iter(text[first..span.end].iter().chain(symbol).copied()),
            span.start - first,
        )
    };
    match coming {
        Coming::Anything => {
            let own = pattern.compiled().and_then(|compiled| compiled.program.alphabet().contexts);
            let first_of =
                |context: ContextId| own?.iter().position(|&other| other == context as u8);
            ContextId::ALL.into_iter().filter_map(first_of).all(|byte| holds_before(&[byte as u8]))
                && SAMPLES.into_iter().all(&mut holds_before)
                && holds_before(&[pattern.line_end()])
        }
        Coming::Char { .. } if unit.readable(text) == text.len() => true,
        Coming::Char { .. } => ["é", "€"].into_iter().all(|wide| holds_before(wide.as_bytes())),
    }
}
