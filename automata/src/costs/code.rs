//! Where one shape of generated code overtakes another.
//!
//! These are break-even counts rather than prices: each picks between two shapes that do the same.

/// A run of this many of ASCII's bytes spans whole fields or lines, in any text.
pub const WIDE_RUN: u32 = 80;

/// A run of this many spans words.
pub const WORD_RUN: u32 = 26;

/// With more ways out of a state than this, one lookup of the class beats a test for each.
pub const MOST_TESTS: usize = 4;

/// The most byte tests that share a bounds check.
pub const LONGEST_CHAIN: usize = 32;

/// This many tests of a chain take rustc as long as a state.
pub const TESTS_PER_STATE: usize = 4;

/// In a DFA of up to this many states, decoding other scripts in place is worth the code.
pub const DECODING_STATES: usize = 16;

/// A state that reads on over this many characters of two bytes, an alphabet's worth, will meet them.
pub const ALPHABET_LETTERS: u32 = 24;

/// A lexer's function of up to this many states is written into its callers, which saves a jump.
pub const INLINED_STATES: usize = 12;

/// A run of this many bytes, such as the digits, varies too much in length for a loop.
pub const VARIED_RUN: u32 = 8;

/// A loop is as quick as vectors over a run of at most this many symbols.
pub const SCALAR_RUN: u32 = 6;

/// Punctuation that more of ASCII's bytes than this can follow mostly begins a longer token.
pub const MOST_FOLLOWERS: u32 = 16;

/// With n² / 8 slots for n keywords, about one multiplier in fifty hashes them with no collision.
pub const SQUARE_PER_SLOT: usize = 8;

/// How many multipliers are tried for each size of that table.
pub const HASH_TRIES: usize = 300;

/// How many sizes are.
pub const HASH_SIZES: u32 = 3;
