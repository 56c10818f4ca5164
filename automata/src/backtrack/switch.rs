//! Choosing among many branches by a byte of the text.
//!
//! A switch looks ahead without reading, and leads to those branches that allow the byte, still in their
//! order. So it changes no match, and needs no rewriting of the branches.

use crate::costs::shapes::{SWITCH_DEPTH, SWITCH_SPREAD, UNSWITCHED_BRANCHES};
use crate::expr::ByteSet;
use crate::program::{Op, OpId};

/// A branch, and for each of its first bytes, a bit for each target of a switch that allows it.
pub(super) struct Branch {
    pub entry: OpId,
    pub targets: Vec<u32>,
}

/// The targets that the bytes of `set` lead to.
pub(super) fn targets_of(set: ByteSet) -> u32 {
    set.words().iter().fold(0, |all, &word| all | word as u32 | (word >> 32) as u32)
}

/// What a choice is made of.
pub(super) trait Choices {
    /// Tries each of `entries` in turn.
    fn chain(&mut self, entries: &[OpId]) -> OpId;
    fn switch(&mut self, depth: usize, targets: [OpId; Op::TARGETS]) -> OpId;
}

/// The first operation of the choice among `branches`, which agree on the bytes before `depth`.
pub(super) fn choose(out: &mut dyn Choices, branches: &[&Branch], depth: usize) -> OpId {
    let mut ways: Vec<Vec<&Branch>> = vec![Vec::new(); Op::TARGETS];
    let mut open = 0;
    if branches.len() > UNSWITCHED_BRANCHES && depth < SWITCH_DEPTH {
        for &branch in branches {
            let mut targets = branch.targets.get(depth).copied().unwrap_or(u32::MAX);
            open += (targets == u32::MAX) as usize;
            while targets != 0 {
                ways[targets.trailing_zeros() as usize].push(branch);
                targets &= targets - 1;
            }
        }
    }
    let is_same = |one: &[&Branch], other: &[&Branch]| {
        one.len() == other.len()
            && one.iter().zip(other).all(|(one, other)| std::ptr::eq(*one, *other))
    };
    let firsts: Vec<usize> = (0..Op::TARGETS)
        .map(|way| (0..way).find(|&other| is_same(&ways[way], &ways[other])).unwrap_or(way))
        .collect();
    let listed: usize =
        (0..Op::TARGETS).filter(|&way| firsts[way] == way).map(|way| ways[way].len()).sum();
    // Only the first switch may repeat branches much, or the program would grow with each level.
    let most = if depth == 0 { SWITCH_SPREAD * branches.len() } else { branches.len() * 3 / 2 };
    if listed == 0 || 2 * open > branches.len() || listed > most {
        return out.chain(&Vec::from_iter(branches.iter().map(|branch| branch.entry)));
    }
    let mut targets = [OpId(0); Op::TARGETS];
    for way in 0..Op::TARGETS {
        targets[way] = if firsts[way] < way {
            targets[firsts[way]]
        } else {
            choose(out, &ways[way], depth + 1)
        };
    }
    out.switch(depth, targets)
}
