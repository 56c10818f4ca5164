//! Turns a web server's access log (the common or combined format) into one JSON object a line.
//! The pattern's group names become the keys.
//!
//! ```text
//! cargo run --release --example log_to_json              # a built-in sample
//! cargo run --release --example log_to_json -- FILE...   # `-` is standard input
//! ```

mod input;

use std::process::ExitCode;

use prex::{Captures, Regex, regex};
use serde_json::Value;

static ENTRY: &Regex = regex!(
    r#"(?x)
    (?<client> \S+ ) \s \S+ \s (?<user> \S+ ) \s
    \[ (?<time> [^\]]+ ) \] \s
    "(?: (?<method> [A-Z]+ ) \s (?<path> (?: [^\s"\\] | \\. )+ ) \s (?<protocol> HTTP/[0-9.]+ )
       | (?<malformed> (?: [^"\\] | \\. )* ) )" \s
    (?<status> [0-9]{3} ) \s (?<bytes> [0-9]{1,19} | - )
    (?: \s "(?<referer> (?: [^"\\] | \\. )* )" \s "(?<agent> (?: [^"\\] | \\. )* )" )?
    "#
);

fn value(name: &str, text: &str) -> Value {
    match (name, text.parse::<u64>()) {
        ("status" | "bytes", Ok(number)) => number.into(),
        _ if text == "-" => Value::Null,
        // The server put a backslash before each quote and backslash.
        _ => regex!(r#"\\(["\\])"#).replace_all(text, "$1").into(),
    }
}

/// An object with a member for each group that took part, in the order of the pattern.
fn to_json(entry: &Captures) -> String {
    let members = ENTRY.capture_names().flatten().filter_map(|name| {
        Some(format!("{}:{}", Value::from(name), value(name, entry.name(name)?.as_str())))
    });
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

fn main() -> ExitCode {
    let sample = ("examples/data/access.log", &include_bytes!("data/access.log")[..]);
    input::for_each_line(sample, |line, out| {
        let text = line.text.trim();
        if let Some(entry) = ENTRY.full_captures(text) {
            writeln!(out, "{}", to_json(&entry))?;
        } else if !text.is_empty() {
            input::warn(&format!("{}:{}: not an access log entry", line.file, line.number));
            return Ok(false);
        }
        Ok(true)
    })
}
