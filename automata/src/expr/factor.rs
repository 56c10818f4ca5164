//! Left factoring: letting the branches of a choice share their first characters.

use super::{Expr, Kind, Span};
use crate::costs::shapes::{FACTORED_CHARS, UNFACTORED_BRANCHES};
use crate::interner::Interner;

impl Expr {
    /// Rewrites the expression to a cheaper one that matches the same strings. It loses its groups
    /// and the order of its branches.
    pub fn factor(&mut self) {
        match &mut self.kind {
            Kind::Concat(parts) => parts.iter_mut().for_each(Expr::factor),
            Kind::Choice(branches) => {
                branches.iter_mut().for_each(Expr::factor);
                *self = factored(std::mem::take(branches), self.span, FACTORED_CHARS);
            }
            Kind::Repeat(_, inner) | Kind::Around(_, inner) => inner.factor(),
            Kind::Group(_, inner) => {
                inner.factor();
                self.kind = std::mem::replace(&mut inner.kind, Kind::Empty);
            }
            Kind::Empty | Kind::Chars(_) | Kind::Bytes(_) | Kind::Look(..) | Kind::Atomic(_) => {}
        }
    }
}

/// The choice of `branches`, of which those that begin alike share their first `depth` characters.
/// A list of words then has a few live nodes at each offset, not one for each word.
fn factored(mut branches: Vec<Expr>, span: Span, depth: usize) -> Expr {
    if depth > 0 && branches.len() > UNFACTORED_BRANCHES {
        let mut firsts = Interner::default();
        let mut alike: Vec<Vec<Expr>> = Vec::new();
        for branch in std::mem::take(&mut branches) {
            let number = firsts.intern(&first_chars(&branch));
            if number == alike.len() {
                alike.push(Vec::new());
            }
            alike[number].push(branch);
        }
        for (number, mut tails) in alike.into_iter().enumerate() {
            if tails.len() == 1 || firsts.get(number).is_empty() {
                branches.append(&mut tails);
                continue;
            }
            let mut shared = Vec::new();
            for tail in &mut tails {
                if let Kind::Concat(parts) = &mut tail.kind {
                    shared = vec![parts.remove(0)];
                    if parts.len() == 1 {
                        *tail = parts.remove(0);
                    }
                }
            }
            shared.push(factored(tails, span, depth - 1));
            branches.push(Expr { kind: Kind::Concat(shared), span });
        }
    }
    if branches.len() == 1 {
        branches.remove(0)
    } else {
        Expr { kind: Kind::Choice(branches), span }
    }
}

/// The ranges of the set with which a sequence begins, if it does with one.
fn first_chars(branch: &Expr) -> Vec<u64> {
    let mut ranges = Vec::new();
    if let Kind::Concat(parts) = &branch.kind
        && let Kind::Chars(set) = &parts[0].kind
    {
        for &(first, last) in set.ranges() {
            ranges.push((first as u64) << 32 | last as u64);
        }
    }
    ranges
}
