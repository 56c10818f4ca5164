//! Sets of bytes that both vectors and plain code can test.

/// A set of bytes, laid out for nibble lookups: for ASCII and then for the rest, a column for each low
/// nibble, with a bit for each high one.
pub type Nibbles = [u8; 32];

/// The index of `byte`'s column in [`Nibbles`], and its bit there.
#[inline(always)]
pub const fn place_in_nibbles(byte: u8) -> (usize, u8) {
    ((byte >> 3 & 16 | byte & 15) as usize, 1 << (byte >> 4 & 7))
}

/// Whether `set` holds `byte`.
#[inline(always)]
pub const fn nibbles_hold(set: &Nibbles, byte: u8) -> bool {
    let (column, bit) = place_in_nibbles(byte);
    set[column] & bit != 0
}
