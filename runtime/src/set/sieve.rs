//! Ruling out up to 32 patterns in one pass.
//!
//! A gram is four sets of bytes, and occurs where four bytes in a row are each in theirs. Pattern
//! `n` has the grams `n` and `n + 32`, and each of its matches holds both, or at least one. All 64
//! are followed at once, a bit for each, and no load waits for another.

use super::Member;

/// How many bytes are sifted before the patterns that have passed are tried. It is even.
const STRETCH: usize = 256;

/// Some patterns, and what their matches must hold. Masks have a bit for each pattern or gram.
pub struct Sieve {
    /// The patterns' own searches.
    pub members: &'static [&'static dyn Member],
    /// For each byte, four 64-bit masks: the grams that allow it in each place.
    pub places: &'static [u8; 256 * 32],
    /// For each byte, a 32-bit mask: the patterns that may match a text that begins with it.
    pub openers: &'static [u8; 256 * 4],
    /// The grams whose first one, two and three places lie before the bytes that they ask for.
    pub short: [u64; 3],
    /// The grams that say nothing of a text that is not ASCII.
    pub ascii_only: u64,
    /// The patterns for which one of the two grams is enough.
    pub either: u32,
    /// The patterns that most texts would pass, which are tried at once.
    pub unsifted: u32,
    /// The numbers of a few patterns that most texts match, the likeliest first.
    pub likely: &'static [u8],
    /// The patterns that may match where no text is left.
    pub empty: u32,
}

impl Sieve {
    /// The patterns that match from `at` on; with `ANY`, one of them.
    pub(super) fn search<const ANY: bool>(&self, text: &[u8], at: usize) -> u32 {
        let rest = &text[at..];
        let Some(&first) = rest.first() else { return self.confirm::<ANY>(self.empty, text, at) };
        let mut possible = u32::from_le_bytes(self.openers.as_chunks().0[first as usize]);
        for &index in if ANY { self.likely } else { &[] } {
            if self.members[index as usize].occurs(text, at) {
                return 1 << index;
            }
            possible &= !(1 << index);
        }
        let mut found = self.confirm::<ANY>(possible & self.unsifted, text, at);
        let mut waiting = possible & !self.unsifted;
        let rows = self.places.as_chunks::<32>().0;
        let grams =
            |byte: u8, place: usize| u64::from_le_bytes(rows[byte as usize].as_chunks().0[place]);
        let ([mut one, mut two, mut three], mut seen, mut all_bits) = (self.short, 0, 0);
        for stretch in rest.chunks(STRETCH) {
            if waiting == 0 || (ANY && found != 0) {
                break;
            }
            for &[first, second] in stretch.as_chunks().0 {
                for byte in [first, second] {
                    seen |= three & grams(byte, 3);
                    (one, two, three) =
                        (grams(byte, 0), one & grams(byte, 1), two & grams(byte, 2));
                    all_bits |= byte;
                }
            }
            // Only the text's last byte can be left over. A branch for it would be a coin toss.
            let (last, is_left) = (stretch[stretch.len() - 1], stretch.len() as u64 & 1);
            seen |= three & grams(last, 3) & is_left.wrapping_neg();
            all_bits |= last;
            if !all_bits.is_ascii() {
                seen |= self.ascii_only;
            }
            let (low, high) = (seen as u32, (seen >> 32) as u32);
            let passed = waiting & (low & high | (low | high) & self.either);
            waiting ^= passed;
            found |= self.confirm::<ANY>(passed, text, at);
        }
        found
    }

    #[inline(always)]
    fn confirm<const ANY: bool>(&self, mut candidates: u32, text: &[u8], at: usize) -> u32 {
        let mut found = 0;
        while candidates != 0 && !(ANY && found != 0) {
            let index = candidates.trailing_zeros();
            found |= u32::from(self.members[index as usize].occurs(text, at)) << index;
            candidates &= candidates - 1;
        }
        found
    }
}
