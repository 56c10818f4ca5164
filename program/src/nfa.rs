//! NFA tables.

use crate::{AlphabetTable, BacktrackTable, ClassId, Conditions, ContextId, PastId, U32};

/// A node of an NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// One of the distinct sets of symbols that an NFA reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetId(pub u32);

/// One of the expressions that share an NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u32);

/// One of the distinct assertions of an NFA.
#[derive(Clone, Copy)]
pub struct LookId(pub u32);

/// An assertion: for each context behind, a bit for each context ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truth(pub [u8; 7]);

impl Truth {
    /// Whether the assertion holds.
    #[inline(always)]
    pub const fn holds(self, behind: ContextId, ahead: ContextId) -> bool {
        self.0[behind as usize] >> ahead as u8 & 1 == 1
    }
}

/// Something that a path records. Group `g` opens tag `2g - 2` and closes tag `2g - 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The tag takes the current offset.
    Set(u32),
    /// The tags from the first up to the second are unset.
    Clear(u32, u32),
}

/// What a node does before a path goes on to its successor. A table names assertions by [`LookId`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<Assertion = Truth> {
    /// Reads a symbol of the set.
    Read(SetId),
    /// Tries this node first.
    Split(NodeId),
    /// Requires the assertion.
    Look(Assertion),
    /// Records something.
    Mark(Mark),
    /// Enters a part that POSIX wants as long as possible. The outermost has depth 1.
    Open(u16),
    /// Leaves such a part.
    Close(u16),
    /// Ends a match. It has no successor.
    Match(RuleId),
}

/// The low bits of an encoded node, one value for each kind of [`Step`].
#[allow(missing_docs, reason = "each is named for its step")]
pub mod opcode {
    pub const BITS: u32 = 4;
    pub const MASK: u8 = (1 << BITS) - 1;

    pub const READ: u8 = 0;
    pub const SPLIT: u8 = 1;
    pub const LOOK: u8 = 2;
    pub const SET: u8 = 3;
    pub const CLEAR: u8 = 4;
    pub const OPEN: u8 = 5;
    pub const CLOSE: u8 = 6;
    pub const MATCH: u8 = 7;
}

/// The bits for each tag of a [`Mark::Clear`].
const TAG_BITS: u32 = 14;

impl Step {
    /// The node that takes this step and goes on to `next`, in its low and its high halves. `number` names
    /// its assertion.
    #[inline]
    pub fn encode(self, next: NodeId, number: &mut dyn FnMut(Truth) -> LookId) -> (U32, U32) {
        let (opcode, argument) = match self {
            Step::Read(set) => (opcode::READ, set.0),
            Step::Split(first) => (opcode::SPLIT, first.0),
            Step::Look(truth) => (opcode::LOOK, number(truth).0),
            Step::Mark(Mark::Set(tag)) => (opcode::SET, tag),
            Step::Mark(Mark::Clear(first, end)) => (opcode::CLEAR, first << TAG_BITS | end),
            Step::Open(depth) => (opcode::OPEN, depth as u32),
            Step::Close(depth) => (opcode::CLOSE, depth as u32),
            Step::Match(rule) => (opcode::MATCH, rule.0),
        };
        let [a, b, c, d] = (argument << opcode::BITS | opcode as u32).to_le_bytes();
        let [e, f, g, h] = next.0.to_le_bytes();
        ([a, b, e, f], [c, d, g, h])
    }
}

tables! {
    /// An NFA.
    pub struct NfaTable<S> {
        /// Its symbols.
        alphabet: S::Ref<AlphabetTable<S>>,
        /// For each node, the low half of its argument and [`opcode`], and then that of its successor.
        nodes: S::List<U32>,
        /// The high halves, unless all are 0.
        high_halves: S::List<U32>,
        /// For each set, a bit for each class.
        sets: S::List<u8>,
        /// The bytes that each set takes.
        set_bytes: usize,
        /// The [`Truth`] of each assertion.
        looks: S::List<[u8; 7]>,
        /// The first node.
        start: u32,
        /// What else holds, if look-around was worked into the nodes and a match may start anywhere.
        conditions: Option<S::Ref<Conditions<S>>>,
        /// The most threads alive at once.
        threads: usize,
        /// The most steps that can wait on the stack.
        forks: usize,
        /// How many nodes record something.
        marks: usize,
        /// How deep [`Step::Open`] nests.
        depth: usize,
        /// Memory for finding a span.
        span_scratch: S::Scratch,
        /// Memory for finding groups: as many slots in a pass as its rows hold.
        group_scratch: S::Scratch,
    }

    /// An NFA, and how it is run.
    pub struct Simulation<S> {
        /// What the Pike VM runs.
        nfa: NfaTable<S>,
        /// Does the same work more quickly, until a hard text uses up its fuel.
        backtracker: S::Chosen<Option<S::Ref<BacktrackTable<S>>>>,
    }
}

impl NfaTable {
    /// The first node for a start that has this `past`.
    #[inline(always)]
    pub const fn entry(&self, past: PastId) -> NodeId {
        NodeId(match self.conditions {
            Some(Conditions { entries, .. }) if !entries.firsts.is_empty() => entries.after(past),
            _ => self.start,
        })
    }

    /// The step of a node, and its successor.
    #[inline(always)]
    pub const fn node(&self, id: NodeId) -> (Step<LookId>, NodeId) {
        let (word, next) = self.words(id);
        let argument = word >> opcode::BITS;
        let step = match word as u8 & opcode::MASK {
            opcode::READ => Step::Read(SetId(argument)),
            opcode::SPLIT => Step::Split(NodeId(argument)),
            opcode::LOOK => Step::Look(LookId(argument)),
            opcode::SET => Step::Mark(Mark::Set(argument)),
            opcode::CLEAR => {
                Step::Mark(Mark::Clear(argument >> TAG_BITS, argument % (1 << TAG_BITS)))
            }
            opcode::OPEN => Step::Open(argument as u16),
            opcode::CLOSE => Step::Close(argument as u16),
            _ => Step::Match(RuleId(argument)),
        };
        (step, next)
    }

    /// The argument of a node above its [`opcode`], and its successor.
    #[inline(always)]
    const fn words(&self, id: NodeId) -> (u32, NodeId) {
        let low = u32::from_le_bytes(self.nodes[id.0 as usize]);
        if self.high_halves.is_empty() {
            return (low & 0xFFFF, NodeId(low >> 16));
        }
        let high = u32::from_le_bytes(self.high_halves[id.0 as usize]);
        (high << 16 | low & 0xFFFF, NodeId(high & !0xFFFF | low >> 16))
    }

    /// Whether `set` holds `class`.
    #[inline(always)]
    pub const fn reads(&self, set: SetId, class: ClassId) -> bool {
        self.sets[set.0 as usize * self.set_bytes + (class.0 as usize >> 3)] >> (class.0 & 7) & 1
            == 1
    }

    /// Whether an assertion holds at `at`.
    #[inline]
    pub const fn holds(&self, look: LookId, text: &[u8], at: usize) -> bool {
        let (behind, ahead) = (self.alphabet.before(text, at), self.alphabet.after(text, at));
        Truth(self.looks[look.0 as usize]).holds(behind, ahead)
    }
}
