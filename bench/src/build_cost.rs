//! The `build-cost` command: one program, built with prex and with the regex crate.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use harness::Result;
use harness::data::{Case, Suite};

use crate::generated::{Package, Profile, dependency};

const PATTERNS: usize = 50;
const REBUILDS: usize = 5;
const CLEAN_BUILDS: usize = 3;
const ADDRESS: &str = r"[\w.+-]+@[\w-]+\.[\w.-]+";

/// Each measure, its unit, and the most that prex may take for each that the regex crate does.
const MEASURES: [(&str, &str, f64); 5] = [
    ("clean debug build", "s", 1.25),
    ("clean release build", "s", 1.0),
    ("debug rebuild after an edit", "s", 4.0),
    ("added to a stripped release binary", "kB", 0.5),
    ("added by one is_match", "kB", 1.0 / 70.0),
];

/// Prints the measures. Says whether the two programs gave the same answers.
pub fn run(shared: &Path) -> Result<bool> {
    let all = Suite::RealWorld.read(shared)?;
    let cases: Vec<_> = (0..PATTERNS).map(|number| &all[number * all.len() / PATTERNS]).collect();
    let (own, own_answers) = measure("prex", &dependency("prex", "..", &[]), &cases)?;
    let (peer, peer_answers) = measure("regex", "regex = \"1.13.2\"\n", &cases)?;
    println!(
        "{:<36} {:>12} {:>12} {:>8}",
        format!("{PATTERNS} patterns"),
        "prex",
        "regex",
        "ratio"
    );
    for (((name, unit, target), own), peer) in MEASURES.into_iter().zip(own).zip(peer) {
        let ratio = own / peer;
        let verdict = if ratio <= target { "met" } else { "MISSED" };
        println!(
            "{name:<36} {own:>9.2} {unit:<2} {peer:>9.2} {unit:<2} {ratio:>7.4}x  target {target:.4}x {verdict}"
        );
    }
    if own_answers != peer_answers {
        println!("WRONG: the two programs give different answers");
    }
    Ok(own_answers == peer_answers)
}

/// The [`MEASURES`] of one crate, and what its programs print.
fn measure(krate: &str, dependency: &str, cases: &[&Case]) -> Result<([f64; 5], Vec<u8>)> {
    let mut package = Package::new(&format!("cost-{krate}"), dependency)?;
    package.target.push(format!("cost-{krate}"));
    let searches: String = cases.iter().map(|case| search(krate, case)).collect();
    let one = format!("    total += usize::from({krate}::regex!({ADDRESS:?}).is_match(&text));\n");
    package.write_program("many", &program(&searches, 0))?;
    package.write_program("one", &program(&one, 0))?;
    package.write_program("none", &program("    total += text.len();\n", 0))?;
    // This also downloads what is missing, before any clock runs.
    package.cargo("check", &["none"]).status()?;

    let timed = |profile| -> Result<f64> {
        let start = Instant::now();
        package.build(profile, &["many"])?;
        Ok(start.elapsed().as_secs_f64())
    };
    let (mut debug, mut release) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..CLEAN_BUILDS {
        fs::remove_dir_all(&package.target)?;
        debug = debug.min(timed(Profile::Debug)?);
        release = release.min(timed(Profile::Release)?);
    }
    package.build(Profile::Release, &["one", "none"])?;
    let [many, one, none] =
        ["many", "one", "none"].map(|name| package.program(Profile::Release, name));
    let mut inputs: Vec<_> = cases.iter().flat_map(|case| case.strings("inputs")).collect();
    inputs.retain(|input| !input.contains('\0'));
    let mut answers = Vec::new();
    for program in [&many, &one] {
        let output = Command::new(program).args(&inputs).output()?;
        if !output.status.success() {
            return Err(format!("{} failed: {}", program.display(), output.status).into());
        }
        answers.extend(output.stdout);
    }
    let mut rebuild = f64::INFINITY;
    for edit in 1..=REBUILDS {
        package.write_program("many", &program(&searches, edit))?;
        rebuild = rebuild.min(timed(Profile::Debug)?);
    }
    let base = stripped_kilobytes(&none)?;
    let added = [stripped_kilobytes(&many)? - base, stripped_kilobytes(&one)? - base];
    Ok(([debug, release, rebuild, added[0], added[1]], answers))
}

fn search(krate: &str, case: &Case) -> String {
    let text = if case.is_bytes() { "text.as_bytes()" } else { "&text" };
    format!(
        "    let regex = {};\n    \
         total += usize::from(regex.is_match({text}));\n    \
         total += regex.captures({text}).map_or(0, |found| found.iter().flatten().count());\n",
        case.macro_call(krate, "")
    )
}

/// A program that runs `searches` on each argument. `edit` changes one constant, away from them.
fn program(searches: &str, edit: usize) -> String {
    format!(
        "fn search(text: String) -> usize {{\n    let mut total = 0;\n{searches}    total\n}}\n\n\
         fn main() {{\n    for text in std::env::args().skip(1) {{\n        \
         println!(\"{{}}\", search(text) + {edit});\n    }}\n}}\n"
    )
}

fn stripped_kilobytes(program: &Path) -> Result<f64> {
    let stripped = program.with_extension("stripped");
    let status = Command::new("strip").arg("-o").arg(&stripped).arg(program).status();
    if !status.map_err(|error| format!("cannot run strip: {error}"))?.success() {
        return Err(format!("cannot strip {}", program.display()).into());
    }
    Ok(fs::metadata(stripped)?.len() as f64 / 1e3)
}
