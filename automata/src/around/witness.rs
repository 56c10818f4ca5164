//! What prefilters may look for: a pattern that the text matches wherever a match starts.
//!
//! It can be longer than the match. Wherever `\.(?=\d)` matches, so does `\.\d`.

use crate::expr::{Around, Expr, Kind, Repeat};

const AHEAD: Around = Around { behind: false, negated: false };

/// The witness of `expr`. Any look-around that is left in it may be taken to hold.
pub(crate) fn witness(expr: &Expr) -> Expr {
    let items = expr.sequence();
    let sequence = |items: &[&Expr]| Expr {
        kind: Kind::Concat(items.iter().map(|&item| item.clone()).collect()),
        span: expr.span,
    };
    // A look-ahead on the way may say more than all that follows it.
    let (mut cut, mut most, mut before) = (items.len(), 0, 0);
    for (index, item) in items.iter().enumerate() {
        if let Kind::Around(AHEAD, inner) = &item.kind
            && before + literals(inner) >= most
        {
            (cut, most) = (index + 1, before + literals(inner));
        }
        before += literals(item);
    }
    let is_decisive =
        |&cut: &usize| most > before || items[cut..].iter().all(|item| item.matches_empty(None));
    let mut witness = sequence(&items[..Some(cut).filter(is_decisive).unwrap_or(items.len())]);
    read_on(&mut witness);
    witness
}

/// How many characters every match spells out.
fn literals(expr: &Expr) -> u32 {
    match &expr.kind {
        Kind::Chars(set) => (set.ascii().len() <= 2 && set.few_wide().is_some()) as u32,
        Kind::Concat(parts) => parts.iter().map(literals).sum(),
        Kind::Choice(branches) => branches.iter().map(literals).min().unwrap_or(0),
        Kind::Repeat(Repeat { min: 1.., .. }, inner)
        | Kind::Group(_, inner)
        | Kind::Atomic(inner) => literals(inner),
        _ => 0,
    }
}

/// Puts the look-ahead with which `expr` ends, on each branch that has one, in place of the question.
fn read_on(expr: &mut Expr) {
    match &mut expr.kind {
        Kind::Around(AHEAD, inner) | Kind::Atomic(inner) => {
            *expr = Expr::clone(inner);
            read_on(expr);
        }
        Kind::Group(_, inner) => read_on(inner),
        Kind::Choice(branches) => branches.iter_mut().for_each(read_on),
        Kind::Concat(parts) => {
            let is_mute = |part: &Expr| match part.kind {
                Kind::Around(around, _) => around != AHEAD,
                _ => matches!(part.kind, Kind::Look(..)),
            };
            if let Some(last) = parts.iter().rposition(|part| !is_mute(part)) {
                // The assertions after it spoke of the offset where it began.
                parts.truncate(last + 1);
                read_on(&mut parts[last]);
            }
        }
        _ => {}
    }
}
