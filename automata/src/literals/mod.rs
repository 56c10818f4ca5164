//! Required literals: a few short strings, of which every match holds one.
//!
//! RE2's prefilter and Hyperscan's decomposition work from the same fact. `expand` spells out how some
//! parts can begin, `cut` chooses where in a pattern to do that, and `index` makes the table, with
//! the masks that `teddy` puts in front of it.

mod branches;
mod cut;
mod expand;
mod index;
mod teddy;

pub use branches::{Branches, leading_choice};
pub use cut::{Cut, Site, cuts};
pub use expand::{Spelt, expand};
pub use index::index;
pub use teddy::{TEDDY_COST, cheapest_masks};
