//! Checks the answers of the engines on one case, and times them in turn.

use std::sync::Barrier;
use std::time::{Duration, Instant};

use super::contestant::{Contestant, Peer, Work};
use crate::race::FEWEST_PASSES;

/// The peers, in the order of the columns.
pub const PEERS: [&str; 3] = ["regex", "PCRE2-JIT", "Hyperscan"];

/// A run that is longer than this and than its case's budget is timed only once.
const LONG_RUN: Duration = Duration::from_millis(50);

/// The pattern as the C libraries take it, and whether it is for Unicode.
#[cfg(any(feature = "pcre2", feature = "hyperscan"))]
pub fn without_ascii_flag(pattern: &str) -> (String, bool) {
    (pattern.replace("(?-u)", ""), !pattern.contains("(?-u)"))
}

/// The times of one case, in nanoseconds for one run of its work.
pub struct Timing {
    pub prex: f64,
    /// For each of [`PEERS`] that was entered, its time or why it has none.
    pub peers: [Option<Result<f64, String>>; 3],
}

/// How to time one case.
#[derive(Clone, Copy)]
pub struct Method {
    pub budget: Duration,
    pub threads: usize,
}

/// Times every engine that gives the right answer: `expected`, or else the first peer's.
///
/// # Errors
///
/// How prex or the first peer went wrong.
pub fn measure(
    prex: &dyn Contestant,
    peers: &[Option<Peer>; 3],
    work: &Work<'_>,
    expected: Option<u64>,
    method: Method,
) -> Result<Timing, String> {
    let Some(Ok(regex)) = &peers[0] else { return Err("the first peer refuses it".into()) };
    // This also warms the regex crate's lazy DFA, before any clock runs.
    if prex.digest(work) != regex.digest(work) {
        return Err("prex finds other spans than the first peer".into());
    }
    let enter = |contestant, expected| Lane::new(contestant, work, expected, method);
    let judge = enter(regex.as_ref(), expected).map_err(|why| format!("the first peer {why}"))?;
    let expected = Some(judge.answer);
    let mut own = enter(prex, expected).map_err(|why| format!("prex {why}"))?;
    let [pcre2, hyperscan] = [1, 2].map(|peer| match peers[peer].as_ref()? {
        Ok(contestant) => Some(enter(contestant.as_ref(), expected)),
        Err(why) => Some(Err(format!("does not compile it: {}", why.lines().next().unwrap_or("")))),
    });
    let mut lanes = [Some(Ok(judge)), pcre2, hyperscan];
    let (start, mut passes) = (Instant::now(), 0);
    while passes < FEWEST_PASSES || start.elapsed() < method.budget {
        for lane in lanes.iter_mut().flatten().flatten().chain([&mut own]) {
            lane.pass(work, method.threads)?;
        }
        passes += 1;
    }
    Ok(Timing { prex: own.best, peers: lanes.map(|lane| Some(lane?.map(|lane| lane.best))) })
}

/// One engine's part in a measurement.
struct Lane<'a> {
    contestant: &'a dyn Contestant,
    answer: u64,
    /// Zero if its first run was long enough to stand.
    runs_per_pass: u32,
    best: f64,
}

impl<'a> Lane<'a> {
    fn new(
        contestant: &'a dyn Contestant,
        work: &Work<'_>,
        expected: Option<u64>,
        method: Method,
    ) -> Result<Lane<'a>, String> {
        let start = Instant::now();
        let answer = contestant.run(work).ok_or("gives up")?;
        let first = start.elapsed();
        if let Some(expected) = expected.filter(|&expected| expected != answer) {
            return Err(format!("answers {answer}, not {expected}"));
        }
        if first > LONG_RUN.max(method.budget) && method.threads == 1 {
            return Ok(Lane {
                contestant,
                answer,
                runs_per_pass: 0,
                best: first.as_nanos() as f64,
            });
        }
        // Passes are short so that some escape the rest of the machine, but long beside the clock's
        // step, and beside the time that threads take to wake.
        let length = Duration::from_micros(if method.threads == 1 { 100 } else { 2_000 });
        let (start, mut runs_per_pass) = (Instant::now(), 0);
        while runs_per_pass == 0 || start.elapsed() < length {
            contestant.run(work);
            runs_per_pass += 1;
        }
        Ok(Lane { contestant, answer, runs_per_pass, best: f64::INFINITY })
    }

    fn pass(&mut self, work: &Work<'_>, threads: usize) -> Result<(), String> {
        if self.runs_per_pass == 0 {
            return Ok(());
        }
        let barrier = Barrier::new(threads);
        let runs = || {
            barrier.wait();
            let start = Instant::now();
            let right =
                (0..self.runs_per_pass).all(|_| self.contestant.run(work) == Some(self.answer));
            right.then(|| (start, Instant::now()))
        };
        let spans: Option<Vec<_>> = std::thread::scope(|scope| {
            let others: Vec<_> = (1..threads).map(|_| scope.spawn(runs)).collect();
            [runs()].into_iter().chain(others.into_iter().map(|other| other.join().ok()?)).collect()
        });
        let whole = spans.into_iter().flatten().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (start, end) = whole.ok_or("an answer changed from one run to the next")?;
        let runs = f64::from(self.runs_per_pass) * threads as f64;
        self.best = self.best.min((end - start).as_nanos() as f64 / runs);
        Ok(())
    }
}
