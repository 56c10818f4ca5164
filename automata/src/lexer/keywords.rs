//! A perfect hash of keywords: one multiplication, into a table so sparse that a few tries find it.

use crate::costs::code::{HASH_SIZES, HASH_TRIES, SQUARE_PER_SLOT};
use crate::dfa::Label;
use crate::program::{KEY_BYTES, KeywordTable, Owned};

/// 2⁶⁴ over the golden ratio. Its powers are odd, and their bits are well mixed.
const SEED: u64 = 0x9E37_79B9_7F4A_7C15;

/// The table of `keywords`, which are distinct, unless no multiplier is found.
pub(super) fn table(keywords: &[(Vec<u8>, Label)], fold: u8) -> Option<KeywordTable<Owned>> {
    let (mut keys, mut rules) = (Vec::new(), Vec::new());
    for (word, rule) in keywords {
        let mut key = [0; KEY_BYTES];
        key[..word.len()].copy_from_slice(word);
        keys.push(key);
        rules.push((rule.0 as u16).to_le_bytes());
    }
    let fewest = (keys.len().pow(2) / SQUARE_PER_SLOT).max(2 * keys.len()).next_power_of_two();
    let mut multiplier = SEED;
    for size in (0..HASH_SIZES).map(|doublings| fewest << doublings) {
        let mut last_try = vec![usize::MAX; size];
        for this_try in 0..HASH_TRIES {
            multiplier = multiplier.wrapping_mul(SEED);
            let multiplier = multiplier.to_le_bytes();
            let slot = |key: &_| KeywordTable::slot(u128::from_le_bytes(*key), multiplier, size);
            let mut claim = |key| std::mem::replace(&mut last_try[slot(key)], this_try) != this_try;
            if keys.iter().all(&mut claim) {
                // An empty slot names the first keyword, which the comparison then turns down.
                let mut slots = vec![[0; 2]; size];
                for (index, key) in keys.iter().enumerate() {
                    slots[slot(key)] = (index as u16).to_le_bytes();
                }
                return Some(KeywordTable { fold, multiplier, slots, keys, rules });
            }
        }
    }
    None
}
