//! Byte probes: comparisons of single bytes at fixed offsets.

use super::spot::{Design, Priced, Spot};
use crate::costs::frequency::{ENCLOSED_PENALTY, Odds, RUN_GOES_ON, given_others, index_of_least};
use crate::costs::{effort, scans};
use crate::expr::Expr;
use crate::program::ByteProbe;
use crate::required::{MaskedByte, Prefix, prefixes};

fn probe(offset: usize, MaskedByte { value, fold }: MaskedByte) -> ByteProbe {
    ByteProbe { offset: offset as u8, fold, value }
}

/// The cheapest probes at `spot`. Each is the one that rules out most after those before it.
pub(super) fn price(spot: &Spot<'_>) -> Option<Priced> {
    let mut usable: Vec<(ByteProbe, f32)> = Vec::new();
    for (offset, &set) in Prefix::union(&spot.prefixes)?.0.iter().enumerate().take(spot.depth()) {
        let byte = (set.len() <= effort::PROBED_SET).then(|| MaskedByte::covering(set));
        // The frequencies are too rough to price a probe that passes mostly other bytes.
        if let Some(byte) =
            byte.filter(|byte| 1 << byte.fold.count_ones() <= 2 * effort::PROBED_SET)
        {
            usable.push((probe(offset, byte), spot.frequencies.chance(byte.bytes())));
        }
    }
    let (mut chosen, mut rate, mut best): (Vec<ByteProbe>, _, _) = (Vec::new(), 1.0, None);
    while chosen.len() < ByteProbe::AT_ONCE && !usable.is_empty() {
        let effect = |&(probe, chance): &(ByteProbe, f32)| {
            let has_probe_at = |offset: u8| chosen.iter().any(|other| other.offset == offset);
            let (before, after) =
                (has_probe_at(probe.offset.wrapping_sub(1)), has_probe_at(probe.offset + 1));
            // A text that is full of one byte would pass any number of probes for it.
            let is_repeated = chosen.iter().any(|other| other.value == probe.value);
            match given_others(chance, before || after) {
                _ if chosen.is_empty() => chance,
                further if is_repeated => further.max(RUN_GOES_ON),
                further if before && after => further * ENCLOSED_PENALTY,
                further => further,
            }
        };
        let effects: Vec<f32> = usable.iter().map(effect).collect();
        let rarest = index_of_least(&effects);
        rate *= effects[rarest];
        chosen.push(usable.remove(rarest).0);
        let scan = scans::LOAD + scans::BYTE_PROBE * chosen.len() as f32;
        let odds = Odds { chance: rate, foreign: 0.0 };
        spot.priced(Design::Bytes(chosen.clone()), scan, odds).rival(&mut best);
    }
    best
}

/// A probe for each byte of the literal with which `items` begin.
pub(super) fn literal(items: &[&Expr]) -> Vec<ByteProbe> {
    let sets =
        Prefix::union(&prefixes(items, effort::WHOLE_LITERAL)).map_or(Vec::new(), |all| all.0);
    let bytes =
        sets.into_iter().map(MaskedByte::covering).take_while(|byte| byte.fold.count_ones() <= 1);
    bytes.enumerate().map(|(offset, byte)| probe(offset, byte)).collect()
}

/// Adds to `probes` one for each other byte of the literal with which `items` begin, if a few are not all.
pub(super) fn complete(probes: &mut Vec<ByteProbe>, items: &[&Expr]) {
    let all = literal(items);
    for probe in
        all.iter().take(if all.len() > ByteProbe::AT_ONCE { effort::PROBES.depth } else { 0 })
    {
        if probes.iter().all(|known| known.offset != probe.offset) {
            probes.push(*probe);
        }
    }
}
