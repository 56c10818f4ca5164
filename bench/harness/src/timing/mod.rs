//! Times prex beside its peers. A generated program holds the compiled patterns and calls this.

#[cfg(feature = "around")]
pub mod around;
mod contestant;
#[cfg(feature = "around")]
mod fancy;
#[cfg(feature = "around")]
pub mod groups;
pub mod hunt;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod inputs;
mod measure;
#[cfg(feature = "pcre2")]
mod pcre2;
mod report;
#[cfg(feature = "rules")]
pub mod rules;
pub mod speed;

pub use contestant::{Compile, Contestant, Model, Peer, REGEX_SIZE_LIMIT, Work, digest};
#[cfg(feature = "hyperscan")]
pub use hyperscan::time_stream;
pub use regex;
