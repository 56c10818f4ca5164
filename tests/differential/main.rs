//! The second level of differential testing: random patterns through the real macro, as code.
//!
//! A debug build of `regex!` emits only tables, so there this calls the procedural macro itself.
//! Turning on the `specialize` feature instead would take the tables away from every other test.

#![allow(deprecated, reason = "some random patterns match nothing, and prex warns of those")]

use prex_testkit::cases;
use prex_testkit::expanded::{Case, unreached};
use prex_testkit::linked::Effort;

macro_rules! compile {
    (text $skew:literal, $($input:tt)*) => { prex::__private::macros::regex! { ::prex, str, code $skew, $($input)* } };
    (bytes $skew:literal, $($input:tt)*) => { prex::__private::macros::regex! { ::prex, bytes, code $skew, $($input)* } };
    ($($input:tt)*) => { as_code!($($input)*) };
}

#[cfg(debug_assertions)]
macro_rules! as_code {
    ($kind:ident, $($input:tt)*) => { compile!($kind "", $($input)*) };
}

#[cfg(not(debug_assertions))]
macro_rules! as_code {
    (text, $($input:tt)*) => { prex::regex!($($input)*) };
    (bytes, $($input:tt)*) => { prex::bytes::regex!($($input)*) };
}

mod backtracker;
mod bit_parallel;
mod large;
mod loops;

include!("patterns.rs");

fn agree(cases: &[Case]) {
    let check = |case: &Case| case.check(1, Effort { texts: 16, longest: 600 }).err();
    let faults: Vec<_> = cases.iter().filter_map(check).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_first_half_agrees_with_the_regex_crate() {
    agree(&CASES[..CASES.len() / 2]);
}

#[test]
fn the_second_half_agrees_with_the_regex_crate() {
    agree(&CASES[CASES.len() / 2..]);
}

#[test]
fn the_patterns_take_every_candidate() {
    let missed = unreached(CASES);
    assert!(missed.is_empty(), "no pattern takes {missed:?}: write patterns.rs anew, as it says");
}
