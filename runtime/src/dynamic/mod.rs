//! Patterns compiled at run time, by regex-automata.
//!
//! One becomes a [`Strategy`](crate::strategy::Strategy) and a description, as a fixed pattern does,
//! and the public types hold those by a counted pointer. They call the strategy through its vtable,
//! so a program that never compiles a pattern links none of regex-automata. For the same reason each
//! function that calls into it is `#[inline]`: one reference from this crate's own object code makes
//! the linker keep some 30 kB of its unwinding tables.

mod error;
mod settings;
mod strategy;

use alloc::boxed::Box;

pub use error::Error;
pub(crate) use settings::Settings;
pub(crate) use strategy::MetaStrategy;

/// What [`Info`](crate::strategy::Info) says of a fixed pattern. It is apart from the strategy, so
/// that a `Captures` keeps no automaton alive.
pub(crate) struct OwnedInfo {
    pub(crate) pattern: Box<str>,
    pub(crate) names: Box<[Option<Box<str>>]>,
    pub(crate) static_captures_len: Option<usize>,
}

/// Compiles `pattern`.
#[inline]
pub(crate) fn compile(
    pattern: &str,
    settings: &Settings,
) -> Result<(OwnedInfo, MetaStrategy), Error> {
    let regex = settings.build(pattern)?;
    let names = regex.group_info().all_names().map(|(_, _, name)| name.map(Box::from)).collect();
    let static_captures_len = regex.static_captures_len();
    let info = OwnedInfo { pattern: pattern.into(), names, static_captures_len };
    Ok((info, MetaStrategy::new(regex, pattern, settings)))
}
