//! What a build costs in time, memory and bytes.

use std::fs;
use std::path::Path;
use std::process::Command;

use harness::Result;
use harness::race::verdict;

use crate::generated::{Package, Profile};

/// The line of a manifest for the regex crate.
pub const REGEX: &str = "regex = \"1.13.2\"\n";

/// What GNU time saw of a build.
pub struct Build {
    pub succeeded: bool,
    /// What cargo and rustc printed.
    pub log: String,
    pub seconds: f64,
    /// User and system time, of cargo and all that it started.
    pub cpu_seconds: f64,
    pub mebibytes: f64,
}

impl Build {
    /// Builds a program, which may fail.
    pub fn attempt(package: &Package, profile: Profile, program: &str) -> Result<Build> {
        let mut command = Command::new("time");
        // Users build in cargo's default profiles, whatever this shell has set to save time.
        command.env_remove("CARGO_PROFILE_DEV_DEBUG").env_remove("CARGO_INCREMENTAL");
        command.args(["--format=%e %U %S %M", env!("CARGO")]);
        command.args(package.arguments("build", &[program]));
        let output = command.args([&profile.flag(), "--message-format=short"]).output();
        let output = output.map_err(|error| format!("cannot run GNU time: {error}"))?;
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        let figures = log.lines().last().unwrap_or_default().split(' ').flat_map(str::parse);
        let [seconds, user, system, peak]: [f64; 4] = Vec::from_iter(figures)
            .try_into()
            .map_err(|_| format!("GNU time gave no figures: {log}"))?;
        let (succeeded, cpu_seconds) = (output.status.success(), user + system);
        Ok(Build { succeeded, log, seconds, cpu_seconds, mebibytes: peak / 1024.0 })
    }

    /// Builds a program, which must not fail.
    pub fn of(package: &Package, profile: Profile, program: &str) -> Result<Build> {
        let build = Build::attempt(package, profile, program)?;
        if build.succeeded { Ok(build) } else { Err(build.log.into()) }
    }

    /// Builds a program and its dependencies from nothing.
    pub fn clean(package: &Package, profile: Profile, program: &str) -> Result<Build> {
        let folder = package.target.join(profile.name());
        if folder.exists() {
            fs::remove_dir_all(folder)?;
        }
        Build::of(package, profile, program)
    }
}

/// A package with a target folder of its own, and a program `none` that holds no pattern.
pub fn package(name: &str, dependency: &str) -> Result<Package> {
    let mut package = Package::new(name, dependency)?;
    package.target.push(name);
    package.write_program("none", &program("total += text.len();", 0))?;
    // What is missing is downloaded before any clock runs.
    if !package.fetch().status()?.success() {
        return Err(format!("cannot fetch the dependencies of {name}").into());
    }
    Ok(package)
}

/// A program that runs `searches` on each argument. `edit` changes one constant, away from them.
pub fn program(searches: &str, edit: usize) -> String {
    format!(
        "fn search(text: &str) -> usize {{\n    let mut total = 0;\n    {searches}\n    total\n}}\n\n\
         fn main() {{\n    for text in std::env::args().skip(1) {{\n        \
         println!(\"{{}}\", search(&text) + {edit});\n    }}\n}}\n"
    )
}

/// Searches with each of `patterns`, which `krate` compiles into an array of `&Regex`.
pub fn array_searches(krate: &str, patterns: &[String]) -> String {
    let call = |pattern| format!("        {krate}::regex!({pattern:?}),\n");
    let (calls, count) = (String::from_iter(patterns.iter().map(call)), patterns.len());
    format!(
        "let all: [&{krate}::Regex; {count}] = [\n{calls}    ];\n    \
         for regex in std::hint::black_box(all) {{\n        \
         total += usize::from(regex.is_match(text));\n        {COUNT_GROUPS}\n    }}"
    )
}

/// Adds the groups that `regex` finds to the total.
pub const COUNT_GROUPS: &str =
    "total += regex.captures(text).map_or(0, |found| found.iter().flatten().count());";

/// How much larger than `none` a program is, in release and stripped.
pub fn added_kilobytes(package: &Package, program: &str) -> Result<f64> {
    package.build(Profile::Release, &[program, "none"])?;
    let size = |name| stripped_kilobytes(&package.program(Profile::Release, name));
    Ok(size(program)? - size("none")?)
}

fn stripped_kilobytes(program: &Path) -> Result<f64> {
    let stripped = program.with_extension("stripped");
    let status = Command::new("strip").arg("-o").arg(&stripped).arg(program).status();
    if !status.map_err(|error| format!("cannot run strip: {error}"))?.success() {
        return Err(format!("cannot strip {}", program.display()).into());
    }
    Ok(fs::metadata(stripped)?.len() as f64 / 1e3)
}

/// Prints a cost of prex beside the regex crate's, and the most that their ratio should be.
pub fn print_beside(name: &str, unit: &str, [own, peer]: [f64; 2], target: f64) {
    let (ratio, verdict) = (own / peer, verdict(own / peer <= target));
    println!(
        "{name:<40} {own:>8.2} {unit:<2}  regex {peer:>8.2} {unit:<2} {ratio:>7.3}x  target {target:.3}x {verdict}"
    );
}
