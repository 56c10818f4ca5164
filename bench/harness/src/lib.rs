//! What the driver and its generated programs share: outside data, checks and timing.

#[cfg(feature = "conformance")]
pub mod conformance;
pub mod data;
pub mod race;
pub mod settings;
#[cfg(feature = "timing")]
pub mod timing;

/// A result whose error is only ever printed.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
