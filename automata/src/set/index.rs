//! Choosing a literal for each pattern of a large set.

use super::SMALL_SET;
use crate::choice::Candidate;
use crate::costs::frequency::Frequencies;
use crate::costs::{Cost, Costs, scans};
use crate::expr::Expr;
use crate::interner::Interner;
use crate::literals::{self, Spelt};
use crate::program::{LiteralIndex, Owned};
use crate::required::Cut;

candidates! {
    /// What rules out most patterns of a set before any is searched for.
    pub enum Screen {
        /// An index with a literal from each pattern that has one.
        Index = "index of literals",
        /// Only the shift-and prefilters, or the DFA of the union.
        Passes = "no index",
    }
}

/// Takes the patterns that have rare literals out of `members`, and gives the index of those, if that pays.
pub(super) fn take_literals(
    members: &mut Vec<(usize, &Expr)>,
    costs: &Costs,
) -> Option<LiteralIndex<Owned>> {
    let wins = |with: Cost, without: Cost| {
        costs.of(Screen::Index.name(), with) <= costs.of(Screen::Passes.name(), without)
    };
    // The index costs as much as a shift-and prefilter, so it must replace one, and halve their number.
    let passes = |patterns: usize| scans::UNINDEXED_PATTERN * patterns as f32;
    if !wins(passes(SMALL_SET + 1), passes(members.len())) {
        return None;
    }
    let cuts_of = |expr: &Expr| {
        let items = expr.sequence();
        literals::cuts(&items, items.len(), &Frequencies::of(expr, costs))
    };
    let choices: Vec<_> = members.iter().map(|member| cuts_of(member.1)).collect();
    // A word that many patterns hold is common in their texts, and would make candidates of them all.
    let (mut beginnings, mut holders) = (Interner::default(), Vec::new());
    let beginning = |spelt: &Spelt| [(spelt.literal(0).value as u32 | 0x2020_2020) as u64];
    for (pattern, cuts) in choices.iter().enumerate() {
        for spelt in cuts.iter().flat_map(Cut::literals) {
            let number = beginnings.intern(&beginning(spelt));
            holders.resize(holders.len().max(number + 1), (usize::MAX, 0.0));
            if holders[number].0 != pattern {
                holders[number] = (pattern, holders[number].1 + 1.0);
            }
        }
    }
    let (mut chosen, mut others) = (Vec::new(), Vec::new());
    for (&member, mut cuts) in members.iter().zip(choices) {
        cuts.retain(|cut| {
            wins(Cost(cut.literals().map(|one| one.cost().0).sum()), scans::CHEAP_LITERALS)
        });
        for cut in &mut cuts {
            cut.weight = cut
                .literals()
                .map(|spelt| {
                    (spelt.cost() + scans::LISTED_LITERAL).0
                        * beginnings.find(&beginning(spelt)).map_or(1.0, |number| holders[number].1)
                })
                .sum();
        }
        match Cut::lightest(cuts) {
            Some(cut) => chosen.extend(cut.literals().map(|spelt| spelt.literal(member.0 as u16))),
            None => others.push(member),
        }
    }
    let first = members
        .first()
        .filter(|_| !chosen.is_empty() && wins(passes(2 * others.len()), passes(members.len())))?;
    let (masks, _) = literals::cheapest_masks(&chosen, &Frequencies::of(first.1, costs));
    let index = literals::index(&chosen, masks)?;
    *members = others;
    Some(index)
}
