//! Tags each line of a log with every kind of trouble that it shows.
//!
//! `cargo run --example triage -- server.log`

use std::process::ExitCode;

use prex::bytes::{RegexSet, regex_set};

const TAGS: [&str; 4] = ["timeout", "server-error", "credentials", "memory"];

static TROUBLE: &RegexSet = regex_set![
    r"timed? ?out|deadline exceeded",
    r"\bstatus[=: ]+5\d\d\b",
    r"\b(password|token|secret)=\S+",
    r"out of memory|\boom\b",
    ignore_case = true,
];

const SAMPLE: &str = "\
GET /health status=200
GET /report status=504 upstream timed out
POST /login?password=hunter2 status=302
worker 3 killed: Out of memory
";

fn main() -> ExitCode {
    let log = match std::env::args_os().nth(1).map(|path| (std::fs::read(&path), path)) {
        None => SAMPLE.into(),
        Some((Ok(log), _)) => log,
        Some((Err(error), path)) => {
            eprintln!("cannot read {}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    };
    for (number, line) in (1..).zip(log.split(|&byte| byte == b'\n')) {
        let tags: Vec<&str> = TROUBLE.matches(line).iter().map(|index| TAGS[index]).collect();
        if !tags.is_empty() {
            println!(
                "{number}: [{}] {}",
                tags.join(", "),
                String::from_utf8_lossy(line).trim_end()
            );
        }
    }
    ExitCode::SUCCESS
}
