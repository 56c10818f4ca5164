//! Converts durations to seconds, with typed groups.
//!
//! `cargo run --example durations -- 1h30m 45s` converts your own.

use std::process::ExitCode;

fn seconds(text: &str) -> Result<u64, &'static str> {
    // Each group is under a `?`, so each is an `Option<&str>`.
    let (_, hours, minutes, seconds) =
        prex::captures!("^(?:([0-9]+)h)?(?:([0-9]+)m)?(?:([0-9]+)s)?$", text)
            .filter(|_| !text.is_empty())
            .ok_or("expected a duration such as 1h30m15s")?;
    let add = |total: u64, part: Option<&str>| {
        total.checked_mul(60)?.checked_add(part.unwrap_or("0").parse().ok()?)
    };
    [hours, minutes, seconds].into_iter().try_fold(0, add).ok_or("too long")
}

fn main() -> ExitCode {
    let mut texts: Vec<String> =
        std::env::args_os().skip(1).map(|text| text.to_string_lossy().into_owned()).collect();
    if texts.is_empty() {
        texts = ["1h30m", "45s", "2h5s"].map(String::from).into();
    }
    let mut status = ExitCode::SUCCESS;
    for text in texts {
        match seconds(&text) {
            Ok(seconds) => println!("{text} is {seconds} s"),
            Err(error) => {
                eprintln!("{text}: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
