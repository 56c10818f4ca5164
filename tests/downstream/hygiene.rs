//! The macros in other people's crates, with both kinds of output.
//!
//! Most fixtures include `tests/fixtures/uses.rs`, so a macro used there meets every condition.
//! Macros that need the heap go in `uses_alloc.rs`.

use std::io::{self, Write};
use std::process::Command;

use crate::workspace::{MODES, Workspace};
use crate::{artifact, stdout_of};

/// Builds and runs each of `fixtures`, which assert for themselves.
fn run(fixtures: &[&str]) {
    let workspace = Workspace::lock();
    for mode in MODES {
        for fixture in fixtures {
            stdout_of(&mut workspace.cargo("run", fixture, mode));
        }
    }
}

#[test]
fn strict_lints_and_no_prelude_in_every_edition() {
    run(&["strict_2018", "strict_2021", "strict_2024"]);
}

#[test]
fn shadowed_names() {
    run(&["shadowed_2018", "shadowed_2024"]);
}

#[test]
fn a_renamed_dependency_and_re_exported_macros() {
    run(&["client"]);
}

#[test]
fn pedantic_clippy_has_nothing_to_say() {
    let probe = Command::new(env!("CARGO")).args(["clippy", "--version"]).output().unwrap();
    if !probe.status.success() {
        // Written past the test harness, which would hide it.
        return writeln!(io::stderr(), "SKIPPED: this toolchain has no Clippy").unwrap();
    }
    let workspace = Workspace::lock();
    for mode in MODES {
        stdout_of(&mut workspace.cargo("clippy", "strict_2024", mode));
    }
}

#[test]
fn a_static_library_with_no_std_and_no_allocator() {
    let workspace = Workspace::lock();
    for mode in MODES {
        // This alone fails if anything pulls in `std` or `alloc`.
        let library = artifact(&mut workspace.cargo("build", "bare", mode), "bare");
        if cfg!(target_os = "linux") {
            // `cc` is the linker that rustc itself calls here.
            let program = workspace.root.join("target/bare");
            stdout_of(Command::new("cc").arg(library).arg("-o").arg(&program));
            stdout_of(&mut Command::new(program));
        }
    }
}

#[test]
fn a_changed_pattern_file_rebuilds() {
    let workspace = Workspace::lock();
    for mode in MODES {
        for (pattern, found) in [("[a-z]+", "abc\n"), ("[0-9]+", "123\n")] {
            workspace.write("src/changing.txt", pattern);
            assert_eq!(stdout_of(&mut workspace.cargo("run", "included", mode)), found);
        }
    }
}

#[test]
fn a_macro_from_another_folder_never_gives_another_file() {
    let workspace = Workspace::lock();
    let beside_macro = include_str!("../fixtures/pattern.txt");
    workspace.write("src/elsewhere/pattern.txt", beside_macro);
    assert_eq!(stdout_of(&mut workspace.cargo("run", "elsewhere", "")), beside_macro);

    workspace.write("src/elsewhere/pattern.txt", &"x".repeat(beside_macro.len()));
    let output = workspace.cargo("run", "elsewhere", "").output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success() && stderr.contains("CARGO_MANIFEST_DIR"), "{stderr}");
}

#[test]
fn two_builds_expand_to_the_same_tokens() {
    let workspace = Workspace::lock();
    let [tables, code] = MODES.map(|mode| {
        let prex = artifact(&mut workspace.cargo("build", "strict_2024", mode), "prex");
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        // Printing an expansion is unstable. Through Cargo, the variable would rebuild everything.
        rustc.env("RUSTC_BOOTSTRAP", "1").args(["-Zunpretty=expanded", "--edition=2024"]);
        rustc.arg(workspace.root.join("src/strict.rs")).arg("-L").arg(prex.parent().unwrap());
        rustc.arg("--extern").arg(format!("prex={}", prex.display()));
        let first = stdout_of(&mut rustc);
        assert!(first.contains("from_parts"), "nothing was expanded:\n{first}");
        assert!(first == stdout_of(&mut rustc), "two expansions differ with features {mode:?}");
        first
    });
    assert!(tables != code, "`specialize` changed nothing");
}
