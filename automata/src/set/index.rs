//! Choosing a literal for each pattern of a large set.

use crate::expr::Expr;
use crate::frequency::Frequencies;
use crate::interner::Interner;
use crate::literals::{self, Cut, Spelt};
use crate::program::{LiteralIndex, Owned};

/// A pattern whose literals cost more nanoseconds than this, for each byte of text, goes without.
const DEAREST_CUT: f32 = 0.15;
/// Any literal is taken to occur this often, since the texts that a list is for are full of its words.
const LEAST_COST: f32 = 0.000_5;

/// Takes the patterns that have rare literals out of `members`, and gives the index of those.
pub(super) fn take_literals(members: &mut Vec<(usize, &Expr)>) -> Option<LiteralIndex<Owned>> {
    let cuts_of = |expr: &Expr| {
        let items = expr.sequence();
        literals::cuts(&items, items.len(), &Frequencies::of(expr))
    };
    let choices: Vec<Vec<Cut>> = members.iter().map(|member| cuts_of(member.1)).collect();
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
        cuts.retain(|cut| cut.literals().map(Spelt::cost).sum::<f32>() < DEAREST_CUT);
        for cut in &mut cuts {
            cut.cost = cut
                .literals()
                .map(|spelt| {
                    (spelt.cost() + LEAST_COST)
                        * beginnings.find(&beginning(spelt)).map_or(1.0, |number| holders[number].1)
                })
                .sum();
        }
        match Cut::cheapest(cuts) {
            Some(cut) => chosen.extend(cut.literals().map(|spelt| spelt.literal(member.0 as u16))),
            None => others.push(member),
        }
    }
    // The scan costs as much as a shift-and prefilter, so it must replace one.
    let first = members.first().filter(|_| 2 * others.len() <= members.len())?;
    let (masks, _) = literals::cheapest_masks(&chosen, &Frequencies::of(first.1));
    let index = literals::index(&chosen, masks)?;
    *members = others;
    Some(index)
}
