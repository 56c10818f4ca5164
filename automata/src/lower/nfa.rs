//! NFA tables, and the memory that running them takes.

use std::rc::Rc;

use super::Lowering;
use crate::costs::shapes::FEW_PASSES;
use crate::limits;
use crate::nfa::{Nfa, Step, Truth};
use crate::program::{Conditions, LookId, NfaTable, Owned, ScratchSize};

impl Lowering<'_> {
    /// The table of `nfa`, whose threads would each like to hold `slots` offsets.
    pub fn nfa(&self, nfa: &Nfa, slots: usize) -> NfaTable<Owned> {
        let set_bytes = self.alphabet.classes.len().div_ceil(8);
        let mut sets = vec![0; self.alphabet.sets.len() * set_bytes];
        for (index, set) in self.alphabet.sets.iter().enumerate() {
            for class in set {
                sets[index * set_bytes + class.0 as usize / 8] |= 1 << (class.0 % 8);
            }
        }
        let (mut looks, mut nodes) = (Vec::new(), Vec::with_capacity(nfa.nodes.len()));
        let mut high_halves = Vec::new();
        let mut number = |Truth(truth)| {
            if !looks.contains(&truth) {
                looks.push(truth);
            }
            LookId(looks.iter().take_while(|known| **known != truth).count() as u32)
        };
        let (mut threads, mut forks, mut marks, mut depth) = (1, 0, 0, 0);
        for node in &nfa.nodes {
            match node.step {
                Step::Read(_) => threads += 1,
                Step::Split(_) => forks += 1,
                Step::Mark(_) => marks += 1,
                Step::Open(level) => (forks, depth) = (forks + 1, depth.max(level as usize)),
                Step::Look(_) | Step::Close(_) | Step::Match(_) => {}
            }
            let (low, high) = node.step.encode(node.next, &mut number);
            if high != [0; 4] {
                high_halves.resize(nfa.nodes.len(), [0; 4]);
                high_halves[nodes.len()] = high;
            }
            nodes.push(low);
        }
        let words = nodes.len() + 2 * (forks + depth + 1 + 2 * threads);
        let rows = 2 * threads + marks + 1;
        NfaTable {
            alphabet: self.table.clone(),
            nodes,
            high_halves,
            sets,
            set_bytes,
            looks,
            start: nfa.start.0,
            conditions: None,
            threads,
            forks,
            marks,
            depth,
            span_scratch: scratch(words, 2 * threads + 1, 1),
            group_scratch: scratch(words, rows, row_width(words, rows, slots)),
        }
    }

    /// The same, entered by the past of its start if it has conditions.
    pub fn entered_nfa(&self, nfa: &Nfa, slots: usize) -> NfaTable<Owned> {
        let conditions = nfa.conditional.as_ref().map(|own| {
            let varies = own.entries.iter().any(|entry| *entry != nfa.start);
            let firsts = Vec::from_iter(own.entries.iter().filter(|_| varies).map(|entry| entry.0));
            Rc::new(Conditions { entries: self.past_entries(&firsts), tails: own.tails })
        });
        NfaTable { conditions, ..self.nfa(nfa, slots) }
    }

    /// The same, for threads that need `width` offsets in one pass.
    pub fn marking_nfa(&self, nfa: &Nfa, width: usize) -> NfaTable<Owned> {
        let table = self.entered_nfa(nfa, 1);
        let offsets = width * table.group_scratch.offsets;
        let scratch = ScratchSize { offsets, offsets_on_stack: offsets, ..table.group_scratch };
        NfaTable { span_scratch: scratch, group_scratch: scratch, ..table }
    }
}

fn scratch(words: usize, rows: usize, width: usize) -> ScratchSize {
    // Few sizes, so that patterns share the functions that lend the memory.
    let round = |count: usize| count.next_multiple_of((count.next_power_of_two() / 8).max(32));
    let narrow = width.min(limits::SCRATCH_BYTES / 8 / rows).max(1);
    ScratchSize {
        words: round(words),
        offsets: round(rows * width),
        offsets_on_stack: round(rows * narrow),
    }
}

/// Narrow rows mean several passes. They beat the heap while they are few, or while the groups
/// themselves need no heap; once there, wide rows cost little.
fn row_width(words: usize, rows: usize, slots: usize) -> usize {
    let fits = |&width: &usize| {
        let size = scratch(words, rows, width);
        4 * size.words + 8 * size.offsets <= limits::SCRATCH_BYTES
    };
    let bearable = |&width: &usize| slots <= limits::INLINE_SLOTS || slots <= FEW_PASSES * width;
    let on_heap = slots.clamp(1, limits::TAGS_IN_A_PASS).min(limits::HEAP_OFFSETS / rows + 1);
    (1..=slots.max(1)).rev().find(fits).filter(bearable).unwrap_or(on_heap)
}
