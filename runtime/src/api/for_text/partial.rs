//! Searching input that has not all arrived. Readers and writers are in `../stream.rs`.

use super::{IS_UTF8, Match, Regex, Text, bytes_of};
use crate::api::progress::is_searchable;
use crate::stream::{self, Found, Matcher};
use crate::utf8;

/// What [`Regex::find_partial`] can tell from a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partial<'h> {
    /// The next match, whatever input follows.
    Match(Match<'h>),
    /// The next match, if there is one, depends on input that has not come.
    Pending {
        /// The bytes before this offset may be dropped. The pattern may look at those from here on.
        keep: usize,
        /// Where to search from next time, since no match starts before. It is never less than `keep`.
        resume: usize,
    },
}

/// Searching input that has not all arrived.
impl Regex {
    /// A [`Matcher`]: it takes input in pieces, and tells whether all of it matches or still could.
    ///
    #[doc = example!(
        r#"let mut typed = regex!(r"\d{4}-\d\d").matcher();"#,
        r#"typed.feed(b"2031-");"#,
        r#"assert!(!typed.is_match() && typed.can_match());"#,
    )]
    #[inline]
    pub fn matcher(&self) -> Matcher<'_> {
        Matcher::new(self.strategy.get().pattern())
    }

    /// Like [`matcher`](Self::matcher), with `ROOM` words of 32 bits for the state, in place of 128.
    ///
    /// A pattern that runs on the NFA takes a bit for each of its nodes, or else a word for each that
    /// is alive. If neither fits, the matcher turns to the heap. Without the `alloc` feature,
    /// [`feed`](Matcher::feed) then panics, and names a `ROOM` that is enough for any input.
    #[inline]
    pub fn matcher_with_room<const ROOM: usize>(&self) -> Matcher<'_, ROOM> {
        Matcher::new(self.strategy.get().pattern())
    }

    /// Like [`find_at`](Self::find_at), where more input may follow `buffer`.
    ///
    /// It gives a match only if no later input can change it, and else says how much of the buffer is
    /// still needed. Once the input has ended, use `find_at`.
    ///
    #[doc = example!(
        r#"use prex::Partial;"#,
        r#""#,
        r#"let word = regex!(r"\b[a-z]+");"#,
        r#"let Partial::Match(first) = word.find_partial("one tw", 0) else { panic!() };"#,
        r#"assert_eq!(first.as_str(), "one");"#,
        r#"assert_eq!(word.find_partial("one tw", 3), Partial::Pending { keep: 3, resume: 4 });"#,
    )]
    ///
    /// # Panics
    ///
    /// If `at` is more than `buffer.len() + 1`.
    #[inline]
    #[track_caller]
    pub fn find_partial<'h>(&self, buffer: &'h Text, mut at: usize) -> Partial<'h> {
        let bytes = bytes_of(buffer);
        if is_searchable(at, bytes.len()) && IS_UTF8 {
            at += bytes[at..].iter().take_while(|&&byte| utf8::is_continuation(byte)).count();
        }
        let strategy = self.strategy.get();
        let find = |text: &_, at, cache: &mut _| strategy.find(text, at, cache);
        match stream::find_partial(strategy.pattern(), bytes, at, find) {
            Found::Match(span) => Partial::Match(Match::new(buffer, span)),
            Found::Pending { keep, resume } if IS_UTF8 && keep < bytes.len() => {
                Partial::Pending { keep: utf8::lead_before(bytes, keep + 1), resume }
            }
            Found::Pending { keep, resume } => Partial::Pending { keep, resume },
        }
    }
}
