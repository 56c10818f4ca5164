//! Picking the few offsets that byte probes or a Teddy test.

use super::Test;
use crate::costs::frequency::{
    ADJACENT_PENALTY, Frequencies, NEAR_PENALTY, Odds, RUN_GOES_ON, given_others, index_of_least,
};
use crate::expr::ByteSet;
use crate::program::{ByteProbe, TeddyMask};
use crate::required::Prefix;

/// The offsets below `depth` for `test`, each the one that rules out most of a text after those before it.
/// With each come the odds that some prefix passes all so far.
pub(super) fn rarest(
    prefixes: &[Prefix],
    depth: usize,
    test: Test,
    frequencies: &Frequencies,
) -> Vec<(usize, Odds)> {
    let (count, is_probes) = (prefixes.len(), test == Test::Bytes);
    let most = if is_probes { ByteProbe::AT_ONCE } else { TeddyMask::AT_ONCE };
    // For each offset and prefix: the odds as a first test, and the chance as a further one.
    let mut table: Vec<(Odds, f32)> = Vec::with_capacity(depth * count);
    let mut last = (ByteSet::EMPTY, (Odds::SURE, 1.0));
    for offset in 0..depth {
        for prefix in prefixes {
            let set = prefix.at(offset);
            if set != last.0 {
                let odds = frequencies.odds(set);
                last = (set, (odds, given_others(odds.chance, false)));
            }
            table.push(last.1);
        }
    }
    let (mut passed, mut chosen) = (vec![Odds::SURE; count], Vec::<(usize, Odds)>::new());
    let mut penalties = vec![1.0; depth];
    while chosen.len() < depth.min(most) {
        let chance = |offset: usize, prefix: usize| {
            let (first, further) = table[offset * count + prefix];
            if chosen.is_empty() { first.chance } else { further }
        };
        let mut totals = penalties.clone();
        for (offset, total) in totals.iter_mut().enumerate() {
            let (mut sum, mut prefix) = (0.0, 0);
            while prefix < count {
                sum += passed[prefix].chance * chance(offset, prefix);
                prefix += 1;
            }
            *total *= sum;
        }
        let rarest = index_of_least(&totals);
        let mut foreign = 0.0_f32;
        for (prefix, own) in passed.iter_mut().enumerate() {
            *own = own
                .and(Odds { chance: chance(rarest, prefix), ..table[rarest * count + prefix].0 });
            foreign = foreign.max(own.foreign);
        }
        chosen.push((rarest, Odds { chance: totals[rarest], foreign }));
        for (offset, penalty) in penalties.iter_mut().enumerate() {
            *penalty *= match offset.abs_diff(rarest) {
                0 => f32::INFINITY,
                1 if is_probes => ADJACENT_PENALTY,
                1 | 2 if !is_probes => NEAR_PENALTY,
                _ => 1.0,
            };
            // A text that is full of one byte would pass any number of probes for it.
            if is_probes && prefixes[0].at(offset) == prefixes[0].at(rarest) {
                let further = &mut table[offset * count].1;
                *further = further.max(RUN_GOES_ON);
            }
        }
    }
    chosen
}
