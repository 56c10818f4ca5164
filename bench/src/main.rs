//! Measures and checks prex on outside data.
//!
//! Patterns must reach the macro as literals, so most commands write a crate under
//! `target/generated`, build it and run it.

mod build_cost;
mod conformance;
mod differential;
mod generated;
mod limits;
mod programs;
mod speed;

use std::path::PathBuf;
use std::process::ExitCode;

use harness::Result;
use pico_args::Arguments;

const USAGE: &str = "\
usage: cargo run --manifest-path bench/Cargo.toml -- COMMAND

  speed SHARED         search speed beside the peers
      --row ROW            rebar, start, is-match, captures, lines, scan or threads; may repeat
      --name TEXT          only cases whose name (or #line and pattern) holds TEXT; may repeat
      --quarter N          start every fourth real pattern at the Nth, from 0 to 3
      --quick              an eighth of the time on each case
      --regex-only         leave out PCRE2 and Hyperscan
      --worst N            list only the N worst cases of each row
  conformance SHARED   the conformance suites, through the macro
      --suite SUITE        rust, real-world, xsd or posix; may repeat
      --form FORM          tables or code; may repeat
      --engine ENGINE      the macro's `engine` option
  differential         random patterns, through the macro
      --seed N  --count N  --texts N  --form FORM
  build-cost SHARED    build time and size, then `expansions` and `limits`
  expansions SHARED    the real patterns that take longest to expand
  sets SHARED          sets of 30 real patterns beside the regex crate
  lexers SHARED        lexers for JSON and Veryl beside logos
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
        Some("build-cost") => {
            let shared = shared_folder(arguments)?;
            Ok(build_cost::run(&shared)? & programs::expansions(&shared)? & limits::run()?)
        }
        Some("expansions") => programs::expansions(&shared_folder(arguments)?),
        Some("sets") => programs::sets(&shared_folder(arguments)?),
        Some("lexers") => programs::lexers(&shared_folder(arguments)?),
        Some("limits") => finish(arguments).and_then(|()| limits::run()),
        Some("linear") => finish(arguments).and_then(|()| programs::linear()),
        Some("trees") => finish(arguments).and_then(|()| programs::trees()),
        Some(other) => Err(format!("unknown command `{other}`\n{USAGE}").into()),
        None => Err(format!("a command is missing\n{USAGE}").into()),
    }
}

/// The one argument that is left once the options are taken.
fn shared_folder(mut arguments: Arguments) -> Result<PathBuf> {
    let folder: PathBuf = arguments.opt_free_from_str()?.ok_or("the shared folder is missing")?;
    finish(arguments)?;
    folder.canonicalize().map_err(|error| format!("{}: {error}", folder.display()).into())
}

fn finish(arguments: Arguments) -> Result<()> {
    match arguments.finish().first() {
        Some(unknown) => Err(format!("unknown argument {unknown:?}\n{USAGE}").into()),
        None => Ok(()),
    }
}

/// The values of an option that may repeat, or all of them if it is not given.
fn chosen_or<T: Clone>(chosen: Vec<T>, all: &[T]) -> Vec<T> {
    if chosen.is_empty() { all.to_vec() } else { chosen }
}
