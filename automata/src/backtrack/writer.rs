//! Writing operations, and the sets of bytes that guard them.

use super::switch::{self, Branch, Choices};
use crate::alphabet::{Alphabet, ContextId, Symbols};
use crate::costs::shapes::{SWITCH_DEPTH, UNSWITCHED_BRANCHES};
use crate::expr::{ByteSet, Expr, Kind, Repeat};
use crate::interner::Interner;
use crate::limits;
use crate::lower::long_words;
use crate::nfa::Truth;
use crate::options::Text;
use crate::program::{BacktrackTable, NibblesId, Op, OpId, Owned, SetId, SymbolRun};

/// An operation whose guards are still to be worked out.
#[derive(Clone, Copy)]
enum Draft {
    Literal { value: u64, fold: u64, len: u8 },
    Run { bytes: ByteSet, first: ByteSet, wide: Option<SetId>, min: u32, max: u32, is_lazy: bool },
    Split(OpId),
    Switch { depth: u32, targets: u32 },
    Save { slot: u32, undo: bool },
    Look(Truth),
    Match,
}

/// What backtracking must take back of a group's slots.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Undo {
    /// Every match writes them once.
    Nothing,
    /// A match may not, and a group with no end counts as unset.
    End,
    /// A later round may overwrite them.
    Both,
}

/// A program being written.
pub struct Writer<'a> {
    alphabet: &'a Alphabet,
    /// Whether the text is valid UTF-8 and is read by characters.
    reads_str: bool,
    drafts: Vec<(Draft, OpId)>,
    /// For each operation, the bytes with which the rest of a match can begin.
    firsts: Vec<ByteSet>,
    targets: Vec<u32>,
    sets: Interner,
    nibbles: Vec<[u8; 32]>,
    /// The choice whose branches are asked for, and their first operations.
    watched: Option<&'a Expr>,
    /// The first operation of each branch of the watched choice.
    pub entries: Vec<OpId>,
    /// The first operation.
    pub start: OpId,
}

