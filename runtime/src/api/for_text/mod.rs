//! The public types, for whichever `Text` the parent module names.

#[cfg(feature = "dynamic")]
mod builder;
mod captures;
mod iter;
mod matched;
mod partial;
mod regex;
#[cfg(feature = "alloc")]
pub(super) mod replace;
mod set;

#[cfg(feature = "dynamic")]
pub use builder::RegexBuilder;
pub use captures::{CaptureLocations, Captures, SubCaptureMatches};
pub use iter::{CaptureMatches, CaptureNames, Matches, Split, SplitN};
pub use matched::Match;
pub use partial::Partial;
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::RegexSet;

use super::{IS_UTF8, TEXT_FIELD, Text, bytes_of, quote};
#[cfg(feature = "alloc")]
use super::{TextBuf, append};
