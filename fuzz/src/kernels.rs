//! Holds the runtime's kernels, at this processor's level, to their definitions.

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use prex_runtime::kernels::{self, Window};
use prex_runtime::program::{Accelerator, ByteProbe, Literal, LiteralIndex, Prefilter, TeddyMask};

/// Reads a prefilter, a skip, an offset and a text from `input`. Prefilters may be ones that the compiler
/// never makes, since anyone can build them.
pub fn check(input: &[u8]) {
    let mut input = Unstructured::new(input);
    let (Ok(prefilter), Ok((ranges, count, stop_inside, at, padding))) =
        (filter(&mut input), input.arbitrary::<(_, u8, _, u8, u8)>())
    else {
        return;
    };
    // An allocation of the exact size lets the address sanitizer see a read past either end.
    let text = [&vec![b'~'; 2 * usize::from(padding)], input.take_rest()].concat();
    let (text, at) = (&*text.into_boxed_slice(), usize::from(at));

    let expected: Vec<_> = (at..text.len()).filter(|&at| fires(&prefilter, &text[at..])).collect();
    assert_eq!(scanned(&prefilter, text, at), expected, "{prefilter:?}");

    let run = Accelerator { ranges, count, stop_inside };
    let stop = kernels::skip(&run, text, at);
    if at <= text.len() {
        let stops = |byte: &u8| run.stops_at(*byte);
        assert_eq!(stop, text[at..].iter().position(stops).map_or(text.len(), |len| at + len));
        assert!((at..=stop).contains(&kernels::skip_any(&run, text, at)));
        assert!((at..=stop).contains(&kernels::skip_word(&run, text, at)));
        let last = text[at..].iter().rposition(stops);
        assert_eq!(kernels::skip_back(&run, &text[at..]), last.map_or(0, |last| last + 1));
    }
}

fn filter(input: &mut Unstructured<'_>) -> Result<Prefilter> {
    let set = |(offset, low, high)| TeddyMask { offset, low, high };
    let byte =
        |(offset, fold, value): (u8, u8, u8)| ByteProbe { offset, fold, value: value | fold };
    let (kind, count) = (input.int_in_range(0..=3)?, input.int_in_range(1..=5)?);
    Ok(match kind {
        0 => {
            let probes = (0..count).map(|_| input.arbitrary().map(byte));
            Prefilter::Bytes(&*probes.collect::<Result<Vec<_>>>()?.leak())
        }
        1 => {
            let probes = (0..count).map(|_| input.arbitrary().map(set));
            Prefilter::Teddy(&*probes.collect::<Result<Vec<_>>>()?.leak())
        }
        2 => Prefilter::Run(
            &*Box::leak(Box::new(set(input.arbitrary()?))),
            input.int_in_range(1..=40)?,
        ),
        _ => {
            // The third byte is not zero, so the padding after a text cannot stand for it.
            let (value, fold) =
                (input.arbitrary::<u64>()? | 1 << 16, u64::MAX << (8 * (count + 2)));
            let literal = Literal { value: value | fold, fold, number: 0 }.encode();
            let mut masks = Vec::new();
            for offset in 0..if input.arbitrary()? { 4 } else { 0 } {
                let (mut mask, byte) = (set(input.arbitrary()?), (value >> (8 * offset)) as u8);
                match (fold >> (8 * offset)) as u8 {
                    0 => mask.admit(0, 1 << (byte & 15), 1 << (byte >> 4)),
                    _ => mask.admit(0, u16::MAX, u16::MAX),
                }
                masks.push(mask);
            }
            let index: LiteralIndex = LiteralIndex {
                masks: &*masks.leak(),
                fourths: &[[0xFF; 4]][..],
                firsts: &[[0, 0], [1, 0]][..],
                literals: &*vec![literal].leak(),
            };
            Prefilter::Literals(&*Box::leak(Box::new(index)))
        }
    })
}

/// Whether `prefilter` fires at the start of `rest`.
fn fires(prefilter: &Prefilter, rest: &[u8]) -> bool {
    let at = |offset: u8| rest.get(usize::from(offset)).copied();
    let buckets = |probe: &TeddyMask, offset: u8| {
        at(offset).map_or(0, |byte| probe.low[byte as usize % 16] & probe.high[byte as usize / 16])
    };
    match *prefilter {
        Prefilter::Bytes(probes) => {
            probes.iter().all(|one| at(one.offset).map(|byte| byte | one.fold) == Some(one.value))
        }
        Prefilter::Teddy(probes) => {
            probes.iter().fold(0xFF, |all, probe| all & buckets(probe, probe.offset)) != 0
        }
        Prefilter::Run(probe, len) => (0..len).all(|offset| buckets(probe, offset) != 0),
        Prefilter::Literals(index) => index.numbers_at(rest, 0).next().is_some(),
        Prefilter::Sequence(_) => unreachable!("a sequence may fire in vain, so none is drawn"),
    }
}

/// Every offset from `at` on that the scans report.
fn scanned(prefilter: &Prefilter, text: &[u8], at: usize) -> Vec<usize> {
    let mut window = Window::EMPTY;
    let mut next = |at: usize| {
        window.first_from(at).or_else(|| {
            window = kernels::scan(prefilter, text, at);
            window.first()
        })
    };
    std::iter::successors(next(at), |&offset| next(offset + 1)).collect()
}
