//! A pattern with look-around as a rule of a lexer.

use super::by_end::{self, Wanted};
use super::{dfa, past};
use crate::cache::Cache;
use crate::program::{AroundRule, Mark, Span, TokenGroupTable, span_tag};
use crate::steps;
use crate::walk::{Accept, Attempt, Pike};

/// The end of the match that `rule` offers at `start`.
pub(crate) fn end(rule: &AroundRule, text: &[u8], start: usize) -> Option<usize> {
    let tables = &rule.tables;
    let past = match tables.pasts.is_constant() {
        true => past::ANY,
        false => past::remembered(&tables.pasts, text, start, &mut Cache::new()),
    };
    let attempt = tables
        .attempts
        .map_or(Attempt::quit(start), |table| dfa::attempt(table, past, text, start, false));
    steps::add(1 + attempt.stop - start);
    match tables.span_nfa {
        Some(nfa)
            if attempt.has_quit()
                || (rule.longest && tables.has_tails && attempt.end().is_some()) =>
        {
            let wanted = if rule.longest { Wanted::Latest } else { Wanted::Preferred };
            by_end::end(nfa, &tables.pasts, text, start, past, wanted)
        }
        _ => attempt.end(),
    }
}

/// The group of the preferred path among those that end with `token`.
pub fn group(table: &TokenGroupTable, text: &[u8], token: Span) -> Option<Span> {
    // A row holds one more than each offset, or 0.
    const END: usize = span_tag::END as usize;
    let (nfa, mut found) = (&table.nfa, None);
    let past = past::remembered(&table.pasts, text, token.start, &mut Cache::new());
    nfa.table.group_scratch.lend(&mut |words, rows| {
        let mut record = |row: &mut [usize], mark: Mark, at: usize| {
            if let Mark::Set(tag) = mark {
                row[tag as usize] = at + 1;
            }
        };
        let mut pike = Pike::new(&nfa.table, words, rows, span_tag::WITH_GROUP, Some(&mut record));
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
