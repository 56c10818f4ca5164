//! Byte probes: comparisons of single bytes at fixed offsets.

use super::spot::{Design, Priced, Spot};
use super::{Test, offsets};
use crate::costs::{effort, scans};
use crate::expr::{ByteSet, Expr};
use crate::program::ByteProbe;
use crate::required::{MaskedByte, Prefix, prefixes};

fn probe(offset: usize, MaskedByte { value, fold }: MaskedByte) -> ByteProbe {
    ByteProbe { offset: offset as u8, fold, value }
}

/// The cheapest probes at `spot`.
pub(super) fn price(spot: &Spot<'_>) -> Option<Priced> {
    let mut all = Prefix::union(&spot.prefixes)?;
    for set in &mut all.0 {
        let passed = (set.len() <= effort::PROBED_SET).then(|| MaskedByte::covering(*set).bytes());
        // The frequencies are too rough to price a probe that passes mostly other bytes.
        *set =
            passed.filter(|passed| passed.len() <= 2 * effort::PROBED_SET).unwrap_or(ByteSet::ALL);
    }
    let (mut probes, mut best) = (Vec::new(), None);
    for (offset, odds) in
        offsets::rarest(&[all.clone()], spot.depth(), Test::Bytes, spot.frequencies)
    {
        if all.at(offset) == ByteSet::ALL {
            break;
        }
        probes.push(probe(offset, MaskedByte::covering(all.at(offset))));
        let scan = scans::LOAD + scans::BYTE_PROBE * probes.len() as f32;
        spot.offer(Design::Bytes(probes.clone()), scan, odds, &mut best);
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
