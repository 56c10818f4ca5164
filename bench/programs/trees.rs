//! Times `parse`, and weighs its heap, on patterns that make derivatives grow without bound.

use std::hint::black_box;

use cpu_time::ThreadTime;
use peak_alloc::PeakAlloc;
use prex::tree::Value;
use prex::{Parser, parser};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const LENGTHS: [usize; 2] = [100_000, 1_000_000];
const PASSES: usize = 5;
/// Linear growth gives 10 and quadratic 100. The slack is for caches and for vectors that double.
const WORST_GROWTH: f64 = 30.0;

struct Cost {
    /// Processor time, which other processes disturb less than the clock.
    milliseconds: f64,
    /// The most heap in use at once, the tree included.
    megabytes: f64,
}

/// The cost of parsing `length` characters: letters `a`, and then `end`.
fn measure(parser: &Parser, length: usize, end: &str) -> Cost {
    let text = "a".repeat(length - end.len()) + end;
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    let tree = parser.parse(&text).expect("the text matches");
    let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
    let letters = tree.root().descendants().filter_map(|node| match node.value() {
        Value::Char(letter) => Some(letter),
        _ => None,
    });
    assert!(letters.eq(text.chars()), "the tree of {parser} does not spell the text");

    // Passes touch as much memory at both lengths, so neither has the caches to itself.
    let parses = (LENGTHS[1] / length).min(10);
    let pass = |_| {
        let start = ThreadTime::now();
        black_box(Vec::from_iter((0..parses).map(|_| parser.parse(black_box(&text)))));
        start.elapsed().as_secs_f64() * 1e3 / parses as f64
    };
    Cost { milliseconds: (0..PASSES).map(pass).fold(f64::INFINITY, f64::min), megabytes }
}

pub fn main() -> harness::Result<()> {
    macro_rules! cases {
        ($($pattern:literal $end:literal,)*) => {[
            $(("dfa", parser!($pattern, engine = dfa), $end),)*
            $(("nfa", parser!($pattern, engine = nfa), $end),)*
        ]};
    }
    let cases = cases!("(a*)*" "", "(a*a*)*" "", "(a|aa)*" "", "(a*a*)|b" "", "(a*a*)+b" "b",);
    let show = |cost: &Cost| format!("{:>7.2} ms {:>6.2} MB", cost.milliseconds, cost.megabytes);
    println!("pattern    engine {:>20} {:>20}  growth of time, memory", LENGTHS[0], LENGTHS[1]);
    let mut worst: f64 = 0.0;
    for (engine, parser, end) in cases {
        let [short, long] = LENGTHS.map(|length| measure(parser, length, end));
        let time = long.milliseconds / short.milliseconds;
        let memory = long.megabytes / short.megabytes;
        worst = worst.max(time).max(memory);
        let (pattern, short, long) = (parser.as_str(), show(&short), show(&long));
        println!("{pattern:<10} {engine:<6} {short} {long}  {time:>4.1}x {memory:>4.1}x");
    }
    let counted = parser!("(a?){600}a{600}");
    println!("{counted} on 600 characters: {}", show(&measure(counted, 600, "")));
    println!("ten times the text cost at most {worst:.1} times as much");
    if worst <= WORST_GROWTH { Ok(()) } else { Err("the growth is not linear".into()) }
}
