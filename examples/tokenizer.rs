//! Splits text into the pieces that a language model's tokenizer then encodes, and prints those of
//! each line as `file:line:pieces`.
//!
//! ```text
//! cargo run --release --example tokenizer              # a built-in sample
//! cargo run --release --example tokenizer -- FILE...   # `-` is standard input
//! ```

mod input;

use std::process::ExitCode;

use prex::{Regex, regex};

/// Every character falls in one piece. The look-ahead leaves the last space of a run to the word after it.
static PIECES: &Regex = regex!(
    r"(?x)
      '(?i: [sdmt] | ll | ve | re )       # the ending of a contraction
    | [^\r\n\p{L}\p{N}]?+ \p{L}++         # a word, with the space or mark before it
    | \p{N}{1,3}+                         # up to three digits
    | \ ? [^\s\p{L}\p{N}]++               # punctuation
    | \s+ (?!\S) | \s                     # white space
    ",
    syntax = fancy
);

fn main() -> ExitCode {
    let sample = ("examples/data/notes.txt", &include_bytes!("data/notes.txt")[..]);
    input::for_each_line(sample, |line, out| {
        let pieces = Vec::from_iter(PIECES.find_iter(line.text).map(|piece| piece.as_str()));
        if !pieces.is_empty() {
            writeln!(out, "{}:{}:{pieces:?}", line.file, line.number)?;
        }
        Ok(true)
    })
}
