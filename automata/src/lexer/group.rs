//! Choosing how to find one group inside a token, whose span the lexer's DFA has given.

use crate::Error;
use crate::around::Automata;
use crate::expr::{Expr, GroupId, Kind, Lengths, Pattern};
use crate::limits::Budget;
use crate::lower::Lowering;
use crate::machine::Machine;
use crate::plan::{Plan, Planner};
use crate::program::{NfaTable, Owned, span_tag};

/// An offset that is the same in every token of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FixedOffset {
    /// This many bytes after the token's start.
    FromStart(u32),
    /// This many bytes before its end.
    FromEnd(u32),
}

/// The cheapest way to a group.
pub enum GroupSearch {
    /// None is needed: the group starts and ends here.
    Fixed(FixedOffset, FixedOffset),
    /// Matching the token alone again.
    Alone(Box<Plan>),
    /// The same on an NFA, which shows assertions the text around the token.
    InPlace(NfaTable<Owned>),
    /// The same for a rule with look-around. The NFA marks the end of a match, and the ends of the group.
    Around(NfaTable<Owned>),
}

impl GroupSearch {
    /// The search for `group` of `pattern`.
    pub fn new(pattern: &Pattern, planner: &Planner, group: GroupId) -> Result<GroupSearch, Error> {
        let options = &planner.options;
        if let Some((start, end)) = fixed_offsets(&pattern.expr, group) {
            return Ok(GroupSearch::Fixed(start, end));
        }
        if pattern.expr.first_around().is_some() {
            let automata = Automata::new(&pattern.expr, options, true)?;
            let lowering =
                Lowering::new(&automata.spelling.alphabet, options.text, Some(&automata));
            let nfa = lowering.marking_nfa(&automata.one_group(group), span_tag::WITH_GROUP);
            return Ok(GroupSearch::Around(nfa));
        }
        let mut looks_around = false;
        pattern.expr.walk(&mut |part| looks_around |= matches!(part.kind, Kind::Look(..)));
        if looks_around {
            let machine = Machine::new(vec![pattern.expr.clone()], options, Budget::DEFAULT)?;
            return Ok(GroupSearch::InPlace(machine.lowering().nfa(&machine.nfa, 1)));
        }
        let whole = Pattern { anchored: true, ..pattern.clone() };
        Ok(GroupSearch::Alone(Box::new(planner.plan(&whole)?)))
    }
}

const WHOLE: (FixedOffset, FixedOffset) = (FixedOffset::FromStart(0), FixedOffset::FromEnd(0));

/// Whether `group` is all of each match of `expr`.
pub fn spans_every_match(expr: &Expr, group: GroupId) -> bool {
    fixed_offsets(expr, group) == Some(WHOLE)
}

/// Where `group` starts and ends, if lengths alone tell.
fn fixed_offsets(expr: &Expr, group: GroupId) -> Option<(FixedOffset, FixedOffset)> {
    if group == GroupId(0) {
        return Some(WHOLE);
    }
    let (mut before, mut after, mut expr) = (Lengths::ZERO, Lengths::ZERO, expr);
    let inside = loop {
        match &expr.kind {
            Kind::Group(id, inner) if *id == group => break inner.lengths(),
            Kind::Group(_, inner) => expr = inner,
            Kind::Concat(parts) => {
                let holder = parts.iter().position(|part| part.groups().contains(&group.0))?;
                let add = |sum: Lengths, part: &Expr| sum.then(part.lengths());
                before = parts[..holder].iter().fold(before, add);
                after = parts[holder + 1..].iter().fold(after, add);
                expr = &parts[holder];
            }
            _ => return None,
        }
    };
    let fixed = |lengths: Lengths| lengths.max.filter(|&max| max == lengths.min);
    let offset = |before, after| {
        fixed(before).map(FixedOffset::FromStart).or(fixed(after).map(FixedOffset::FromEnd))
    };
    let end = match fixed(after) {
        Some(after) => FixedOffset::FromEnd(after),
        None => offset(before.then(inside), after)?,
    };
    Some((offset(before, inside.then(after))?, end))
}
