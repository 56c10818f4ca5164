//! Measures and checks prex on outside data.
//!
//! Patterns must reach the macro as literals, so most commands write a crate under
//! `target/generated`, build it and run it.

mod arguments;
mod build_cost;
mod conformance;
mod cost;
mod differential;
mod generated;
mod hunt;
mod lexers;
mod limits;
mod programs;
mod random_patterns;
mod rule_cost;
mod rules;
mod speed;
mod timed;

use std::process::ExitCode;

use harness::Result;
use pico_args::Arguments;

use crate::arguments::{finish, shared_folder};

const USAGE: &str = "\
usage: cargo run --manifest-path bench/Cargo.toml -- COMMAND

An option marked ... may repeat.

  speed SHARED         search speed beside the peers
      --row ROW...         rebar, hard, start, is-match, captures, full-match, full-captures,
                           lines, scan, threads, around-is-match, around-captures, around-scan
                           or tokenizers
      --name TEXT...       only cases whose name (or #line and pattern) holds TEXT
      --quarter N          start every fourth real pattern at the Nth, from 0 to 3
      --regex-only         leave out PCRE2 and Hyperscan, and the rows for look-around
  hunt SHARED          the patterns on which prex is slowest beside the regex crate
      --source SOURCE...   real-world, user-agents, secrets; or the random gaps, alternations,
                           word-lists, classes, ignore-case, unicode
      --text TEXT...       prose, code, logs or russian
      --name TEXT...       only patterns whose #number and text hold TEXT
      --seed N  --count N  of the random patterns; 20 of each kind by default
      --linked             skip rustc, and run the patterns as tables
  rules SHARED         lists of rules as sets, beside regex-filtered, Hyperscan and regex
      --list LIST...       user-agents, secrets or hosts
      --size N...          the number of patterns for hosts
    These three also take:
      --every N            only every Nth pattern
      --quick              an eighth of the time on each case
      --worst N            list only the N worst cases of each row (not for `rules`)
      --vectors LEVEL      hold prex to avx2, ssse3, sse2 or none
      --wasm               Build for WebAssembly and run under node; `speed` also needs --regex-only
      --profile NAME       release, dev-deps-3, dev-1, dev-3, release-assertions, release-s or
                           release-z
  conformance SHARED   the conformance suites, through the macro
      --suite SUITE...     rust, real-world, xsd, posix or look-around
      --form FORM...       tables, code or release
      --engine ENGINE      the macro's `engine` option
  differential         random patterns, through the macro
      --seed N  --count N  --texts N  --form FORM
      --look-around        patterns with look-around, against a backtracker
  build-cost SHARED    build time and size, then `expansions` and `limits`
      --seed N             draws the 50 patterns
      --once               one clean build, not the best of three; stops after the sizes
      --sizes-only         no times at all
      --as-path            prex built incrementally in debug, as a path dependency is
  rule-cost SHARED     build time and size of the lists of rules
      --list LIST...       user-agents or secrets
      --as FORM...         calls or set
      --profile NAME...    debug or release
      --every N            only every Nth rule
      --prex-only          leave out the clean builds of the regex crate, and so the ratios
  expansions SHARED    the real patterns that take longest to expand
  sets SHARED          sets of 30 real patterns beside the regex crate
  lexers SHARED        lexers for JSON, Veryl and examples/script beside logos
      --speed-only         leave out build time and size
  streams SHARED       a generated stream beside the same text in memory, and beside Hyperscan
      --megabytes N        its length; 1,000 by default
  limits               time and memory to build or refuse huge patterns
  linear               how search time grows with the text
  trees                how the time and memory of a parse tree grow with the text";

fn main() -> ExitCode {
    match run(Arguments::from_env()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Says whether every check passed.
fn run(mut arguments: Arguments) -> Result<bool> {
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(true);
    }
    match arguments.subcommand()?.as_deref() {
        Some("speed") => speed::run(arguments),
        Some("conformance") => conformance::run(arguments),
        Some("differential") => differential::run(arguments),
        Some("hunt") => hunt::run(arguments),
        Some("rules") => rules::run(arguments),
        Some("build-cost") => build_cost::run(arguments),
        Some("rule-cost") => rule_cost::run(arguments),
        Some("expansions") => programs::expansions(&shared_folder(arguments)?),
        Some("sets") => programs::sets(&shared_folder(arguments)?),
        Some("streams") => programs::streams(arguments),
        Some("lexers") => lexers::run(arguments),
        Some("limits") => finish(arguments).and_then(|()| limits::run()),
        Some("linear") => finish(arguments).and_then(|()| programs::linear()),
        Some("trees") => finish(arguments).and_then(|()| programs::trees()),
        Some(other) => Err(format!("unknown command `{other}`\n{USAGE}").into()),
        None => Err(format!("a command is missing\n{USAGE}").into()),
    }
}
