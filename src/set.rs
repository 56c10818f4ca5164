//! The macros for sets of patterns.

/// Compiles several patterns to a `&'static` [`RegexSet`](crate::RegexSet), which tells which of
/// them match.
///
/// ```
/// use prex::{RegexSet, regex_set};
///
/// static ROUTES: &RegexSet = regex_set![r"^/users/\d+$", "^/users/", r"\.png$"];
///
/// assert!(ROUTES.is_match("/logo.png"));
/// assert!(ROUTES.matches("/users/17").iter().eq([0, 1]));
/// ```
///
/// Each pattern is written as for [`regex!`](crate::regex), and a mistake is reported at its own
/// literal. That macro's options follow the last pattern, and apply to all:
///
/// ```
/// let verbs = prex::regex_set!["^get ", "^put ", ignore_case = true];
/// assert!(verbs.matches("PUT /a").matched(1));
/// ```
///
/// `lines(…)` stands for a pattern on each line of a string, usually
/// `lines(include_str!("rules.txt"))`. A byte-order mark, line ends and empty lines are dropped, and
/// spaces are kept. An error names the line.
///
/// ```
/// let rules = prex::regex_set!(lines("^get \r\n\n^put \n"), ignore_case = true);
/// assert_eq!(rules.patterns(), ["^get ", "^put "]);
/// ```
///
/// A set holds up to 2,048 patterns, and needs no allocator.
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__private::call! { regex_set, str, $($input)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => {
        $crate::__private::call! { regex_set, bytes, $($input)* }
    };
}
