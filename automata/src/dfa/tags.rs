//! Tagged DFAs (Laurikari 2000), with marks applied one symbol late (Trofimovich 2017).
//!
//! Threads may disagree about a tag, so each tag has versions, numbered in the order of the threads
//! that hold them. That numbering is canonical: equal states are found by hashing, with no search
//! for a mapping between registers. A one-pass pattern has one version of each tag and no copies.
//! The best match so far is held like one more thread, and reaches the slots when the walk dies.

use super::{Dfa, Interner, Label, Labeller, Subsets};
use crate::limits;
use crate::nfa::{Closure, Mark, Nfa, Path, Step};

/// Where a move reads or writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A register.
    Register(u16),
    /// The result for a tag.
    Slot(u16),
    /// The current offset.
    Here,
    /// No offset.
    Unset,
}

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
    /// The tagged DFA for `tags` tags, or as much as the budget covers; `None` if the registers or
    /// moves outgrow the tables.
    pub fn new(spec: Subsets<'_>, tags: usize) -> Option<TaggedDfa> {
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
        let fits = tagger.register_count <= limits::REGISTERS && words <= u16::MAX as usize;
        fits.then_some(TaggedDfa { dfa, moves, registers: tagger.register_count })
    }
}

/// Where a tag's value comes from: a version of the old state, or one of these.
type Source = u16;
const HERE: Source = 0xFFFF;
const UNSET: Source = 0xFFFE;

/// In a state's memory, the holder that is the best match so far.
const BEST: u64 = 0xFFFF_FFFF;

/// Breaks cycles among copies.
const SPARE: Place = Place::Register(0);

struct Tagger {
    /// For each node, a bit for each tag that may be set on the way there.
    maybe_set: Vec<u64>,
    words_per_node: usize,
    /// For each node, whether a match ends there whatever comes next.
    surely_accepts: Vec<bool>,
    /// The current state's memory: a holder, a tag and a version in each word, sorted.
    old: Vec<u64>,
    /// For each tag, its source along the path in hand, and the number of that path.
    sources: Vec<(u32, Source)>,
    path_number: u32,
    /// The tags that have a source along the path in hand.
    sourced: Vec<u64>,
    /// For each tag, the source of each new version.
    versions: Vec<Vec<Source>>,
    touched: Vec<u16>,
    /// For each tag, the register of each version.
    registers: Vec<Vec<u16>>,
    register_count: usize,
    labels: Interner,
    moves: Vec<Vec<Move>>,
}

impl Tagger {
    fn new(spec: Subsets<'_>, tags: usize) -> Option<Tagger> {
        const MOST_WORDS: usize = 1 << 20;
        let (nfa, words_per_node) = (spec.nfa, tags.div_ceil(64));
        if nfa.nodes.len() * words_per_node > MOST_WORDS {
            return None;
        }
        let mut labels = Interner::default();
        labels.intern(&[]);
        Some(Tagger {
            maybe_set: maybe_set(nfa, words_per_node),
            words_per_node,
            surely_accepts: nfa.reaches(|step| matches!(step, Step::Match(_))),
            old: Vec::new(),
            sources: vec![(0, UNSET); tags],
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
    fn trace(&mut self, closure: &Closure, path: Option<Path>, holder: u64) -> usize {
        self.path_number += 1;
        self.sourced.clear();
        let mut work = 1;
        let mut give = |tag: usize, source: Source| {
            work += 1;
            if self.sources[tag].0 != self.path_number {
                self.sources[tag] = (self.path_number, source);
                self.sourced.push(tag as u64);
            }
        };
        if let Some(path) = path {
            closure.marks(path, &mut |mark| match mark {
                Mark::Set(tag) => give(tag as usize, HERE),
                Mark::Clear(first, end) => (first..end).for_each(|tag| give(tag as usize, UNSET)),
            });
        }
        let old: &[u64] = &self.old;
        let mut index =
            if holder == 0 { 0 } else { old.partition_point(|word| word >> 32 < holder) };
        while index < old.len() && old[index] >> 32 == holder {
            give((old[index] >> 16) as u16 as usize, old[index] as Source);
            index += 1;
        }
        work
    }

    fn source(&self, tag: usize) -> Source {
        let (path_number, source) = self.sources[tag];
        if path_number == self.path_number { source } else { UNSET }
    }

    fn remember(&mut self, holder: u64, tag: usize, memory: &mut Vec<u64>) {
        let source = self.source(tag);
        let known = &mut self.versions[tag];
        let mut version = 0;
        while version < known.len() && known[version] != source {
            version += 1;
        }
        if known.is_empty() {
            self.touched.push(tag as u16);
        }
        if version == known.len() {
            known.push(source);
        }
        memory.push(holder << 32 | (tag as u64) << 16 | version as u64);
    }

    fn place(&mut self, tag: u16, source: Source) -> Place {
        match source {
            HERE => Place::Here,
            UNSET => Place::Unset,
            version => {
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
                let version = self.versions[tag as usize].len() as Source;
                if source != version {
                    pending
                        .push(Move { to: self.place(tag, version), from: self.place(tag, source) });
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
            key.push((one.to.code() as u64) << 16 | one.from.code() as u64);
        }
        let number = self.labels.intern(&key);
        if number == self.moves.len() {
            self.moves.push(moves);
        }
        Label(number as u32)
    }
}

impl Place {
    /// The place as the runtime's tables spell it.
    pub fn code(self) -> u16 {
        match self {
            Place::Register(register) => register,
            Place::Slot(tag) => 0x8000 + tag,
            Place::Here => HERE,
            Place::Unset => UNSET,
        }
    }
}

impl Labeller for Tagger {
    fn enter(&mut self, memory: &[u64]) {
        self.old.clear();
        self.old.extend_from_slice(memory);
    }

    fn label(
        &mut self,
        closure: &Closure,
        survivors: &[u32],
        memory: &mut Vec<u64>,
        work: &mut usize,
    ) -> Label {
        let mut superseded = false;
        for (holder, &arrival) in survivors.iter().enumerate() {
            let arrival = &closure.arrivals[arrival as usize];
            let node = arrival.thread.node.0 as usize;
            superseded |= self.surely_accepts[node];
            *work += self.trace(closure, Some(arrival.path), arrival.path.origin as u64);
            for word in 0..self.words_per_node {
                let mut bits = self.maybe_set[node * self.words_per_node + word];
                while bits != 0 {
                    self.remember(
                        holder as u64,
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
                Some(&(_, path)) => self.trace(closure, Some(path), path.origin as u64),
                None => self.trace(closure, None, BEST),
            };
            self.sourced.sort_unstable();
            for index in 0..self.sourced.len() {
                let tag = self.sourced[index] as u16;
                match self.source(tag as usize) {
                    UNSET => {}
                    source if survivors.is_empty() => {
                        results.push(Move { to: Place::Slot(tag), from: self.place(tag, source) });
                    }
                    _ => self.remember(BEST, tag as usize, memory),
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
