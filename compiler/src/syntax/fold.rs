//! Closes sets under simple case folding.
//!
//! regex-syntax folds a range by visiting each of its code points, a million for `[\s\S]`. Only
//! about 3,000 characters have another case, and a large class holds nearly all of them, so it is
//! handed whichever are fewer: those inside the set or those outside.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::ranges::Ranges;

/// Every character with another case, and a few without.
const CASED: &str = r"\p{Changes_When_Casemapped}";
/// A set this small is folded as it stands.
const FEW: u32 = 128;

/// Which letters match their other cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    FoldAscii,
    FoldUnicode,
}

impl Case {
    /// `set` with the other cases of its members.
    pub(super) fn close(self, set: Ranges) -> Ranges {
        match self {
            Case::Exact => set,
            Case::FoldAscii => close_ascii(&set),
            Case::FoldUnicode => close_unicode(&set),
        }
    }
}

fn close_ascii(set: &Ranges) -> Ranges {
    let letters = Ranges::unsorted(vec![('A' as u32, 'Z' as u32), ('a' as u32, 'z' as u32)]);
    let mut others = Vec::new();
    for (first, last) in set.intersection(&letters).as_slice() {
        others.push((first ^ 0x20, last ^ 0x20));
    }
    set.union(&Ranges::unsorted(others))
}

fn close_unicode(set: &Ranges) -> Ranges {
    if set.count() <= FEW {
        return fold_each(set);
    }
    let cased = Ranges::named(CASED);
    let outside = cased.minus(set);
    let mut seeds = cased.minus(&outside);
    if outside.count() * 3 < seeds.count() {
        // Only members with a case outside the set add anything.
        seeds = fold_each(&outside).minus(&outside);
    }
    set.union(&fold_each(&seeds))
}

fn fold_each(set: &Ranges) -> Ranges {
    let mut ranges = Vec::with_capacity(set.as_slice().len());
    for &(first, last) in set.clone().into_chars().ranges() {
        if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
            ranges.push(ClassUnicodeRange::new(first, last));
        }
    }
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    Ranges::from_hir(&class)
}
