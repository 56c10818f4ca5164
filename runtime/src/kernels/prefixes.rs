//! The prefilter for large sets of words, where nibble buckets would let everything through: hash the
//! next few bytes at each position, and look the hash up in a table of bits. It has no branch for
//! each position, which is what makes it faster than walking the trie.

use super::window::Window;
use crate::program::HashedPrefixes;

/// The next offsets from `at` on whose bytes may begin a match.
#[inline(always)]
pub(super) fn scan(prefixes: &HashedPrefixes, text: &[u8], mut at: usize) -> Window {
    while at < text.len() {
        let rest = &text[at..];
        let bits = match rest.first_chunk::<72>() {
            Some(block) => test(prefixes, block, 64),
            None => {
                let mut padded = [0; 72];
                padded[..rest.len()].copy_from_slice(rest);
                test(prefixes, &padded, rest.len().min(64))
            }
        };
        if bits != 0 {
            return Window { base: at, bits };
        }
        at += 64;
    }
    Window::EMPTY
}

#[inline(always)]
fn test(prefixes: &HashedPrefixes, block: &[u8; 72], positions: usize) -> u64 {
    let (mask, mut bits) = (prefixes.mask(), 0);
    let words = block[..positions + 7]
        .windows(8)
        .rev()
        .map(|bytes| u64::from_le_bytes(*bytes.first_chunk().expect("eight bytes")));
    if prefixes.any_wide && !block.is_ascii() {
        words.for_each(|word| bits = 2 * bits + prefixes.allows(word) as u64);
    } else {
        words.for_each(|word| bits = 2 * bits + prefixes.holds(word, mask) as u64);
    }
    bits
}
