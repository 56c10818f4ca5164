//! The conformance suites.

use std::path::Path;
use std::str::FromStr;

use super::case::{Case, read_cases};
use crate::Result;

/// A file of `conformance/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suite {
    /// The regex crate's own tests.
    Rust,
    /// Patterns from real programs.
    RealWorld,
    /// XML Schema patterns.
    Xsd,
    /// POSIX submatches.
    Posix,
    /// Look-around, from real programs and from PCRE2's tests.
    LookAround,
}

impl Suite {
    /// Every suite.
    pub const ALL: [Suite; 5] =
        [Suite::Rust, Suite::RealWorld, Suite::Xsd, Suite::Posix, Suite::LookAround];

    /// The stem of its file.
    pub fn name(self) -> &'static str {
        match self {
            Suite::Rust => "rust",
            Suite::RealWorld => "real-world",
            Suite::Xsd => "xsd",
            Suite::Posix => "posix",
            Suite::LookAround => "look-around",
        }
    }

    /// Its cases.
    pub fn read(self, shared: &Path) -> Result<Vec<Case>> {
        read_cases(&shared.join(format!("conformance/{}.jsonl", self.name())))
    }

    /// The macro options of `case`, each after a comma.
    pub fn options(self, case: &Case) -> &'static str {
        match self {
            Suite::Rust | Suite::RealWorld => "",
            Suite::LookAround => ", syntax = fancy",
            Suite::Xsd => ", syntax = xsd",
            Suite::Posix if case.flag("case_insensitive") => ", syntax = ere, ignore_case = true",
            Suite::Posix => ", syntax = ere",
        }
    }
}

impl FromStr for Suite {
    type Err = &'static str;

    fn from_str(name: &str) -> std::result::Result<Suite, Self::Err> {
        let suite = Suite::ALL.into_iter().find(|suite| suite.name() == name);
        suite.ok_or("the suites are rust, real-world, xsd, posix and look-around")
    }
}
