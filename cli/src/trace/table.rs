//! `trace`: a row for each character.

use std::collections::BTreeMap;
use std::io::{self, Write};

use prex_automata::expr::Span;

use super::Question;
use super::rows::{Row, Rows};
use crate::compiled::Compiled;
use crate::graph::automata::state_name;
use crate::output::{FAINT, GOOD, HEADING, Output, WAITING};
use crate::show;

/// A longer pattern is not repeated in each row; its live places are listed.
const REPEATED_CHARS: usize = 64;
const LISTED_PLACES: usize = 8;
const UNIT_COLUMNS: usize = 8;

pub fn print(out: &mut Output, question: Question<'_>) -> io::Result<()> {
    let compiled = question.compiled;
    let digits = question.text.len().to_string().len();
    let (state_width, span_width) = (11 + digits, (2 * digits + 2).max("accepted".len()));
    let cells = |offset: &str, unit: &str, state: &str| {
        format!("{offset:>6}  {}  {state:state_width$}", show::padded(unit, UNIT_COLUMNS))
    };
    let heading = cells("offset", "char", "DFA state");
    out.line(HEADING, &format!("{heading}  {:span_width$}  live NFA states", "accepted"))?;
    let mut left_table = false;
    for row in Rows::new(question) {
        let unit = &question.text[row.unit.clone()];
        let unit = if unit.is_empty() { "(end)".to_owned() } else { show::unit(unit) };
        let state = match row.attempts.first().map(|attempt| (attempt.state, attempt.start)) {
            Some((Some(state), start)) => {
                left_table |= state == prex_automata::dfa::StateId::QUIT;
                format!("{} from {start}", state_name(state))
            }
            _ => "-".to_owned(),
        };
        let accepted = row.accepted.as_ref().map_or(String::new(), |span| format!("{span:?}"));
        let accepted = out.paint(GOOD, &format!("{accepted:span_width$}"));
        let (cells, places) =
            (cells(&row.unit.start.to_string(), &unit, &state), places(out, compiled, &row));
        writeln!(out, "{cells}  {accepted}  {places}")?;
    }
    out.line(
        FAINT,
        "\n• takes the character, ◦ waits for another, ∎ accepts what lies before it.",
    )?;
    if compiled.plan.machine.conditions.is_some() {
        out.line(
            FAINT,
            "A mark at the end of the pattern is a match that waits for a look-ahead.",
        )?;
    }
    if question.dfa().is_none() {
        out.line(FAINT, &format!("There is no DFA for this: {}.", compiled.why_no_dfa()))?;
    } else if left_table {
        out.line(FAINT, "At `NFA` the search leaves the part of the DFA that was built.")?;
    }
    Ok(())
}

/// The live places of `row` in order, and whether each takes the character.
pub fn live_places(compiled: &Compiled, row: &Row) -> BTreeMap<Span, bool> {
    let spans = &compiled.plan.machine.nfa.spans;
    let marked = [(&row.live, false), (&row.taking, true)].into_iter();
    let mut places = BTreeMap::new();
    for (nodes, takes) in marked {
        places.extend(nodes.iter().map(|node| (spans[node.0 as usize], takes)));
    }
    places
}

fn places(out: &Output, compiled: &Compiled, row: &Row) -> String {
    let (source, places) = (&compiled.pattern.source, live_places(compiled, row));
    if places.is_empty() && row.accepted.is_none() {
        return out.paint(FAINT, "none");
    }
    let mark = |takes: bool, place: &str| match takes {
        true => out.paint(GOOD, &format!("•{place}")),
        false => out.paint(WAITING, &format!("◦{place}")),
    };
    let mut shown = String::new();
    if source.chars().nth(REPEATED_CHARS).is_none() {
        let mut done = 0;
        for (span, &takes) in &places {
            let start = span.start.max(done);
            shown += &show::visible(&source[done..start]);
            done = span.end.max(start);
            shown += &mark(takes, &show::visible(&source[start..done]));
        }
        shown += &show::visible(&source[done..]);
    } else {
        let mut places = Vec::from_iter(places);
        places.sort_by_key(|&(_, takes)| !takes);
        let listed = places.iter().take(LISTED_PLACES);
        let mut listed: Vec<String> = listed
            .map(|&(span, takes)| {
                format!("{}@{}", mark(takes, &compiled.excerpt(span)), span.start)
            })
            .collect();
        if places.len() > LISTED_PLACES {
            listed.push(format!("and {} more", places.len() - LISTED_PLACES));
        }
        shown = listed.join(" ");
    }
    if row.accepted.is_some() {
        shown += &out.paint(GOOD, "∎");
    }
    shown
}
