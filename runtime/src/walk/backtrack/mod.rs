//! Following one path through a pattern at a time, the preferred one first.
//!
//! `.{1,200}Safari` has thousands of DFA states, and keeps hundreds of threads alive in a simulation.
//! Here the gap is one operation: vectors find its end, and then each `S` in it. Likewise a DFA for the
//! fields of a line follows every way to cut it, where the preferred way nearly always works.
//!
//! A memo of the choices already tried keeps that from happening twice. It is a small cache, so it proves
//! nothing. What keeps a search linear is fuel: the backtracker may take only so many steps for each
//! byte that it covers. Past that, or if its stack is full, it quits and the Pike VM takes over.
//!
//! Going forwards is interpreted here, or is generated code. Both keep their choices in the same
//! [`Backtracker`], and come back to one through [`Backtracker::back`].

mod choices;
mod memory;
mod runs;

use self::memory::Entry;
use super::{Accept, Attempt, Slot};
use crate::program::{
    BacktrackTable, Enclosure, EncodedOp, NfaTable, Nibbles, NibblesId, Op, OpCode, OpId, Truth,
    nibbles_hold, word_at,
};

/// Vectors pass this many bytes in the time of a step.
pub(super) const BYTES_PER_STEP: usize = 16;

/// A pattern's operations as code. It matches from the first of them, at an offset.
pub type Backtrack = fn(&mut Backtracker<'_>, &[u8], usize, &mut [Slot]) -> Attempt;

/// Attempts that share a memo and fuel.
pub struct Backtracker<'a> {
    table: &'a BacktrackTable,
    nfa: &'a NfaTable,
    sets: &'static [Nibbles],
    pub(super) text: &'a [u8],
    /// No attempt reads before this.
    base: usize,
    stack: &'a mut [Entry],
    /// An operation plus one, a block, and a bit for each offset in that. There are a power of two.
    memo: &'a mut [Entry],
    spent: usize,
    /// No attempt has read beyond this.
    pub(super) furthest: usize,
    path: Path,
}

/// The state of one attempt, besides its operation and its offset.
#[derive(Default)]
struct Path {
    start: usize,
    is_full: bool,
    /// How many frames are on the stack.
    top: usize,
    /// How many were, with its own, when the innermost open look-around or atomic group began.
    scope: usize,
    /// Where it last came back to.
    resumed: usize,
    /// If the attempt fails, so does each that starts before this.
    failed_until: usize,
    /// Whether it has set a slot that failing would not clear.
    has_leaked: bool,
}

impl<'a> Backtracker<'a> {
    /// One for attempts from `start` on, in zeroed memory.
    #[inline]
    pub(super) fn new(
        table: &'a BacktrackTable,
        nfa: &'a NfaTable,
        text: &'a [u8],
        start: usize,
        words: &'a mut [u32],
    ) -> Self {
        let (memo, stack) = memory::divide(words);
        let (base, path) = (start.saturating_sub(table.reach_behind), Path::default());
        Backtracker {
            table,
            nfa,
            sets: table.sets,
            text,
            base,
            stack,
            memo,
            spent: 0,
            furthest: start,
            path,
        }
    }

