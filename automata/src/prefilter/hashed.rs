//! A hashed table of the first few bytes of every match, read off the anchored DFA.

use std::rc::Rc;

use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, StateId};
use crate::expr::{ByteSet, Expr};
use crate::frequency::{Frequencies, given_others};
use crate::interner::Interner;
use crate::limits;
use crate::program::{HashedPrefixes, Owned, Prefilter, Static};

/// Nanoseconds for each byte.
const SCAN_COST: f32 = 0.7;
/// Longer prefixes are hardly rarer, and there are more of them.
const LONGEST: u32 = 6;
/// A DFA of up to this many states has few first bytes, and is quick as code.
const SMALL_DFA: usize = 36;
/// From this many bytes on, few enough are left to hash that the first of any character can be listed.
const SHORTEST_WORD: u32 = 3;
const CASE_BIT: u8 = HashedPrefixes::<Static>::CASE_BIT;
const TABLE_BYTES: usize = 1 << 13;

/// The prefilter for `expr`, whose complete DFA is `dfa`, if it costs less than `to_beat`.
pub(super) fn prefilter(
    expr: &Expr,
    dfa: &Dfa,
    alphabet: &Alphabet,
    attempt_cost: f32,
    to_beat: f32,
) -> Option<Prefilter<Owned>> {
    let small = dfa.live_states() <= SMALL_DFA;
    if to_beat < 2.0 * SCAN_COST || small || expr.lengths().min == 0 {
        return None;
    }
    // Each entry is a prefix, the state after it, and the bytes still to come of a character that it cuts.
    let mut level = Interner::default();
    dfa.starts.iter().for_each(|start| _ = level.intern(&[0, start.0 as u64, 0]));
    let frequencies = Frequencies::of(expr);
    let either_case = |byte: u8| {
        frequencies.chance(ByteSet::single(byte).union(ByteSet::single(byte & !CASE_BIT)))
    };
    let chances: Vec<f32> = (0..=255).map(either_case).collect();
    let (mut best, mut least, mut any_wide) = (None, to_beat, false);
    let members = members(alphabet);
    for len in 1..=LONGEST {
        let Some(next) = extended(&level, len - 1, dfa, &members, &mut any_wide) else { break };
        level = next;
        let (table, rate) = hashed(&level, len, &chances);
        let cost = SCAN_COST + rate * attempt_cost;
        if cost < least {
            least = cost;
            best = Some(Prefilter::Hashed(Rc::new(HashedPrefixes {
                len: len as u8,
                any_wide,
                table: Rc::new(table),
            })));
        }
    }
    best
}

/// The table of `level`'s prefixes, and the share of positions at which it fires.
fn hashed(level: &Interner, len: u32, chances: &[f32]) -> ([u8; TABLE_BYTES], f32) {
    let mut table = [0; TABLE_BYTES];
    let (mut expected, mut load) = (0.0, 0.0);
    for number in 0..level.count() {
        let prefix = level.get(number)[0];
        let hash = HashedPrefixes::hash(prefix);
        let (byte, bit) = (&mut table[hash >> 3], 1 << (hash & 7));
        if *byte & bit == 0 {
            *byte |= bit;
            load += 1.0 / (8 * TABLE_BYTES) as f32;
            expected += (0..len)
                .fold(1.0, |all, index| all * chances[(prefix >> (8 * index)) as u8 as usize]);
        }
    }
    (table, given_others(expected, false) + load)
}

/// The symbols of one class.
struct Members {
    /// The bytes of each, the first lowest.
    listed: Vec<u64>,
    /// Whether it has characters beyond ASCII that are too many to list.
    has_others: bool,
}

/// The symbols of each class. Listing the long s and the Kelvin sign, which `(?i)` brings, keeps the
/// prefilter from firing all over a text in another script.
fn members(alphabet: &Alphabet) -> Vec<Members> {
    let mut all = Vec::new();
    for class in &alphabet.classes {
        let listed = class.bytes.bytes().into_iter().map(u64::from).collect();
        all.push(Members { listed, has_others: false });
    }
    let mut first = 0x80;
    for &(last, kind) in alphabet.wide.ranges.iter().filter(|_| alphabet.invalid().is_some()) {
        let own = &mut all[alphabet.kind_classes[kind as usize].0 as usize];
        match char::from_u32(last).filter(|_| first == last && !own.has_others) {
            Some(only) => {
                let mut bytes = [0; 8];
                only.encode_utf8(&mut bytes);
                own.listed.push(u64::from_le_bytes(bytes));
            }
            None => own.has_others = true,
        }
        first = last + 1;
    }
    if let Some(invalid) = alphabet.invalid() {
        all[invalid.0 as usize].has_others = true;
    }
    all
}

/// The prefixes one byte longer than `len`, unless they are too many. Once a match may have ended,
/// anything may follow.
fn extended(
    level: &Interner,
    len: u32,
    dfa: &Dfa,
    classes: &[Members],
    any_wide: &mut bool,
) -> Option<Interner> {
    const ENDED: u64 = u64::MAX;
    let anything = ByteSet::from_rows(0xCCCC, 0xFFFF).bytes();
    let mut next = Interner::default();
    for number in 0..level.count() {
        let &[prefix, state, pending] = level.get(number) else { return None };
        let mut add = |bytes: u64, state: u64| {
            let byte = (bytes as u8 | CASE_BIT) as u64;
            next.intern(&[prefix | byte << (8 * len), state, bytes >> 8]);
        };
        let row = (state != ENDED).then(|| dfa.row(StateId(state as u32)));
        if pending != 0 {
            add(pending, state);
        } else if let Some(row) = row.filter(|row| !row.iter().any(|edge| edge.accepts)) {
            for (class, edge) in classes.iter().zip(row).filter(|(_, edge)| !edge.target.stops()) {
                if class.has_others && len >= SHORTEST_WORD {
                    (0xA0..=0xFF).for_each(|byte| add(byte, ENDED));
                } else {
                    *any_wide |= class.has_others;
                }
                class.listed.iter().for_each(|&bytes| add(bytes, edge.target.0 as u64));
            }
        } else {
            anything.iter().for_each(|&byte| add(byte as u64, ENDED));
        }
        if next.count() > limits::HASHED_PREFIXES {
            return None;
        }
    }
    Some(next)
}
