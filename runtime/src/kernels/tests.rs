//! Every level that this machine has, against the naive kernels, at every length and alignment.

use std::boxed::Box;
use std::io::Write;
use std::sync::Mutex;
use std::vec::Vec;

use super::{
    ShortSearch, Window, candidates, isa, members, naive, run_end, run_start, scan, skip, skip_any,
    skip_back, skip_word, words,
};
use crate::bit_parallel::{Answer, BitParallel, Block, Mask, Reach};
use crate::program::{
    Accelerator, ByteProbe, Literal, LiteralIndex, Nibbles, Prefilter, Sequence, SequenceRun,
    TeddyMask, place_in_nibbles, word_at,
};
use crate::slot::Slot;

/// Long enough for the first block, two rounds of the main loop, and a part of a block.
const LONGEST: usize = 330;

/// Runs `check` with the kernels held to each level in turn.
fn at_each_level(what: &str, mut check: impl FnMut(&str)) {
    static LEVEL_IN_USE: Mutex<()> = Mutex::new(());
    let _alone = LEVEL_IN_USE.lock();
    for (level, name) in isa::LEVELS.into_iter().enumerate() {
        if isa::hold(level) {
            check(name);
        } else {
            assert_ne!(level, 0, "every target has its lowest level");
            // The harness hides what `eprintln!` writes in a test that passes, but not this.
            writeln!(
                std::io::stderr(),
                "NOT TESTED: {what} with {name}, which this machine or build lacks"
            )
            .unwrap();
        }
    }
}

/// Memory with an unmapped page on either side.
#[cfg(unix)]
fn fenced_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new and never freed, and the slice covers only its writable page.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        let all = libc::mmap(core::ptr::null_mut(), 3 * page, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        let middle = all.byte_add(page);
        assert_eq!(libc::mprotect(middle, page, libc::PROT_READ | libc::PROT_WRITE), 0);
        core::slice::from_raw_parts_mut(middle.cast(), page)
    }
}

#[cfg(not(unix))]
fn fenced_page() -> &'static mut [u8] {
    std::vec![0; 4096].leak()
}

/// Calls `check` on texts of every length that end at the fence, and so have every alignment, and
/// on those that begin at it. `a` and `B` are sparse in some and dense in others.
fn for_each_text(mut check: impl FnMut(&[u8])) {
    let page = fenced_page();
    let mut seed = 1_u32;
    for len in 0..=LONGEST {
        let sparseness = [2, 9, 150][len % 3];
        for byte in page[..LONGEST].iter_mut() {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let pool: &[u8] =
                if (seed >> 8).is_multiple_of(sparseness) { b"aaB\xE1" } else { b"z\0\xFF " };
            *byte = pool[(seed >> 28) as usize % 4];
        }
        let end = page.len();
        page.copy_within(..LONGEST, end - LONGEST);
        check(&page[end - len..]);
        check(&page[..len]);
    }
}

fn set(offset: u8, members: &[u8]) -> TeddyMask {
    let mut probe = TeddyMask { offset, low: [0; 16], high: [0; 16] };
    for (bucket, byte) in members.iter().enumerate() {
        probe.low[*byte as usize & 15] |= 1 << bucket;
        probe.high[*byte as usize >> 4] |= 1 << bucket;
    }
    probe
}

/// An index with one bucket, and if `with_teddies`, a Teddy for each word.
fn index(words: &[&[u8]], with_teddies: bool) -> &'static LiteralIndex {
    let literal = |word: &&[u8]| {
        let fold = u64::MAX << (8 * word.len());
        Literal { value: word_at(word, 0) | fold, fold, number: 0 }.encode()
    };
    let (firsts, literals): (&[_], &[_]) = (
        std::vec![[0, 0], [words.len() as u8, 0]].leak(),
        Vec::from_iter(words.iter().map(literal)).leak(),
    );
    let mut masks = Vec::new();
    for (word, offset) in words.iter().flat_map(|word| [0, 1, 2, 3].map(|offset| (word, offset))) {
        let mut mask = TeddyMask { offset, low: [0; 16], high: [0; 16] };
        match word.get(offset as usize) {
            Some(byte) => mask.admit(word.len() % 8, 1 << (byte & 15), 1 << (byte >> 4)),
            None => mask.admit(word.len() % 8, u16::MAX, u16::MAX),
        }
        masks.push(mask);
    }
    let masks: &[_] = if with_teddies { masks.leak() } else { &[] };
    Box::leak(Box::new(LiteralIndex { masks, fourths: &[[0xFF; 4]][..], firsts, literals }))
}

