//! Named parts.
//!
//! A procedural macro sees only its own tokens, and only rustc knows what a name means. So a part is
//! a `macro_rules!`, a *carrier*, which adds the part's text to some tokens and passes them to the
//! next macro. A macro that meets `(?&A)` and `(?&B)` expands to `A! { … }`, which calls `B!`, which
//! calls the first macro again, now with both texts.
//!
//! A part's own references are fetched in that way before its carrier is defined. So they resolve
//! where it is written, and a carrier holds finished text.

pub(crate) mod carrier;
pub(crate) mod define;
mod invocation;

pub(crate) use invocation::Invocation;
