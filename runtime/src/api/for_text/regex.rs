//! The compiled pattern and its searches. Replacement is in `replace.rs`.

use core::fmt;

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, Split, SplitN, Text,
    bytes_of,
};
use crate::api::groups::GroupQuery;
use crate::api::handles::{InfoHandle, StrategyHandle};
use crate::api::progress::is_searchable;
#[cfg(not(feature = "dynamic"))]
use crate::api::run_time::DynamicPattern;
use crate::bit_parallel::Reach;
use crate::kernels::ShortSearch;
use crate::strategy::{Cache, Info, Strategy};

/// A compiled pattern. `regex!` gives a `&'static Regex`, and the feature `dynamic` adds `Regex::new`.
///
/// Every pattern has this one type, so regexes go in fields, arrays and parameters. A `Regex` only
/// points to its tables: a clone is cheap, and threads can share one.
///
/// A search looks anywhere in the haystack unless the pattern is anchored. It reports the match
/// that starts first, and takes time linear in the length of the haystack.
///
#[doc = example!(
    r#"static VERSION: &prex::Regex = regex!(r"v(\d+)\.(\d+)");"#,
    r#""#,
    r#"assert!(VERSION.is_match("now at v2.14"));"#,
    r#"assert_eq!(&VERSION.captures("now at v2.14").unwrap()[2], "14");"#,
)]
#[derive(Clone)]
pub struct Regex {
    pub(super) info: InfoHandle,
    pub(in crate::api) strategy: StrategyHandle,
    pub(super) short: ShortSearch,
}

/// Searching.
impl Regex {
    /// Only a compile error that says what to write instead.
    #[doc(hidden)]
    #[cfg(not(feature = "dynamic"))]
    pub fn new(pattern: impl DynamicPattern) -> Result<Regex, core::convert::Infallible> {
        pattern.refuse()
    }

    /// For the macros' output only.
    #[doc(hidden)]
    #[inline]
    pub const fn from_parts(info: &'static Info, strategy: &'static dyn Strategy) -> Regex {
        Regex {
            info: InfoHandle::Static(info),
            strategy: StrategyHandle::Static(strategy),
            short: ShortSearch::NONE,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub const fn with_short(mut self, short: ShortSearch) -> Regex {
        self.short = short;
        self
    }

    /// Whether the pattern matches anywhere in `haystack`. This is the cheapest search.
    ///
    #[doc = example!(r#"assert!(regex!(r"\bcat\b").is_match("the cat sat"));"#)]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_match(&self, haystack: &Text) -> bool {
        let text = bytes_of(haystack);
        let known = self.short.run(text, Reach::SEARCH, None).matched();
        known.unwrap_or_else(|| self.strategy.get().is_match(text, 0))
    }

    /// Whether the pattern can match all of `haystack`, as if it stood between `\A(?:` and `)\z`.
    ///
    /// That can hold even where [`find`](Self::find) prefers a shorter match.
    ///
    #[doc = example!(
        r#"let unit = regex!("m|mm");"#,
        r#"assert!(unit.is_full_match("mm"));"#,
        r#"assert!(!unit.is_full_match("5 mm"));"#,
    )]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_full_match(&self, haystack: &Text) -> bool {
        let text = bytes_of(haystack);
        let known = self.short.run(text, Reach::WHOLE, None).matched();
        known.unwrap_or_else(|| self.strategy.get().is_full_match(text))
    }

    /// The first match in `haystack`.
    ///
    #[doc = example!(r#"assert_eq!(regex!("a(b|c)*").find("xxabcbd").unwrap().range(), 2..6);"#)]
    #[inline]
    pub fn find<'h>(&self, haystack: &'h Text) -> Option<Match<'h>> {
        self.find_at(haystack, 0)
    }

    /// Every match in `haystack`, from left to right and with no overlap.
    ///
    /// An empty match that touches the end of the match before it is left out.
    ///
    #[doc = example!(
        r#"let runs: Vec<_> = regex!("o*").find_iter("foot").map(|m| m.range()).collect();"#,
        r#"assert_eq!(runs, [0..0, 1..3, 4..4]);"#,
    )]
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, haystack: &'h Text) -> Matches<'r, 'h> {
        Matches::new(self, haystack)
    }

    /// The first match in `haystack`, with its groups.
    ///
    /// This allocates nothing for a pattern of up to 16 groups; see [`Captures`] for larger ones.
    ///
    #[doc = example!(
        r#"let caps = regex!(r"(?<key>\w+)=(\d+)").captures("set width=80").unwrap();"#,
        r#"assert_eq!((&caps["key"], &caps[2]), ("width", "80"));"#,
    )]
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>> {
        Captures::search(self, GroupQuery::From(0), haystack, &mut Cache::new())
    }

    /// The groups of a match of all of `haystack`, where [`is_full_match`](Self::is_full_match)
    /// holds.
    ///
    #[doc = example!(
        r#"let length = regex!(r"(\d+)(m|mm)");"#,
        r#"assert_eq!(&length.full_captures("5mm").unwrap()[2], "mm");"#,
        r#"assert!(length.full_captures("5mm wide").is_none());"#,
    )]
    #[inline]
    pub fn full_captures<'h>(&self, haystack: &'h Text) -> Option<Captures<'h>> {
        Captures::search(self, GroupQuery::Full, haystack, &mut Cache::new())
    }

    /// The matches of [`find_iter`](Self::find_iter), each with its groups.
    ///
    #[doc = example!(
        r#"let pairs = regex!(r"(\w)=(\d)").captures_iter("x=1, y=2");"#,
        r#"let pairs: Vec<_> = pairs.map(|caps| caps.extract().1).collect();"#,
        r#"assert_eq!(pairs, [["x", "1"], ["y", "2"]]);"#,
    )]
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, haystack: &'h Text) -> CaptureMatches<'r, 'h> {
        CaptureMatches::new(self, haystack)
    }

    /// The parts of `haystack` before, between and after the matches, empty ones included.
    ///
    #[doc = example!(
        r#"let cells: Vec<_> = regex!(" *; *").split("a ; b;;c").collect();"#,
        r#"assert_eq!(cells, ["a", "b", "", "c"]);"#,
    )]
    #[inline]
    pub fn split<'r, 'h>(&'r self, haystack: &'h Text) -> Split<'r, 'h> {
        Split::new(self, haystack)
    }

    /// Like [`split`](Self::split), but with at most `limit` parts. The last holds all the rest.
    ///
    #[doc = example!(
        r#"let words: Vec<_> = regex!(" +").splitn("say  it again", 2).collect();"#,
        r#"assert_eq!(words, ["say", "it again"]);"#,
    )]
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, haystack: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN::new(self, haystack, limit)
    }
}

