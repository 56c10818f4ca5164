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
const MOST_PREFIXES: usize = 12_000;
/// The runtime has the same three.
const FOLD: u64 = 0x2020_2020_2020_2020;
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
    if to_beat < 2.0 * SCAN_COST || !dfa.complete {
        return None;
    }
    // Each entry is a prefix and the state after it.
    let mut level = Interner::default();
    dfa.starts.iter().for_each(|start| _ = level.intern(&[0, start.0 as u64]));
    let members: Vec<Vec<u8>> = alphabet.classes.iter().map(|class| class.bytes.bytes()).collect();
    let (mut len, mut any_wide) = (0, false);
    'levels: while len < expr.lengths().min.min(LONGEST) {
        let mut next = Interner::default();
        for entry in (0..level.count()).map(|number| level.get(number)) {
            let row = dfa.row(StateId(entry[1] as u32));
            for (class, edge) in
                row[..members.len()].iter().enumerate().filter(|(_, edge)| !edge.target.stops())
            {
                any_wide |= alphabet.classes[class].has_wide;
                for &byte in &members[class] {
                    next.intern(&[
                        entry[0] | ((byte | 0x20) as u64) << (8 * len),
                        edge.target.0 as u64,
                    ]);
                }
            }
            if next.count() > MOST_PREFIXES {
                break 'levels;
            }
        }
        (level, len) = (next, len + 1);
    }

    let frequencies = Frequencies::of(expr);
    let either_case =
        |byte: u8| frequencies.chance(ByteSet::single(byte).union(ByteSet::single(byte & !0x20)));
    let chances: Vec<f32> = (0..=255).map(either_case).collect();
    let mut table = vec![0; TABLE_BYTES];
    let (mut expected, mut load) = (0.0, 0.0);
    for prefix in (0..level.count()).map(|number| level.get(number)[0]) {
        let hash = ((prefix | FOLD) << (64 - 8 * len.max(1))).wrapping_mul(MULTIPLIER) >> 48;
        let (byte, bit) = (&mut table[hash as usize >> 3], 1 << (hash & 7));
        if *byte & bit == 0 {
            *byte |= bit;
            load += 1.0 / (8 * TABLE_BYTES) as f32;
            expected += prefix.to_le_bytes()[..len as usize]
                .iter()
                .map(|&byte| chances[byte as usize])
                .product::<f32>();
        }
    }
    let cost = SCAN_COST + (given_others(expected, false) + load) * ATTEMPT_COST;
    (len >= 2 && cost < to_beat).then_some(Filter::Prefixes(Prefixes {
        len: len as u8,
        any_wide,
        table,
    }))
}
