//! The least that a text must hold for a pattern to match somewhere in it.
//!
//! `.*merge.*` is in a text exactly if `merge` is, and `\w+@` exactly if `\w@` is.

use super::{Expr, Kind, Repeat};

impl Expr {
    /// The expression without the optional rounds and parts at its front, if it has any.
    pub fn front_trimmed(&self) -> Option<Expr> {
        trimmed(self, End::Front)
    }

    /// The least that a text must hold for the expression to match in it, which makes far smaller automata.
    pub fn essence(self) -> Expr {
        let shorter = self.back_trimmed().unwrap_or(self);
        shorter.front_trimmed().unwrap_or(shorter)
    }

    /// The expression without those at its back, if it has any.
    pub fn back_trimmed(&self) -> Option<Expr> {
        trimmed(self, End::Back)
    }
}

/// An end of a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// Where a match starts.
    Front,
    /// Where it ends.
    Back,
}

/// `expr` without the optional rounds and parts at one end, if it has any.
fn trimmed(expr: &Expr, end: End) -> Option<Expr> {
    let or_same = |part: &Expr, trimmed: Option<Expr>| trimmed.unwrap_or_else(|| part.clone());
    let kind = match &expr.kind {
        Kind::Empty => return None,
        _ if expr.matches_empty(None) => Kind::Empty,
        Kind::Group(_, inner) => return trimmed(inner, end),
        Kind::Repeat(repeat, inner) if repeat.min == 1 && repeat.max != Some(1) => {
            return Some(or_same(inner, trimmed(inner, end)));
        }
        Kind::Repeat(repeat, inner) if repeat.max != Some(repeat.min) => {
            Kind::Repeat(Repeat { max: Some(repeat.min), ..*repeat }, inner.clone())
        }
        Kind::Choice(branches) => {
            let each: Vec<Option<Expr>> =
                branches.iter().map(|branch| trimmed(branch, end)).collect();
            each.iter().flatten().next()?;
            Kind::Choice(
                branches
                    .iter()
                    .zip(each)
                    .map(|(branch, trimmed)| or_same(branch, trimmed))
                    .collect(),
            )
        }
        Kind::Concat(parts) => {
            let required = |part: &Expr| !part.matches_empty(None);
            let (kept, edge) = match end {
                End::Front => (&parts[parts.iter().position(required)?..], 0),
                End::Back => {
                    let last = parts.iter().rposition(required)?;
                    (&parts[..=last], last)
                }
            };
            let shorter = trimmed(&kept[edge], end);
            if shorter.is_none() && kept.len() == parts.len() {
                return None;
            }
            let mut kept = kept.to_vec();
            kept[edge] = or_same(&kept[edge], shorter);
            if kept.len() == 1 {
                return kept.pop();
            }
            Kind::Concat(kept)
        }
        _ => return None,
    };
    Some(Expr { kind, span: expr.span })
}
