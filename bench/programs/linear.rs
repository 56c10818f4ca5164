//! Times one search on a text and on one ten times as long, for patterns that are hard on engines.

use std::hint::black_box;
use std::time::Instant;

use prex::Regex;
use prex_testkit::hostile::Hostile;

const SHORT: usize = 100_000;
/// Runs of each text in a pass. Passes of equal length lose as much to other processes.
const RUNS: [u32; 2] = [10, 1];
const PASSES: usize = 3;
/// Linear time gives 10 and quadratic 100. The slack is for caches and for other processes.
const WORST_GROWTH: f64 = 30.0;

type TimedSearch = fn(&Regex, &str) -> bool;

const SEARCHES: [(&str, TimedSearch); 3] = [
    ("is_match", |regex, text| regex.is_match(text)),
    ("find", |regex, text| regex.find(text).is_some()),
    ("captures", |regex, text| regex.captures(text).is_some()),
];

pub fn main() -> harness::Result<()> {
    println!("nanoseconds a byte at 1 MB, and (time at 1 MB / time at 100 kB)");
    println!(
        "{:<24} {:<20} engine {:>16} {:>16} {:>16}",
        "pattern", "text", "is_match", "find", "captures"
    );
    let mut worst: f64 = 0.0;
    for case in prex_testkit::hostile_cases!() {
        for matching in [false, true] {
            let texts = [SHORT, SHORT * 10].map(|length| case.text(length, matching));
            let shape = format!("{}…{}", case.unit, if matching { case.hit } else { case.miss });
            for (regex, engine) in case.engines.into_iter().zip(Hostile::ENGINES) {
                print!("{:<24} {shape:<20.20} {engine:<6}", regex.as_str());
                for (name, search) in SEARCHES {
                    let mut best = [f64::INFINITY; 2];
                    for _ in 0..PASSES {
                        for ((text, runs), best) in texts.iter().zip(RUNS).zip(&mut best) {
                            let start = Instant::now();
                            for _ in 0..runs {
                                let found = search(black_box(regex), black_box(text));
                                assert_eq!(found, matching, "{name} of {regex} on {shape}");
                            }
                            *best = best.min(start.elapsed().as_nanos() as f64 / f64::from(runs));
                        }
                    }
                    let growth = best[1] / best[0];
                    worst = worst.max(growth);
                    print!(" {:>8.2} ({growth:>4.1}x)", best[1] / texts[1].len() as f64);
                }
                println!();
            }
        }
    }
    println!("ten times the text took at most {worst:.1} times as long");
    if worst <= WORST_GROWTH { Ok(()) } else { Err("the growth is not linear".into()) }
}
