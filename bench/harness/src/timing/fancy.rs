//! The Rust engines that have look-around: fancy-regex and resharp.

use std::env;
use std::hint::black_box;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::contestant::{Contestant, Model, Peer, Work, digest};

/// How long resharp may take to compile a pattern and search once.
const PATIENCE: Duration = Duration::from_secs(2);
/// About a millisecond of fancy-regex's backtracking.
const MOST_BACKTRACKS: usize = 20_000;
/// The variable that makes a program try a pattern on resharp, and do nothing else.
const PROBE: &str = "PREX_BENCH_RESHARP";

pub fn fancy_regex(pattern: &str) -> Peer {
    let regex = fancy_regex::RegexBuilder::new(pattern).backtrack_limit(usize::MAX).build();
    Ok(Box::new(regex.map_err(|error| error.to_string())?))
}

/// Drops the `texts` on which fancy-regex backtracks for too long to be timed, and says how many there were.
pub fn drop_hostile(pattern: &str, texts: &mut Vec<&[u8]>) -> crate::Result<usize> {
    let regex = fancy_regex::RegexBuilder::new(pattern).backtrack_limit(MOST_BACKTRACKS).build()?;
    let count = texts.len();
    texts.retain(|text| str::from_utf8(text).is_ok_and(|text| regex.is_match(text).is_ok()));
    Ok(count - texts.len())
}

/// resharp prefers the longest match, so its counts may differ. It has no cheap first match with groups.
pub fn resharp(pattern: &str, work: &Work<'_>) -> Option<Peer> {
    let compile = || match starts_in_time(pattern, &work.bytes.concat()) {
        Ok(true) => Ok(Box::new(compile_resharp(pattern)?) as Box<dyn Contestant>),
        Ok(false) => Err(format!("it needs over {PATIENCE:?}")),
        Err(error) => Err(error.to_string()),
    };
    matches!(work.model, Model::IsMatch | Model::Count).then(compile)
}

fn compile_resharp(pattern: &str) -> Result<resharp::Regex, String> {
    let options =
        resharp::RegexOptions::default().unicode(resharp::UnicodeMode::Full).multiline(false);
    resharp::Regex::with_options(pattern, options).map_err(|error| error.to_string())
}

/// Whether resharp gets through `text` in time. Some patterns take it many minutes, and only a process
/// can be stopped, so a copy of this program tries.
fn starts_in_time(pattern: &str, text: &[u8]) -> io::Result<bool> {
    let mut child =
        Command::new(env::current_exe()?).env(PROBE, pattern).stdin(Stdio::piped()).spawn()?;
    child.stdin.take().map_or(Ok(()), |mut input| input.write_all(text))?;
    let begun = Instant::now();
    while child.try_wait()?.is_none() {
        if begun.elapsed() > PATIENCE {
            child.kill()?;
            return child.wait().map(|_| false);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(true)
}

/// Does the work of [`starts_in_time`]'s copy, if this program is one. Says whether it is.
pub fn serve_probe() -> io::Result<bool> {
    let (Ok(pattern), mut text) = (env::var(PROBE), Vec::new()) else { return Ok(false) };
    io::stdin().read_to_end(&mut text)?;
    black_box(compile_resharp(&pattern).map(|regex| regex.find_all(&text).is_ok()).is_ok());
    Ok(true)
}

impl Contestant for fancy_regex::Regex {
    fn run(&self, work: &Work<'_>) -> Option<u64> {
        let (regex, mut total) = (black_box(self), 0);
        for &text in black_box(&work.strs) {
            total += match work.model {
                Model::IsMatch => usize::from(regex.is_match(text).ok()?),
                Model::Captures => match black_box(&regex.captures(text).ok()?) {
                    Some(found) => found.get(0)?.end() + 1,
                    None => 0,
                },
                Model::Count => regex
                    .find_iter(text)
                    .try_fold(0, |count, found| found.ok().map(|_| count + 1))?,
                _ => return None,
            };
        }
        Some(total as u64)
    }

    fn digest(&self, work: &Work<'_>) -> Option<u64> {
        let mut hash = 0;
        for &text in &work.strs {
            let spans = match work.model {
                Model::IsMatch => vec![self.is_match(text).ok()?.then_some(0..0)],
                Model::Captures => {
                    let found = self.captures(text).ok()?;
                    found
                        .iter()
                        .flat_map(|found| found.iter())
                        .map(|group| Some(group?.range()))
                        .collect()
                }
                _ => self
                    .find_iter(text)
                    .map(|found| Some(Some(found.ok()?.range())))
                    .collect::<Option<_>>()?,
            };
            hash = spans.into_iter().chain([None]).fold(hash, digest);
        }
        Some(hash)
    }
}

impl Contestant for resharp::Regex {
    fn run(&self, work: &Work<'_>) -> Option<u64> {
        let (regex, mut total) = (black_box(self), 0);
        for &text in black_box(&work.bytes) {
            total += match work.model {
                Model::IsMatch => usize::from(regex.is_match(text).ok()?),
                _ => regex.find_all(text).ok()?.len(),
            };
        }
        Some(total as u64)
    }
}
