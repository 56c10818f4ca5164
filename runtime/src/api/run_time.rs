//! The answer to `Regex::new`, which is the first thing that a user of the regex crate writes.

/// What no pattern is. A `new` that asks for it fails with advice, where a missing `new` would have
/// rustc recommend the hidden `from_parts`.
#[diagnostic::on_unimplemented(
    message = "prex compiles patterns with the program, not at run time",
    label = "this pattern must go to a macro",
    note = "write `regex!(\"…\")` for `Regex::new(\"…\").unwrap()`, and `regex_set![…]` for `RegexSet::new([…]).unwrap()`",
    note = "a pattern known only at run time needs the regex crate"
)]
pub trait RunTimePattern {
    /// No value has this method.
    fn refuse(self) -> !;
}
