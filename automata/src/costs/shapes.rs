//! Where one shape of an automaton or a table overtakes another. As in [`code`](super::code), these are
//! break-even counts between shapes that do the same.

/// A set that is repeated this often is worth reading as characters.
pub const MANY_ROUNDS: u32 = 8;

/// A set with more ranges than this is dearer to read than to look for among the others.
pub const FEW_RANGES: usize = 32;

/// A set with fewer ranges than this gets by with a table of a few bytes.
pub const TABLED_RANGES: usize = 4;

/// An alternation of so few branches gains nothing from factoring.
pub const UNFACTORED_BRANCHES: usize = 8;
/// How many first characters branches may share. Each makes the tree deeper.
pub const FACTORED_CHARS: usize = 4;

/// A DFA that must count a gap has about a state for each count and each position after it. Beyond this
/// many, it is slow to build and no quicker than the backtracker.
pub const GAP_STATES: u32 = 400;
/// A fixed count after a repeat that it overlaps doubles the states with each symbol.
pub const DOUBLING_SYMBOLS: u32 = 8;
/// A few optional rounds are cheap whatever follows.
pub const SHORTEST_GAP: u32 = 6;

/// How many steps of an NFA its branches may share. Few words agree for longer.
pub const SHARED_STEPS: usize = 8;

/// Comparing the conditions of threads is quadratic, and among more than this it seldom pays.
pub const COMPARED_THREADS: usize = 24;

/// How far ahead the backtracker's switches look.
pub const SWITCH_DEPTH: usize = 6;
/// So few branches are as quick to try in turn.
pub const UNSWITCHED_BRANCHES: usize = 4;
/// The ways of a switch may list this many times its branches, since a branch may be on several.
pub const SWITCH_SPREAD: usize = 6;

/// Buckets of an index for each literal. A literal of three bytes fills its bucket, so most should be empty.
pub const BUCKETS_PER_LITERAL: usize = 3;
/// And at least this many.
pub const FEWEST_BUCKETS: usize = 256;

/// Characters of two bytes get a direct table if this many ranges lie among them.
pub const NEAR_RANGES: usize = 4;
/// Beyond this many ranges, an index narrows the search.
pub const PAGED_RANGES: usize = 12;

/// A packed table takes a few more cycles for each symbol, so it must shrink to this many tenths.
pub const WORTHWHILE_TENTHS: usize = 6;
/// A table of fewer cells than this is too small to matter.
pub const FEWEST_CELLS: usize = 128;

/// Up to this many passes for the groups are quicker than a turn to the heap.
pub const FEW_PASSES: usize = 4;

/// The most accelerated states in one DFA. Those nearest the start see most of the text.
pub const ACCELERATED_STATES: usize = 12;
