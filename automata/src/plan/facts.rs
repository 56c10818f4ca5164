//! What is true of a pattern, whatever searches for it.

use crate::backtrack;
use crate::dfa::Dfa;
use crate::expr::{Expr, Growth, Kind, Lengths, Look};
use crate::limits;
use crate::literals::leading_choice;
use crate::machine::Machine;
use crate::options::{Options, Text};

/// The facts that decide which candidates are legal, and what they cost.
#[derive(Clone, Debug)]
pub struct Facts {
    /// What the user asked for.
    pub options: Options,
    /// How many offsets the groups have. `None` if all that is asked is whether a text has a match.
    pub tags: Option<usize>,
    /// Bounds on the length of a match.
    pub lengths: Lengths,
    /// What its counted repeats do to a DFA.
    pub growth: Growth,
    /// How many classes of symbols it tells apart.
    pub classes: usize,
    /// Whether every match starts at the start of the text.
    pub starts_at_start: bool,
    /// Whether every match ends at the end of the text.
    pub ends_at_end: bool,
    /// Whether the options and the symbols allow a DFA.
    pub allows_dfa: bool,
    /// Whether the backtracker finds the same matches as the NFA.
    pub backtracks: bool,
    /// The choice with which it begins, if it does with one.
    pub leading_choice: Option<BranchShape>,
    /// Whether it has look-around or an atomic group.
    pub has_look_around: bool,
    /// The look-around that was worked into its states, if any was.
    pub conditions: Option<Reach>,
}

/// What the branches of a choice are like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BranchShape {
    /// Plain strings, whose DFA is a trie.
    Words,
    /// Anything else.
    Mixed,
}

/// How far from a match its conditions read.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// Whether a match can stay undecided beyond the symbol after it.
    pub has_tails: bool,
    /// Whether it can for more symbols than an attempt may waste.
    pub far_ahead: bool,
    /// Whether the past of a start can take more symbols than that to tell, so that a DFA has no answer.
    pub far_behind: bool,
}

impl Facts {
    /// The facts about `expr`, whose NFA is that of `machine`.
    pub fn new(expr: &Expr, tags: Option<usize>, machine: &Machine) -> Facts {
        let is_far =
            |symbols: Option<u32>| symbols.is_none_or(|most| most > limits::WASTED_SYMBOLS);
        let conditions = machine.conditions.as_ref().map(|automata| Reach {
            has_tails: automata.has_tails(),
            far_ahead: automata.has_tails() && is_far(reach_ahead(expr)),
            far_behind: is_far(automata.reach()) && !automata.always_resets(),
        });
        // Conditions and assertions disagree about a word boundary beside invalid UTF-8.
        let sees_stray_bytes = conditions.is_some()
            && machine.options.text == Text::Bytes
            && machine.alphabet().decodes_neighbours();
        Facts {
            options: machine.options,
            tags,
            lengths: expr.lengths(),
            growth: expr.growth(),
            classes: machine.alphabet().classes.len(),
            starts_at_start: expr.requires(Look::Start),
            ends_at_end: expr.requires(Look::End),
            allows_dfa: machine.allows_dfa(),
            backtracks: backtrack::suits(&machine.spelling.rules[0]) && !sees_stray_bytes,
            leading_choice: leading_choice(expr).map(|(choice, ..)| shape_of(choice)),
            has_look_around: expr.first_around().is_some(),
            conditions,
        }
    }

    /// Whether the pattern has groups besides group 0, and they are asked for.
    pub fn has_groups(&self) -> bool {
        self.tags.is_some_and(|tags| tags > 0)
    }

    /// Whether the end of a match is asked for, and only a tag can give it.
    pub fn tags_its_end(&self) -> bool {
        self.tags.is_some() && self.conditions.is_some_and(|reach| reach.has_tails)
    }

    /// Whether `dfa` may be unable to tell its first state, for want of the past.
    pub fn may_lack_past(&self, dfa: &Dfa) -> bool {
        let is_far = self.conditions.is_some_and(|reach| reach.far_behind);
        is_far && !dfa.entries.is_empty() && !self.starts_at_start
    }
}

fn shape_of(choice: &Expr) -> BranchShape {
    let is_word = |branch: &Expr| {
        let parts = branch.sequence();
        parts.iter().all(|part| part.as_leaf().is_some() || matches!(part.kind, Kind::Look(..)))
    };
    if choice.children().iter().all(is_word) { BranchShape::Words } else { BranchShape::Mixed }
}

/// The most symbols for which a condition can stay open, if there is a bound.
fn reach_ahead(expr: &Expr) -> Option<u32> {
    let mut most = 0;
    for child in expr.children() {
        most = most.max(reach_ahead(child)?);
    }
    match &expr.kind {
        Kind::Around(around, _) if around.behind => Some(most),
        Kind::Around(_, inner) | Kind::Atomic(inner) => most.checked_add(inner.max_symbols()?),
        _ => Some(most),
    }
}
