//! Times searches of a generated stream beside the same searches of that text in memory, and beside
//! Hyperscan's stream mode.

use std::hint::black_box;
use std::io::{self, Read, Write};
use std::time::Instant;

use harness::data::{haystack_file, shared_folder};
use harness::race::{summarise, verdict};
use prex::bytes::{Regex, regex};

/// The driver makes this the allocator. `lib.rs` can have only one, which is that of `trees`.
const HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const TARGET: f64 = 0.8;
const MOST_HEAP: usize = 4 << 20;
const PASSES: usize = 3;
/// The length of the text that the reader repeats. It is small so that reading costs little, and odd so
/// that each read cuts it elsewhere.
const BLOCK: usize = 100_003;
/// The block has one of these after this many lines.
const PLANTED: (&str, usize) =
    ("token=f00dcafe from ada@example.org on 2031-04-02 <!-- sent -->\n", 1_000);

/// Each pattern, with a replacement if that is what is timed.
const CASES: [(&Regex, Option<&str>); 13] = [
    (regex!(r"\btoken=\w+"), None),
    (regex!("Sherlock Holmes"), None),
    (regex!("(?i)sherlock|watson|moriarty"), None),
    (regex!(r"[0-9]{4}-[0-9]{2}-[0-9]{2}"), None),
    (regex!(r"[\w.]+@[\w.]+"), None),
    (regex!("(?m)^.*token.*$"), None),
    (regex!("(?s)<!--.*?-->"), None),
    (regex!(r"(?<=token=)\w+(?= )"), None),
    (regex!("[A-Z][a-z]+"), None),
    (regex!(r"\w+"), None),
    (regex!(r"(?s)/\*.*?\*/|\w+"), None),
    (regex!(r"\btoken=\w+"), Some("token=***")),
    (regex!("([A-Z])([a-z]+)"), Some("$2$1")),
];

/// Gives `block` over and over, until `left` runs out.
struct Generated<'a> {
    block: &'a [u8],
    at: usize,
    left: usize,
}

impl Read for Generated<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let count = room.len().min(self.left).min(self.block.len() - self.at);
        room[..count].copy_from_slice(&self.block[self.at..][..count]);
        (self.at, self.left) = ((self.at + count) % self.block.len(), self.left - count);
        Ok(count)
    }
}

/// Counts what is written to it.
struct Tally(usize);

impl Write for Tally {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += black_box(bytes).len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The seconds that another engine takes on a stream, unless it refuses the pattern.
pub type Peer = fn(&str, &mut dyn Read) -> Option<f64>;

fn block() -> harness::Result<Vec<u8>> {
    let prose = haystack_file(&shared_folder()?, "en-sampled.txt")?;
    let lines = Vec::from_iter(prose.split_inclusive(|&byte| byte == b'\n'));
    let mut block =
        Vec::from_iter(lines.chunks(PLANTED.1).map(<[_]>::concat)).join(PLANTED.0.as_bytes());
    block.truncate(BLOCK);
    Ok(block)
}

/// The sum of the matches' ends, or else the length of the replaced text.
fn in_memory(regex: &Regex, replacement: Option<&str>, text: &[u8]) -> u64 {
    match replacement {
        Some(replacement) => regex.replace_all(text, replacement.as_bytes()).len() as u64,
        None => regex.find_iter(text).map(|found| found.end() as u64).sum(),
    }
}

fn streamed(regex: &Regex, replacement: Option<&str>, reader: impl Read) -> io::Result<u64> {
    let Some(replacement) = replacement else {
        return regex.stream_find_iter(reader).map(|found| Ok(black_box(&found?).end())).sum();
    };
    let mut tally = Tally(0);
    regex.stream_replace_all(reader, &mut tally, replacement.as_bytes())?;
    Ok(tally.0 as u64)
}

/// Runs `work`, and lowers `best` to its seconds.
fn timed<T>(best: &mut f64, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *best = best.min(start.elapsed().as_secs_f64());
    result
}

pub fn main(megabytes: usize, hyperscan: Peer) -> harness::Result<()> {
    let (block, len) = (&block()?, megabytes * 1_000_000);
    let reader = || Generated { block, at: 0, left: len };
    let mut text = Vec::with_capacity(len);
    reader().read_to_end(&mut text)?;
    let speed = |seconds: f64| format!("{:.0}", megabytes as f64 / seconds);
    println!("MB/s on {megabytes} MB, the best of {PASSES} passes");
    println!("{:<46} in memory  streamed  ratio  heap, KiB  Hyperscan", "pattern");
    let (mut ratios, mut most_heap) = (Vec::new(), 0);
    for (regex, replacement) in CASES {
        let (mut whole, mut pieces, mut heap) = (f64::INFINITY, f64::INFINITY, 0);
        for _ in 0..PASSES {
            let expected = timed(&mut whole, || in_memory(black_box(regex), replacement, &text));
            HEAP.reset_peak_usage();
            let before = HEAP.current_usage();
            if timed(&mut pieces, || streamed(black_box(regex), replacement, reader()))? != expected
            {
                return Err(format!("{regex} gives another result on a stream").into());
            }
            heap = heap.max(HEAP.peak_usage() - before);
        }
        let passes = (0..PASSES).filter(|_| replacement.is_none());
        let peer = passes.map_while(|_| hyperscan(regex.as_str(), &mut reader())).reduce(f64::min);
        let name = replacement.map_or(regex.to_string(), |text| format!("{regex} to {text}"));
        println!(
            "{name:<46} {:>9} {:>9} {:>6.2} {:>10} {:>10}",
            speed(whole),
            speed(pieces),
            whole / pieces,
            heap / 1024,
            peer.map_or("-".into(), speed),
        );
        ratios.push(whole / pieces);
        most_heap = most_heap.max(heap);
    }
    summarise("streamed, beside in memory", &ratios, TARGET);
    println!(
        "= most heap: {} KiB; target 4 MiB {}",
        most_heap / 1024,
        verdict(most_heap < MOST_HEAP)
    );
    Ok(())
}
