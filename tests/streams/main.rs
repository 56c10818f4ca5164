//! Input that has not all arrived. The differential tests cut random texts; these hold what they cannot
//! see: when an answer comes, what it costs, and what errors do.

mod bounds;
mod errors;
mod long;
mod matcher;
mod timing;

/// A bytes regex on each engine.
macro_rules! engines {
    ($($input:tt)*) => {
        [prex::bytes::regex!($($input)*), prex::bytes::regex!($($input)*, engine = nfa)]
    };
}
use engines;
