//! Reads the shared test data. Its own README describes the fields.

mod case;
mod corpus;
mod haystack;
mod rules;
mod suite;

pub use case::{Case, Groups, read_cases};
pub use corpus::{CORPUS, corpus_text};
pub use haystack::{first_lines, haystack_file, lines, rust_sources, save_sources};
pub use rules::{BlockList, RuleList, made_up_word};
pub use suite::Suite;

/// The shared folder, which is the first argument of every generated program.
pub fn shared_folder() -> crate::Result<std::path::PathBuf> {
    Ok(std::env::args_os().nth(1).ok_or("the shared folder is missing")?.into())
}
