//! Every limit of the compiler. Budgets count work, never time, so builds are reproducible.
//!
//! A limit decides whether a pattern, or an automaton for it, is built at all. Numbers that only
//! steer speed are in [`costs`](crate::costs).

use crate::options::Engine;
use crate::program::ScratchSize;
pub use crate::program::limits::{
    GROUPS, INLINE_SLOTS, PREFILTER_REACH, REGISTERS, SCRATCH_BYTES, SET_PATTERNS, SHORT_TEXT,
    SPAN_REGISTERS, WASTED_SYMBOLS,
};

/// How deep groups, repeats and bracket classes may nest. Later stages recurse to this depth.
pub const NESTING: u32 = 250;

/// How deep groups may nest in fancy-regex's dialect, as they may there. Each makes up to five levels.
pub const FANCY_NESTING: u32 = 63;

/// The longest pattern, in bytes.
pub const PATTERN_BYTES: usize = 1 << 20;

/// The most NFA nodes, once every counted repeat is written out.
pub const NFA_NODES: u64 = 500_000;

/// The most steps spent on working a pattern's look-arounds into its states: about a second in an
/// unoptimised macro. Each node of the pattern itself buys [`AROUND_WORK_PER_NODE`] more.
pub const AROUND_WORK: usize = 12_000_000;

/// What it takes to carry a node through that pass where it owes no condition, twice over.
pub const AROUND_WORK_PER_NODE: usize = 200;

/// The most steps spent on finding threads that an earlier one makes useless.
pub const SUBSUMPTION_WORK: usize = 1_000_000;

/// The most variables on one path through a condition. Working on it recurses to this depth.
pub const CONDITION_DEPTH: usize = 1_500;

/// The most states in a DFA table, whose cells hold 15 bits of state.
pub const TABLE_STATES: usize = 32_000;

/// The most cells in a DFA before it is minimized.
pub const DFA_CELLS: usize = 4 << 20;

/// The cells that are kept of a DFA that could not be finished.
pub const PARTIAL_CELLS: usize = 12 << 10;

/// The most kinds of characters beyond ASCII. A pattern with more is lowered to UTF-8 bytes.
pub const WIDE_KINDS: usize = 2_000;

/// The most steps spent on the paths along the edges of a parser's DFA, which bounds their tables.
pub const BACKPOINTER_WORK: usize = 500_000;

/// The most 64-bit words in the table of which tags may be set at which node.
pub const TAG_SET_WORDS: usize = 1 << 20;

/// The most 16-bit words in the lists that the labels of a DFA point into.
pub const LABEL_WORDS: usize = u16::MAX as usize;

/// The most cells in an unanchored DFA, whose states are 15-bit indexes of cells.
pub const UNANCHORED_CELLS: usize = 1 << 15;

/// The most steps of construction for any one DFA: a few seconds in an unoptimised macro.
pub const DFA_WORK: usize = 12_000_000;

/// The most tags that one pass of the NFA records.
pub const TAGS_IN_A_PASS: usize = 256;

/// The most offsets in the rows of the NFA's threads, where they are on the heap.
pub const HEAP_OFFSETS: usize = 1 << 17;

/// The most operations of the backtracker, which are numbered in 24 bits.
pub const BACKTRACK_OPS: usize = 1 << 24;

/// The most nodes of an NFA with conditions that buy the backtracker fuel. The Pike VM visits few of them for
/// a byte, and inside a look-around the backtracker has no memo to keep it from spending all that it gets.
pub const FUELLED_NODES: usize = 120;

/// The most sets of bytes that its operations use, which are numbered in 16.
pub const BACKTRACK_SETS: usize = 1 << 16;

/// The most literals in an index, which counts them in 16 bits.
pub const INDEXED_LITERALS: usize = u16::MAX as usize;

/// The most positions of the patterns in one anchored DFA of a set. It has at most about as many states.
pub const UNION_POSITIONS: u32 = 24_000;

/// The most pairs of states that the proof about failed attempts may visit.
pub const STATE_PAIRS: usize = 6_000;

/// The most states that become code, with a run of fixed bytes counted as one.
pub const CODE_STATES: usize = 120;

/// The most states of a DFA that is laid out as code, and so the deepest that its code can nest.
pub const ROUTINE_STATES: usize = 720;

/// The most moves of a tagged DFA that becomes code.
pub const CODE_MOVES: usize = 400;

/// The most operations of a backtracker that becomes code.
pub const CODE_OPS: usize = 120;

