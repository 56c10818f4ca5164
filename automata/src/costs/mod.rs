//! What each way of searching is expected to cost. Every tuned number of the compiler is in this module.
//!
//! A cost is in nanoseconds for each byte of ordinary text. Bytes of program and time to build are
//! charged in the same unit. Costs only rank candidates that are all legal, so a wrong one can make a
//! search slow, and never changes an answer. Tests prove that by [skewing](Costs) them.

pub mod code;
pub(crate) mod effort;
mod engines;
pub(crate) mod frequency;
pub(crate) mod scans;
pub(crate) mod shapes;
pub(crate) mod short_text;

pub use engines::*;
pub use scans::{AttemptPrice, HASHING};
pub use short_text::SHORT_TEXT_ON_AUTOMATA;

pub use crate::program::choice::Cost;

/// The prices in force: the real ones, or those of a test.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Costs {
    /// As this module gives them.
    #[default]
    Real,
    /// The candidates with these names win wherever they are legal, the first before the others.
    Favouring(Vec<String>),
    /// Each candidate has a price drawn from this seed, and so has each byte's frequency.
    Random(u64),
}

impl Costs {
    /// The price of the candidate `name`, whose real one is `cost`.
    pub fn of(&self, name: &str, cost: Cost) -> Cost {
        match self {
            Costs::Real => cost,
            Costs::Favouring(names) => match names.iter().position(|other| other == name) {
                Some(rank) => Cost(rank as f32 - names.len() as f32),
                None => cost,
            },
            Costs::Random(seed) => Cost(draw(*seed, name.as_bytes())),
        }
    }
}

/// A number from 0 to 1 that depends on nothing but `seed` and `key`.
pub(crate) fn draw(seed: u64, key: &[u8]) -> f32 {
    let mix = |state: u64, word: u64| {
        let product = (state ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        product ^ product >> 29
    };
    let state = key.iter().fold(mix(0, seed), |state, &byte| mix(state, byte as u64));
    (mix(state, 0) >> 40) as f32 / (1 << 24) as f32
}
