//! Generated code, kept so that a change to it is seen and read.
//!
//! `SNAPSHOTS=overwrite cargo test -p prex-cli --test snapshots` records it anew.

use std::path::Path;
use std::process::Command;

/// `source` with the length of each long table in place of its bytes.
fn without_tables(source: &str) -> String {
    const LONGEST_SHOWN: usize = 16;
    let (mut shown, mut rest) = (String::new(), source);
    while let Some(start) = rest.find("b\"") {
        // The first quote at which the literal parses is the one that closes it.
        let literals = rest.match_indices('"').filter(|&(quote, _)| quote > start + 1);
        let mut literals = literals.map(|(quote, _)| &rest[start..=quote]);
        let (literal, len) = literals
            .find_map(|one| Some((one, syn::parse_str::<syn::LitByteStr>(one).ok()?.value().len())))
            .unwrap();
        shown += &rest[..start];
        shown += &if len > LONGEST_SHOWN { format!("<{len} bytes>") } else { literal.to_owned() };
        rest = &rest[start + literal.len()..];
    }
    shown + rest
}

fn check(name: &str, arguments: &[&str]) {
    let output = Command::new(env!("CARGO_BIN_EXE_prex")).arg("expand").args(arguments).output();
    let output = output.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let source = without_tables(str::from_utf8(&output.stdout).unwrap());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/snapshots/{name}.txt"));
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, &source).unwrap();
    }
    let recorded = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(
        source == recorded,
        "{name}.txt differs from this; record it with SNAPSHOTS=overwrite if that is meant\n{source}"
    );
}

#[test]
fn a_debug_build_gets_tables_alone() {
    check("tables", &["--debug", "a(b|c)*"]);
}

#[test]
fn a_fixed_shape_is_straight_code() {
    check("fixed_shape", &["^[0-9]{4}-[0-9]{2}$"]);
}

#[test]
fn groups_are_registers_and_loops_skip() {
    check("groups", &["^([^=]*)=([^;]*);"]);
}