/// The most pasts by which a DFA that becomes code is entered.
pub const CODE_PASTS: usize = 256;

/// The most patterns in a set whose searches become code.
pub const CODE_PATTERNS: usize = 64;

/// The most rules in a lexer.
pub const LEXER_RULES: usize = 10_000;

/// The most states of a lexer that become code.
pub const LEXER_CODE_STATES: usize = 1_200;

/// The most of them in one function.
pub const BRANCH_CODE_STATES: usize = 200;

/// The most kinds of word, such as names and runs of spaces, that a lexer measures with vectors.
pub const WORD_KINDS: usize = 6;

/// The most keywords in the hash table of one kind, whose size grows with their square.
pub const KEYWORDS: usize = 500;

/// The most beginnings of keywords that are listed for one first byte.
pub const KEYWORD_STATES: usize = 400;

/// What the construction of one DFA may spend, and what a backtracker may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// States, before minimization.
    pub states: usize,
    /// Steps through the NFA.
    pub work: usize,
    /// How many more states each NFA node buys; it buys a hundred times as many steps.
    pub per_node: usize,
    /// The steps that the backtracker may take for each that the Pike VM might. It always gets one a byte.
    pub backtracker_steps: usize,
    /// The 32-bit words for its memo and stack, if the Pike VM's are fewer.
    pub backtracker_words: usize,
}

impl Budget {
    /// What the macros use.
    pub const DEFAULT: Budget = Budget {
        states: 1_000,
        work: 300_000,
        per_node: 2,
        backtracker_steps: 1,
        backtracker_words: 2044,
    };
    /// For `engine = dfa`, where the user prefers a slow build to a fallback.
    pub const GENEROUS: Budget =
        Budget { states: 20_000, work: 6_000_000, per_node: 4, ..Budget::DEFAULT };
    /// For a lexer's DFA, and for that of each of its rules.
    pub const LEXER: Budget = Budget { states: 3_000, work: 600_000, ..Budget::DEFAULT };
    /// So small that tests reach the fallbacks with short patterns, and outgrow the backtracker
    /// with short texts.
    pub const TINY: Budget =
        Budget { states: 4, work: 400, per_node: 0, backtracker_steps: 0, backtracker_words: 0 };

    /// The budget that the macros use for `engine`.
    pub fn of(engine: Engine) -> Budget {
        if engine == Engine::Dfa { Budget::GENEROUS } else { Budget::DEFAULT }
    }

    /// The budget for a tagged DFA. Each edge costs more, since the tags are traced along it.
    pub fn for_tags(self) -> Budget {
        Budget { work: 4 * self.work, ..self }
    }

    /// The budget for the DFAs that a pattern with look-around cannot do without. Conditions multiply
    /// its states.
    pub fn for_conditions(self) -> Budget {
        Budget { states: 3 * self.states, ..self.for_tags() }
    }

    /// The budget for a DFA that only adds speed.
    pub fn for_extras(self) -> Budget {
        Budget { states: self.states.min(300), work: self.work.min(40_000), per_node: 0, ..self }
    }

    /// The steps that the backtracker may take for each byte, beside a Pike VM of `nodes` nodes.
    pub fn backtracker_fuel(self, nodes: usize) -> usize {
        /// What the Pike VM spends on each byte besides its nodes.
        const OVERHEAD: usize = 8;
        (self.backtracker_steps * (OVERHEAD + nodes)).max(1)
    }

    /// The Pike VM's memory, with as much more for the backtracker as the stack allows.
    pub fn backtracker_memory(self, scratch: ScratchSize) -> ScratchSize {
        let room = SCRATCH_BYTES.saturating_sub(8 * scratch.offsets) / 4;
        ScratchSize { words: scratch.words.max(self.backtracker_words.min(room)), ..scratch }
    }

    /// The states and steps allowed for an NFA of `nodes` nodes.
    pub fn for_nodes(self, nodes: usize) -> (usize, usize) {
        let bought = self.per_node * nodes;
        (self.states + bought, (self.work + 100 * bought).min(DFA_WORK))
    }
}

/// The most instructions, roughly, in the pass backwards of a bit-parallel search, which is all code.
pub const BIT_PARALLEL_INSTRUCTIONS: u32 = 700;

/// The most ranges of a set that a bit-parallel search looks up in a bitmap. `\d` has fewer. Each
/// adds at most two words and one that all share, and a byte numbers them.
pub const BITMAP_RANGES: usize = 100;

/// Where such a bitmap must end, so that its index stays within 2 KiB.
pub const BITMAP_END: u32 = 0x2_0000;
