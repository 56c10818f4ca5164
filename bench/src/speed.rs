//! The `speed` command. Only the chosen patterns are compiled, so a narrow run builds quickly.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use harness::Result;
use harness::data::{Case, Suite, read_cases};
use pico_args::Arguments;

use crate::generated::{Package, Profile, dependency, harness};
use crate::{chosen_or, shared_folder};

/// In the order that they run: `start` needs patterns that nothing has touched yet.
const ROWS: [&str; 7] = ["rebar", "start", "is-match", "captures", "lines", "scan", "threads"];

pub fn run(mut arguments: Arguments) -> Result<bool> {
    let rows = chosen_or(arguments.values_from_str("--row")?, &ROWS.map(String::from));
    let names = chosen_or(arguments.values_from_str("--name")?, &[String::new()]);
    let listed = arguments.opt_value_from_str("--worst")?.unwrap_or(usize::MAX);
    let pace = if arguments.contains("--quick") { "quick" } else { "full" };
    let peers = if arguments.contains("--regex-only") { vec!["timing"] } else { other_peers() };
    let quarter: usize = arguments.opt_value_from_str("--quarter")?.unwrap_or(0);
    let shared = shared_folder(arguments)?;
    if let Some(unknown) = rows.iter().find(|row| !ROWS.contains(&row.as_str())) {
        return Err(format!("no row is called {unknown}; there are {}", ROWS.join(", ")).into());
    }

    let dependencies = dependency("prex", "..", &[]) + &harness(&peers);
    let package = Package::new("speed", &dependencies)?;
    let real_world =
        Suite::RealWorld.read(&shared)?.into_iter().skip(quarter % 4).step_by(4).collect();
    let mut programs = Vec::new();
    for (name, own_rows, mut cases) in [
        ("rebar", &ROWS[..1], read_cases(&shared, "bench/rebar.jsonl")?),
        ("real-world", &ROWS[1..], real_world),
    ] {
        cases.retain(|case| names.iter().any(|name| case.name().contains(name)));
        let own_rows: Vec<_> =
            own_rows.iter().filter(|own| rows.iter().any(|row| row == *own)).collect();
        if !own_rows.is_empty() && !cases.is_empty() {
            // A program of its own keeps a narrow run from undoing the build of a full one.
            let name = if names == [""] { name.to_owned() } else { format!("{name}-some") };
            package.write_program(&name, &source(&cases))?;
            programs.push((name, own_rows));
        }
    }
    if programs.is_empty() {
        return Err("no case has that name".into());
    }
    let built: Vec<_> = programs.iter().map(|(name, _)| name.as_str()).collect();
    package.build(Profile::Release, &built)?;

    let (mut summary, mut all_right) = (String::new(), true);
    for (name, rows) in &programs {
        let mut program = Command::new(package.program(Profile::Release, name));
        program.arg(&shared).args([pace, &listed.to_string()]).args(rows);
        let mut child = program.stdout(Stdio::piped()).spawn()?;
        for line in BufReader::new(child.stdout.take().ok_or("no output")?).lines() {
            let line = line?;
            match line.strip_prefix("= ") {
                Some(kept) => summary += &format!("{kept}\n"),
                None => println!("{line}"),
            }
        }
        let status = child.wait()?;
        if !status.success() {
            summary += &format!("{name} FAILED ({status})\n");
            all_right = false;
        }
    }
    print!("\nprex's speed against each peer, as geometric means\n{summary}");
    Ok(all_right)
}

/// The features of the timing crate that this machine can build.
fn other_peers() -> Vec<&'static str> {
    let probe = Command::new("pkg-config").args(["--exists", "libhs"]).status();
    if probe.is_ok_and(|status| status.success()) {
        return vec!["pcre2", "hyperscan"];
    }
    println!("Hyperscan is left out: pkg-config finds no libhs");
    vec!["pcre2"]
}

fn source(cases: &[Case]) -> String {
    let entry = |case: &Case| {
        let kind = if case.is_bytes() { "Bytes" } else { "Text" };
        format!("        ({}, &{kind}({})),\n", case.index, case.macro_call("prex", ""))
    };
    let entries: String = cases.iter().map(entry).collect();
    format!(
        "harness::contestants!(prex);\n\n\
         fn main() -> std::process::ExitCode {{\n    harness::timing::main(&[\n{entries}    ])\n}}\n"
    )
}
