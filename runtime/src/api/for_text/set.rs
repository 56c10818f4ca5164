//! Many patterns, searched for together.

use core::convert::Infallible;
use core::fmt;

use super::{Regex, Text, bytes_of};
use crate::api::progress::is_searchable;
use crate::api::run_time::RunTimePattern;
use crate::program::SetTable;
use crate::search::Compiled;
use crate::set::{Set, SetMatches};

/// Patterns that were compiled together. `regex_set!` gives a `&'static RegexSet`.
///
/// A set tells which of its patterns match somewhere in a haystack, but not where. Their matches
/// may overlap. A search allocates nothing, and takes time linear in the length of the haystack.
///
#[doc = example!(
    r#"static ALERTS: &prex::RegexSet = prex::regex_set!["(?i)timeout", r"\b5\d\d\b", "^WARN"];"#,
    r#""#,
    r#"let alerts: Vec<usize> = ALERTS.matches("504 Gateway Timeout").into_iter().collect();"#,
    r#"assert_eq!(alerts, [0, 1]);"#,
)]
#[derive(Clone)]
pub struct RegexSet {
    set: Set,
    regexes: &'static [Option<&'static Regex>],
}

impl RegexSet {
    /// Only a compile error that says what to write instead.
    #[doc(hidden)]
    pub fn new(pattern: impl RunTimePattern) -> Result<RegexSet, Infallible> {
        pattern.refuse()
    }

    /// For the macros' output only.
    #[doc(hidden)]
    #[inline]
    pub const fn from_parts(
        table: &'static SetTable,
        members: &'static [Option<&'static Compiled>],
        regexes: &'static [Option<&'static Regex>],
    ) -> RegexSet {
        RegexSet { set: Set { table, members }, regexes }
    }

    /// The set of no patterns, which matches nothing.
    #[inline]
    pub const fn empty() -> RegexSet {
        RegexSet { set: Set::EMPTY, regexes: &[] }
    }

    /// Whether any pattern matches in `haystack`. It stops at the first that does.
    ///
    #[doc = example!(r#"assert!(prex::regex_set![r"\.rs$", r"\.toml$"].is_match("Cargo.toml"));"#)]
    #[inline]
    pub fn is_match(&self, haystack: &Text) -> bool {
        self.set.is_match(bytes_of(haystack), 0)
    }

    /// [`is_match`](Self::is_match) for matches from offset `start` on. Assertions still see the
    /// text before it.
    ///
    /// # Panics
    ///
    /// If `start` is more than one past the end of `haystack`.
    #[inline]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &Text, start: usize) -> bool {
        is_searchable(start, haystack.len()) && self.set.is_match(bytes_of(haystack), start)
    }

    /// Every pattern that matches in `haystack`.
    ///
    #[doc = example!(
        r#"let kinds = prex::regex_set!["[a-z]", "[A-Z]", "[0-9]"].matches("hunter2");"#,
        r#"assert!(kinds.matched(2) && !kinds.matched_all());"#,
    )]
    #[inline]
    pub fn matches(&self, haystack: &Text) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches) for matches from offset `start` on. Assertions still see the text
    /// before it.
    ///
    /// # Panics
    ///
    /// If `start` is more than one past the end of `haystack`.
    ///
    #[doc = example!(
        r#"let found = prex::regex_set![r"\bcat", "cat"].matches_at("bobcat", 3);"#,
        r#"assert!(found.iter().eq([1]));"#,
    )]
    #[inline]
    #[track_caller]
    pub fn matches_at(&self, haystack: &Text, start: usize) -> SetMatches {
        let mut found = SetMatches::none_of(self.len());
        if is_searchable(start, haystack.len()) {
            self.set.add_matches::<false>(bytes_of(haystack), start, &mut found);
        }
        found
    }

    /// The lowest position among the patterns that match somewhere in `haystack`.
    ///
    /// In a list where the first rule that matches wins, this spares confirming the later ones.
    ///
    #[doc = example!(
        r#"let browsers = prex::regex_set![r"Edg/\d", r"Chrome/\d", r"Safari/\d"];"#,
        r#"assert_eq!(browsers.first_match("Chrome/131.0 Safari/537.36"), Some(1));"#,
    )]
    #[inline]
    pub fn first_match(&self, haystack: &Text) -> Option<usize> {
        let mut found = SetMatches::none_of(self.len());
        self.set.add_matches::<true>(bytes_of(haystack), 0, &mut found);
        found.iter().next()
    }

    /// The pattern at `index` as a regex of its own, for its matches and groups.
    ///
    /// `None` if there is no pattern at `index`, or if `regex!` would refuse it as too large. A set takes
    /// `a.{0,1000000}`, because it needs only the `a`.
    ///
    #[doc = example!(
        r#"let units = prex::regex_set![r"(\d+) ms", r"(\d+) kB"];"#,
        r#"let rule = units.get(units.first_match("sent 48 kB").unwrap()).unwrap();"#,
        r#"assert_eq!(&rule.captures("sent 48 kB").unwrap()[1], "48");"#,
    )]
    #[inline]
    pub fn get(&self, index: usize) -> Option<&'static Regex> {
        *self.regexes.get(index)?
    }

    /// How many patterns there are.
    #[inline]
    pub const fn len(&self) -> usize {
        self.set.table.patterns.len()
    }

    /// Whether there are no patterns.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.set.table.patterns.is_empty()
    }

    /// The patterns as written, in order.
    #[inline]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.set.table.patterns
    }
}

impl Default for RegexSet {
    fn default() -> RegexSet {
        RegexSet::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}
