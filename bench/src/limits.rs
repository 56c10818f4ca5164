//! The `limits` command: huge patterns build, or are refused, in little time and memory.

use std::process::Command;

use fastrand::Rng;
use harness::Result;
use harness::data::made_up_word;

use crate::cost::Build;
use crate::generated::{Package, Profile, dependency};

const MOST_SECONDS: f64 = 10.0;
const MOST_MEBIBYTES: f64 = 2048.0;

/// A pattern, and a text that it matches if it must compile.
struct Huge {
    name: String,
    pattern: String,
    text: Option<String>,
}

fn cases() -> Vec<Huge> {
    let named = |name: &str, pattern, text| Huge { name: name.to_owned(), pattern, text };
    let plain = |pattern: &str, text| named(pattern, pattern.to_owned(), text);
    let letters = |count| Some("a".repeat(count));
    let words = words(45_000);
    vec![
        plain(r"(?-u)\w{30}a", letters(31)),
        plain(r"a\w{40}", letters(41)),
        plain(r"^[\w\-]{1,255}$", letters(255)),
        plain(r"[\s\S]{0,200}x[\s\S]{0,200}y", Some("axby".to_owned())),
        plain(r"(?i)\p{L}{3,64}", letters(64)),
        plain("(a?){600}a{600}", letters(600)),
        named("200 groups", r"(\w+),".repeat(200), Some("a,".repeat(200))),
        named("45 kB of words", words.join("|"), words.last().cloned()),
        plain("((a{1000}){1000}){1000}", None),
        plain("a{4294967295}", None),
        named("5,000 nested groups", "(".repeat(5_000) + "a" + &")".repeat(5_000), None),
    ]
}

/// Made-up words, `bytes` in all with a separator after each.
fn words(bytes: usize) -> Vec<String> {
    let (mut rng, mut words, mut length) = (Rng::with_seed(1), Vec::new(), 0);
    while length < bytes {
        let word = made_up_word(&mut rng);
        length += word.len() + 1;
        words.push(word);
    }
    words
}

/// Says whether every pattern did as it should.
pub fn run() -> Result<bool> {
    let package = Package::new("limits", &dependency("prex", "..", &[]))?;
    let mut all_right = true;
    for profile in [Profile::Debug, Profile::Release] {
        // The dependencies are built before any clock runs.
        package.write_program("limit", "fn main() {}\n")?;
        Build::of(&package, profile, "limit")?;
        println!("\n{:<32} seconds     MiB", format!("{} build of", profile.name()));
        for case in cases() {
            all_right &= build(&package, profile, &case)?;
        }
    }
    Ok(all_right)
}

fn build(package: &Package, profile: Profile, case: &Huge) -> Result<bool> {
    let (pattern, text) = (&case.pattern, case.text.as_deref().unwrap_or_default());
    let source = format!(
        "fn main() {{\n    let regex = std::hint::black_box(prex::regex!({pattern:?}));\n    \
         assert!(regex.is_match({text:?}) && regex.captures({text:?}).is_some());\n}}\n"
    );
    package.write_program("limit", &source)?;
    let Build { succeeded, log, seconds, mebibytes, .. } =
        Build::attempt(package, profile, "limit")?;

    let error = log.lines().find_map(|line| Some(line.split_once("error: ")?.1));
    let (right, outcome) = match error {
        Some(error) => (case.text.is_none() && error.contains("limit"), error),
        None if case.text.is_none() || !succeeded => (false, "no clear error"),
        None if Command::new(package.program(profile, "limit")).status()?.success() => {
            (true, "matches")
        }
        None => (false, "does not match"),
    };
    let right = right && seconds <= MOST_SECONDS && mebibytes < MOST_MEBIBYTES;
    let verdict = if right { "" } else { "FAILED: " };
    println!("{:<32} {seconds:>7.2} {mebibytes:>7.0}  {verdict}{outcome:.100}", case.name);
    Ok(right)
}