    #[inline(always)]
    pub(super) fn set(&self, id: NibblesId) -> &'static Nibbles {
        &self.sets[id.0 as usize]
    }

    #[inline(always)]
    fn op(&self, id: OpId) -> EncodedOp<'static> {
        EncodedOp(&self.table.ops[id.0 as usize])
    }

    /// Matches the whole pattern from `start`. After a failure, `slots` are fit only for another attempt.
    #[inline(always)]
    pub(super) fn attempt(
        &mut self,
        code: Option<Backtrack>,
        start: usize,
        accept: Accept,
        slots: &mut [Slot],
    ) -> Attempt {
        if self.path.has_leaked {
            slots.fill(Slot::UNSET);
        }
        self.begin(start, accept);
        match code {
            Some(code) => code(self, self.text, start, slots),
            None => self.interpret(OpId(self.table.start), start, slots),
        }
    }

    /// Matches the branch that begins with `entry`.
    pub(super) fn attempt_branch(&mut self, entry: OpId, start: usize) -> Attempt {
        self.begin(start, Accept::Anywhere);
        self.interpret(entry, start, &mut [])
    }

    #[inline(always)]
    fn begin(&mut self, start: usize, accept: Accept) {
        let is_full = accept == Accept::AtEnd;
        self.path = Path { start, is_full, resumed: start, failed_until: start, ..Path::default() };
    }

    /// Goes on with an attempt from the operation `id` at `at`, to its end.
    #[inline(never)]
    pub fn interpret(&mut self, mut id: OpId, mut at: usize, slots: &mut [Slot]) -> Attempt {
        let (text, ops, mut steps) = (self.text, self.table.ops, 0);
        loop {
            steps += 1;
            let op = EncodedOp(&ops[id.0 as usize]);
            let mut next = op.next();
            let goes_on = match op.code() {
                OpCode::Literal => {
                    let (value, fold, len) = op.literal();
                    let is_there = word_at(text, at) | fold == value && len <= text.len() - at;
                    at += if is_there { len } else { 0 };
                    is_there
                }
                OpCode::Byte => {
                    let is_there = self.holds(op.sets().0, at);
                    at += is_there as usize;
                    is_there
                }
                OpCode::Possessive => self.read_possessive(op.run(), op.numbers().1, &mut at),
                OpCode::Greedy => self.read_greedy(id, op.run(), op.numbers().1, &mut at),
                OpCode::Lazy => {
                    self.read_lazy(id, op.run(), NibblesId(op.numbers().1 as u16), &mut at)
                }
                OpCode::Split => {
                    let may_go_on = self.may_follow(op.sets().1, at);
                    if self.may_follow(op.sets().0, at) {
                        next = OpId(op.numbers().0);
                        !may_go_on || self.split(id, at)
                    } else {
                        may_go_on
                    }
                }
                OpCode::Switch => {
                    let (depth, targets) = op.numbers();
                    let target = targets as usize + Op::target(text, at + depth as usize);
                    next = OpId(u32::from_le_bytes(self.table.targets[target]));
                    true
                }
                OpCode::Save => self.save(id, slots, op.numbers().0 as usize, op.flag(), at),
                OpCode::Look => self.looks(op.truth(), at),
                OpCode::Peek => {
                    self.holds(op.sets().0, op.around().offset(at)) != op.around().negated
                }
                OpCode::Enter => {
                    next = OpId(op.numbers().0);
                    self.enter(id, at)
                }
                OpCode::Back => moved(&mut at, self.step_back(id, op.numbers().0, op.numbers().1)),
                OpCode::ExitAtomic => self.exit(Enclosure::Atomic, at).is_some(),
                OpCode::ExitAround => {
                    let entered = self.exit(Enclosure::Around(op.around()), at);
                    moved(&mut at, entered)
                }
                OpCode::Match => match self.accept(at) {
                    Some(found) => {
                        self.charge(steps);
                        return found;
                    }
                    None => false,
                },
            };
            if goes_on {
                id = next;
                continue;
            }
            self.charge(core::mem::take(&mut steps));
            match self.back(at, slots) {
                Some(choice) => (id, at) = choice,
                None => return self.failure(),
            }
        }
    }

    /// The match that ends at `at`, if one may.
    #[inline(always)]
    pub fn accept(&mut self, at: usize) -> Option<Attempt> {
        self.furthest = self.furthest.max(at);
        (!self.path.is_full || at == self.text.len()).then_some(Attempt::found(at))
    }

    /// Whether the assertion holds at `at`.
    #[inline]
    pub fn looks(&self, truth: Truth, at: usize) -> bool {
        let (alphabet, text) = (self.nfa.alphabet, self.text);
        truth.holds(alphabet.before(text, at), alphabet.after(text, at))
    }

    #[inline(always)]
    fn holds(&self, bytes: NibblesId, at: usize) -> bool {
        self.text.get(at).is_some_and(|&byte| nibbles_hold(self.set(bytes), byte))
    }

    #[inline(always)]
    fn may_follow(&self, bytes: NibblesId, at: usize) -> bool {
        self.text.get(at).is_none_or(|&byte| nibbles_hold(self.set(bytes), byte))
    }
}

/// Moves `at` to `place`, and says whether there is one.
#[inline(always)]
fn moved(at: &mut usize, place: Option<usize>) -> bool {
    *at = place.unwrap_or(*at);
    place.is_some()
}
