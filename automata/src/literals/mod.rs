//! Indexes of literals: a few short strings, of which every match holds one.
//!
//! RE2's prefilter and Hyperscan's decomposition work from the same fact. `spell` turns required bytes
//! into literals, and `index` makes their table, with the masks that `teddy` puts in front of it.
//! `branches` finds a large alternation by a literal from each branch.

mod branches;
mod index;
mod spell;
mod teddy;

pub use branches::{Branches, leading_choice};
pub(crate) use index::index;
pub(crate) use spell::{Spelt, cuts, spell};
pub(crate) use teddy::cheapest_masks;
