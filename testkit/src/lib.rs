//! Differential testing of prex against the regex crate.
//!
//! [`patterns`] and [`texts`] make inputs from a seed. [`compare`] puts every [`Operation`] to a
//! [`Searcher`] and to the [`oracle`]. [`linked`] does so for tables built on the spot, and
//! [`expanded`] for patterns that went through the macro. [`around`] does the same for look-around.

pub mod around;
pub mod compare;
pub mod expanded;
pub mod finding;
pub mod hostile;
pub mod linked;
pub mod oracle;
pub mod patterns;
mod posix;
mod rules;
pub mod searcher;
pub mod setup;
pub mod several;
pub mod shrink;
pub mod stream;
pub mod subject;
pub mod texts;

pub use patterns::Pattern;
pub use searcher::{Answer, Method, Operation, Searcher};

use fastrand::Rng;

/// The random numbers of round `round` of a run, so that any round can be replayed alone.
pub fn round_rng(seed: u64, round: u64) -> Rng {
    Rng::with_seed(Rng::with_seed(seed).u64(..) ^ Rng::with_seed(!round).u64(..))
}

/// One of `items`. Drawn as a `u32`, so that a seed means the same on every processor.
fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[below(rng, items.len())]
}

fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

fn one_in(rng: &mut Rng, odds: u32) -> bool {
    rng.u32(..odds) == 0
}
