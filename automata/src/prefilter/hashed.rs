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
    // Each entry is a prefix and the state after it.
    let mut level = Interner::default();
    dfa.starts.iter().for_each(|start| _ = level.intern(&[0, start.0 as u64]));
    let frequencies = Frequencies::of(expr);
    let either_case = |byte: u8| {
        frequencies.chance(ByteSet::single(byte).union(ByteSet::single(byte & !CASE_BIT)))
    };
    let chances: Vec<f32> = (0..=255).map(either_case).collect();
    let (mut best, mut least, mut any_wide) = (None, to_beat, false);
    for len in 1..=LONGEST {
        let Some(next) = extended(&level, len - 1, dfa, alphabet, &mut any_wide) else { break };
        level = next;
        let (table, rate) = hashed(&level, len, &chances);
        if SCAN_COST + rate * attempt_cost < least {
            least = SCAN_COST + rate * attempt_cost;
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

/// The prefixes one byte longer than `len`, unless they are too many. Once a match may have ended,
/// anything may follow.
fn extended(
    level: &Interner,
    len: u32,
    dfa: &Dfa,
    alphabet: &Alphabet,
    any_wide: &mut bool,
) -> Option<Interner> {
    const ENDED: u64 = u64::MAX;
    let folded = |set: ByteSet| {
        set.bytes().into_iter().map(|byte| ((byte | CASE_BIT) as u64) << (8 * len)).collect()
    };
    let members: Vec<Vec<u64>> = alphabet.classes.iter().map(|class| folded(class.bytes)).collect();
    let anything: Vec<u64> = folded(ByteSet::from_rows(0xCCCC, 0xFFFF));
    let mut next = Interner::default();
    for number in 0..level.count() {
        let (prefix, state) = (level.get(number)[0], level.get(number)[1]);
        let row = (state != ENDED).then(|| dfa.row(StateId(state as u32)));
        if let Some(row) = row.filter(|row| !row.iter().any(|edge| edge.accepts)) {
            for (class, bytes) in
                members.iter().enumerate().filter(|&(class, _)| !row[class].target.stops())
            {
                *any_wide |= alphabet.classes[class].has_wide;
                bytes
                    .iter()
                    .for_each(|byte| _ = next.intern(&[prefix | byte, row[class].target.0 as u64]));
            }
        } else {
            anything.iter().for_each(|byte| _ = next.intern(&[prefix | byte, ENDED]));
        }
        if next.count() > limits::HASHED_PREFIXES {
            return None;
        }
    }
    Some(next)
}
