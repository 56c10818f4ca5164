//! Matching the whole of a text.

use super::compiled::Compiled;
use crate::walk::{self, Accept, Attempt, Slot, Verdict};

pub(super) fn is_match(compiled: &Compiled, text: &[u8]) -> bool {
    let program = compiled.program;
    if text.len() < program.min_len || text.len() > program.max_len {
        return false;
    }
    let attempt = match program.full {
        _ if program.full_is_anchored => compiled.attempt(text, 0, false),
        Some(dfa) => walk::dfa::attempt(dfa, text, 0, false),
        None => Attempt::quit(0),
    };
    if attempt.has_quit() {
        return compiled.attempt_on_nfa(text, 0, Accept::AtEnd, &mut []);
    }
    attempt.verdict == Verdict(text.len())
}

pub(super) fn captures(compiled: &Compiled, text: &[u8], slots: &mut [Slot]) -> bool {
    let program = compiled.program;
    if !program.has_groups {
        return is_match(compiled, text);
    }
    let attempt = match program.full_tagged {
        _ if program.full_is_tagged => compiled.attempt_with_groups(text, 0, slots),
        Some(tagged) => walk::tagged::attempt(tagged, text, 0, slots),
        None => Attempt::quit(0),
    };
    if attempt.has_quit() {
        return compiled.attempt_on_nfa(text, 0, Accept::AtEnd, slots);
    }
    if attempt.end().is_some_and(|end| end < text.len()) {
        slots.fill(Slot::UNSET);
    }
    attempt.verdict == Verdict(text.len())
}
