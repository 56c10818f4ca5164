//! Times pieces of work that take turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::Result;

const TIME_FOR_A_CASE: Duration = Duration::from_millis(250);

/// The best times of two workers that take turns, in nanoseconds.
pub fn race(workers: [&dyn Fn() -> usize; 2]) -> Result<[f64; 2]> {
    let (mut best, begun) = ([Duration::MAX; 2], Instant::now());
    while begun.elapsed() < TIME_FOR_A_CASE {
        let results = [0, 1].map(|lane| {
            let start = Instant::now();
            let result = black_box(workers[lane]());
            best[lane] = best[lane].min(start.elapsed());
            result
        });
        if results[0] != results[1] {
            return Err(format!("a timed pass gave {results:?}").into());
        }
    }
    Ok(best.map(|time| time.as_nanos() as f64))
}

/// Prints the mean and the worst of `ratios` beside the mean's target.
pub fn summarise(title: &str, ratios: &[f64], target: f64) {
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    let verdict = if mean >= target { "met" } else { "MISSED" };
    println!("= {title}: {mean:.2}x, worst {worst:.2}x; target {target}x {verdict}");
}