fn nibbles(bytes: &[u8]) -> Nibbles {
    let mut set = [0; 32];
    bytes.iter().map(|&byte| place_in_nibbles(byte)).for_each(|(column, bit)| set[column] |= bit);
    set
}

#[test]
fn every_level_finds_the_members_of_a_set() {
    at_each_level("sets of bytes", |name| {
        for bytes in [&b"a\xE1"[..], b"z\0\xFF "] {
            let set = &*Box::leak(Box::new(nibbles(bytes)));
            for_each_text(|text| {
                for at in (0..=text.len()).filter(|at| at % 29 == 0 || at + 2 > text.len()) {
                    let expected = text[at..]
                        .iter()
                        .take(64)
                        .rev()
                        .fold(0, |bits, byte| 2 * bits + bytes.contains(byte) as u64);
                    assert_eq!(members(set, text, at), expected, "{name} at {at} of {text:?}");
                    let after = text[at..].iter().take_while(|byte| bytes.contains(byte)).count();
                    assert_eq!(
                        run_end(set, text, at, text.len()),
                        at + after,
                        "{name} at {at} of {text:?}"
                    );
                    let before =
                        text[..at].iter().rev().take_while(|byte| bytes.contains(byte)).count();
                    assert_eq!(
                        run_start(set, text, 0, at),
                        at - before,
                        "{name} at {at} of {text:?}"
                    );
                }
            });
        }
    });
}

#[test]
fn a_sequence_fires_where_it_matches_or_goes_on_out_of_sight() {
    let run = |set, min, more, is_fixed| SequenceRun { set, min, more, is_wide: false, is_fixed };
    // `[z\0\xFF ]{2,}a`
    let runs = std::vec![run(1, 1, 0, false), run(0, 2, SequenceRun::ANY, true)].leak();
    let sets = std::vec![nibbles(b"z\0\xFF "), nibbles(b"a")].leak();
    let prefilter =
        Prefilter::Sequence(&*Box::leak(Box::new(Sequence { sets: &*sets, runs: &*runs })));
    let mut fired = 0;
    for_each_text(|text| {
        let offsets = all_offsets(&scan, &prefilter, text);
        fired += offsets.len();
        for at in 0..text.len() {
            let len = text[at..].iter().take_while(|byte| b"z\0\xFF ".contains(byte)).count();
            let matches = len >= 2 && text.get(at + len) == Some(&b'a');
            assert!(
                offsets.contains(&at) == matches || (!matches && len >= 64),
                "at {at} of {text:?}"
            );
        }
    });
    assert!(fired > 1000, "it fired only {fired} times");
}

fn prefilters() -> Vec<Prefilter> {
    let byte = |offset, fold, value| ByteProbe { offset, fold, value };
    let bytes = std::vec![byte(3, 0, b'a'), byte(0, 0x20, b'b'), byte(23, 0xFF, 0xFF)].leak();
    let sets =
        std::vec![set(1, b"a\xE1B"), set(0, b"aB\0"), set(17, b"z\0\0"), set(2, b"a\xFF ")].leak();
    let common = &*Box::leak(Box::new(set(0, b"z\0\xFF ")));
    let mut prefilters: Vec<Prefilter> =
        (1..=3).map(|count| Prefilter::Bytes(&bytes[..count])).collect();
    prefilters.extend((1..=4).map(|count| Prefilter::Teddy(&sets[..count])));
    prefilters.extend([1, 5, 13, 32].map(|len| Prefilter::Run(common, len)));
    let literal = [(0, b'a'), (1, b'a'), (2, b'b'), (4, b'a')]
        .map(|(offset, value)| byte(offset, 0x20, value));
    prefilters.push(Prefilter::Bytes(&*literal.to_vec().leak()));
    let words: [&[u8]; 4] = [b"aaB", b"aBaa", b"z\0\xFF z", b"aaaaaaB"];
    prefilters.extend([false, true].map(|teddies| Prefilter::Literals(index(&words, teddies))));
    prefilters.push(Prefilter::Literals(index(&[b"zzz", b"   ", b"aaB"], true)));
    prefilters
}

