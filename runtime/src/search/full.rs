//! Matching the whole of a text.

use super::compiled::Compiled;
use crate::program::{Full, FullGroups, Groups};
use crate::walk::{self, Accept, Attempt, Cache, Slot, Verdict};

pub(super) fn is_match(compiled: &Compiled, text: &[u8]) -> bool {
    let program = compiled.program;
    if text.len() < program.min_len || text.len() > program.max_len {
        return false;
    }
    let (attempt, nfa) = match program.full {
        Full::Shared(_) => (compiled.attempt(text, 0, false), program.engine.nfa()),
        Full::Dfa(dfa) => (walk::dfa::attempt(dfa, text, 0, false), None),
        Full::Nfa(nfa) => (Attempt::quit(0), Some(nfa)),
        Full::None => (Attempt::quit(0), None),
    };
    if attempt.has_quit() {
        return compiled.attempt_on_nfa(nfa, text, 0, Accept::AtEnd, &mut [], &mut Cache::new());
    }
    attempt.verdict == Verdict(text.len())
}

pub(super) fn captures(compiled: &Compiled, text: &[u8], slots: &mut [Slot]) -> bool {
    let program = compiled.program;
    let (attempt, nfa) = match program.full_groups {
        _ if matches!(program.groups, Groups::None) => return is_match(compiled, text),
        FullGroups::Shared => (compiled.attempt_with_groups(text, 0, slots), program.groups.nfa()),
        FullGroups::Dfa(tagged) => (walk::tagged::attempt(tagged, text, 0, slots), None),
        FullGroups::Nfa(nfa) => (Attempt::quit(0), Some(nfa)),
    };
    if attempt.has_quit() {
        return compiled.attempt_on_nfa(nfa, text, 0, Accept::AtEnd, slots, &mut Cache::new());
    }
    if attempt.end().is_some_and(|end| end < text.len()) {
        slots.fill(Slot::UNSET);
    }
    attempt.verdict == Verdict(text.len())
}
