//! prex in whole programs: the examples, and crates that make life hard for a macro. These tests
//! run Cargo, offline.

mod examples;
mod hygiene;
mod workspace;

use std::path::PathBuf;
use std::process::Command;

/// Runs `command`, which must succeed, and gives its standard output.
fn stdout_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {}\n{stderr}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

/// Runs a Cargo build, and gives the first file that it made for the target called `name`.
fn artifact(build: &mut Command, name: &str) -> PathBuf {
    stdout_of(build.arg("--message-format=json-render-diagnostics"))
        .lines()
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap())
        .find(|message| message["target"]["name"] == name)
        .and_then(|message| message["filenames"][0].as_str().map(PathBuf::from))
        .unwrap_or_else(|| panic!("{build:?} did not build {name}"))
}
