//! What a bit-parallel search of a short text costs. Its parts are counted in [`INSTRUCTION`]s.

use super::Cost;

/// One instruction, spread over a short text.
pub const INSTRUCTION: Cost = Cost(0.004);
/// Searching a short text with the automata, which a bit-parallel search must beat.
pub const SHORT_TEXT_ON_AUTOMATA: Cost = Cost(INSTRUCTION.0 * (AUTOMATA as f32 + 0.5));
const AUTOMATA: u32 = 260;
/// How much dearer a search is if nothing lets it leave early on a text that cannot match.
pub const UNGUARDED_SLOWDOWN: f32 = AUTOMATA as f32 / 120.0;

/// The class of one byte, for two vectors.
pub const BYTE_CLASS: u32 = 6;
/// A class that takes one more operation: two bytes, a range or a short list.
pub const SIMPLE_CLASS: u32 = 8;
/// Any other class.
pub const NIBBLE_CLASS: u32 = 11;
/// Moving over one byte.
pub const STEP: u32 = 2;
/// Moving over any number.
pub const RUN: u32 = 6;
/// Comparing a literal where its probes pass.
pub const COMPARISON: u32 = 16;
/// A loop ends on a branch that is mispredicted.
pub const LOOP: u32 = 24;
/// A loop that may take a round for each byte is no quicker than a DFA.
pub const LOOP_OVER_BYTES: u32 = AUTOMATA;

/// By how much a byte may be commoner than another, and be the better probe as it has a class.
pub const KNOWN_BYTE_BONUS: f32 = 8.0;
/// Characters of any length are counted one step at a time, up to this many.
pub const COUNTED_CHARS: u32 = 6;
/// Vectors are quicker than tests of single bytes against more sets than this.
pub const MOST_FIXED_SETS: usize = 3;
/// Clues that occur at more of the offsets than this are mispredicted on too many lines.
pub const COMMONEST_CLUES: f32 = 0.008;
