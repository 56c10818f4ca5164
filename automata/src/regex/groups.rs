//! The groups that a pattern reports.

use crate::expr::{Expr, Kind, Pattern, Repeat};

/// The groups of a pattern.
#[derive(Clone, Debug)]
pub struct Groups {
    /// The name of each, group 0 first.
    pub names: Vec<Option<String>>,
    /// How many take part in every match, group 0 included, if that never varies.
    pub static_len: Option<usize>,
}

impl Groups {
    /// How many offsets the groups after group 0 have.
    pub fn tags(&self) -> usize {
        2 * (self.names.len() - 1)
    }

    /// Group 0 alone.
    pub fn none() -> Groups {
        Groups { names: vec![None], static_len: Some(1) }
    }

    /// The groups of `pattern`.
    pub fn new(pattern: &Pattern) -> Groups {
        let static_len = pattern.expr.static_groups().map(|count| count + 1);
        Groups { names: pattern.names.clone(), static_len }
    }
}

impl Pattern {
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