/// Every offset at which `scan` fires, found the way that a search does.
fn all_offsets(
    scan: &dyn Fn(&Prefilter, &[u8], usize) -> Window,
    prefilter: &Prefilter,
    text: &[u8],
) -> Vec<usize> {
    let (mut offsets, mut window, mut at) = (Vec::new(), Window::EMPTY, 0);
    loop {
        if window.first_from(at).is_none() {
            window = scan(prefilter, text, at);
        }
        let Some(offset) = window.first_from(at) else { return offsets };
        offsets.push(offset);
        at = offset + 1;
    }
}

fn assert_scans(
    name: &str,
    scan: &dyn Fn(&Prefilter, &[u8], usize) -> Window,
    prefilter: &Prefilter,
) {
    let mut fired = 0;
    for_each_text(|text| {
        let expected = all_offsets(&naive::scan, prefilter, text);
        fired += expected.len();
        assert_eq!(all_offsets(scan, prefilter, text), expected, "{name} {prefilter:?} {text:?}");
        for beyond in [text.len(), text.len() + 70, usize::MAX] {
            assert_eq!(scan(prefilter, text, beyond).first(), None);
        }
    });
    assert!(fired > 0, "{prefilter:?} was never seen to fire");
}

#[test]
fn every_level_scans_like_the_naive_kernel() {
    let prefilters = prefilters();
    at_each_level("scanning", |name| {
        prefilters.iter().for_each(|prefilter| assert_scans(name, &scan, prefilter));
    });
}

#[test]
fn a_scan_by_its_rarest_probe_alone_misses_nothing() {
    let byte = |offset, value| ByteProbe { offset, fold: 0, value };
    let bytes = Prefilter::Bytes(&*std::vec![byte(2, b'B'), byte(0, b'a')].leak());
    let teddy = Prefilter::Teddy(&*std::vec![set(2, b"B"), set(0, b"a")].leak());
    at_each_level("long scans", |name| {
        let mut text = std::vec![0; 11_000];
        let text = &mut text[..];
        for (at, decoy) in
            (8000..text.len() - 2).step_by(5).zip([0, 8400, 10_000].into_iter().cycle())
        {
            text.fill(b'z');
            (text[decoy], text[at], text[at + 2]) = (b'B', b'a', b'B');
            for prefilter in [&bytes, &teddy] {
                assert_eq!(all_offsets(&scan, prefilter, text), [at], "{name} {prefilter:?}");
            }
        }
    });
}

#[test]
fn words_scan_like_the_naive_kernel() {
    for prefilter in prefilters() {
        if let Prefilter::Bytes(probes) = prefilter {
            assert_scans("words", &|_, text, at| words::scan(probes, text, at), &prefilter);
        }
    }
}

/// Calls `check` with a run, a text, an offset, and which bytes of the text end the run.
fn for_each_run(check: impl Fn(&Accelerator, &[u8], usize, &[bool])) {
    let runs: [(&[(u8, u8)], bool); 6] = [
        (&[], true),
        (&[(b'a', b'a')], true),
        (&[(b'a', b'a'), (b'B', b'B'), (0xE1, 0xE1)], true),
        (&[(b'A', b'Z'), (0x80, 0xFE)], true),
        (&[(0, 0xFF)], false),
        (&[(0, 0x20), (b'a', b'a'), (b'z', b'z'), (0xF0, 0xFF)], false),
    ];
    for_each_text(|text| {
        for (ranges, stop_inside) in runs {
            let inside =
                |byte: &u8| ranges.iter().any(|(first, last)| (first..=last).contains(&byte));
            let stops: Vec<bool> = text.iter().map(|byte| inside(byte) == stop_inside).collect();
            for at in (0..=text.len()).filter(|at| at % 13 == 0 || at + 18 > text.len()) {
                check(&Accelerator::new(ranges, stop_inside), text, at, &stops);
            }
        }
    });
}