impl<'a> Writer<'a> {
    /// The operations for `expr`, which is spelt in the symbols of `alphabet`.
    pub fn new(
        expr: &Expr,
        alphabet: &'a Alphabet,
        text: Text,
        watched: Option<&'a Expr>,
    ) -> Writer<'a> {
        let mut writer = Writer {
            alphabet,
            reads_str: text == Text::Str && alphabet.symbols == Symbols::Chars,
            drafts: Vec::new(),
            firsts: Vec::new(),
            targets: Vec::new(),
            sets: Interner::default(),
            nibbles: Vec::new(),
            watched,
            entries: Vec::new(),
            start: OpId(0),
        };
        let done = writer.add(Draft::Match, OpId(0));
        writer.start = writer.expr(expr, done, Undo::Nothing);
        writer
    }

    /// The bytes with which a match can go on from `op`.
    pub fn first_bytes(&self, op: OpId) -> ByteSet {
        self.firsts[op.0 as usize]
    }

    /// The number of `set`.
    pub fn set(&mut self, set: ByteSet) -> NibblesId {
        let number = self.sets.intern(&set.words());
        if number == self.nibbles.len() {
            self.nibbles.push(set.nibbles());
        }
        NibblesId(number as u16)
    }

    /// The first operation of a choice among `entries`.
    pub fn choice(&mut self, entries: &[OpId]) -> OpId {
        if entries.len() <= UNSWITCHED_BRANCHES {
            return self.chain(entries);
        }
        let branches: Vec<Branch> =
            entries.iter().map(|&entry| Branch { entry, targets: self.leading(entry) }).collect();
        switch::choose(self, &Vec::from_iter(&branches), 0)
    }

    /// The table, unless it is too large.
    pub fn finish(
        mut self,
        is_ordered: bool,
        steps_per_byte: usize,
    ) -> Option<BacktrackTable<Owned>> {
        let mut ops = Vec::with_capacity(self.drafts.len());
        for index in 0..self.drafts.len() {
            let (draft, next) = self.drafts[index];
            ops.push(self.op(draft, self.first_bytes(next)).encode(next));
        }
        let fits =
            ops.len() <= limits::BACKTRACK_OPS && self.nibbles.len() <= limits::BACKTRACK_SETS;
        let (targets, start) = (long_words(&self.targets), self.start.0);
        fits.then_some(BacktrackTable {
            ops,
            sets: self.nibbles,
            targets,
            start,
            is_ordered,
            steps_per_byte,
        })
    }

    fn op(&mut self, draft: Draft, follow: ByteSet) -> Op {
        match draft {
            Draft::Literal { value, fold, len } => Op::Literal { value, fold, len },
            Draft::Run { bytes, first, wide, min, max, is_lazy } => {
                let is_possessive = min == max || first.intersection(follow).is_empty();
                let own = self.set(bytes);
                let run = SymbolRun {
                    bytes: own,
                    wide,
                    follow: if is_possessive { own } else { self.set(follow) },
                    max,
                };
                match is_lazy {
                    _ if is_possessive => Op::Possessive(run, min),
                    true => Op::Lazy(run, self.set(bytes.minus(follow))),
                    false => Op::Greedy(run, min),
                }
            }
            Draft::Split(first) => {
                Op::Split(first, self.set(self.first_bytes(first)), self.set(follow))
            }
            Draft::Switch { depth, targets } => Op::Switch(depth, targets),
            Draft::Save { slot, undo } => Op::Save(slot, undo),
            Draft::Look(truth) => Op::Look(truth),
            Draft::Match => Op::Match,
        }
    }

    fn add(&mut self, draft: Draft, next: OpId) -> OpId {
        let first = match draft {
            Draft::Match if self.reads_str => ByteSet::ALL.minus(ByteSet::CONTINUATIONS),
            Draft::Match => ByteSet::ALL,
            Draft::Literal { value, fold, .. } => literal_byte(value, fold),
            Draft::Run { first, min: 1.., .. } => first,
            Draft::Run { first, .. } => first.union(self.first_bytes(next)),
            Draft::Split(first) => self.first_bytes(first).union(self.first_bytes(next)),
            Draft::Switch { targets, .. } => {
                let ways = &self.targets[targets as usize..][..Op::TARGETS];
                ways.iter().fold(ByteSet::EMPTY, |all, &way| all.union(self.first_bytes(OpId(way))))
            }
            Draft::Save { .. } => self.first_bytes(next),
            Draft::Look(truth) => {
                self.first_bytes(next).intersection(bytes_after(truth, self.alphabet))
            }
        };
        self.drafts.push((draft, next));
        self.firsts.push(first);
        OpId(self.drafts.len() as u32 - 1)
    }

    fn expr(&mut self, expr: &Expr, next: OpId, undo: Undo) -> OpId {
        match &expr.kind {
            Kind::Empty => next,
            Kind::Chars(_) | Kind::Bytes(_) => {
                self.sequence(std::slice::from_ref(expr), next, undo)
            }
            Kind::Concat(parts) => self.sequence(parts, next, undo),
            Kind::Look(..) | Kind::Around(..) => {
                self.add(Draft::Look(self.alphabet.truth(&expr.kind, false)), next)
            }
            Kind::Group(id, inner) => {
                let close =
                    self.add(Draft::Save { slot: 2 * id.0 - 1, undo: undo >= Undo::End }, next);
                let body = self.expr(inner, close, undo);
                self.add(Draft::Save { slot: 2 * id.0 - 2, undo: undo == Undo::Both }, body)
            }
            Kind::Choice(branches) => {
                let entries: Vec<OpId> = branches
                    .iter()
                    .map(|branch| self.expr(branch, next, undo.max(Undo::End)))
                    .collect();
                let entry = self.choice(&entries);
                if self.watched.is_some_and(|watched| std::ptr::eq(watched, expr)) {
                    self.entries = entries;
                }
                entry
            }
            Kind::Repeat(repeat, _) if repeat.max == Some(0) => next,
            Kind::Repeat(repeat, inner) if inner.as_leaf().is_some() => {
                let max = repeat.max.unwrap_or(u32::MAX);
                if repeat.greedy || repeat.min == max {
                    return self.run(inner, repeat.min, max, false, next);
                }
                let optional =
                    self.run(inner, 0, repeat.max.map_or(max, |max| max - repeat.min), true, next);
                if repeat.min == 0 {
                    optional
                } else {
                    self.run(inner, repeat.min, repeat.min, false, optional)
                }
            }
            Kind::Repeat(repeat, inner) => self.repeat(repeat, inner, next, undo),
            Kind::Atomic(_) => {
                unreachable!("the expression suits the backtracker")
            }
        }
    }

    /// Neighbouring literal bytes share an operation.
    fn sequence(&mut self, parts: &[Expr], mut next: OpId, undo: Undo) -> OpId {
        let mut pending: Vec<(u8, u8)> = Vec::new();
        for part in parts.iter().rev() {
            if let Some(bytes) = part.literal_bytes() {
                pending.extend(bytes.iter().rev());
            } else {
                next = self.literal(&mut pending, next);
                next = match part.as_leaf() {
                    Some(leaf) => self.run(leaf, 1, 1, false, next),
                    None => self.expr(part, next, undo),
                };
            }
        }
        self.literal(&mut pending, next)
    }

    /// Takes `bytes`, each a value and a fold, the last first.
    fn literal(&mut self, bytes: &mut Vec<(u8, u8)>, mut next: OpId) -> OpId {
        for word in bytes.chunks(8) {
            let (mut value, mut fold) = (u64::MAX, u64::MAX);
            for byte in word {
                (value, fold) = (value << 8 | byte.0 as u64, fold << 8 | byte.1 as u64);
            }
            next = self.add(Draft::Literal { value, fold, len: word.len() as u8 }, next);
        }
        bytes.clear();
        next
    }

    fn run(&mut self, leaf: &Expr, min: u32, max: u32, is_lazy: bool, next: OpId) -> OpId {
        let (first, mut bytes, mut wide) = (leaf.first_bytes(), leaf.bytes(), None);
        // Where nothing is counted, all characters beyond ASCII are just their bytes.
        let is_bytewise = self.reads_str
            && min <= 1
            && max == u32::MAX
            && matches!(&leaf.kind, Kind::Chars(set) if set.has_all_wide());
        if leaf.is_wide() && !is_bytewise {
            (bytes, wide) = (bytes.minus(ByteSet::HIGH), Some(self.alphabet.set_of(&leaf.kind)));
        }
        self.add(Draft::Run { bytes, first, wide, min, max, is_lazy }, next)
    }

    fn repeat(&mut self, repeat: &Repeat, body: &Expr, exit: OpId, undo: Undo) -> OpId {
        let undo = if repeat.max == Some(1) { undo.max(Undo::End) } else { Undo::Both };
        let fork = |again: OpId| {
            if repeat.greedy { (Draft::Split(again), exit) } else { (Draft::Split(exit), again) }
        };
        let (mut entry, mut required) = (exit, repeat.min);
        match repeat.max {
            // More than one round of something that reads nothing changes nothing.
            Some(_) if body.lengths().max == Some(0) => {
                let round = self.expr(body, exit, undo);
                return if repeat.min > 0 { round } else { self.add(fork(round).0, fork(round).1) };
            }
            Some(max) => {
                for _ in repeat.min..max {
                    let (draft, next) = fork(self.expr(body, entry, undo));
                    entry = self.add(draft, next);
                }
            }
            None => {
                let end = self.add(Draft::Split(exit), exit);
                self.firsts[end.0 as usize] = self.first_bytes(exit).union(body.first_bytes());
                entry = self.expr(body, end, undo);
                self.drafts[end.0 as usize] = fork(entry);
                (entry, required) = if required > 0 { (entry, required - 1) } else { (end, 0) };
            }
        }
        (0..required).fold(entry, |next, _| self.expr(body, next, undo))
    }

    /// The targets of a switch that each of the first few bytes from `id` on allows.
    fn leading(&self, mut id: OpId) -> Vec<u32> {
        let mut targets = Vec::new();
        while targets.len() < SWITCH_DEPTH {
            let (draft, next) = self.drafts[id.0 as usize];
            match draft {
                Draft::Literal { value, fold, len } => {
                    targets.extend(
                        (0..8 * len)
                            .step_by(8)
                            .map(|bit| switch::targets_of(literal_byte(value >> bit, fold >> bit))),
                    );
                }
                Draft::Run { bytes, wide: None, min: 1, max: 1, .. } => {
                    targets.push(switch::targets_of(bytes))
                }
                Draft::Save { .. } | Draft::Look(_) => {}
                // The end of the text counts as a zero.
                _ => return [targets, vec![switch::targets_of(self.first_bytes(id)) | 1]].concat(),
            }
            id = next;
        }
        targets
    }
}

