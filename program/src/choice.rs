//! Why the planner chose a part of a plan. Only the compiler keeps this.

use alloc::vec::Vec;
use core::ops::{Add, Deref, Mul};

/// Nanoseconds for each byte of ordinary text.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Cost(pub f32);

impl Cost {
    /// No cost.
    pub const FREE: Cost = Cost(0.0);
    /// Dearer than any candidate.
    pub const MOST: Cost = Cost(f32::MAX);
}

impl Add for Cost {
    type Output = Cost;

    #[inline(always)]
    fn add(self, other: Cost) -> Cost {
        Cost(self.0 + other.0)
    }
}

impl Mul<f32> for Cost {
    type Output = Cost;

    #[inline(always)]
    fn mul(self, factor: f32) -> Cost {
        Cost(self.0 * factor)
    }
}

/// What became of a legal candidate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// It was chosen, at this price.
    Taken(Cost),
    /// It would cost this much, or more.
    Dearer(Cost),
    /// It was cheaper, but outgrew a limit when it was built.
    TooLarge,
}

/// Why something was chosen: the name and the fate of each legal candidate, in each decision that led to it.
#[derive(Clone, Debug, Default)]
pub struct Reason(pub Vec<(&'static str, Fate)>);

impl Reason {
    /// The name and the price of the first candidate that was chosen.
    pub fn taken(&self) -> (&'static str, Cost) {
        let taken = self.0.iter().find_map(|&(name, fate)| match fate {
            Fate::Taken(cost) => Some((name, cost)),
            Fate::Dearer(_) | Fate::TooLarge => None,
        });
        taken.expect("something was chosen")
    }
}

/// A part of a plan, with the reason for it.
#[derive(Clone, Debug)]
pub struct Chosen<T> {
    /// What was built.
    pub value: T,
    /// Why. It is empty where there was nothing to decide.
    pub reason: Reason,
}

impl<T> Chosen<T> {
    /// The only thing that could be built.
    pub fn only(value: T) -> Chosen<T> {
        Chosen { value, reason: Reason::default() }
    }

    /// What `build` makes of the value, for the same reason.
    pub fn map<U>(self, build: impl FnOnce(T) -> U) -> Chosen<U> {
        Chosen { value: build(self.value), reason: self.reason }
    }
}

impl<T> Deref for Chosen<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}