#[test]
fn skipping_stops_at_the_first_byte_that_ends_the_run() {
    for_each_run(|run, text, at, stops| {
        let stop = (at..text.len()).find(|&at| stops[at]).unwrap_or(text.len());
        let left = text.len() - at;
        let any = if text.len() >= 16 && left >= 4 { stop } else { at };
        let word = if left >= 128 { stop.min(at + 16) } else { at };
        let found =
            [skip, words::skip, naive::skip, skip_any, skip_word].map(|skip| skip(run, text, at));
        assert_eq!(found, [stop, stop, stop, any, word], "{run:?} at {at} of {text:?}");
    });
}

#[test]
fn skipping_back_stops_after_the_last_byte_that_ends_the_run() {
    for_each_run(|run, text, at, stops| {
        for part in [0..at, at..text.len()] {
            let stop =
                stops[part.clone()].iter().rposition(|&stops| stops).map_or(0, |last| last + 1);
            let found = [skip_back, naive::skip_back].map(|skip| skip(run, &text[part.clone()]));
            assert_eq!(found, [stop, stop], "{run:?} in {part:?} of {text:?}");
        }
    });
}

/// Holds each test of a block to its definition, and answers with the length of the text.
struct EveryTest<const MIN_LEN: usize>;

impl<const MIN_LEN: usize> BitParallel for EveryTest<MIN_LEN> {
    const MIN_LEN: usize = MIN_LEN;
    const CLUE_LEN: usize = 1;

    fn clues(block: impl Block) -> Mask {
        block.byte(0, b'B')
    }

    fn search(block: impl Block, text: &[u8], _: Reach, _: Option<&mut [Slot]>) -> Answer {
        let table = &[b' ', b'a', 0x10, 0, 0, 0, 0, 0, 0, 0, 0xC0, 0, 0, 0, 0, 0x7F];
        let entry = |byte: u8| table[byte as usize % 16];
        let tests: [(Mask, &dyn Fn(u8) -> bool); 6] = [
            (block.byte(0x20, b'b'), &|byte| byte | 0x20 == b'b'),
            (block.range(b'B', 0xE1), &|byte| (b'B'..=0xE1).contains(&byte)),
            (block.range(0, b' '), &|byte| byte <= b' '),
            (block.listed(table), &|byte| byte < 0x80 && entry(byte) == byte),
            (block.ascii(table), &|byte| byte < 0x80 && entry(byte) >> (byte / 16) & 1 == 1),
            (block.leads(table), &|byte| byte >= 0x80 && byte - 0x80 > entry(byte)),
        ];
        for (index, (mask, passes)) in tests.into_iter().enumerate() {
            for at in 0..64 {
                let byte = text.get(at).copied().unwrap_or(0);
                assert_eq!(mask.has(at), passes(byte), "test {index} at {at} of {text:?}");
            }
        }
        Answer::at(0, text.len())
    }
}

#[test]
fn short_texts_are_classified_and_others_are_left_alone() {
    let searches = [(0, ShortSearch::of::<EveryTest<0>>()), (4, ShortSearch::of::<EveryTest<4>>())];
    at_each_level("classifying", |name| {
        for_each_text(|text| {
            for (_, search) in searches.into_iter().filter(|search| search.0 <= text.len()) {
                let ends_at_fence = text.as_ptr_range().end.addr() % 4096 == 0;
                let has_clue = text.contains(&b'B');
                let expected = match text.len() {
                    _ if !name.starts_with("AVX") || (ends_at_fence && !text.is_empty()) => {
                        [Answer::UNKNOWN; 2]
                    }
                    len @ ..64 if has_clue => [Answer::at(0, len); 2],
                    len @ ..64 => [Answer::NO, Answer::at(0, len)],
                    64..=96 if !has_clue => [Answer::NO, Answer::UNKNOWN],
                    _ => [Answer::UNKNOWN; 2],
                };
                let found =
                    [Reach::SEARCH, Reach::WHOLE].map(|reach| search.run(text, reach, None));
                assert_eq!(found, expected, "{name} {text:?}");
            }
        });
    });
}

/// A byte that surrounds a text and is not in it.
const OUTSIDE: u8 = b'!';

