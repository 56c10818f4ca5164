//! Times pieces of work that take turns, and words the outcome.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::Result;

/// The first pass fills caches, and the best of the rest counts.
pub(crate) const FEWEST_PASSES: usize = 3;

/// The best time of each worker, in nanoseconds. They must all give the same result.
pub fn race<const N: usize>(
    budget: Duration,
    workers: [&dyn Fn() -> usize; N],
) -> Result<[f64; N]> {
    let workers = workers.map(|worker| move |()| worker());
    race_on_each(budget, &[()], workers.each_ref().map(|worker| worker as _))
}

/// The same, as the sum of the best times on each of `inputs`. A pass takes all of them in turn.
pub fn race_on_each<Input: Copy, const N: usize>(
    budget: Duration,
    inputs: &[Input],
    workers: [&dyn Fn(Input) -> usize; N],
) -> Result<[f64; N]> {
    let (mut best, begun, mut passes) = (vec![[Duration::MAX; N]; inputs.len()], Instant::now(), 0);
    while passes < FEWEST_PASSES || begun.elapsed() < budget {
        let results: [usize; N] = std::array::from_fn(|lane| {
            inputs.iter().zip(&mut best).fold(0_usize, |sum, (&input, best)| {
                let start = Instant::now();
                let result = black_box(workers[lane](black_box(input)));
                best[lane] = best[lane].min(start.elapsed());
                sum.wrapping_add(result)
            })
        });
        if results.iter().any(|&result| result != results[0]) {
            return Err(format!("a timed pass gave {results:?}").into());
        }
        passes += 1;
    }
    Ok(std::array::from_fn(|lane| best.iter().map(|best| best[lane].as_nanos() as f64).sum()))
}

/// The mean of ratios, if there are any.
pub fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0), |(sum, count), value| (sum + value.ln(), count + 1));
    (count > 0).then(|| (sum / f64::from(count)).exp())
}

/// The word for a target that was met, or was not.
pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "MISSED" }
}

/// Prints the mean and the worst of `ratios` beside the mean's target.
pub fn summarise(title: &str, ratios: &[f64], target: f64) {
    let Some(mean) = geometric_mean(ratios.iter().copied()) else { return };
    let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    let verdict = verdict(mean >= target);
    println!("= {title}: {mean:.2}x, worst {worst:.2}x; target {target}x {verdict}");
}
