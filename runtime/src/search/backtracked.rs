//! Searches in which the backtracker finds a match and its groups in one pass.
//!
//! Where it quits, the engine finds the span, and the NFA then reads that again.

use super::attempts::instances_for;
use super::compiled::Compiled;
use super::fallback;
use super::starts::{self, TEXT_START};
use super::tables::another_walker;
use crate::program::{Groups, Span};
use crate::steps::{self, Path};
use crate::walk::memo::FAR_OVERSHOOT;
use crate::walk::nfa::{self, NfaSearch};
use crate::walk::{Accept, Cache, Ending, Need, Slot};

/// For a pattern whose matches start at offset 0.
pub(super) fn find_at_start(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let Groups::Backtracked(simulation) = compiled.program.groups else { another_walker() };
    if at == 0 && !slots.is_empty() {
        if fallback::lacks_required(compiled, text, 0) {
            return None;
        }
        let attempt = nfa::backtracked_attempt(
            simulation,
            compiled.backtrack,
            text,
            0,
            Accept::Anywhere,
            slots,
        );
        if !attempt.has_quit() {
            steps::note(Path::Backtracked);
            return attempt.end().map(|end| Span { start: 0, end });
        }
    }
    (const { instances_for(TEXT_START).1 })(compiled, text, at, cache, slots)
}

/// For any other. Its engine is the NFA.
pub(super) fn find_anywhere(
    compiled: &Compiled,
    text: &[u8],
    at: usize,
    cache: &mut Cache,
    slots: &mut [Slot],
) -> Option<Span> {
    let program = compiled.program;
    let (&Groups::Backtracked(simulation), Some(fallback)) = (&program.groups, compiled.fallback)
    else {
        another_walker()
    };
    let next_start = |at, cache: &mut Cache| starts::next_of_any(compiled, text, at, cache);
    let search = NfaSearch { simulation, code: compiled.backtrack, text, need: Need::Span };
    let (mut at, last_start) = (
        at.max(text.len().saturating_sub(program.max_to_end)),
        text.len().checked_sub(program.min_len)?,
    );
    while at <= last_start {
        at = next_start(at, cache)?;
        let ending = match search.backtrack(&mut at, false, cache, &next_start, slots) {
            (Some(Ending::Match(span)), read) => {
                steps::note(Path::Backtracked);
                cache.note_overshoot(span.end, read, FAR_OVERSHOOT);
                return Some(span);
            }
            (ending, _) => {
                ending.unwrap_or_else(|| fallback(compiled, text, at, cache, Need::Span))
            }
        };
        match ending {
            Ending::Match(span) if slots.is_empty() => return Some(span),
            Ending::Match(span) => {
                compiled.attempt_on_nfa(
                    Some(simulation),
                    text,
                    span.start,
                    Accept::Anywhere,
                    slots,
                    cache,
                );
                return Some(span);
            }
            Ending::Idle(next) => at = next,
        }
    }
    None
}