/// Claims any lengths, and fails if a block shows it a byte from outside the text.
struct Prying<const MIN_LEN: usize, const CLUE_LEN: usize>;

impl<const MIN_LEN: usize, const CLUE_LEN: usize> BitParallel for Prying<MIN_LEN, CLUE_LEN> {
    const MIN_LEN: usize = MIN_LEN;
    const CLUE_LEN: usize = CLUE_LEN;

    fn clues(block: impl Block) -> Mask {
        for offset in [0, 1, 31, 32, 33, 64, 4096, usize::MAX - 40, usize::MAX] {
            let ahead = block.ahead(offset);
            for moved in [ahead, ahead.ahead(offset), block.shorter_by(offset).ahead(1)] {
                assert_eq!(moved.byte(0, OUTSIDE), Mask::EMPTY, "{CLUE_LEN} bytes, {offset} ahead");
            }
        }
        Mask::EMPTY
    }

    fn search(block: impl Block, _: &[u8], _: Reach, _: Option<&mut [Slot]>) -> Answer {
        Answer::whether(Self::clues(block).any())
    }
}

#[test]
fn no_length_that_a_pattern_claims_shows_it_a_byte_outside_the_text() {
    fn with_clue_len<const CLUE_LEN: usize>() -> [ShortSearch; 5] {
        [
            ShortSearch::of::<Prying<0, CLUE_LEN>>(),
            ShortSearch::of::<Prying<1, CLUE_LEN>>(),
            ShortSearch::of::<Prying<3, CLUE_LEN>>(),
            ShortSearch::of::<Prying<4, CLUE_LEN>>(),
            ShortSearch::of::<Prying<100, CLUE_LEN>>(),
        ]
    }
    let searches = [
        with_clue_len::<0>(),
        with_clue_len::<1>(),
        with_clue_len::<32>(),
        with_clue_len::<33>(),
        with_clue_len::<34>(),
        with_clue_len::<{ usize::MAX - 31 }>(),
        with_clue_len::<{ usize::MAX - 30 }>(),
        with_clue_len::<{ usize::MAX }>(),
    ];
    let page = fenced_page();
    at_each_level("hostile lengths", |name| {
        let mut answers = 0;
        for (start, len) in (0..140).flat_map(|len| [(0, len), (1000, len)]) {
            page.fill(OUTSIDE);
            let text = &mut page[start..start + len];
            text.fill(b'z');
            for search in searches.as_flattened() {
                answers += (search.run(text, Reach::SEARCH, None) == Answer::NO) as usize;
            }
        }
        assert_eq!(answers > 0, name.starts_with("AVX"), "{name}");
        assert_eq!(answers > 0, ShortSearch::is_available(), "{name}");
    });
}

#[test]
fn offsets_far_beyond_the_text_read_nothing() {
    let set = &*Box::leak(Box::new([0xFF; 32]));
    let indexes = [false, true].map(|teddies| index(&[b"zzz", b"aaB"], teddies));
    let run = Accelerator::new(&[], true);
    at_each_level("offsets that wrap", |name| {
        for_each_text(|text| {
            for at in [text.len() + 1, usize::MAX / 2, usize::MAX - 63, usize::MAX - 15, usize::MAX]
            {
                assert_eq!(members(set, text, at), 0, "{name} at {at}");
                for index in indexes {
                    assert_eq!(candidates(index, text, at, usize::MAX).first(), None, "{name}");
                }
                assert_eq!([skip_any, skip_word].map(|skip| skip(&run, text, at)), [at; 2]);
                // Its answer means nothing here, so only the fences judge it.
                core::hint::black_box(skip(&run, text, at));
            }
        });
    });
}

#[test]
fn the_furthest_probe_stays_in_the_text() {
    let any = |offset| ByteProbe { offset, fold: 0xFF, value: 0xFF };
    let bytes = Prefilter::Bytes(&*std::vec![any(0), any(u8::MAX)].leak());
    let teddy = Prefilter::Teddy(&*std::vec![set(u8::MAX, b"z\0\xFF ")].leak());
    at_each_level("far probes", |name| {
        [bytes, teddy].iter().for_each(|prefilter| assert_scans(name, &scan, prefilter));
    });
}
