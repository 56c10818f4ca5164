//! The work that is timed, and the loops that do it.

use std::ops::Range;

/// The regex crate refuses some real rules under its default limit.
pub const REGEX_SIZE_LIMIT: usize = 1 << 30;

/// What to do with each text. The result is a sum over the texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// `is_match`; 1 for a match.
    IsMatch,
    /// `captures`; the end of the match, plus one.
    Captures,
    /// `is_full_match`; as `IsMatch`. A peer is given the pattern between anchors.
    IsFullMatch,
    /// `full_captures`; as `Captures`, and likewise.
    FullCaptures,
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

impl<'a> Work<'a> {
    /// Work on these texts, which must be UTF-8 if they are to be searched `as_str`.
    pub fn new(model: Model, bytes: Vec<&'a [u8]>, as_str: bool) -> crate::Result<Work<'a>> {
        let strs = bytes.iter().filter(|_| as_str).map(|text| str::from_utf8(text));
        Ok(Work { model, strs: strs.collect::<Result<_, _>>()?, bytes })
    }
}

/// A peer's form of a pattern, or why it has none.
pub type Peer = Result<Box<dyn Contestant>, String>;

/// Compiles a pattern with the regex crate; for bytes if the flag is set.
pub type Compile = fn(&str, bool) -> Peer;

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
#[inline]
pub fn digest(hash: u64, span: Option<Range<usize>>) -> u64 {
    let Range { start, end } = span.unwrap_or(usize::MAX..usize::MAX);
    [start, end]
        .iter()
        .fold(hash, |hash, &offset| (hash ^ offset as u64).wrapping_mul(0x100_0000_01B3) ^ 1)
}

/// Defines the contestants `Text` and `Bytes` for prex, and the [`Compile`] function `compile_peer`.
///
/// prex and the regex crate run these same loops, once for all patterns, on a reference that the
/// optimiser cannot see through. Both lie in the caller's crate, which a profile may optimise less
/// than its dependencies.
#[macro_export]
macro_rules! contestants {
    ($prex:ident) => {
        $crate::contestants!(Text, $prex::Regex, strs, is_full_match, full_captures);
        $crate::contestants!(Bytes, $prex::bytes::Regex, bytes, is_full_match, full_captures);

        fn compile_peer(pattern: &str, bytes: bool) -> $crate::timing::Peer {
            use $crate::timing::{REGEX_SIZE_LIMIT, regex};
            $crate::contestants!(Text, regex::Regex, strs, is_match, captures);
            $crate::contestants!(Bytes, regex::bytes::Regex, bytes, is_match, captures);
            Ok(if bytes {
                let regex =
                    regex::bytes::RegexBuilder::new(pattern).size_limit(REGEX_SIZE_LIMIT).build();
                Box::new(Bytes(Box::new(regex.map_err(|error| error.to_string())?)))
            } else {
                let regex = regex::RegexBuilder::new(pattern).size_limit(REGEX_SIZE_LIMIT).build();
                Box::new(Text(Box::new(regex.map_err(|error| error.to_string())?)))
            })
        }
    };
    ($name:ident, $regex:ty, $texts:ident, $is_full_match:ident, $full_captures:ident) => {
        #[allow(dead_code, reason = "a program may hold patterns of one kind only")]
        struct $name<R>(R);

        impl<R: ::std::ops::Deref<Target = $regex> + Sync> $crate::timing::Contestant for $name<R> {
            fn run(&self, work: &$crate::timing::Work<'_>) -> Option<u64> {
                use ::std::hint::black_box;
                use $crate::timing::Model;
                let regex = black_box(&*self.0);
                let texts = black_box(&work.$texts).iter();
                let total: usize = match work.model {
                    Model::IsMatch => texts.filter(|text| regex.is_match(text)).count(),
                    Model::Captures => texts
                        .map(|text| match black_box(&regex.captures(text)) {
                            Some(found) => found.get_match().end() + 1,
                            None => 0,
                        })
                        .sum(),
                    Model::IsFullMatch => texts.filter(|text| regex.$is_full_match(text)).count(),
                    Model::FullCaptures => texts
                        .map(|text| match black_box(&regex.$full_captures(text)) {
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
                    let mut groups = Vec::new();
                    match work.model {
                        Model::IsMatch => add(self.0.is_match(text).then_some(0..0)),
                        Model::IsFullMatch => add(self.0.$is_full_match(text).then_some(0..0)),
                        Model::Count | Model::CountSpans => {
                            self.0.find_iter(text).for_each(|found| add(Some(found.range())));
                        }
                        Model::Captures => groups.extend(self.0.captures(text)),
                        Model::FullCaptures => groups.extend(self.0.$full_captures(text)),
                        Model::CountCaptures => groups.extend(self.0.captures_iter(text)),
                    }
                    for group in groups.iter().flat_map(|found| found.iter()) {
                        add(group.map(|group| group.range()));
                    }
                    add(None);
                }
                Some(hash)
            }
        }
    };
}
