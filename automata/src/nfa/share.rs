//! Letting patterns that begin alike share their first nodes.
//!
//! Every state of an unanchored DFA follows the start of every pattern. For a thousand words that is
//! a thousand paths, or a few dozen once they form a trie.

use super::{Nfa, Node, NodeId, Step};
use crate::costs::shapes::SHARED_STEPS;
use crate::expr::Span;

/// Gives `nfa`, which holds `rules` rules, a start where they share. Their order is lost.
pub(crate) fn share_beginnings(nfa: &mut Nfa, rules: usize) {
    let (mut entries, mut rest) = (Vec::new(), nfa.start);
    while entries.len() + 1 < rules
        && let Node { step: Step::Split(entry), next } = nfa.nodes[rest.0 as usize]
    {
        entries.push(entry);
        rest = next;
    }
    entries.push(rest);
    nfa.start = fork(nfa, &entries, SHARED_STEPS);
}

/// A node that leads wherever one of `entries` does.
fn fork(nfa: &mut Nfa, entries: &[NodeId], depth: usize) -> NodeId {
    let mut branches = Vec::new();
    let mut shared: Vec<(Step, Vec<NodeId>)> = Vec::new();
    for &entry in entries {
        let Node { step, next } = nfa.nodes[entry.0 as usize];
        if depth == 0 || entries.len() == 1 || !matches!(step, Step::Read(_) | Step::Look(_)) {
            branches.push(entry);
        } else if let Some((_, nexts)) = shared.iter_mut().find(|known| known.0 == step) {
            nexts.push(next);
        } else {
            shared.push((step, vec![next]));
        }
    }
    for (step, nexts) in shared {
        let next = fork(nfa, &nexts, depth - 1);
        branches.push(add(nfa, step, next));
    }
    let mut all = branches[0];
    for &branch in &branches[1..] {
        all = add(nfa, Step::Split(branch), all);
    }
    all
}

fn add(nfa: &mut Nfa, step: Step, next: NodeId) -> NodeId {
    nfa.nodes.push(Node { step, next });
    nfa.spans.push(Span::default());
    NodeId(nfa.nodes.len() as u32 - 1)
}
