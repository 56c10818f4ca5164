//! The words for each way of finding where a match may start.

use prex_automata::expr::ByteSet;
use prex_automata::program::{Owned, Prefilter, SequenceRun, Starts, TeddyMask, nibbles_hold};

use crate::show;

pub fn describe(starts: &Starts<Owned>) -> String {
    match starts {
        Starts::TextStart => "Tries offset 0 only, because every match begins there.".to_owned(),
        Starts::Everywhere => "Tries each offset.".to_owned(),
        Starts::Prefix(own) => {
            format!("Scans for {}, because every match begins so.", prefilter(own))
        }
        Starts::AfterByte(own) => format!(
            "Tries offset 0, then scans for {}, because every match begins one byte into that.",
            prefilter(own)
        ),
        Starts::Inner(inner) => format!(
            "Scans for {} and steps back to the start, because every match holds that.",
            prefilter(&inner.prefilter)
        ),
        Starts::FromEnd(_) => {
            "Runs the reverse DFA from the end of the text, because every match ends there."
                .to_owned()
        }
    }
}

pub fn prefilter(prefilter: &Prefilter<Owned>) -> String {
    let mut tests: Vec<(u8, String)> = match prefilter {
        Prefilter::Bytes(probes) => probes
            .iter()
            .map(|probe| (probe.offset, passing(|byte| byte | probe.fold == probe.value)))
            .collect(),
        Prefilter::Teddy(probes) => probes.iter().map(|probe| (probe.offset, set(probe))).collect(),
        Prefilter::Literals(index) => return format!("one of {} literals", index.literals.len()),
        Prefilter::Sequence(sequence) => {
            let run = |run: &SequenceRun| {
                let set = passing(|byte| nibbles_hold(&sequence.sets[run.set as usize], byte));
                match run.more {
                    0 => format!("{} of {set}", run.min),
                    SequenceRun::ANY => format!("{} or more of {set}", run.min),
                    more => format!("{} to {} of {set}", run.min, run.min + more),
                }
            };
            return Vec::from_iter(sequence.runs.iter().rev().map(run)).join(", then ");
        }
        Prefilter::Run(probe, len) => return format!("a run of {len} bytes of {}", set(probe)),
    };
    tests.sort();
    let tests: Vec<_> = tests.iter().map(|(offset, set)| format!("{set} at +{offset}")).collect();
    tests.join(" and ")
}

fn set(probe: &TeddyMask) -> String {
    passing(|byte| probe.low[byte as usize & 15] & probe.high[byte as usize >> 4] != 0)
}

fn passing(test: impl Fn(u8) -> bool) -> String {
    let bytes = (0..=u8::MAX).filter(|&byte| test(byte)).map(ByteSet::single);
    format!("`{}`", show::byte_set(bytes.fold(ByteSet::EMPTY, ByteSet::union)))
}
