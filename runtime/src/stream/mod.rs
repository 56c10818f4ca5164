//! Searching input that has not all arrived.
//!
//! The ordinary search takes the end of a text for the end of the input. It is still right about each
//! start whose attempt dies before that end, and in a large buffer nearly all do. So `search` finds a
//! *barrier*, an offset that no thread can cross and live to the end, and leaves the starts before it
//! to the ordinary search. The rest go to the `follower`, which can stop at any byte and go on later.
//!
//! All of it reads the tables that a pattern has anyway. It is generic or inlined, and in no vtable, so
//! only a program that calls it compiles or links it.

mod automaton;
mod barrier;
mod behind;
#[cfg(feature = "std")]
mod buffer;
mod dfa;
#[cfg(feature = "std")]
mod endings;
mod first_bytes;
mod follower;
mod graph;
mod liveness;
mod machine;
mod matcher;
mod nfa;
#[cfg(feature = "dynamic")]
mod parsed;
mod partial;
mod pattern;
#[cfg(feature = "std")]
mod reader;
mod scratch;
mod search;
mod state_set;
mod symbols;

#[cfg(feature = "std")]
pub(crate) use endings::all_endings;
#[cfg(feature = "std")]
pub(crate) use machine::Certain;
pub use matcher::Matcher;
pub(crate) use partial::{Found, find_partial};
pub use pattern::PatternRef;
#[cfg(feature = "std")]
pub(crate) use reader::{Event, Stream};
#[cfg(feature = "dynamic")]
pub(crate) use {parsed::OwnedNfa, pattern::Unparsed};
