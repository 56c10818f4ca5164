//! Tagged DFAs (Laurikari 2000), with marks applied one symbol late (Trofimovich 2017).
//!
//! A tag is the offset at which a group opened or closed. The threads of one state may disagree about
//! it, so each tag has *versions*, a register for each. The invariant: **in every state, a tag's versions
//! are numbered in the order of the first thread that holds each.** That numbering is canonical, so
//! equal states are found by hashing, with no search for a mapping between registers. An edge
//! carries the moves that turn the old state's numbering into the new one's.
//!
//! Take the tag that closes the group of `(a*)aab`, after reading `aa`. Three threads are alive:
//!
//! | thread | has read | tag |
//! |---|---|---|
//! | 0 | both in the group | not set |
//! | 1 | one `a` after the group | version 0, which is 1 |
//! | 2 | both after the group | version 1, which is 0 |
//!
//! On a third `a`, thread 2 dies, thread 1 takes its place, and thread 0 splits off a new thread 1 that
//! closes the group here. So the state is the same again, and its edge moves version 0 to version 1,
//! then the offset to version 0. On `b` only thread 2 lives on, and its version becomes version 0.
//!
//! A one-pass pattern has one version of each tag and no copies. The best match so far is held like
//! one more thread, and reaches the slots when the walk dies.

use super::{Determinizer, Dfa, Label, Labeller};
use crate::interner::Interner;
use crate::limits;
use crate::nfa::{EpsilonClosure, Mark, Nfa, Path, Step};
use crate::program::Place;

/// An assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    /// What is written.
    pub to: Place,
    /// What is read.
    pub from: Place,
}

/// A DFA whose labels are lists of moves.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    /// The states and edges.
    pub dfa: Dfa,
    /// The moves of each label, in the order in which they are made.
    pub moves: Vec<Vec<Move>>,
    /// How many registers they use.
    pub registers: usize,
}

impl TaggedDfa {
    /// `dfa`, which has no labels, as one that makes no moves.
    pub fn without_tags(dfa: Dfa) -> TaggedDfa {
        TaggedDfa { dfa, moves: vec![Vec::new()], registers: 0 }
    }

    /// The tagged DFA for `tags` tags, or as much as the budget covers; `None` if the registers or
    /// moves outgrow the tables.
    pub fn new(spec: Determinizer<'_>, tags: usize) -> Option<TaggedDfa> {
        let mut tagger = Tagger::new(spec, tags)?;
        let mut dfa = spec.build(Some(&mut tagger));
        // Only the labels that are left count towards the size of the table.
        let mut renamed = vec![Label::NONE; tagger.moves.len()];
        let mut moves = vec![Vec::new()];
        for edge in dfa.edges.iter_mut().filter(|edge| edge.label.0 != 0) {
            let label = &mut renamed[edge.label.0 as usize];
            if label.0 == 0 {
                *label = Label(moves.len() as u32);
                moves.push(std::mem::take(&mut tagger.moves[edge.label.0 as usize]));
            }
            edge.label = *label;
        }
        let words: usize = moves.iter().map(|list| 1 + 2 * list.len()).sum();
        let fits = tagger.register_count <= limits::REGISTERS && words <= limits::LABEL_WORDS;
        fits.then_some(TaggedDfa { dfa, moves, registers: tagger.register_count })
    }
}

/// Where a tag's value comes from: a version of the old state, or one of the constants.
#[derive(Clone, Copy, PartialEq, Eq)]
struct TagOrigin(u16);

impl TagOrigin {
    const HERE: TagOrigin = TagOrigin(0xFFFF);
    const UNSET: TagOrigin = TagOrigin(0xFFFE);
}

/// A word of a state's memory: the version of a tag that a thread holds. Words sort by thread.
#[derive(Clone, Copy)]
struct Holding {
    holder: u32,
    tag: u16,
    version: u16,
}

impl Holding {
    /// The holder that is the best match so far.
    const BEST: u32 = u32::MAX;

    #[inline(always)]
    fn pack(self) -> u64 {
        (self.holder as u64) << 32 | (self.tag as u64) << 16 | self.version as u64
    }

    #[inline(always)]
    fn unpack(word: u64) -> Holding {
        Holding { holder: (word >> 32) as u32, tag: (word >> 16) as u16, version: word as u16 }
    }
}

/// Breaks cycles among copies.
const SPARE: Place = Place::Register(0);

