//! The long differential run.
//!
//! Linked tables are never freed, so the work is done by a series of short-lived copies of this
//! program, which report a line for each event. That also lets the run outlive a crash or a hang.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::io::{BufRead, BufReader};
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use prex_automata::options::Form;
use prex_automata::plan::candidates;
use prex_testkit::around;
use prex_testkit::linked::{Effort, round_pattern, run_round};
use prex_testkit::shrink::shrink;

const USAGE: &str = "usage: differential [--look-around] [--seed N] [--seconds S] [--pairs N] [--first ROUND] [--failures N]";
const EFFORT: Effort = Effort { texts: 40, longest: 5_000 };
const ROUNDS_PER_WORKER: u64 = 500;
/// How long a worker may be silent before it counts as hung.
const PATIENCE: Duration = Duration::from_secs(60);

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("{error}\n{USAGE}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let mut arguments = pico_args::Arguments::from_env();
    let mut number = |name, default: u64| {
        arguments.opt_value_from_str(name).map(|value| value.unwrap_or(default))
    };
    let (seed, first) = (number("--seed", 1)?, number("--first", 0)?);
    let (seconds, most_failures) = (number("--seconds", 10)?, number("--failures", 10)?);
    let most_pairs = number("--pairs", u64::MAX)?;
    let (worker, around) = (arguments.contains("--worker"), arguments.contains("--look-around"));
    if let Some(unknown) = arguments.finish().first() {
        return Err(format!("unknown argument {unknown:?}").into());
    }
    if worker {
        std::panic::set_hook(Box::new(|_| {}));
        if around {
            work_around(seed, first)
        } else {
            work(seed, first)
        }
        return Ok(ExitCode::SUCCESS);
    }
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let mut run =
        Campaign { seed, next: first, around, most_failures, most_pairs, ..Campaign::default() };
    while !run.is_over(deadline) {
        run.follow_worker(deadline)?;
    }
    run.report(first);
    Ok(if run.failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Runs rounds from `first` on. Stops after a finding, since shrinking leaks most.
fn work(seed: u64, first: u64) {
    for number in first..first + ROUNDS_PER_WORKER {
        let round = run_round(seed, number, EFFORT);
        round.taken.iter().for_each(|name| println!("strategy {name}"));
        let finding = round.finding.map(shrink);
        if let Some(finding) = &finding {
            println!("{} {finding}", if finding.is_ours() { "failure" } else { "peer" });
        }
        println!("posix {}", round.posix_pairs);
        println!("done {} {}", round.pairs, round.matching);
        if finding.is_some() {
            return;
        }
    }
}

/// The same for patterns with look-around.
fn work_around(seed: u64, first: u64) {
    for number in first..first + ROUNDS_PER_WORKER {
        let round = around::run_round(seed, number, EFFORT.texts);
        BTreeSet::from_iter(round.taken).iter().for_each(|name| println!("strategy {name}"));
        round.fault.iter().for_each(|fault| println!("failure {fault}"));
        println!("around {} {}", round.agreed, u64::from(round.refused));
        println!("done {} {}", round.pairs, round.matching);
        if round.fault.is_some() {
            return;
        }
    }
}

#[derive(Default)]
struct Campaign {
    seed: u64,
    /// The round under way.
    next: u64,
    /// Whether the patterns have look-around.
    around: bool,
    most_failures: u64,
    most_pairs: u64,
    pairs: u64,
    matching: u64,
    posix_pairs: u64,
    /// The pairs on which fancy-regex and PCRE2 agreed.
    agreed: u64,
    /// The patterns that were past the limits.
    refused: u64,
    taken: BTreeMap<String, u64>,
    failures: BTreeSet<String>,
    /// Where the regex crate is at odds with its own Pike VM, and prex is not.
    peer_faults: BTreeSet<String>,
}

impl Campaign {
    fn is_over(&self, deadline: Instant) -> bool {
        Instant::now() >= deadline
            || self.pairs >= self.most_pairs
            || self.failures.len() as u64 >= self.most_failures.max(1)
    }

    fn follow_worker(&mut self, deadline: Instant) -> Result<(), Box<dyn Error>> {
        let mut worker = Command::new(std::env::current_exe()?)
            .args(["--worker", "--seed", &self.seed.to_string(), "--first", &self.next.to_string()])
            .args(self.around.then_some("--look-around"))
            .stdout(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(worker.stdout.take().ok_or("the worker has no output")?);
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|l| sender.send(l))
        });
        let trouble = loop {
            match lines.recv_timeout(PATIENCE) {
                Ok(line) => self.record(&line)?,
                Err(RecvTimeoutError::Timeout) => break Some("hangs".to_owned()),
                Err(RecvTimeoutError::Disconnected) => {
                    let status = worker.wait()?;
                    break (!status.success()).then(|| format!("crashes ({status})"));
                }
            }
            if self.is_over(deadline) {
                break None;
            }
        };
        worker.kill()?;
        worker.wait()?;
        if let Some(trouble) = trouble {
            let pattern = match self.around {
                true => around::Case::of_round(self.seed, self.next).to_string(),
                false => round_pattern(self.seed, self.next).to_string(),
            };
            self.fail(&format!("{pattern} {trouble}"));
            self.next += 1;
        }
        Ok(())
    }

    fn record(&mut self, line: &str) -> Result<(), Box<dyn Error>> {
        match line.split_once(' ') {
            Some(("strategy", name)) => *self.taken.entry(name.to_owned()).or_default() += 1,
            Some(("failure", finding)) => self.fail(finding),
            Some(("peer", finding)) => drop(self.peer_faults.insert(finding.to_owned())),
            Some(("posix", pairs)) => self.posix_pairs += pairs.parse::<u64>()?,
            Some(("around", counts)) => {
                let (agreed, refused) = counts.split_once(' ').ok_or("a count is missing")?;
                self.agreed += agreed.parse::<u64>()?;
                self.refused += refused.parse::<u64>()?;
            }
            Some(("done", counts)) => {
                let (pairs, matching) = counts.split_once(' ').ok_or("a count is missing")?;
                self.pairs += pairs.parse::<u64>()?;
                self.matching += matching.parse::<u64>()?;
                self.next += 1;
            }
            _ => println!("{line}"),
        }
        Ok(())
    }

    fn fail(&mut self, finding: &str) {
        if self.failures.insert(finding.to_owned()) {
            println!("FAILED round {}: {finding}", self.next);
        }
    }

    fn report(&self, first: u64) {
        for finding in self.peer_faults.iter().take(self.most_failures as usize) {
            println!("the regex crate is wrong: {finding}");
        }
        println!("patterns that took each candidate of a plan for tables:");
        for name in candidates::names(Form::Tables) {
            println!("{:>9}  {name}", self.taken.get(name).unwrap_or(&0));
        }
        if self.around {
            let Campaign { agreed, refused, .. } = self;
            println!(
                "fancy-regex and PCRE2 agreed on {agreed} pairs; {refused} patterns were too large"
            );
        }
        println!(
            "seed {}: {} patterns, {} pairs ({} with a match, {} also as POSIX), {} failures, {} of the regex crate's",
            self.seed,
            self.next - first,
            self.pairs,
            self.matching,
            self.posix_pairs,
            self.failures.len(),
            self.peer_faults.len(),
        );
    }
}
