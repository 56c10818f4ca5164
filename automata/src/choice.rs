//! Taking the cheapest of some legal candidates, and keeping the reason.

use crate::costs::{Cost, Costs};
pub use crate::program::choice::{Chosen, Fate, Reason};

/// One of the ways to do a job.
pub trait Candidate: Copy {
    /// What `prex explain` and the tests call it. No two candidates share a name.
    fn name(self) -> &'static str;
}

/// Declares enums of candidates, each variant with its name.
macro_rules! candidates {
    ($(
        $(#[$meta:meta])*
        pub enum $type:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }
    )+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $type { $($(#[$doc])* $variant,)+ }

        impl $type {
            /// The name of each.
            pub const NAMES: &[&str] = &[$($name),+];
        }

        impl crate::choice::Candidate for $type {
            fn name(self) -> &'static str {
                $type::NAMES[self as usize]
            }
        }
    )+};
}

/// Builds the `legal` candidates, the cheapest first, until one fits its limits. Of equals, the earlier wins.
pub fn choose<C: Candidate, T>(
    costs: &Costs,
    legal: &[C],
    price: &dyn Fn(C) -> Cost,
    build: &mut dyn FnMut(C) -> Option<T>,
) -> Option<Chosen<T>> {
    let mut reason = Reason::default();
    for &candidate in legal {
        let name = candidate.name();
        reason.0.push((name, Fate::Dearer(costs.of(name, price(candidate)))));
    }
    loop {
        let (index, cost) = cheapest(&reason)?;
        if let Some(value) = build(legal[index]) {
            reason.0[index].1 = Fate::Taken(cost);
            return Some(Chosen { value, reason });
        }
        reason.0[index].1 = Fate::TooLarge;
    }
}

/// The place and the price of the cheapest candidate that is still to be tried.
fn cheapest(reason: &Reason) -> Option<(usize, Cost)> {
    let mut best: Option<(usize, Cost)> = None;
    for (index, &(_, fate)) in reason.0.iter().enumerate() {
        if let Fate::Dearer(cost) = fate
            && best.is_none_or(|(_, least)| cost < least)
        {
            best = Some((index, cost));
        }
    }
    best
}