/// Searching from an offset, and other lower-level searches.
///
/// A search from `start` differs from one in `&haystack[start..]`: anchors and word boundaries
/// still see the text before `start`, and offsets count from the beginning of `haystack`.
impl Regex {
    /// The earliest offset at which any match ends.
    ///
    #[doc = example!(r#"assert_eq!(regex!(r"\d+").shortest_match("no. 365"), Some(5));"#)]
    #[inline]
    pub fn shortest_match(&self, haystack: &Text) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// Like [`shortest_match`](Self::shortest_match), for matches from `start` on.
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &Text, start: usize) -> Option<usize> {
        if !is_searchable(start, haystack.len()) {
            return None;
        }
        self.strategy.get().shortest(bytes_of(haystack), start)
    }

    /// Like [`is_match`](Self::is_match), for matches from `start` on.
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        is_searchable(start, haystack.len())
            && self.strategy.get().is_match(bytes_of(haystack), start)
    }

    /// Like [`find`](Self::find), for matches from `start` on.
    ///
    #[doc = example!(
        r#"let word = regex!(r"\b\w+");"#,
        r#"assert_eq!(word.find_at("undo it", 2).unwrap().as_str(), "it");"#,
        r#"assert_eq!(word.find(&"undo it"[2..]).unwrap().as_str(), "do");"#,
    )]
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[cfg_attr(not(debug_assertions), inline)]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Match<'h>> {
        if !is_searchable(start, haystack.len()) {
            return None;
        }
        let span = GroupQuery::From(start).run(
            self.strategy.get(),
            self.short,
            bytes_of(haystack),
            &mut Cache::new(),
            &mut [],
        )?;
        Some(Match::new(haystack, span))
    }

    /// Like [`captures`](Self::captures), for matches from `start` on.
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h Text, start: usize) -> Option<Captures<'h>> {
        if !is_searchable(start, haystack.len()) {
            return None;
        }
        Captures::search(self, GroupQuery::From(start), haystack, &mut Cache::new())
    }

    /// Like [`captures`](Self::captures), but writes the groups' offsets to `locs`.
    ///
    /// With more than 16 groups, reusing `locs` saves an allocation for each search.
    ///
    #[doc = example!(
        r#"let size = regex!(r"(\d+)x(\d+)");"#,
        r#"let mut locs = size.capture_locations();"#,
        r#"assert!(size.captures_read(&mut locs, "640x480").is_some());"#,
        r#"assert_eq!(locs.get(2), Some((4, 7)));"#,
    )]
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locs, haystack, 0)
    }

    /// Like [`captures_read`](Self::captures_read), for matches from `start` on.
    ///
    /// # Panics
    ///
    /// If `start` is more than `haystack.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locs: &mut CaptureLocations,
        haystack: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        let span = locs.search(self, bytes_of(haystack), start)?;
        Some(Match::new(haystack, span))
    }
}

/// About the pattern.
impl Regex {
    /// The pattern as it was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.info.pattern()
    }

    /// The name of each group, or `None` where it has none. Group 0 comes first.
    ///
    #[doc = example!(
        r#"let names: Vec<_> = regex!("(?<sign>-)?([0-9]+)").capture_names().collect();"#,
        r#"assert_eq!(names, [None, Some("sign"), None]);"#,
    )]
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(&self.info)
    }

    /// The number of groups, group 0 (the whole match) included.
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.info.group_count()
    }

    /// The number of groups that take part in a match, group 0 included, if it never varies.
    ///
    #[doc = example!(
        r#"assert_eq!(regex!("(yes)|(no)").static_captures_len(), Some(2));"#,
        r#"assert_eq!(regex!("(yes)?").static_captures_len(), None);"#,
    )]
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.info.static_captures_len()
    }

    /// Room for this pattern's groups, for [`captures_read`](Self::captures_read) to fill.
    ///
    /// # Panics
    ///
    /// If the pattern has more than 16 groups and the `alloc` feature is off.
    /// [`captures`](Self::captures) has no such limit.
    #[inline]
    #[track_caller]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations::new(&self.info)
    }
}

/// Shows the pattern.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
