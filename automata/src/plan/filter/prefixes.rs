//! A hashed table of the first few bytes of every match, read off the anchored DFA.

use super::frequency::Frequencies;
use super::probes::given_others;
use super::{ATTEMPT_COST, Filter};
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Interner, StateId};
use crate::expr::{ByteSet, Expr};

/// Nanoseconds for each byte.
const SCAN_COST: f32 = 0.7;
const LONGEST: u32 = 6;
const SMALL_DFA: usize = 36;
const MOST_PREFIXES: usize = 12_000;
/// The runtime has the same three.
const CASE_BIT: u8 = 0x20;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const TABLE_BYTES: usize = 1 << 13;

/// Fires where the next `len` bytes, with their case bits set, hash to a set bit.
#[derive(Clone, Debug)]
pub struct Prefixes {
    /// How many bytes are hashed.
    pub len: u8,
    /// Whether it also fires where one of them is not ASCII.
    pub any_wide: bool,
    /// The bits.
    pub table: Vec<u8>,
}

/// The filter for `expr`, whose DFA is `dfa`, if it costs less than `to_beat`.
pub(in crate::plan) fn prefixes(
    expr: &Expr,
    dfa: &Dfa,
    alphabet: &Alphabet,
    to_beat: f32,
) -> Option<Filter> {
    // A small DFA has few first bytes, and is quick as code.
    let small = dfa.live_states() <= SMALL_DFA;
    if to_beat < 2.0 * SCAN_COST || small || !dfa.complete || expr.lengths().min == 0 {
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
        if SCAN_COST + rate * ATTEMPT_COST < least {
            least = SCAN_COST + rate * ATTEMPT_COST;
            best = Some(Filter::Prefixes(Prefixes { len: len as u8, any_wide, table }));
        }
    }
    best
}

/// The table of `level`'s prefixes, and the share of positions at which it fires.
fn hashed(level: &Interner, len: u32, chances: &[f32]) -> (Vec<u8>, f32) {
    let mut table = vec![0; TABLE_BYTES];
    let (mut expected, mut load) = (0.0, 0.0);
    for number in 0..level.count() {
        let prefix = level.get(number)[0];
        let hash = prefix.wrapping_mul(MULTIPLIER) >> 48;
        let (byte, bit) = (&mut table[hash as usize >> 3], 1 << (hash & 7));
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
        if next.count() > MOST_PREFIXES {
            return None;
        }
    }
    Some(next)
}
