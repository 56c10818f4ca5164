//! Runs a small language with nested comments, escapes and interpolation. `tokens.rs` has its lexers.
//!
//! `cargo run --example script -- 'print "${$1} squared is ${$1 * $1}";' 12`

mod interpreter;
mod tokens;

use std::io::{self, Write};
use std::process::ExitCode;

const SAMPLE: &str = r#"
/* A circle. /* Comments nest, */ so this is one too. */
let π = 3.14159;
let radius = 0x10;
let area = π * radius * radius; // about 804
print "Radius:\t${radius}\nArea:\t${area}";
print "That is ${if area > 500 then "\"large\" \u{2b24}" else "small"}.";
"#;

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|one| one.to_string_lossy().into_owned());
    let arguments: Vec<String> = arguments.collect();
    let mut output = String::new();
    let outcome =
        interpreter::run(arguments.first().map_or(SAMPLE, |text| text), &arguments, &mut output);
    // A closed pipe only means that the reader has seen enough.
    let _ = io::stdout().write_all(output.as_bytes());
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