struct Tagger {
    /// For each node, a bit for each tag that may be set on the way there.
    maybe_set: Vec<u64>,
    words_per_node: usize,
    /// For each node, whether a match ends there whatever comes next.
    surely_accepts: Vec<bool>,
    /// The current state's memory: each [`Holding`], in order.
    old: Vec<u64>,
    /// For each tag, its source along the path in hand, and the number of that path.
    sources: Vec<(u32, TagOrigin)>,
    path_number: u32,
    /// The tags that have a source along the path in hand.
    sourced: Vec<u64>,
    /// For each tag, the source of each new version.
    versions: Vec<Vec<TagOrigin>>,
    touched: Vec<u16>,
    /// For each tag, the register of each version.
    registers: Vec<Vec<u16>>,
    register_count: usize,
    labels: Interner,
    moves: Vec<Vec<Move>>,
}

impl Tagger {
    fn new(spec: Determinizer<'_>, tags: usize) -> Option<Tagger> {
        let (nfa, words_per_node) = (spec.nfa, tags.div_ceil(64));
        if nfa.nodes.len() * words_per_node > limits::TAG_SET_WORDS {
            return None;
        }
        let mut labels = Interner::default();
        labels.intern(&[]);
        Some(Tagger {
            maybe_set: maybe_set(nfa, words_per_node),
            words_per_node,
            surely_accepts: nfa.reaches(|step| matches!(step, Step::Match(_))),
            old: Vec::new(),
            sources: vec![(0, TagOrigin::UNSET); tags],
            path_number: 0,
            sourced: Vec::new(),
            versions: vec![Vec::new(); tags],
            touched: Vec::new(),
            registers: vec![Vec::new(); tags],
            register_count: 1,
            labels,
            moves: vec![Vec::new()],
        })
    }

    /// Finds each tag's source: the last mark along `path`, or else what `holder` has.
    fn trace(&mut self, closure: &EpsilonClosure, path: Option<Path>, holder: u32) -> usize {
        self.path_number += 1;
        self.sourced.clear();
        let mut work = 1;
        let mut give = |tag: usize, source: TagOrigin| {
            work += 1;
            if self.sources[tag].0 != self.path_number {
                self.sources[tag] = (self.path_number, source);
                self.sourced.push(tag as u64);
            }
        };
        if let Some(path) = path {
            closure.marks(path, &mut |mark| match mark {
                Mark::Set(tag) => give(tag as usize, TagOrigin::HERE),
                Mark::Clear(first, end) => {
                    (first..end).for_each(|tag| give(tag as usize, TagOrigin::UNSET))
                }
            });
        }
        let old: &[u64] = &self.old;
        let first = Holding { holder, tag: 0, version: 0 }.pack();
        let mut index = if holder == 0 { 0 } else { old.partition_point(|&word| word < first) };
        while index < old.len() {
            let holding = Holding::unpack(old[index]);
            if holding.holder != holder {
                break;
            }
            give(holding.tag as usize, TagOrigin(holding.version));
            index += 1;
        }
        work
    }

    fn source(&self, tag: usize) -> TagOrigin {
        let (path_number, source) = self.sources[tag];
        if path_number == self.path_number { source } else { TagOrigin::UNSET }
    }

    fn remember(&mut self, holder: u32, tag: usize, memory: &mut Vec<u64>) {
        let source = self.source(tag);
        let known = &mut self.versions[tag];
        let mut version = 0;
        while version < known.len() && known[version].0 != source.0 {
            version += 1;
        }
        if known.is_empty() {
            self.touched.push(tag as u16);
        }
        if version == known.len() {
            known.push(source);
        }
        memory.push(Holding { holder, tag: tag as u16, version: version as u16 }.pack());
    }

    fn place(&mut self, tag: u16, source: TagOrigin) -> Place {
        match source {
            TagOrigin::HERE => Place::Here,
            TagOrigin::UNSET => Place::Unset,
            TagOrigin(version) => {
                let registers = &mut self.registers[tag as usize];
                while registers.len() <= version as usize {
                    registers.push(self.register_count as u16);
                    self.register_count += 1;
                }
                Place::Register(registers[version as usize])
            }
        }
    }

