//! The searches, written once for tables and for generated code.
//!
//! A search finds an offset where a match may start and makes an anchored attempt there. The start
//! is then known, so no reverse pass is needed, and the attempt can be straight code. Attempts that
//! fail say how far the next may skip. What they waste is counted, and once it is too much, a fallback
//! takes over for a while. A pattern has none only if its attempts are proved linear.

mod attempts;
mod backtracked;
mod compiled;
mod fallback;
mod full;
mod open;
mod searcher;
mod starts;
mod tables;

pub use attempts::{earliest_inline, find_inline};
pub use compiled::Compiled;
pub(crate) use open::OpenStarts;
pub use searcher::{Code, Searcher};
