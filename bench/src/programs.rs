//! The commands that only build and run a file of `programs/`.

use std::path::Path;

use harness::Result;
use harness::data::{Case, Suite};
use pico_args::Arguments;

use crate::arguments::shared_folder;
use crate::generated::{Package, Profile, calling, dependency, harness};
use crate::timed::hyperscan;

const PATTERNS: usize = 30;
const SAMPLES: usize = 8;

/// Times sets of real patterns, each spread evenly over the file, beside the regex crate's.
pub fn sets(shared: &Path) -> Result<bool> {
    let mut cases = Suite::RealWorld.read(shared)?;
    cases.retain(|case| !case.is_bytes());
    let step = cases.len() / PATTERNS;
    let mut sets = String::new();
    for sample in 0..SAMPLES {
        let chosen = cases.iter().skip(sample * step / SAMPLES).step_by(step).take(PATTERNS);
        sets += &format!("prex::regex_set!{:?},\n", Vec::from_iter(chosen.map(Case::pattern)));
    }
    let source = calling("sets", &format!("&[{sets}]"));
    run("sets", "regex = \"1\"\n", &source, Some(shared))
}

/// Shows how the time of a search grows with the text.
pub fn linear() -> Result<bool> {
    run("linear", &dependency("prex-testkit", "../testkit", &[]), &calling("linear", ""), None)
}

/// Shows how the cost of a parse tree grows with the text.
pub fn trees() -> Result<bool> {
    run("trees", "cpu-time = \"1\"\npeak_alloc = \"0.3\"\n", &calling("trees", ""), None)
}

/// Times searches of a stream.
pub fn streams(mut arguments: Arguments) -> Result<bool> {
    let megabytes: usize = arguments.opt_value_from_str("--megabytes")?.unwrap_or(1_000);
    let (shared, features) = (shared_folder(arguments)?, Vec::from_iter(hyperscan()));
    let peer = if features.is_empty() { "|_, _| None" } else { "harness::timing::time_stream" };
    let dependencies =
        dependency("prex", "..", &[]) + &harness(&features) + "peak_alloc = \"0.3\"\n";
    let package = Package::new("streams", &dependencies)?;
    let source = calling("streams", &format!("{megabytes}, {peer}"))
        + "#[global_allocator]\nstatic HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;\n";
    package.write_program("streams", &source)?;
    Ok(package.command(Profile::Release, "streams")?.arg(shared).status()?.success())
}

/// Times the compiler, unoptimised as in a macro.
pub fn expansions(shared: &Path) -> Result<bool> {
    let dependencies = dependency("prex-automata", "../automata", &[])
        + &dependency("prex-compiler", "../compiler", &[])
        + &harness(&[]);
    let package = Package::new("expansions", &dependencies)?;
    package.write_program("expansions", &calling("expansions", ""))?;
    Ok(package.command(Profile::Debug, "expansions")?.arg(shared).status()?.success())
}

/// Runs `source` in release, with prex, the harness and `dependencies`.
pub fn run(name: &str, dependencies: &str, source: &str, shared: Option<&Path>) -> Result<bool> {
    let dependencies = dependency("prex", "..", &[]) + &harness(&[]) + dependencies;
    let package = Package::new(name, &dependencies)?;
    package.write_program(name, source)?;
    Ok(package.command(Profile::Release, name)?.args(shared).status()?.success())
}
