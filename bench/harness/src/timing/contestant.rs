//! The work that is timed, and the loops that do it.

use std::ops::Range;

/// What to do with each text. The result is a sum over the texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// `is_match`; 1 for a match.
    IsMatch,
    /// `captures`; the end of the match, plus one.
    Captures,
    /// `find_iter`; the number of matches.
    Count,
    /// `find_iter`; the sum of their lengths.
    CountSpans,
    /// `captures_iter`; the number of groups that took part.
    CountCaptures,
}

/// A model and its texts, split beforehand.
pub struct Work<'a> {
    /// What to do.
    pub model: Model,
    /// The texts.
    pub bytes: Vec<&'a [u8]>,
    /// The same texts, if the pattern is for `str`.
    pub strs: Vec<&'a str>,
}

/// One engine's form of one pattern.
pub trait Contestant: Sync {
    /// Does the work, and gives its result. `None` means that the engine gave up.
    fn run(&self, work: &Work<'_>) -> Option<u64>;

    /// A hash of every span that the work finds, where the engine can tell them. Never timed.
    fn digest(&self, _work: &Work<'_>) -> Option<u64> {
        None
    }
}

/// Folds one more span into a hash.
pub fn digest(hash: u64, span: Option<Range<usize>>) -> u64 {
    let Range { start, end } = span.unwrap_or(usize::MAX..usize::MAX);
    [start, end]
        .iter()
        .fold(hash, |hash, &offset| (hash ^ offset as u64).wrapping_mul(0x100_0000_01B3) ^ 1)
}

/// Defines the contestants `Text` and `Bytes` for a crate with the regex crate's API.
///
/// prex and the regex crate run these same loops, once for all patterns, on a reference that the
/// optimiser cannot see through.
#[macro_export]
macro_rules! contestants {
    ($krate:ident) => {
        $crate::contestants!(Text, ::$krate::Regex, strs);
        $crate::contestants!(Bytes, ::$krate::bytes::Regex, bytes);
    };
    ($name:ident, $regex:ty, $texts:ident) => {
        #[allow(dead_code, reason = "a program may hold patterns of one kind only")]
        pub(crate) struct $name(pub(crate) &'static $regex);

        impl $crate::timing::Contestant for $name {
            fn run(&self, work: &$crate::timing::Work<'_>) -> Option<u64> {
                use ::std::hint::black_box;
                use $crate::timing::Model;
                let regex = black_box(self.0);
                let texts = black_box(&work.$texts).iter();
                let total: usize = match work.model {
                    Model::IsMatch => texts.filter(|text| regex.is_match(text)).count(),
                    Model::Captures => texts
                        .map(|text| match black_box(&regex.captures(text)) {
                            Some(found) => found.get_match().end() + 1,
                            None => 0,
                        })
                        .sum(),
                    Model::Count => texts.map(|text| regex.find_iter(text).count()).sum(),
                    Model::CountSpans => texts
                        .map(|text| regex.find_iter(text).map(|found| found.len()).sum::<usize>())
                        .sum(),
                    Model::CountCaptures => {
                        let mut groups = 0;
                        for text in texts {
                            for found in regex.captures_iter(text) {
                                groups += found.iter().flatten().count();
                            }
                        }
                        groups
                    }
                };
                Some(total as u64)
            }

            fn digest(&self, work: &$crate::timing::Work<'_>) -> Option<u64> {
                use $crate::timing::Model;
                let mut hash = 0;
                let mut add = |span| hash = $crate::timing::digest(hash, span);
                for text in &work.$texts {
                    match work.model {
                        Model::IsMatch => add(self.0.is_match(text).then_some(0..0)),
                        Model::Count | Model::CountSpans => {
                            self.0.find_iter(text).for_each(|found| add(Some(found.range())));
                        }
                        Model::Captures | Model::CountCaptures => {
                            let most = if work.model == Model::Captures { 1 } else { usize::MAX };
                            for found in self.0.captures_iter(text).take(most) {
                                found.iter().for_each(|group| add(group.map(|m| m.range())));
                            }
                        }
                    }
                    add(None);
                }
                Some(hash)
            }
        }
    };
}
