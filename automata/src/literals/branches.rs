//! Large alternations: a literal from each branch, and the way from there back to its start.

use crate::backtrack::Writer;
use crate::costs::{Cost, Costs};
use crate::expr::{ByteSet, Expr, Kind};
use crate::frequency::Frequencies;
use crate::literals::{self, Cut};
use crate::prefilter::{self, Scan};
use crate::program::{Alternation, Landmark, Owned, Starts, TeddyMask};

/// Literals that cost fewer nanoseconds than this, for each byte of text, beat any prefilter for their branch.
const CHEAP_CUT: f32 = 0.15;
/// Beyond this many bytes from the start, a landmark counts as having no bound.
const FAR: u32 = 128;

/// The branches of a pattern that begins with a choice.
pub struct Branches {
    /// The literals of each branch that has some.
    cuts: Vec<Option<Cut>>,
    /// What goes in front of their index.
    masks: Vec<TeddyMask>,
    /// How the others' starts are found, if there are any.
    rest: Option<Scan>,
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
        let (mut cuts, mut all, mut others, mut cost) = (Vec::new(), Vec::new(), Vec::new(), 0.0);
        for branch in choice.children() {
            let parts = branch.sequence();
            let own =
                literals::cuts(&[&parts[..], &after].concat(), parts.len().max(1), frequencies);
            let without =
                || prefilter::prefix(&[&parts[..], &after].concat(), frequencies, costs).cost.0;
            let cut = Cut::cheapest(own).filter(|cut| cut.cost < CHEAP_CUT || cut.cost < without());
            match &cut {
                Some(cut) => {
                    cost += cut.cost;
                    all.extend(cut.literals().map(|spelt| spelt.literal(0)));
                }
                None => others.push(branch.clone()),
            }
            cuts.push(cut);
        }
        cuts.iter().flatten().next()?;
        let rest = (!others.is_empty()).then(|| {
            let others = Expr { kind: Kind::Choice(others), span: choice.span };
            prefilter::prefix(&[&[&others], &after[..]].concat(), frequencies, costs)
        });
        let (masks, scan) = literals::cheapest_masks(&all, frequencies);
        let cost = Cost(scan + cost) + rest.as_ref().map_or(Cost::FREE, |rest| rest.cost);
        Some(Branches { cuts, masks, rest, cost })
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
            for site in &cut.sites {
                let number = u16::try_from(landmarks.len()).ok()?;
                literals.extend(site.literals.iter().map(|spelt| spelt.literal(number)));
                let (min, max) = (site.distance.min, site.distance.max.unwrap_or(u32::MAX));
                if max <= FAR {
                    reach = reach.max(max as usize);
                } else {
                    far_bytes = far_bytes.union(site.before);
                }
                let (first, before) =
                    (writer.set(writer.first_bytes(entry)), writer.set(site.before));
                landmarks.push(Landmark { entry, first, before, min, max }.encode());
            }
        }
        Some(Alternation {
            index: literals::index(&literals, self.masks.clone())?,
            landmarks,
            reach,
            far_bytes: writer.set(far_bytes).0,
            rest: self.rest.as_ref().map(|_| writer.choice(&others).0),
            rest_prefilter: match &self.rest {
                Some(Scan { starts: Starts::Prefix(prefilter), .. }) => Some(prefilter.clone()),
                _ => None,
            },
            is_exact,
        })
    }
}
