//! The public types, through the real macros.

mod hard_cases;
mod own_methods;
mod parity;
mod placement;
mod released;
