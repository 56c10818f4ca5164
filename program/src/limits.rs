//! The limits that the runtime relies on. The compiler's `limits` module takes these in.

/// The most capture groups in one pattern, group 0 aside.
pub const GROUPS: usize = 4_000;

/// The most registers of a tagged DFA.
pub const REGISTERS: usize = 1024;

/// The most registers of a DFA that gives the ends of a match as tags.
pub const SPAN_REGISTERS: usize = 96;

/// The slots that a `Captures` holds without allocating: those of 16 groups.
pub const INLINE_SLOTS: usize = 32;

/// The most symbols that a failed attempt may read in vain with no unanchored search to turn to.
pub const WASTED_SYMBOLS: u32 = 64;

/// The most bytes, from an offset on, that decide whether a prefilter fires there. A scan of a text
/// that is cut short misses no match that starts at least this far before the cut.
pub const PREFILTER_REACH: usize = 128;

/// The most patterns in a set.
pub const SET_PATTERNS: usize = 2048;

/// The most bytes of NFA memory taken from the stack while there is a heap to turn to.
pub const SCRATCH_BYTES: usize = 48 * 1024;

/// The longest text that is searched bit-parallel: a word has a bit for each byte, and for the end.
pub const SHORT_TEXT: usize = 63;

/// The most lexers, among the modes of one text, that remember where they read in vain.
pub const LEXER_MEMOS: usize = 3;

/// The most bytes of a stream that are held while a match is undecided, unless the user says otherwise.
pub const STREAM_BYTES: u32 = 64 << 20;