    /// The moves that give each new version its value, as if all at once.
    fn assign_versions(&mut self) -> Vec<Move> {
        let mut moves = Vec::new();
        let mut pending: Vec<Move> = Vec::new();
        while let Some(tag) = self.touched.pop() {
            while let Some(source) = self.versions[tag as usize].pop() {
                let version = self.versions[tag as usize].len() as u16;
                if source.0 != version {
                    pending.push(Move {
                        to: self.place(tag, TagOrigin(version)),
                        from: self.place(tag, source),
                    });
                }
            }
            while !pending.is_empty() {
                let unread = |one: &Move| pending.iter().all(|other| other.from != one.to);
                if let Some(index) = pending.iter().position(unread) {
                    moves.push(pending.swap_remove(index));
                } else {
                    moves.push(Move { to: SPARE, from: pending[0].from });
                    pending[0].from = SPARE;
                }
            }
        }
        moves
    }

    fn number(&mut self, moves: Vec<Move>) -> Label {
        if moves.is_empty() {
            return Label::NONE;
        }
        let mut key = Vec::with_capacity(moves.len());
        for one in &moves {
            key.push((one.to.encode() as u64) << 16 | one.from.encode() as u64);
        }
        let number = self.labels.intern(&key);
        if number == self.moves.len() {
            self.moves.push(moves);
        }
        Label(number as u32)
    }
}

impl Labeller for Tagger {
    fn enter(&mut self, memory: &[u64]) {
        self.old.clear();
        self.old.extend_from_slice(memory);
    }

    fn label(
        &mut self,
        closure: &EpsilonClosure,
        survivors: &[u32],
        memory: &mut Vec<u64>,
        work: &mut usize,
    ) -> Label {
        let mut superseded = false;
        for (holder, &arrival) in survivors.iter().enumerate() {
            let arrival = &closure.arrivals[arrival as usize];
            let node = arrival.thread.node.0 as usize;
            superseded |= self.surely_accepts[node];
            *work += self.trace(closure, Some(arrival.path), arrival.path.origin);
            for word in 0..self.words_per_node {
                let mut bits = self.maybe_set[node * self.words_per_node + word];
                while bits != 0 {
                    self.remember(
                        holder as u32,
                        64 * word + bits.trailing_zeros() as usize,
                        memory,
                    );
                    bits &= bits - 1;
                    *work += 1;
                }
            }
        }
        let mut results = Vec::new();
        if !superseded {
            *work += match closure.accepts.first() {
                Some(&(_, path)) => self.trace(closure, Some(path), path.origin),
                None => self.trace(closure, None, Holding::BEST),
            };
            self.sourced.sort_unstable();
            for index in 0..self.sourced.len() {
                let tag = self.sourced[index] as u16;
                match self.source(tag as usize) {
                    TagOrigin::UNSET => {}
                    source if survivors.is_empty() => {
                        results.push(Move { to: Place::Slot(tag), from: self.place(tag, source) });
                    }
                    _ => self.remember(Holding::BEST, tag as usize, memory),
                }
            }
        }
        let moves = if survivors.is_empty() { results } else { self.assign_versions() };
        *work += 4 * moves.len();
        self.number(moves)
    }
}

/// For each node, the tags that may hold an offset there and can still reach the result.
fn maybe_set(nfa: &Nfa, words: usize) -> Vec<u64> {
    let mut sets = vec![0_u64; nfa.nodes.len() * words];
    let mut leaving = vec![0_u64; words];
    let mut changed = true;
    while changed {
        changed = false;
        for (id, node) in nfa.nodes.iter().enumerate().rev() {
            leaving.copy_from_slice(&sets[id * words..(id + 1) * words]);
            let mut put = |tag: u32, set: bool| {
                let word = &mut leaving[tag as usize / 64];
                *word = *word & !(1 << (tag % 64)) | (set as u64) << (tag % 64);
            };
            let mut successors = [node.next; 2];
            match node.step {
                Step::Match(_) => continue,
                Step::Split(first) => successors[0] = first,
                Step::Mark(Mark::Set(tag)) => {
                    // Opening a group makes its old end useless.
                    put(tag | 1, false);
                    put(tag, true);
                }
                Step::Mark(Mark::Clear(first, end)) => (first..end).for_each(|tag| put(tag, false)),
                _ => {}
            }
            let mut index = 0;
            while index < 2 * words {
                let successor = successors[index % 2].0 as usize;
                let (known, bits) = (&mut sets[successor * words + index / 2], leaving[index / 2]);
                changed |= successor >= id && bits & !*known != 0;
                *known |= bits;
                index += 1;
            }
        }
    }
    sets
}
