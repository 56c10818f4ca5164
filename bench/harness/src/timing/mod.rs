//! Times prex beside its peers.
//!
//! The `speed` command generates a program that holds the compiled patterns and calls [`main`].

mod contestant;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod measure;
#[cfg(feature = "pcre2")]
mod pcre2;
mod report;
mod rows;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use crate::Result;
pub use contestant::{Contestant, Model, Work, digest};

/// A compiled pattern, with the index of its case.
pub type Entry<'a> = (usize, &'a dyn Contestant);

/// What the command line of a generated program asks for.
struct Settings {
    shared: PathBuf,
    quick: bool,
    /// How many cases of each row to list.
    listed: usize,
}

impl Settings {
    /// The time to spend on one case, given what a quick run spends.
    fn budget(&self, quick_milliseconds: u64) -> Duration {
        Duration::from_millis(quick_milliseconds * if self.quick { 1 } else { 8 })
    }
}

/// Runs a generated program. Its arguments are `SHARED quick|full LISTED ROW...`.
pub fn main(entries: &[Entry<'_>]) -> ExitCode {
    run(entries).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run(entries: &[Entry<'_>]) -> Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [shared, pace, listed, rows @ ..] = &arguments[..] else {
        return Err("run this through the `speed` command".into());
    };
    let settings =
        Settings { shared: shared.into(), quick: pace == "quick", listed: listed.parse()? };
    let mut all_right = true;
    for name in rows {
        let row = rows::run(name, entries, &settings)?;
        all_right &= row.print(settings.listed);
    }
    Ok(if all_right { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
