//! The groups that a pattern reports.

use super::{Expr, Kind, Pattern, Repeat};
use crate::program::{Info, Owned};

impl Pattern {
    /// What the pattern says of itself.
    pub fn info(&self) -> Info<Owned> {
        Info {
            pattern: self.source.clone(),
            names: self.names.clone(),
            static_captures_len: self.expr.static_groups().map(|count| count + 1),
        }
    }

    /// How many offsets the groups after group 0 have.
    pub fn tags(&self) -> usize {
        2 * (self.names.len() - 1)
    }

    /// For each group, group 0 first, whether its place makes it take part in every match.
    pub fn required_groups(&self) -> Vec<bool> {
        let mut required = vec![false; self.names.len()];
        required[0] = true;
        mark_required(&self.expr, &mut required);
        required
    }
}

fn mark_required(expr: &Expr, required: &mut [bool]) {
    match expr.kind {
        Kind::Choice(_) | Kind::Repeat(Repeat { min: 0, .. }, _) => return,
        Kind::Around(around, _) if around.negated => return,
        Kind::Group(id, _) => required[id.0 as usize] = true,
        _ => {}
    }
    for child in expr.children() {
        mark_required(child, required);
    }
}