impl Choices for Writer<'_> {
    fn chain(&mut self, entries: &[OpId]) -> OpId {
        let Some((&last, earlier)) = entries.split_last() else {
            return self.add(Draft::Look(Truth([0; 7])), OpId(0));
        };
        earlier.iter().rev().fold(last, |rest, &entry| self.add(Draft::Split(entry), rest))
    }

    fn switch(&mut self, depth: usize, targets: [OpId; Op::TARGETS]) -> OpId {
        let first = self.targets.len() as u32;
        self.targets.extend(targets.map(|target| target.0));
        self.add(Draft::Switch { depth: depth as u32, targets: first }, OpId(0))
    }
}

/// The bytes that the lowest of a literal stands for.
fn literal_byte(value: u64, fold: u64) -> ByteSet {
    ByteSet::single(value as u8).union(ByteSet::single((value & !fold) as u8))
}

/// The bytes that can come after an assertion.
fn bytes_after(truth: Truth, alphabet: &Alphabet) -> ByteSet {
    let aheads = truth.0.iter().fold(0, |all, row| all | row);
    let allows = |ahead: &ContextId| aheads >> *ahead as u8 & 1 == 1;
    let decoded = alphabet.kind_contexts.as_ref();
    let allows_decoded =
        decoded.is_some_and(|all| allows(&ContextId::Invalid) || all.iter().any(allows));
    let mut bytes = if allows_decoded { ByteSet::HIGH } else { ByteSet::EMPTY };
    for byte in (0..=u8::MAX).filter(|&byte| allows(&alphabet.context_of(byte))) {
        bytes.insert(byte);
    }
    bytes
}
