//! Large alternations: a literal from each branch, and the way from there back to its start.

use std::rc::Rc;

use super::{Spelt, cheapest_masks, cuts, index};
use crate::backtrack::Writer;
use crate::costs::frequency::Frequencies;
use crate::costs::{Cost, Costs, scans};
use crate::expr::{ByteSet, Expr, Kind};
use crate::prefilter;
use crate::program::{Alternation, Landmark, Owned, Prefilter, TeddyMask};
use crate::required::Cut;

/// The branches of a pattern that begins with a choice.
pub struct Branches {
    /// The literals of each branch that has some.
    cuts: Vec<Option<Cut<Vec<Spelt>>>>,
    /// What goes in front of their index.
    masks: Vec<TeddyMask>,
    /// Finds the starts of the other branches, if there are any and that pays.
    rest: Option<Rc<Prefilter<Owned>>>,
    /// The price of the scan and of the attempts that it leads to.
    pub cost: Cost,
}

/// The choice with which `expr` begins, the parts after it, and whether no assertion comes before.
pub fn leading_choice(expr: &Expr) -> Option<(&Expr, Vec<&Expr>, bool)> {
    let mut items = expr.sequence();
    let index = items.iter().position(|item| !matches!(item.kind, Kind::Look(..)))?;
    matches!(items[index].kind, Kind::Choice(_))
        .then(|| (items[index], items.split_off(index + 1), index == 0))
}

impl Branches {
    /// The branches of `expr`, if some have literals.
    pub fn new(expr: &Expr, costs: &Costs) -> Option<Branches> {
        let (choice, after, _) = leading_choice(expr)?;
        let frequencies = &Frequencies::of(expr, costs);
        let (mut chosen, mut all, mut others) = (Vec::new(), Vec::new(), Vec::new());
        let mut cost = Cost::FREE;
        for branch in choice.children() {
            let parts = branch.sequence();
            let items = [&parts[..], &after].concat();
            let pays = |cost: Cost| {
                cost < scans::CHEAP_LITERALS
                    || cost < prefilter::prefix(&items, frequencies, costs).1
            };
            let cut = Cut::lightest(cuts(&items, parts.len().max(1), frequencies));
            let cut = cut.filter(|cut| pays(Cost(cut.weight)));
            match &cut {
                Some(cut) => {
                    cost = cost + Cost(cut.weight);
                    all.extend(cut.literals().map(|spelt| spelt.literal(0)));
                }
                None => others.push(branch.clone()),
            }
            chosen.push(cut);
        }
        chosen.iter().flatten().next()?;
        let (rest, rest_cost) = if others.is_empty() {
            (None, Cost::FREE)
        } else {
            let others = Expr { kind: Kind::Choice(others), span: choice.span };
            prefilter::prefix(&[&[&others], &after[..]].concat(), frequencies, costs)
        };
        let (masks, scan) = cheapest_masks(&all, frequencies);
        Some(Branches {
            cuts: chosen,
            masks,
            rest: rest.map(Rc::new),
            cost: scan + cost + rest_cost,
        })
    }

    /// The table, for a `writer` that has watched the choice.
    pub fn lower(&self, writer: &mut Writer<'_>, is_exact: bool) -> Option<Alternation<Owned>> {
        let (mut literals, mut landmarks, mut others) = (Vec::new(), Vec::new(), Vec::new());
        let (mut reach, mut far_bytes) = (0, ByteSet::EMPTY);
        for (cut, entry) in self.cuts.iter().zip(writer.entries.clone()) {
            let Some(cut) = cut else {
                others.push(entry);
                continue;
            };
            for (own, before) in &cut.sites {
                let number = u16::try_from(landmarks.len()).ok()?;
                literals.extend(own.iter().map(|spelt| spelt.literal(number)));
                let (min, max) = (before.lengths.min, before.lengths.max.unwrap_or(u32::MAX));
                if max <= scans::FAR {
                    reach = reach.max(max as usize);
                } else {
                    far_bytes = far_bytes.union(before.bytes);
                }
                let (first, before) =
                    (writer.set(writer.first_bytes(entry)), writer.set(before.bytes));
                landmarks.push(Landmark { entry, first, before, min, max }.encode());
            }
        }
        Some(Alternation {
            index: index(&literals, self.masks.clone())?,
            landmarks,
            reach,
            far_bytes: writer.set(far_bytes).0,
            rest: (!others.is_empty()).then(|| writer.choice(&others).0),
            rest_prefilter: self.rest.clone(),
            is_exact,
        })
    }
}
