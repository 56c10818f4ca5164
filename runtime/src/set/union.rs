//! Walking the DFA of several patterns.

use core::ops::ControlFlow::Continue;

use super::SetMatches;
use crate::program::UnionTable;
use crate::walk::dfa;

/// Where a union's walks start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Anywhere,
    TextStart,
    TextEnd,
}

// An unanchored DFA dies at invalid UTF-8 where only the text can say what lies behind the next start,
// so a search may take several walks.

/// Whether any of the patterns matches from `at` on.
#[inline]
pub(super) fn is_match(union: &UnionTable, origin: Origin, text: &[u8], mut at: usize) -> bool {
    if origin == Origin::TextEnd {
        return dfa::accepts_from_end(&union.dfa, text, at);
    }
    loop {
        let attempt = dfa::plain_attempt(&union.dfa, text, at, true);
        at = attempt.stop + 1;
        if attempt.end().is_some() || origin == Origin::TextStart || at > text.len() {
            return attempt.end().is_some();
        }
    }
}

/// Adds those that do.
pub(super) fn add_matches(
    union: &UnionTable,
    origin: Origin,
    text: &[u8],
    mut at: usize,
    found: &mut SetMatches,
) {
    let mut last = 0;
    let mut add = |cell: usize| {
        let list = u16::from_le_bytes(union.labels[cell]) as usize;
        if list != 0 && list != last {
            last = list;
            let len = u16::from_le_bytes(union.lists[list]) as usize;
            union.lists[list + 1..][..len]
                .iter()
                .for_each(|&pattern| found.insert(u16::from_le_bytes(pattern) as usize));
        }
        true
    };
    if origin == Origin::TextEnd {
        dfa::walk_back(&union.dfa.table(), text, at, text.len(), add);
        return;
    }
    loop {
        let attempt = dfa::walk::<true>(&union.dfa.table(), text, at, |edge| {
            add(edge.index);
            Continue(())
        });
        at = attempt.stop + 1;
        if origin == Origin::TextStart || at > text.len() {
            return;
        }
    }
}
