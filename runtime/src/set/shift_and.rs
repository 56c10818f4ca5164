//! Ruling out up to 32 patterns in one pass, by the shift-and algorithm.
//!
//! A factor is four sets of bytes, and occurs where four bytes in a row are each in theirs. Pattern
//! `n` has the factors `n` and `n + 32`, and each of its matches holds both, or at least one. All 64
//! are followed at once, a bit for each, and no load waits for another.

use crate::program::ShiftAnd;

/// How many bytes are prefiltered before the patterns that have passed are tried. It is even.
const STRETCH: usize = 256;
/// On a text of several stretches, so few patterns are quicker with their own vector prefilters.
const FEW_PATTERNS: u32 = 6;

/// Those of the `wanted` patterns that match in `rest`; with `ANY`, one of them. `confirms` runs the
/// own search of one.
#[inline(always)]
pub(super) fn search<const ANY: bool>(
    table: &ShiftAnd,
    wanted: u32,
    rest: &[u8],
    confirms: impl Fn(u32) -> bool + Copy,
) -> u32 {
    let Some(&first) = rest.first() else { return confirm::<ANY>(table.empty & wanted, confirms) };
    let mut possible = u32::from_le_bytes(table.openers.as_chunks().0[first as usize]) & wanted;
    for &index in if ANY { table.likely } else { &[] } {
        if confirms(index as u32) {
            return 1 << index;
        }
        possible &= !(1 << index);
    }
    let is_direct = rest.len() > 2 * STRETCH && possible.count_ones() <= FEW_PATTERNS;
    let unfiltered = if is_direct { u32::MAX } else { table.unfiltered };
    let mut found = confirm::<ANY>(possible & unfiltered, confirms);
    let mut waiting = possible & !unfiltered;
    let rows = table.places.as_chunks::<32>().0;
    let factors =
        |byte: u8, place: usize| u64::from_le_bytes(rows[byte as usize].as_chunks().0[place]);
    let ([mut one, mut two, mut three], mut seen, mut all_bits) = (table.short, 0, 0);
    for stretch in rest.chunks(STRETCH) {
        if waiting == 0 || (ANY && found != 0) {
            break;
        }
        for &[first, second] in stretch.as_chunks().0 {
            for byte in [first, second] {
                seen |= three & factors(byte, 3);
                (one, two, three) =
                    (factors(byte, 0), one & factors(byte, 1), two & factors(byte, 2));
                all_bits |= byte;
            }
        }
        // Only the text's last byte can be left over. A branch for it would be a coin toss.
        let (last, is_left) = (stretch[stretch.len() - 1], stretch.len() as u64 & 1);
        seen |= three & factors(last, 3) & is_left.wrapping_neg();
        all_bits |= last;
        if !all_bits.is_ascii() {
            seen |= table.ascii_only;
        }
        let (low, high) = (seen as u32, (seen >> 32) as u32);
        let passed = waiting & (low & high | (low | high) & table.either);
        waiting ^= passed;
        found |= confirm::<ANY>(passed, confirms);
    }
    found
}

#[inline(always)]
fn confirm<const ANY: bool>(mut candidates: u32, confirms: impl Fn(u32) -> bool) -> u32 {
    let mut found = 0;
    while candidates != 0 && !(ANY && found != 0) {
        let index = candidates.trailing_zeros();
        found |= u32::from(confirms(index)) << index;
        candidates &= candidates - 1;
    }
    found
}
