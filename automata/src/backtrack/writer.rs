//! Writing operations, and the sets of bytes that guard them.

use super::switch::{self, Branch, Choices};
use crate::alphabet::{Alphabet, ContextId, Symbols};
use crate::costs::shapes::{SWITCH_DEPTH, UNSWITCHED_BRANCHES};
use crate::expr::{Around, ByteSet, Expr, Kind, Look, Repeat};
use crate::interner::Interner;
use crate::limits;
use crate::lower::long_words;
use crate::nfa::Truth;
use crate::options::Text;
use crate::program::{BacktrackTable, Enclosure, NibblesId, Op, OpId, Owned, SetId, SymbolRun};

/// An operation whose guards are still to be worked out.
#[derive(Clone, Copy)]
enum Draft {
    Literal { value: u64, fold: u64, len: u8 },
    Run { bytes: ByteSet, first: ByteSet, wide: Option<SetId>, min: u32, max: u32, greed: Greed },
    Split(OpId),
    Switch { depth: u32, targets: u32 },
    Save { slot: u32, undo: bool },
    Look(Truth),
    Peek(ByteSet, Around),
    Enter { body: OpId, negated: bool },
    Back { min: u32, max: u32 },
    Exit(Enclosure),
    Match,
}

/// Which end a run prefers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Greed {
    Lazy,
    Greedy,
    Possessive,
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
    /// They are never set: the group is in a negative look-around.
    Unsaved,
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
    /// The bytes of each set.
    pub(super) members: Vec<ByteSet>,
    reach_behind: usize,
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
            members: Vec::new(),
            reach_behind: 0,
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
        if number == self.members.len() {
            self.members.push(set);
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

    /// Each operation, and its successor.
    pub(super) fn ops(&mut self) -> Vec<(Op, OpId)> {
        let mut leader = self.start;
        while let (Draft::Save { .. } | Draft::Look(_) | Draft::Peek(..), next) =
            self.drafts[leader.0 as usize]
            && next != leader
        {
            leader = next;
        }
        let (mut ops, mut key) = (Vec::with_capacity(self.drafts.len()), 0u8);
        for index in 0..self.drafts.len() {
            let (draft, next) = self.drafts[index];
            let op = self.op(draft, next, key, index == leader.0 as usize);
            key = key.wrapping_add(matches!(op, Op::Greedy(..) | Op::Lazy(..)) as u8);
            ops.push((op, next));
        }
        ops
    }

    /// The operations to which `op` may lead at once, apart from its successor.
    pub(super) fn targets(&self, op: Op) -> Vec<OpId> {
        match op {
            Op::Split(other, ..) | Op::Enter(other, _) => vec![other],
            Op::Switch(_, first) => {
                self.targets[first as usize..][..Op::TARGETS].iter().map(|&way| OpId(way)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The table, unless it is too large.
    pub fn finish(
        &mut self,
        is_ordered: bool,
        steps_per_byte: usize,
    ) -> Option<BacktrackTable<Owned>> {
        let ops = self.ops();
        if ops.len() > limits::BACKTRACK_OPS || self.members.len() > limits::BACKTRACK_SETS {
            return None;
        }
        // An operation comes after those that it leads to, but for the way round a loop.
        let mut frames = vec![0; ops.len()];
        for (index, &(op, next)) in ops.iter().enumerate() {
            let leaves_frame = match op {
                Op::Split(_, one, other) => {
                    !self.bytes(one).intersection(self.bytes(other)).is_empty()
                }
                Op::Save(_, undo) => undo,
                _ => matches!(op, Op::Greedy(..) | Op::Lazy(..) | Op::Enter(..) | Op::Back(..)),
            };
            let mut most = frames[next.0 as usize];
            for target in self.targets(op) {
                most = most.max(frames[target.0 as usize]);
            }
            frames[index] = most + leaves_frame as usize;
        }
        Some(BacktrackTable {
            ops: ops.iter().map(|&(op, next)| op.encode(next)).collect(),
            sets: self.members.iter().map(|set| set.nibbles()).collect(),
            targets: long_words(&self.targets),
            start: self.start.0,
            is_ordered,
            steps_per_byte,
            reach_behind: self.reach_behind,
            frames: frames[self.start.0 as usize],
        })
    }

    pub(super) fn bytes(&self, set: NibblesId) -> ByteSet {
        self.members[set.0 as usize]
    }

    fn op(&mut self, draft: Draft, next: OpId, key: u8, leads: bool) -> Op {
        let follow = self.first_bytes(next);
        match draft {
            Draft::Literal { value, fold, len } => Op::Literal { value, fold, len },
            Draft::Run { bytes, wide: None, min: 1, max: 1, .. } => Op::Byte(self.set(bytes)),
            Draft::Run { bytes, first, wide, min, max, greed } => {
                // Nothing comes back into a look-ahead or an atomic group that has matched.
                let is_final = matches!(
                    self.drafts[next.0 as usize].0,
                    Draft::Exit(
                        Enclosure::Atomic | Enclosure::Around(Around { behind: false, .. })
                    )
                );
                let is_possessive = min == max
                    || first.intersection(follow).is_empty()
                    || greed == Greed::Possessive
                    || (greed == Greed::Greedy && is_final);
                let own = self.set(bytes);
                let follow_set = if is_possessive { own } else { self.set(follow) };
                let run = SymbolRun { bytes: own, wide, follow: follow_set, max, key, leads };
                match greed {
                    _ if is_possessive => Op::Possessive(run, min),
                    Greed::Lazy => Op::Lazy(run, self.set(bytes.minus(follow))),
                    _ => Op::Greedy(run, min),
                }
            }
            Draft::Split(first) => {
                Op::Split(first, self.set(self.first_bytes(first)), self.set(follow))
            }
            Draft::Switch { depth, targets } => Op::Switch(depth, targets),
            Draft::Save { slot, undo } => Op::Save(slot, undo),
            Draft::Look(truth) => Op::Look(truth),
            Draft::Peek(bytes, around) => Op::Peek(self.set(bytes), around),
            Draft::Enter { body, negated } => Op::Enter(body, negated),
            Draft::Back { min, max } => Op::Back(min, max),
            Draft::Exit(enclosure) => Op::Exit(enclosure),
            Draft::Match => Op::Match,
        }
    }

    fn add(&mut self, draft: Draft, next: OpId) -> OpId {
        let first = match draft {
            // What follows an enclosure must not steer the choices inside it.
            Draft::Match | Draft::Exit(_) if self.reads_str => {
                ByteSet::ALL.minus(ByteSet::CONTINUATIONS)
            }
            Draft::Match | Draft::Exit(_) | Draft::Back { .. } => ByteSet::ALL,
            Draft::Peek(bytes, Around { behind: false, negated }) => match negated {
                true => self.first_bytes(next).minus(bytes),
                false => self.first_bytes(next).intersection(bytes),
            },
            Draft::Literal { value, fold, .. } => literal_byte(value, fold),
            Draft::Run { first, min: 1.., .. } => first,
            Draft::Run { first, .. } => first.union(self.first_bytes(next)),
            Draft::Split(first) => self.first_bytes(first).union(self.first_bytes(next)),
            Draft::Switch { targets, .. } => {
                let ways = &self.targets[targets as usize..][..Op::TARGETS];
                ways.iter().fold(ByteSet::EMPTY, |all, &way| all.union(self.first_bytes(OpId(way))))
            }
            Draft::Save { .. } | Draft::Peek(..) | Draft::Enter { .. } => self.first_bytes(next),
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
            Kind::Look(edge @ (Look::Start | Look::End), _) => {
                let around = Around { behind: *edge == Look::Start, negated: true };
                self.add(Draft::Peek(ByteSet::ALL, around), next)
            }
            Kind::Around(around, inner) => match inner.as_leaf() {
                Some(leaf) if !leaf.is_wide() || self.is_bytewise(leaf) => {
                    self.add(Draft::Peek(leaf.bytes(), *around), next)
                }
                Some(_) if self.alphabet.own_contexts().is_some() => self.look(expr, next),
                _ => self.enclosure(Enclosure::Around(*around), inner, next, undo),
            },
            Kind::Look(..) => self.look(expr, next),
            Kind::Group(_, inner) if undo == Undo::Unsaved => self.expr(inner, next, undo),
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
                    return self.run(inner, repeat.min, max, Greed::Greedy, next);
                }
                let optional = self.run(
                    inner,
                    0,
                    repeat.max.map_or(max, |max| max - repeat.min),
                    Greed::Lazy,
                    next,
                );
                if repeat.min == 0 {
                    optional
                } else {
                    self.run(inner, repeat.min, repeat.min, Greed::Greedy, optional)
                }
            }
            Kind::Repeat(repeat, inner) => self.repeat(repeat, inner, next, undo),
            Kind::Atomic(inner) => match &inner.kind {
                Kind::Repeat(repeat, leaf) if repeat.greedy && leaf.as_leaf().is_some() => self
                    .run(leaf, repeat.min, repeat.max.unwrap_or(u32::MAX), Greed::Possessive, next),
                _ if inner.sequence().iter().all(|part| part.as_leaf().is_some()) => {
                    self.expr(inner, next, undo)
                }
                _ => self.enclosure(Enclosure::Atomic, inner, next, undo),
            },
        }
    }

    fn look(&mut self, assertion: &Expr, next: OpId) -> OpId {
        self.add(Draft::Look(self.alphabet.truth(&assertion.kind, false)), next)
    }

    fn enclosure(&mut self, enclosure: Enclosure, inner: &Expr, next: OpId, undo: Undo) -> OpId {
        let around = if let Enclosure::Around(around) = enclosure { Some(around) } else { None };
        let (behind, negated) = around.map_or((false, false), |own| (own.behind, own.negated));
        let exit = self.add(Draft::Exit(enclosure), next);
        let mut body = self.expr(inner, exit, if negated { Undo::Unsaved } else { undo });
        let (lengths, mut first) = (inner.lengths(), self.first_bytes(next));
        if behind {
            let max = lengths.max.expect("the expression suits the backtracker");
            self.reach_behind += max as usize;
            body = self.add(Draft::Back { min: lengths.min, max }, body);
        } else if around.is_none() {
            first = first.union(inner.first_bytes());
        }
        let entry = self.add(Draft::Enter { body, negated }, next);
        self.firsts[entry.0 as usize] =
            if negated { first } else { first.intersection(self.first_bytes(body)) };
        entry
    }

    /// Whether `leaf` holds all characters beyond ASCII, in a text where those are just their bytes.
    fn is_bytewise(&self, leaf: &Expr) -> bool {
        self.reads_str && matches!(&leaf.kind, Kind::Chars(set) if set.has_all_wide())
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
                    Some(leaf) => self.run(leaf, 1, 1, Greed::Greedy, next),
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

    fn run(&mut self, leaf: &Expr, min: u32, max: u32, greed: Greed, next: OpId) -> OpId {
        let (first, mut bytes, mut wide) = (leaf.first_bytes(), leaf.bytes(), None);
        // A count is of characters.
        let is_bytewise = min <= 1 && max == u32::MAX && self.is_bytewise(leaf);
        if leaf.is_wide() && !is_bytewise {
            (bytes, wide) = (bytes.minus(ByteSet::HIGH), Some(self.alphabet.set_of(&leaf.kind)));
        }
        self.add(Draft::Run { bytes, first, wide, min, max, greed }, next)
    }

    fn repeat(&mut self, repeat: &Repeat, body: &Expr, exit: OpId, undo: Undo) -> OpId {
        let undo = if repeat.max == Some(1) { undo.max(Undo::End) } else { undo.max(Undo::Both) };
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
                Draft::Save { .. } | Draft::Look(_) | Draft::Peek(..) => {}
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
