//! Searching what a reader gives. It is for bytes alone, and needs `std`.

mod find;
mod found;
mod replace;

pub use find::StreamMatches;
pub use found::StreamMatch;
