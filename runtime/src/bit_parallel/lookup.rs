//! Looking up the characters beyond ASCII whose bytes do not tell their classes.

use core::hint::select_unpredictable;

use super::mask::Mask;
use crate::program::{COMMON_KINDS, WideTable};

/// A text with more characters to look up is in another script, where a DFA is quicker.
const MOST_LOOKUPS: usize = 4;

/// A set of characters beyond ASCII. Each text has another, so no branch depends on the character.
pub enum Lookup {
    /// For each 64 code points, the place of their bits in the words. The last of the places serves
    /// for all later ones.
    Bitmap(&'static [u8], &'static [[u8; 8]]),
    /// A bit for each of the common kinds, and [`common_kind`], which is linked only if it is named.
    Kinds(u64, fn(u32) -> u32),
}

impl Lookup {
    /// Bits of which the lowest tells whether the set has the character.
    #[inline(always)]
    fn bits(&self, code_point: u32) -> Option<u64> {
        Some(match *self {
            Lookup::Bitmap(places, words) => {
                let block = (code_point / u64::BITS) as usize;
                let place = places.get(block.min(places.len().wrapping_sub(1)))?;
                u64::from_le_bytes(*words.get(*place as usize)?) >> (code_point % u64::BITS)
            }
            Lookup::Kinds(kinds, kind_of) => kinds.wrapping_shr(kind_of(code_point)),
        })
    }
}

/// The kind of a character in [`COMMON_KINDS`], in the same steps for all of three bytes or more.
pub fn common_kind(code_point: u32) -> u32 {
    const KIND_BITS: u32 = <WideTable>::KIND_BITS;
    let WideTable { near, ranges, .. } = COMMON_KINDS;
    if code_point < <WideTable>::NEAR_END {
        return near[code_point as usize] as u32;
    }
    let (mut first, mut count) = (0, ranges.len());
    while count > 1 {
        let half = count / 2;
        let is_later = u32::from_le_bytes(ranges[first + half - 1]) < code_point << KIND_BITS;
        (first, count) = (select_unpredictable(is_later, first + half, first), count - half);
    }
    u32::from_le_bytes(ranges[first]) % (1 << KIND_BITS)
}

impl Mask {
    /// For each set, the bytes of its characters that begin at one of these positions of a `str`.
    /// `None` if there are too many.
    #[inline(never)]
    pub fn look_up<const N: usize>(self, text: &[u8], sets: &[Lookup; N]) -> Option<[Mask; N]> {
        let (mut left, mut found) = (self.0, [Mask::EMPTY; N]);
        if (0..MOST_LOOKUPS).fold(left, |left, _| left & left.wrapping_sub(1)) != 0 {
            return None;
        }
        while left != 0 {
            let lead = left & left.wrapping_neg();
            left ^= lead;
            let (code_point, len) = decode(text, Mask(lead).first())?;
            let bytes = (lead << 1).wrapping_sub(lead >> (len - 1));
            for (found, set) in found.iter_mut().zip(sets) {
                found.0 |= bytes & (set.bits(code_point).unwrap_or(0) & 1).wrapping_neg();
            }
        }
        Some(found)
    }
}

/// The code point of several bytes at `at`, and its length, with no branch on that.
#[inline(always)]
fn decode(text: &[u8], at: usize) -> Option<(u32, u32)> {
    let rest = text.get(at..)?;
    let [lead, second] = rest.first_chunk::<2>()?.map(u32::from);
    let len = 2 + (lead >= 0xE0) as u32 + (lead >= 0xF0) as u32;
    let [.., before_last, last] = *rest.get(..len as usize)? else { return None };
    // The second byte is also one of the last two, unless there are four.
    let front = ((lead & 0x7F >> len) << 6 | second & 0x3F) << (6 * (len - 2));
    let middle = (before_last as u32 & if len == 2 { 0 } else { 0x3F }) << 6;
    Some((front | middle | last as u32 & 0x3F, len))
}
