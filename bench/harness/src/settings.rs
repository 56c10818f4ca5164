//! What the driver asks of a program that it times.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use crate::Result;

/// The command line of a timed program.
#[derive(Clone, Default)]
pub struct Settings {
    /// The folder of outside data.
    pub shared: PathBuf,
    /// The file of the cases whose patterns the program holds, in the same order.
    pub cases: PathBuf,
    /// Spend an eighth of the time on each case.
    pub quick: bool,
    /// Whether the profile is cargo's default for a release, which most targets are set for.
    pub release: bool,
    /// How many cases of each row to list.
    pub listed: usize,
    /// The rows of `speed`, or the texts of `hunt`.
    pub chosen: Vec<String>,
}

impl Settings {
    /// The arguments that [`Settings::read`] reads.
    pub fn arguments(&self) -> Vec<OsString> {
        let values = [self.quick.to_string(), self.release.to_string(), self.listed.to_string()];
        let words = values.iter().chain(&self.chosen).map(OsString::from);
        [&self.shared, &self.cases].into_iter().map(OsString::from).chain(words).collect()
    }

    /// The settings of this program.
    pub fn read() -> Result<Settings> {
        let arguments: Vec<String> = std::env::args().skip(1).collect();
        let [shared, cases, quick, release, listed, chosen @ ..] = &arguments[..] else {
            return Err("run this program through the driver".into());
        };
        Ok(Settings {
            shared: shared.into(),
            cases: cases.into(),
            quick: quick.parse()?,
            release: release.parse()?,
            // The driver may have a wider `usize` than this program.
            listed: listed.parse::<u64>()?.try_into().unwrap_or(usize::MAX),
            chosen: chosen.to_vec(),
        })
    }

    /// The time to spend on one case, given what a quick run spends.
    pub fn budget(&self, quick_milliseconds: u64) -> Duration {
        Duration::from_millis(quick_milliseconds * if self.quick { 1 } else { 8 })
    }
}
