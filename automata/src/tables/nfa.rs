//! NFA tables, and the memory that running them takes.

use crate::alphabet::Alphabet;
use crate::limits;
use crate::nfa::{Mark, Nfa, Step, Truth};

/// The slots that a `Captures` holds without allocating.
const INLINE_SLOTS: usize = 32;
const FEW_PASSES: usize = 4;

/// The size of a simulation's working memory.
#[derive(Clone, Copy, Debug)]
pub struct Scratch {
    /// 32-bit words that steer the walk.
    pub words: usize,
    /// Offsets, in rows.
    pub offsets: usize,
    /// The offsets to make do with where there is no heap: narrower rows, and so more passes.
    pub offsets_on_stack: usize,
}

impl Scratch {
    /// The size on a 64-bit target.
    pub fn bytes(self) -> usize {
        4 * self.words + 8 * self.offsets
    }
}

/// An NFA's tables.
#[derive(Clone, Debug)]
pub struct NfaTable {
    /// The nodes.
    pub nodes: Vec<u8>,
    /// Sets of classes and truth tables.
    pub bits: Vec<u8>,
    /// The first node.
    pub start: u32,
    /// The most threads alive at once.
    pub threads: usize,
    /// The most steps that can wait on the stack.
    pub forks: usize,
    /// How many nodes record something.
    pub marks: usize,
    /// How deep `Open` nests.
    pub depth: usize,
    /// Memory for finding a span.
    pub span_scratch: Scratch,
    /// Memory for finding groups.
    pub group_scratch: Scratch,
}

impl NfaTable {
    /// The tables of `nfa`, whose threads would each like to hold `slots` offsets.
    pub fn new(nfa: &Nfa, alphabet: &Alphabet, slots: usize) -> NfaTable {
        let set_bytes = alphabet.classes.len().div_ceil(8);
        let mut bits = vec![0; alphabet.sets.len() * set_bytes];
        for (index, set) in alphabet.sets.iter().enumerate() {
            for class in set {
                bits[index * set_bytes + class.0 as usize / 8] |= 1 << (class.0 % 8);
            }
        }
        let mut truths: Vec<Truth> = Vec::new();
        let mut nodes = Vec::with_capacity(8 * nfa.nodes.len());
        let mut counts = [0; 8];
        let mut depth = 0;
        for node in &nfa.nodes {
            let (kind, argument) = match node.step {
                Step::Read(set) => (0, set.0 * set_bytes as u32),
                Step::Split(first) => (1, first.0),
                Step::Look(truth) => {
                    let index =
                        truths.iter().position(|&known| known == truth).unwrap_or_else(|| {
                            truths.push(truth);
                            truths.len() - 1
                        });
                    (2, (bits.len() + 7 * index) as u32)
                }
                Step::Mark(Mark::Set(tag)) => (3, tag),
                Step::Mark(Mark::Clear(first, end)) => (4, first << 14 | end),
                Step::Open(level) => {
                    depth = depth.max(level as usize);
                    (5, 0)
                }
                Step::Close(_) => (6, 0),
                Step::Match(rule) => (7, rule.0),
            };
            counts[kind as usize] += 1;
            nodes.extend_from_slice(
                &((node.next.0 as u64) << 32 | (argument << 4 | kind) as u64).to_le_bytes(),
            );
        }
        bits.extend(truths.iter().flat_map(|truth| truth.0));

        let (threads, forks, marks) = (counts[0] + 1, counts[1] + counts[5], counts[3] + counts[4]);
        // Few sizes, so that patterns share the functions that lend the memory.
        let round = |count: usize| count.next_multiple_of((count.next_power_of_two() / 8).max(32));
        let words = round(nfa.nodes.len() + 2 * (forks + depth + 1 + 2 * threads));
        let sized = |rows: usize, width: usize| {
            let narrow = width.min(limits::SCRATCH_BYTES / 8 / rows).max(1);
            Scratch { words, offsets: round(rows * width), offsets_on_stack: round(rows * narrow) }
        };
        let rows = 2 * threads + marks + 1;
        let fits = |&width: &usize| sized(rows, width).bytes() <= limits::SCRATCH_BYTES;
        // Narrow rows mean several passes. They beat the heap while they are few, or while the
        // groups themselves need no heap; once there, wide rows cost little.
        let on_heap = slots.clamp(1, 256).min((1 << 17) / rows + 1);
        let bearable = |&width: &usize| slots <= INLINE_SLOTS || slots <= FEW_PASSES * width;
        let width = (1..=slots.max(1)).rev().find(fits).filter(bearable).unwrap_or(on_heap);
        NfaTable {
            nodes,
            bits,
            start: nfa.start.0,
            threads,
            forks,
            marks,
            depth,
            span_scratch: sized(2 * threads + 1, 1),
            group_scratch: sized(rows, width),
        }
    }

    /// Adds words for backtracking over a few hundred bytes of text, as far as the stack allows.
    pub fn with_room_to_backtrack(mut self) -> NfaTable {
        const FEWEST_WORDS: usize = 2048;
        let wanted = (self.nodes.len().next_power_of_two() * 2).max(FEWEST_WORDS);
        let scratch = &mut self.span_scratch;
        let room = limits::SCRATCH_BYTES.saturating_sub(8 * scratch.offsets) / 4;
        if self.depth == 0 {
            scratch.words = scratch.words.max(wanted.min(room));
        }
        self
    }
}
