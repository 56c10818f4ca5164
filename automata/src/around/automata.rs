//! The NFAs that can be had of one pattern with look-around.

use std::cell::RefCell;
use std::rc::Rc;

use super::expand::{CONFIRMED, END_TAG, Expansion, START_TAG};
use super::extract::Extract;
use super::formulas::Formulas;
use super::spelling;
use crate::alphabet::Spelling;
use crate::expr::{Expr, GroupId, Kind};
use crate::nfa::{Nfa, Step};
use crate::options::{Options, Policy};
use crate::program::span_tag;
use crate::{Error, limits};

type Expanded = (Expansion, Rc<RefCell<Formulas>>);

/// Fails if `expr` has look-around, and `options` ask for the POSIX policy.
pub fn refuse_posix(expr: &Expr, options: &Options) -> Result<(), Error> {
    if let (Policy::Posix, Some(around)) = (options.policy(), expr.first_around()) {
        let what =
            if matches!(around.kind, Kind::Atomic(_)) { "an atomic group" } else { "look-around" };
        return Err(Error::at(
            around.span,
            format!("{what} has no meaning under `policy = posix`"),
        )
        .with_hint("it is defined by what a backtracker finds first; use `policy = first`"));
    }
    Ok(())
}

/// A pattern whose look-arounds and atomic groups have been worked into its states.
///
/// Each NFA has an entry for each past, by the numbers of [`Automata::pasts`].
pub struct Automata {
    /// The pattern as the NFAs spell it, and its classes.
    pub spelling: Spelling,
    spans: Expanded,
    /// Where look-aheads have groups, the larger expansion that follows their paths.
    groups: Option<Expanded>,
}

impl Automata {
    /// The automata of `expr`, unless they are too large. They know its groups if `with_groups`.
    pub fn new(expr: &Expr, options: &Options, with_groups: bool) -> Result<Automata, Error> {
        refuse_posix(expr, options)?;
        let mut spelling = spelling::of(expr, options.text);
        let mut has_groups_ahead = false;
        expr.walk(&mut |part| {
            if let Kind::Around(around, inner) = &part.kind {
                has_groups_ahead |= with_groups && !around.negated && !inner.groups().is_empty();
            }
        });
        let mut expand = |with_groups: bool| {
            let (expansion, mut formulas) =
                Expansion::new(&spelling.rules[0], &mut spelling.alphabet, with_groups)?;
            formulas.allowance = formulas.work + limits::SUBSUMPTION_WORK;
            Ok((expansion, Rc::new(RefCell::new(formulas))))
        };
        let spans = expand(with_groups && !has_groups_ahead)?;
        let groups =
            has_groups_ahead.then(|| expand(true)).transpose().map_err(|error: Error| {
                error.with_hint(
                    "it fits if its look-aheads capture nothing: begin their groups with `(?:`",
                )
            })?;
        Ok(Automata { spelling, spans, groups })
    }

    /// For each past that a start can have, the one after each class. The text starts with the first.
    pub fn pasts(&self) -> &[Vec<usize>] {
        &self.spans.0.pasts
    }

    /// The past after the class of this number, if it is the same whatever came before.
    pub fn reset(&self, class: usize) -> Option<usize> {
        let pasts = self.pasts();
        pasts.iter().all(|row| row[class] == pasts[0][class]).then_some(pasts[0][class])
    }

    /// Whether that holds of every class.
    pub fn always_resets(&self) -> bool {
        (0..self.pasts()[0].len()).all(|class| self.reset(class).is_some())
    }

    /// The most symbols before a start that the pattern can ask about, if there is a bound.
    pub fn reach(&self) -> Option<u32> {
        reach(&self.spelling.rules[0])
    }

    /// Whether a match can stay undecided beyond the symbol after it.
    pub fn has_tails(&self) -> bool {
        let expansion = &self.spans.0;
        expansion.nodes.iter().zip(&expansion.debts).any(|(node, debt)| {
            debt.in_tail && matches!(node.step, Step::Read(_)) && node.next != CONFIRMED
        })
    }

