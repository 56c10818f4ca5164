//! Every limit of the compiler. Budgets count work, never time, so builds are reproducible.

/// How deep groups, repeats and bracket classes may nest. Later stages recurse to this depth.
pub const NESTING: u32 = 250;

/// The most capture groups in one pattern, group 0 aside.
pub const GROUPS: usize = 4_000;

/// The longest pattern, in bytes.
pub const PATTERN_BYTES: usize = 1 << 20;

/// The most NFA nodes, once every counted repeat is written out.
pub const NFA_NODES: u64 = 500_000;

/// The most states in a DFA table, whose cells hold 15 bits of state.
pub const TABLE_STATES: usize = 32_000;

/// The most cells in a DFA before it is minimised.
pub const DFA_CELLS: usize = 4 << 20;

/// The cells that are kept of a DFA that could not be finished.
pub const PARTIAL_CELLS: usize = 12 << 10;

/// The most kinds of characters beyond ASCII. A pattern with more is lowered to UTF-8 bytes.
pub const WIDE_KINDS: usize = 2_000;

/// The most registers of a tagged DFA. The runtime has the same figure.
pub const REGISTERS: usize = 1024;

/// The most steps spent on the paths along the edges of a parser's DFA, which bounds their tables.
pub const TRAIL_WORK: usize = 500_000;

/// The most symbols that a failed attempt may read in vain without a sweep to fall back on.
pub const WASTED_SYMBOLS: u32 = 64;

/// The most pairs of states that the proof about failed attempts may visit.
pub const STATE_PAIRS: usize = 6_000;

/// The most states that become code, with a run of fixed bytes counted as one.
pub const CODE_STATES: usize = 120;

/// The most patterns in a set. The runtime has the same figure.
pub const SET_PATTERNS: usize = 2048;

/// The most patterns in a set whose searches become code.
pub const CODE_PATTERNS: usize = 64;

/// The most rules in a lexer.
pub const LEXER_RULES: usize = 10_000;

/// The most states of a lexer that become code.
pub const LEXER_CODE_STATES: usize = 1_200;

/// The most of them in one function.
pub const BRANCH_CODE_STATES: usize = 200;

/// The most bytes of NFA memory taken from the stack. The runtime has the same figure.
pub const SCRATCH_BYTES: usize = 48 * 1024;

/// What the construction of one DFA may spend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// States, before minimisation.
    pub states: usize,
    /// Steps through the NFA.
    pub work: usize,
    /// How many more states each NFA node buys; it buys a hundred times as many steps.
    pub per_node: usize,
    /// Whether the NFA gets more memory than its simulation needs, to backtrack in.
    pub room_to_backtrack: bool,
}

impl Budget {
    /// What the macros use.
    pub const DEFAULT: Budget =
        Budget { states: 1_000, work: 300_000, per_node: 2, room_to_backtrack: true };
    /// For `engine = dfa`, where the user prefers a slow build to a fallback.
    pub const GENEROUS: Budget =
        Budget { states: 20_000, work: 6_000_000, per_node: 4, ..Budget::DEFAULT };
    /// For a lexer's DFA, and for that of each of its rules.
    pub const LEXER: Budget = Budget { states: 3_000, work: 600_000, ..Budget::DEFAULT };
    /// So small that tests reach the fallbacks with short patterns, and outgrow the backtracker
    /// with short texts.
    pub const TINY: Budget = Budget { states: 4, work: 400, per_node: 0, room_to_backtrack: false };

    /// The budget for a DFA that only adds speed.
    pub fn for_extras(self) -> Budget {
        Budget { states: self.states.min(250), work: self.work.min(40_000), per_node: 0, ..self }
    }

    /// The states and steps allowed for an NFA of `nodes` nodes.
    pub fn for_nodes(self, nodes: usize) -> (usize, usize) {
        const MOST_WORK: usize = 12_000_000;
        let bought = self.per_node * nodes;
        (self.states + bought, (self.work + 100 * bought).min(MOST_WORK))
    }
}
