//! The part of an expansion that one purpose needs, as an NFA of its own.
//!
//! Every node that is kept can still reach a match, so a thread that is alive may yet succeed.

use std::cell::RefCell;
use std::rc::Rc;

use super::expand::{AT_END, CONFIRMED, Debt, END_TAG, Expansion, FAIL};
use super::formulas::{Cases, Formula, Formulas};
use crate::nfa::{Conditional, Mark, Nfa, Node, NodeId, Step, Subsumption};

/// What to take from an expansion.
pub(super) struct Extract<'a> {
    /// The first nodes.
    pub entries: &'a [NodeId],
    /// The tag that stands for each of the expansion's, if it is kept.
    pub tag: &'a dyn Fn(u32) -> Option<u32>,
    /// Whether a match must end at the end of the text.
    pub whole: bool,
}

/// What the threads at each node of an NFA have yet to do.
#[derive(Debug)]
struct Debts {
    debts: Vec<Debt>,
    formulas: Rc<RefCell<Formulas>>,
}

impl Subsumption for Debts {
    fn subsumes(&self, earlier: NodeId, later: NodeId) -> bool {
        let (earlier, later) = (&self.debts[earlier.0 as usize], &self.debts[later.0 as usize]);
        let is_no_further = match (earlier.point, later.point) {
            (Some(own), Some(other)) => own.0 == other.0,
            _ => earlier.in_tail && earlier.is_state,
        };
        is_no_further && self.formulas.borrow_mut().implies(later.owed, earlier.owed)
    }
}

/// The nodes that a path may go on to, the preferred one last.
fn successors(node: Node) -> [NodeId; 2] {
    match node.step {
        Step::Split(first) => [node.next, first],
        Step::Match(_) => [FAIL; 2],
        _ => [FAIL, node.next],
    }
}

/// For each node, whether a path from it comes to a match.
fn live_nodes(nodes: &[Node]) -> Vec<bool> {
    // The ways into each node, as a chain through the two ways out of each.
    let (mut last_in, mut earlier_in) = (vec![usize::MAX; nodes.len()], vec![0; 2 * nodes.len()]);
    let (mut live, mut pending) = (vec![false; nodes.len()], Vec::new());
    let mut way = 2;
    while way < 2 * nodes.len() {
        let target = successors(nodes[way / 2])[way % 2].0 as usize;
        (earlier_in[way], last_in[target]) = (last_in[target], way);
        if way % 2 == 0 && matches!(nodes[way / 2].step, Step::Match(_)) {
            live[way / 2] = true;
            pending.push(way / 2);
        }
        way += 1;
    }
    while let Some(id) = pending.pop() {
        let mut way = last_in[id];
        while way != usize::MAX {
            if !live[way / 2] {
                live[way / 2] = true;
                pending.push(way / 2);
            }
            way = earlier_in[way];
        }
    }
    live
}

impl Expansion {
    /// The NFA for `wanted`. The nodes of tails come first, and then successors, except around loops.
    pub fn extract(&self, wanted: &Extract<'_>, formulas: &Rc<RefCell<Formulas>>) -> Nfa {
        let mut nodes = self.nodes.clone();
        for (node, debt) in nodes.iter_mut().zip(&self.debts).filter(|_| wanted.whole) {
            if node.step == Step::Mark(Mark::Set(END_TAG)) {
                let holds = |cases: Cases| {
                    formulas.borrow().list(cases).last() == Some(&(Formula::TRUE.0 as u64))
                };
                // A cursor that is left waits for a symbol, and none comes.
                node.next = if debt.point.is_some() && holds(debt.owed) { AT_END } else { FAIL };
            }
        }
        let live = live_nodes(&nodes);
        let mut shortcuts = vec![None; nodes.len()];
        let mut passed = Vec::new();
        let mut resolve = |mut id: NodeId| {
            let target = loop {
                let Node { step, next } = nodes[id.0 as usize];
                passed.push(id);
                id = match (shortcuts[id.0 as usize], step) {
                    (Some(known), _) => break known,
                    _ if !live[id.0 as usize] => break FAIL,
                    (_, Step::Split(first)) if !live[next.0 as usize] => first,
                    (_, Step::Split(first)) if !live[first.0 as usize] => next,
                    (_, Step::Mark(Mark::Set(tag))) if (wanted.tag)(tag).is_none() => next,
                    _ => break id,
                };
            };
            while let Some(id) = passed.pop() {
                shortcuts[id.0 as usize] = Some(target);
            }
            target
        };

        let entries = Vec::from_iter(wanted.entries.iter().map(|&entry| resolve(entry)));
        let (mut kept, mut tails, mut others) = (vec![None; nodes.len()], Vec::new(), Vec::new());
        let mut pending = Vec::from_iter(entries.iter().rev().map(|&entry| (entry, false)));
        while let Some((id, is_done)) = pending.pop() {
            if is_done {
                if self.debts[id.0 as usize].in_tail { &mut tails } else { &mut others }.push(id);
            } else if kept[id.0 as usize].is_none() {
                let Node { step, next } = nodes[id.0 as usize];
                let ends = id == FAIL || matches!(step, Step::Match(_));
                let step = match step {
                    Step::Split(first) => Step::Split(resolve(first)),
                    Step::Mark(Mark::Set(tag)) => {
                        Step::Mark(Mark::Set((wanted.tag)(tag).unwrap_or(tag)))
                    }
                    other => other,
                };
                let node = Node { step, next: if ends { id } else { resolve(next) } };
                kept[id.0 as usize] = Some(node);
                pending.push((id, true));
                if let Step::Split(first) = step {
                    pending.push((first, false));
                }
                pending.push((node.next, false));
            }
        }

        let (tail_count, order) = (tails.len() as u32, [tails, others].concat());
        let mut numbers = vec![FAIL; nodes.len()];
        for (number, id) in order.iter().enumerate() {
            numbers[id.0 as usize] = NodeId(number as u32);
        }
        let renamed = |id: NodeId| numbers[id.0 as usize];
        let (mut nodes, mut spans, mut debts) = (Vec::new(), Vec::new(), Vec::new());
        for &id in &order {
            let Some(Node { step, next }) = kept[id.0 as usize] else { continue };
            let step =
                if let Step::Split(first) = step { Step::Split(renamed(first)) } else { step };
            nodes.push(Node { step, next: renamed(next) });
            spans.push(self.spans[id.0 as usize]);
            debts.push(self.debts[id.0 as usize]);
        }
        let conditional = Conditional {
            entries: entries.iter().map(|&entry| renamed(entry)).collect(),
            tails: tail_count,
            confirmed: kept[CONFIRMED.0 as usize].map(|_| renamed(CONFIRMED)),
            subsumption: Box::new(Debts { debts, formulas: formulas.clone() }),
        };
        Nfa { nodes, spans, start: renamed(entries[0]), conditional: Some(Rc::new(conditional)) }
    }
}
