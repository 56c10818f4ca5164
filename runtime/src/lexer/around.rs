//! A pattern with look-around as a rule of a lexer.

use crate::program::{AroundRule, Entries, Mark, NfaTable, PastId, Span, span_tag};
use crate::steps;
use crate::walk::by_end::{self, Wanted};
use crate::walk::{Accept, Attempt, Cache, Pike, dfa, past, tagged};

/// The end of the match that `rule` offers at `start`.
pub(crate) fn end(rule: &AroundRule, text: &[u8], start: usize) -> Option<usize> {
    let has_tails = rule.dfa.is_some_and(|table| !table.labels.is_empty());
    let attempt = rule.dfa.map_or(Attempt::quit(start), |table| {
        let past = match table.dfa.entries {
            Entries::ByPast(own) => past::remembered(own.pasts, text, start, &mut Cache::new()),
            _ => PastId::FIRST,
        };
        let table = &tagged::entered(table, past);
        match has_tails {
            true => tagged::attempt_with_tails(table, text, start),
            false => dfa::attempt(&table.dfa, text, start, false),
        }
    });
    steps::add(1 + attempt.stop - start);
    match rule.nfa {
        Some(nfa)
            if attempt.has_quit() || (rule.longest && has_tails && attempt.end().is_some()) =>
        {
            by_end::end(
                nfa,
                text,
                start,
                if rule.longest { Wanted::Latest } else { Wanted::Preferred },
            )
        }
        _ => attempt.end(),
    }
}

/// The group of the preferred path among those that end with `token`.
pub fn group(nfa: &NfaTable, text: &[u8], token: Span) -> Option<Span> {
    // A row holds one more than each offset, or 0.
    const END: usize = span_tag::END as usize;
    let (pasts, mut found) = (nfa.conditions?.entries.pasts, None);
    let past = past::remembered(pasts, text, token.start, &mut Cache::new());
    nfa.group_scratch.lend(&mut |words, rows| {
        let mut record = |row: &mut [usize], mark: Mark, at: usize| {
            if let Mark::Set(tag) = mark {
                row[tag as usize] = at + 1;
            }
        };
        let mut pike = Pike::new(nfa, words, rows, span_tag::WITH_GROUP, Some(&mut record));
        let mut at = token.start;
        pike.seed_at(nfa.entry(past), 0);
        while !pike.is_idle() {
            let (len, matched) =
                pike.step(text, at, if at < token.end { Accept::AtEnd } else { Accept::Anywhere });
            if matched {
                let offset = |tag: u32| pike.matched_row()[tag as usize].checked_sub(1);
                found = offset(span_tag::GROUP_START).zip(offset(span_tag::GROUP_END));
            }
            let end = if at < token.end { 0 } else { token.end + 1 };
            pike.retain(&mut |_, row| Some(row[END] == end));
            at += len;
        }
    });
    found.map(|(start, end)| Span { start, end })
}
