//! White space, or any other text, that a lexer can pass over with a plain loop.

use super::rule::{Effect, Rule};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Edge, StateId};
use crate::expr::ByteSet;

/// The ASCII bytes of a skipped rule like `\s+` or `.`, with which no longer match can begin.
pub(super) fn of(dfa: &Dfa, alphabet: &Alphabet, rules: &[Rule]) -> ByteSet {
    let mut blanks = ByteSet::EMPTY;
    for (class, edge) in dfa.row(dfa.starts[0]).iter().enumerate() {
        let is_lone = |&start: &StateId| {
            dfa.row(dfa.row(start)[class].target).iter().all(|&edge| ends_skipped(edge, rules))
        };
        if !edge.target.stops()
            && (is_skipped_run(dfa, edge.target, rules) || dfa.starts.iter().all(is_lone))
        {
            blanks = blanks.union(alphabet.classes[class].bytes);
        }
    }
    blanks.minus(ByteSet::HIGH)
}

/// Whether `run` goes on with just the symbols that begin it, and is skipped wherever it ends.
fn is_skipped_run(dfa: &Dfa, run: StateId, rules: &[Rule]) -> bool {
    for (class, edge) in dfa.row(run).iter().enumerate() {
        let loops = edge.target == run;
        let as_at_start = |&start: &StateId| (dfa.row(start)[class].target == run) == loops;
        if !(loops || ends_skipped(*edge, rules)) || !dfa.starts.iter().all(as_at_start) {
            return false;
        }
    }
    true
}

fn ends_skipped(edge: Edge, rules: &[Rule]) -> bool {
    edge.target.stops()
        && edge.label.0 > 0
        && rules[edge.label.0 as usize - 1].effect == Effect::Skip
}
