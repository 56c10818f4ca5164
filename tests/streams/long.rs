//! Texts that pass through the buffer several times, with each kind of prefilter.

use prex_testkit::stream::{Timing, check};
use prex_testkit::{Searcher, round_rng};

use crate::engines;

#[test]
fn long_texts_give_the_answers_of_the_whole() {
    let cases = [
        engines!(r"\btoken=(\w+)"),
        engines!("(?m)^(BEGIN)?$"),
        engines!(r"(\w+)@é*"),
        engines!(r#""[^"]*"|\d+"#),
        engines!("(?s)BEGIN.*?END"),
        engines!(r"<[^>]*>|\w+"),
        engines!(r"@[^>]*>|\b\d+|END@"),
        engines!(r"(?s)END(?=[^>]*>)|é(€)"),
        engines!(r"^|\d*\z"),
        engines!(r"\b"),
        engines!(r"(?-u:\xFF)+\b"),
        engines!(r"(?<=token=)\w(?=(\w*))"),
        engines!("(?s)(?<=BEGIN(?:[^é]*é[^é]*é)*[^é]*)END"),
        engines!("(?s-u)(?<=^(?:...)*)@"),
    ];
    let rare: [&[u8]; 8] = [b"token=", b"BEGIN", b"END", b"\"", b"@", b"\xFF", b"\xC3", b"\n\n"];
    let common = ["word", " ", "é", "12", "\n", "€"].map(str::as_bytes);
    for (round, [auto, nfa]) in (0..).zip(cases) {
        let rng = &mut round_rng(17, round);
        let pieces =
            (0..4_000).map(|_| rare.get(rng.usize(..80)).unwrap_or(&common[rng.usize(..6)]));
        let mut text = Vec::from_iter(pieces.copied().flatten().copied());
        // So rare that most buffers have neither.
        text.insert(rng.usize(1_000..3_000), b'<');
        text.insert(rng.usize(5_000..8_000), b'>');
        assert!(auto.is_match(&text), "{auto}");
        let searchers: [&dyn Searcher; 2] = [auto, nfa];
        check(&searchers, &text, Timing::Loose).unwrap_or_else(|(_, why)| panic!("{auto} {why}"));
    }
}
