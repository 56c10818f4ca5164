//! The nodes and symbols of an NFA, whether they lie in a table or were built at run time.

use super::symbols::{Coming, Contexts, Positions, Unit, all_symbols};
use crate::program::{ClassId, Context, LookId, NfaTable, NodeId, PastId, SetId, Step};
use crate::walk::threads::Size;

/// A symbol, as its graph numbers them.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(pub u32);

/// An NFA.
pub(crate) trait Graph {
    fn size(&self) -> Size;

    fn unit(&self) -> Unit;

    /// The first node of every attempt, unless it depends on the past.
    fn start(&self) -> Option<NodeId>;

    /// The first node of an attempt after `past`.
    fn entry(&self, past: PastId) -> NodeId;

    /// Whether a match may have ended before the node that confirms it.
    fn has_tails(&self) -> bool;

    /// The step of a node, and its successor.
    fn node(&self, id: NodeId) -> (Step<LookId>, NodeId);

    /// Whether the longest match from a start wins, rather than the first path to match.
    fn prefers_longest(&self) -> bool;

    fn has_looks(&self) -> bool;

    /// Whether a thread may be alive and yet have no way to a match.
    fn has_dead_ends(&self) -> bool;

    /// Where an assertion holds.
    fn truth(&self, look: LookId) -> Positions;

    /// What assertions see before `at`.
    fn before(&self, text: &[u8], at: usize) -> Contexts;

    /// What they see after `at`.
    fn after(&self, text: &[u8], at: usize) -> Contexts;

    /// The symbol at `at`, and its length.
    fn read(&self, text: &[u8], at: usize) -> (Symbol, usize);

    fn holds(&self, set: SetId, symbol: Symbol) -> bool;

    /// The contexts of the symbols that may come: all of them, or those in `set`.
    fn contexts(&self, set: Option<SetId>, coming: Coming) -> Contexts;
}

/// An NFA that the compiler wrote.
#[derive(Clone, Copy)]
pub(crate) struct Table<'r> {
    pub table: &'r NfaTable,
    /// Whether a text may be other than UTF-8.
    pub reads_invalid: bool,
}

impl Graph for Table<'_> {
    #[inline]
    fn size(&self) -> Size {
        Size::of(self.table)
    }

    #[inline]
    fn unit(&self) -> Unit {
        Unit::of(self.table.alphabet)
    }

    #[inline]
    fn start(&self) -> Option<NodeId> {
        self.table
            .conditions
            .is_none_or(|own| own.entries.firsts.is_empty())
            .then_some(NodeId(self.table.start))
    }

    #[inline]
    fn entry(&self, past: PastId) -> NodeId {
        self.table.entry(past)
    }

    #[inline]
    fn has_tails(&self) -> bool {
        self.table.conditions.is_some()
    }

    #[inline(always)]
    fn node(&self, id: NodeId) -> (Step<LookId>, NodeId) {
        self.table.node(id)
    }

    /// Only an NFA for POSIX has parts that open and close.
    #[inline]
    fn prefers_longest(&self) -> bool {
        self.table.depth > 0
    }

    #[inline]
    fn has_looks(&self) -> bool {
        !self.table.looks.is_empty()
    }

    #[inline]
    fn has_dead_ends(&self) -> bool {
        let is_empty = |set: &[u8]| set.iter().all(|&classes| classes == 0);
        self.has_looks() || self.table.sets.chunks(self.table.set_bytes).any(is_empty)
    }

    #[inline]
    fn truth(&self, look: LookId) -> Positions {
        let mut rows = [0; 8];
        rows[..7].copy_from_slice(&self.table.looks[look.0 as usize]);
        Positions(u64::from_le_bytes(rows))
    }

    #[inline]
    fn before(&self, text: &[u8], at: usize) -> Contexts {
        Contexts::numbered(self.table.alphabet.before(text, at))
    }

    #[inline]
    fn after(&self, text: &[u8], at: usize) -> Contexts {
        Contexts::numbered(self.table.alphabet.after(text, at))
    }

    #[inline]
    fn read(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        let (class, len) = self.table.alphabet.read_compactly(text, at);
        (Symbol(class.0 as u32), len)
    }

    #[inline(always)]
    fn holds(&self, set: SetId, symbol: Symbol) -> bool {
        self.table.reads(set, ClassId(symbol.0 as u16))
    }

    #[inline]
    fn contexts(&self, set: Option<SetId>, coming: Coming) -> Contexts {
        let holds = |class| set.is_none_or(|set| self.table.reads(set, class));
        let has_invalid =
            self.reads_invalid && self.unit() == Unit::Char && holds(self.table.alphabet.invalid());
        let mut found = if has_invalid { Contexts::only(Context::Invalid) } else { Contexts::NONE };
        all_symbols(self.table.alphabet, coming, |class, context| {
            if holds(class) {
                found = found.with(context);
            }
            true
        });
        found
    }
}
