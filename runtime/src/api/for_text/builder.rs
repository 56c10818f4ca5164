//! Compiling a pattern at run time.

use alloc::string::String;
use alloc::sync::Arc;
use core::str::FromStr;

use super::{IS_UTF8, Regex};
use crate::api::handles::{InfoHandle, StrategyHandle};
use crate::dynamic::{self, Error, Settings};
use crate::kernels::ShortSearch;

/// Compiling at run time. These need the feature `dynamic`.
impl Regex {
    /// Compiles a pattern that is known only at run time, as the regex crate does.
    ///
    /// The result is of the type that `regex!` gives. Its clones share its memory, and the last to be
    /// dropped frees it. The syntax and the speed are the regex crate's, so prefer the macro for a
    /// pattern that is fixed.
    ///
    #[doc = example!(
        r#"let unit = "kg";"#,
        r#"let weight = prex::Regex::new(&format!(r"(\d+) ?{}", prex::escape(unit))).unwrap();"#,
        r#"for amount in [&weight, regex!(r"(\d+) ?m")] {"#,
        r#"    assert_eq!(&amount.captures("5 m, 5 kg").unwrap()[1], "5");"#,
        r#"}"#,
    )]
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, or over the default limits of [`RegexBuilder`].
    #[inline]
    pub fn new(pattern: &str) -> Result<Regex, Error> {
        RegexBuilder::new(pattern).build()
    }
}

impl FromStr for Regex {
    type Err = Error;

    #[inline]
    fn from_str(pattern: &str) -> Result<Regex, Error> {
        Regex::new(pattern)
    }
}

impl TryFrom<&str> for Regex {
    type Error = Error;

    #[inline]
    fn try_from(pattern: &str) -> Result<Regex, Error> {
        Regex::new(pattern)
    }
}

impl TryFrom<String> for Regex {
    type Error = Error;

    #[inline]
    fn try_from(pattern: String) -> Result<Regex, Error> {
        Regex::new(&pattern)
    }
}

/// Compiles a pattern at run time, with flags or limits. It needs the feature `dynamic`.
///
/// A flag that is set here holds until the pattern itself sets it.
///
#[doc = example!(
    r#"let typed = "^warning";"#,
    r#"let filter = prex::RegexBuilder::new(typed).case_insensitive(true).multi_line(true).build();"#,
    r#"assert!(filter.unwrap().is_match("ok\nWARNING: low"));"#,
)]
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    settings: Settings,
}

/// Methods that hand their value to the parser's method of the same name.
macro_rules! syntax_settings {
    ($($(#[$documentation:meta])+ $name:ident($value:ident: $type:ty);)+) => {$(
        $(#[$documentation])+
        #[inline]
        pub fn $name(&mut self, $value: $type) -> &mut RegexBuilder {
            self.settings.syntax = self.settings.syntax.$name($value);
            self
        }
    )+};
}

impl RegexBuilder {
    /// A builder for `pattern`, which is not checked until [`build`](Self::build).
    #[inline]
    pub fn new(pattern: &str) -> RegexBuilder {
        RegexBuilder { pattern: pattern.into(), settings: Settings::new(IS_UTF8) }
    }

    /// Compiles the pattern.
    ///
    /// # Errors
    ///
    /// If it is malformed, or over a limit.
    #[inline]
    pub fn build(&self) -> Result<Regex, Error> {
        let (info, strategy) = dynamic::compile(&self.pattern, &self.settings)?;
        let info = InfoHandle::Shared(Arc::new(info));
        let strategy = StrategyHandle::Shared(Arc::new(strategy));
        Ok(Regex { info, strategy, short: ShortSearch::NONE })
    }

    syntax_settings! {
        /// The flag `i`: letters match their other cases.
        case_insensitive(yes: bool);
        /// The flag `m`: `^` and `$` also hold at the ends of lines.
        multi_line(yes: bool);
        /// The flag `s`: `.` matches the end of a line too.
        dot_matches_new_line(yes: bool);
        /// The flag `R`: a line ends in `\r\n`, `\r` or `\n`.
        crlf(yes: bool);
        /// The byte that ends a line for `.` and under `m`, unless `R` is on. It is `\n` by default.
        line_terminator(byte: u8);
        /// The flag `U`: repeats are lazy, and a `?` after one makes it greedy.
        swap_greed(yes: bool);
        /// The flag `x`: white space is ignored, and `#` starts a comment.
        ignore_whitespace(yes: bool);
        /// The flag `u`, which is on by default: classes and case follow Unicode, not ASCII.
        unicode(yes: bool);
        /// Allows octal escapes, such as `\033`.
        octal(yes: bool);
        /// How deep groups, repeats and classes may nest: 250 by default.
        nest_limit(limit: u32);
    }

    /// About how many bytes the compiled pattern may take: 10 MiB by default. Set it lower for
    /// patterns from strangers, as a search takes time in proportion to that size.
    #[inline]
    pub fn size_limit(&mut self, bytes: usize) -> &mut RegexBuilder {
        self.settings.size_limit = bytes;
        self
    }

    /// About how many bytes of DFA states each thread may cache: 2 MiB by default. It changes only
    /// the speed.
    #[inline]
    pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut RegexBuilder {
        self.settings.dfa_size_limit = bytes;
        self
    }
}
