//! The answers to `Regex::new` and `RegexSet::new` where there is none. They are the first thing
//! that a user of the regex crate writes.
//!
//! No type has these traits. A `new` that asks for one fails with advice, where a missing `new` would
//! have rustc recommend the hidden `from_parts`.

#[cfg(not(feature = "dynamic"))]
#[diagnostic::on_unimplemented(
    message = "`Regex::new` needs the `dynamic` feature of prex",
    label = "this pattern would be compiled at run time",
    note = "for a fixed pattern, write `regex!(\"…\")` in place of `Regex::new(\"…\").unwrap()`",
    note = "for one known only at run time, run `cargo add prex --features dynamic`"
)]
pub trait DynamicPattern {
    /// No value has this method.
    fn refuse(self) -> !;
}

#[diagnostic::on_unimplemented(
    message = "prex compiles a set with the program, not at run time",
    label = "these patterns must go to a macro",
    note = "write `regex_set![…]` for `RegexSet::new([…]).unwrap()`, or `regex_set!(lines(include_str!(\"…\")))` for a file",
    note = "for patterns known only at run time, keep a `Vec` of `Regex::new`, from the `dynamic` feature"
)]
pub trait RunTimePattern {
    /// No value has this method.
    fn refuse(self) -> !;
}