    /// Whether a group can be marked after the end of the match is.
    pub fn has_groups_ahead(&self) -> bool {
        self.groups.is_some()
    }

    /// Matches from a given start. With `marks_end`, it sets [`span_tag::END`].
    pub fn attempts(&self, marks_end: bool) -> Nfa {
        let (expansion, formulas) = &self.spans;
        let tag = &|tag| (marks_end && tag == END_TAG).then_some(span_tag::END);
        expansion.extract(&Extract { entries: &expansion.entries, tag, whole: false }, formulas)
    }

    /// Matches from that start or any later one, and sets both of the tags of a span.
    pub fn unanchored(&self) -> Nfa {
        let (expansion, formulas) = &self.spans;
        let tag = &|tag| match tag {
            START_TAG => Some(span_tag::START),
            END_TAG => Some(span_tag::END),
            _ => None,
        };
        expansion.extract(&Extract { entries: &expansion.seeders, tag, whole: false }, formulas)
    }

    /// Tells whether a match starts at the start of the text, or unless `anchored`, anywhere in it.
    pub fn existence(&self, anchored: bool) -> Nfa {
        let (expansion, formulas) = &self.spans;
        let entries = &if anchored { &expansion.entries } else { &expansion.seeders }[..1];
        expansion.extract(&Extract { entries, tag: &|_| None, whole: false }, formulas)
    }

    /// Matches from a given start, and sets the tags of the groups.
    pub fn groups(&self) -> Nfa {
        self.marking(&|tag| (tag < START_TAG).then_some(tag))
    }

    /// The same, which also sets the tag `end` where the match ends.
    pub fn groups_and_end(&self, end: u32) -> Nfa {
        self.marking(&|tag| {
            if tag == END_TAG { Some(end) } else { (tag < START_TAG).then_some(tag) }
        })
    }

    /// Matches from a given start, and sets the [`span_tag`]s of the end and of `group`.
    pub fn one_group(&self, group: GroupId) -> Nfa {
        self.marking(&|tag| match tag {
            END_TAG => Some(span_tag::END),
            _ => (tag / 2 + 1 == group.0).then_some(span_tag::GROUP_START + tag % 2),
        })
    }

    fn marking(&self, tag: &dyn Fn(u32) -> Option<u32>) -> Nfa {
        let (expansion, formulas) = self.groups.as_ref().unwrap_or(&self.spans);
        // Each expansion numbers the pasts by itself, and the same text leads to each in both.
        let (pasts, mut twins) = (self.pasts(), vec![0]);
        for (past, row) in pasts.iter().enumerate() {
            for (class, &next) in row.iter().enumerate() {
                if next == twins.len() {
                    twins.push(expansion.pasts[twins[past]][class]);
                }
            }
        }
        let entries = &Vec::from_iter(twins.iter().map(|&twin| expansion.entries[twin]));
        expansion.extract(&Extract { entries, tag, whole: false }, formulas)
    }

    /// Matches the whole text. With `with_groups`, it sets their tags.
    pub fn full(&self, with_groups: bool) -> Nfa {
        let (expansion, formulas) =
            self.groups.as_ref().filter(|_| with_groups).unwrap_or(&self.spans);
        let tag = &|tag| (with_groups && tag < START_TAG).then_some(tag);
        expansion.extract(&Extract { entries: &expansion.entries[..1], tag, whole: true }, formulas)
    }
}

/// The most symbols before an offset that `expr` can ask about from there.
fn reach(expr: &Expr) -> Option<u32> {
    let mut most = matches!(expr.kind, Kind::Look(..)) as u32;
    for child in expr.children() {
        most = most.max(reach(child)?);
    }
    match &expr.kind {
        Kind::Around(around, inner) if around.behind => most.checked_add(inner.max_symbols()?),
        _ => Some(most),
    }
}
