//! Ordinary texts of several kinds, on which `hunt` tries every pattern.

use std::path::Path;

use super::haystack::{haystack_file, rust_sources};
use crate::Result;

/// The names of the texts.
pub const CORPUS: [&str; 4] = ["prose", "code", "logs", "russian"];

/// Long beside the set-up of a search, yet a tenth of a second at the slowest speeds seen.
const MOST_BYTES: usize = 128 * 1024;

/// The text of [`CORPUS`] that is called `name`, in whole lines.
pub fn corpus_text(shared: &Path, name: &str) -> Result<String> {
    let file = |name| haystack_file(shared, name);
    let mut text = match name {
        "prose" => file("en-sampled.txt")?,
        "code" => rust_sources()?,
        "logs" => [file("unstructured-to-json.log")?, file("user-agents.txt")?].concat(),
        "russian" => file("ru-sampled.txt")?,
        _ => return Err(format!("no text is called {name}").into()),
    };
    text.truncate(MOST_BYTES);
    text.truncate(text.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1));
    Ok(String::from_utf8(text)?)
}
