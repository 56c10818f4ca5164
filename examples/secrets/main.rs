//! Reports what looks like a secret in some files, and fails if there is one.
//!
//! `cargo run --example secrets -- config.toml deploy.sh`

use std::process::ExitCode;

use prex::bytes::{RegexSet, regex_set};

/// Each rule has one group, which holds the secret and is named for its kind.
static RULES: &RegexSet = regex_set!(lines(include_str!("rules.txt")));

/// How much of a secret a report shows.
const SHOWN: usize = 4;

const SAMPLE: &str = r#"host = "db.example"
url = "postgres://app:correct-horse@db.example/shop"
password_hint = ""
admin_password = "not-a-real-one"
"#;

/// Prints the secrets of `text`, and counts them.
fn report(name: &str, text: &[u8]) -> usize {
    let mut count = 0;
    // One pass over the file rules out most rules, however many there are.
    for rule in RULES.matches(text).iter().filter_map(|index| RULES.get(index)) {
        let kind = rule.capture_names().flatten().next().unwrap_or("secret").replace('_', " ");
        let (mut line, mut counted) = (1, 0);
        for secret in rule.captures_iter(text).filter_map(|groups| groups.get(1)) {
            line += text[counted..secret.start()].iter().filter(|&&byte| byte == b'\n').count();
            counted = secret.start();
            let shown = secret.as_bytes()[..secret.len().min(SHOWN)].escape_ascii();
            println!("{name}:{line}: {kind} {shown}…");
            count += 1;
        }
    }
    count
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        report("sample", SAMPLE.as_bytes());
    }
    let mut is_clean = true;
    for path in paths {
        let name = path.to_string_lossy();
        is_clean &= match std::fs::read(&path) {
            Ok(text) => report(&name, &text) == 0,
            Err(error) => {
                eprintln!("cannot read {name}: {error}");
                false
            }
        };
    }
    if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
