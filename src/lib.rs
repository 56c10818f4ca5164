//! Regular expressions compiled while Rust compiles.
//!
//! [`regex!`] turns a pattern into a matcher with static tables. A bad pattern is a compile error,
//! and nothing is left to build at run time. The syntax, the methods and their answers are those of
//! the [regex crate](https://docs.rs/regex).
//!
//! ```
//! use prex::{Regex, regex};
//!
//! static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)");
//!
//! let note = "due 2031-04-09, paid 2031-04-11";
//! assert_eq!(DATE.find_iter(note).count(), 2);
//! assert_eq!(&DATE.captures(note).unwrap()["day"], "09");
//! assert_eq!(DATE.replace_all(note, "$day.$month."), "due 09.04., paid 11.04.");
//! assert!(DATE.is_full_match("2031-04-09"));
//! ```
//!
//! [`is_match!`] and [`is_full_match!`] also run in constants, [`captures!`] gives groups as a tuple,
//! and [`FromRegex`](derive@FromRegex) parses a text into your own type. [`parser!`] gives a
//! [parse tree](tree), with every round of every repeat.
//!
//! [`Regex`] lists the searches. The [`bytes`] module has the same for text that may not be UTF-8.
//!
//! [`regex_set!`] tells which of many patterns match, and [`Lexer`](derive@Lexer) derives a lexer.
//! [`parts!`] names pieces for patterns to share.
//!
//! # Cargo features
//!
//! | feature | default | effect |
//! |---|---|---|
//! | `std` | on | Adds searches of readers, and turns on `alloc`. |
//! | `alloc` | on | Adds what needs the heap: the `replace` methods, `expand`, `escape` and parse trees. |
//! | `dynamic` | off | Adds `Regex::new`, `RegexBuilder` and `Error`, for patterns known only at run time. It builds regex-automata, and turns on `std`. |
//! | `specialize` | off | Gives each pattern its own code in debug builds, as in release builds. |
//!
//! With `default-features = false` the crate is `no_std` and needs no allocator.
//!
//! A build with debug assertions emits each pattern as tables alone, which is the quickest to
//! compile. Other builds add functions specialised to the pattern. The answers are the same.

#![no_std]

mod lexer;
mod macros;
mod parts;
mod set;
pub mod tree;
mod typed;

pub use lexer::Lexer;
pub use prex_runtime::RegexSet;
pub use prex_runtime::lexer::{
    AnyLexer, Filter, LexError, Lexer, LexerText, Skip, TokenType, Tokens,
};
pub use prex_runtime::parser::Parser;
pub use prex_runtime::set::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

/// Implements [`FromRegex`](trait@FromRegex) for a struct or an enum, from a pattern.
///
/// ```
/// use prex::FromRegex;
///
/// #[derive(Debug, PartialEq, FromRegex)]
/// #[regex(r"(?<host>[a-z.]+)(?::(?<port>\d+))?")]
/// struct Address<'a> {
///     host: &'a str,
///     port: Option<u16>,
/// }
///
/// #[derive(Debug, PartialEq, FromRegex)]
/// enum Command {
///     #[regex(r"move (-?\d+),(-?\d+)")]
///     Move(i32, i32),
///     #[regex("quit|exit", ignore_case = true)]
///     Quit,
/// }
///
/// assert_eq!(Address::parse("db.local:5432")?, Address { host: "db.local", port: Some(5432) });
/// assert_eq!(Command::parse("move 3,-4")?, Command::Move(3, -4));
/// assert_eq!(Address::parse("db:99999").unwrap_err().field(), Some("port"));
/// # Ok::<(), prex::FromRegexError>(())
/// ```
///
/// `#[regex(…)]` takes the pattern and the options of [`regex!`]. The whole text must match.
///
/// A named field takes the group of its name, and the fields of a tuple take the groups in order.
/// A field is a `&str`, any [`FromStr`](core::str::FromStr) type, or an `Option` of one; write `&`
/// and `Option` out, since a derive cannot see through an alias. It is a compile error if a field
/// has no group, or is not an `Option` though its group [may take no part](captures).
///
/// Each variant of an enum has its own pattern, and a struct or a variant may have several. The
/// first that matches decides: if one of its fields is refused, that is the error, and no later
/// pattern is tried.
///
pub use prex_macro::FromRegex;
pub use prex_runtime::typed::{FromRegex, FromRegexError};
pub use prex_runtime::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matcher, Matches, Partial,
    Regex, Split, SplitN, SubCaptureMatches,
};
#[cfg(feature = "dynamic")]
pub use prex_runtime::{Error, RegexBuilder};
#[cfg(feature = "alloc")]
pub use prex_runtime::{NoExpand, Replacer, ReplacerRef, escape};

/// Searches in `&[u8]`, which need not be UTF-8.
///
/// The types here mirror those at the crate's root, where the examples are. Patterns are still
/// Unicode-aware, so `.` and `\w` match whole UTF-8 sequences and never an invalid byte. Under
/// `(?-u)` they match single bytes, and `\xFF` is that byte. An empty match may lie at any offset.
///
/// ```
/// use prex::bytes::{Regex, regex};
///
/// static FIELD: &Regex = regex!(r"(?-u)(?<tag>[A-Z]+)=([^\x00]*)\x00");
///
/// let record = b"\xFE\xFFID=\x80\x81\x00NAME=pump\x00";
/// let caps = FIELD.captures(record).unwrap();
/// assert_eq!(&caps["tag"], b"ID");
/// assert_eq!(&caps[2], b"\x80\x81");
/// assert_eq!(FIELD.find_iter(record).last().unwrap().as_bytes(), b"NAME=pump\x00");
/// assert_eq!(*FIELD.replace_all(record, b"<$tag>"), *b"\xFE\xFF<ID><NAME>");
/// ```
pub mod bytes {
    pub use prex_runtime::Matcher;
    #[cfg(feature = "dynamic")]
    pub use prex_runtime::bytes::RegexBuilder;
    pub use prex_runtime::bytes::RegexSet;
    pub use prex_runtime::bytes::{
        CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, Partial, Regex,
        Split, SplitN, SubCaptureMatches,
    };
    #[cfg(feature = "alloc")]
    pub use prex_runtime::bytes::{NoExpand, Replacer, ReplacerRef};
    pub use prex_runtime::set::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
    #[cfg(feature = "std")]
    pub use prex_runtime::{StreamMatch, StreamMatches};

    /// Compiles a pattern to a `&'static` [`bytes::Regex`](Regex).
    ///
    /// It takes the same input as [`prex::regex!`](crate::regex), and its pattern may also match
    /// bytes that are not UTF-8.
    ///
    /// ```
    /// assert!(prex::bytes::regex!(r"(?-u)^\x89PNG").is_match(b"\x89PNG\r\n"));
    /// ```
    #[doc(inline)]
    pub use crate::__bytes_regex as regex;

    /// [`prex::is_match!`](crate::is_match) for a `&[u8]`.
    ///
    /// ```
    /// const _: () = assert!(prex::bytes::is_match!(r"(?-u)^\x89PNG", b"\x89PNG\r\n"));
    /// ```
    #[doc(inline)]
    pub use crate::__bytes_is_match as is_match;

    /// [`prex::is_full_match!`](crate::is_full_match) for a `&[u8]`.
    ///
    /// ```
    /// const _: () = assert!(prex::bytes::is_full_match!(r"(?-u)[^\x00]+\x00", b"\xFFid\x00"));
    /// ```
    #[doc(inline)]
    pub use crate::__bytes_is_full_match as is_full_match;

    /// [`prex::captures!`](crate::captures) for a `&[u8]`. The groups are `&[u8]` too.
    ///
    /// ```
    /// let (_, value) = prex::bytes::captures!(r"(?-u)ID=(..)", b"\xFFID=\x80\x81").unwrap();
    /// assert_eq!(value, b"\x80\x81");
    /// ```
    #[doc(inline)]
    pub use crate::__bytes_captures as captures;

    /// Compiles several patterns to a `&'static` [`bytes::RegexSet`](RegexSet).
    ///
    /// It takes the same input as [`prex::regex_set!`](crate::regex_set), and its patterns may also
    /// match bytes that are not UTF-8.
    ///
    /// ```
    /// let formats = prex::bytes::regex_set![r"(?-u)^\x89PNG", r"(?-u)^\xFF\xD8", "^GIF8[79]a"];
    /// assert!(formats.matches(b"\xFF\xD8\xFF\xE0").iter().eq([1]));
    /// ```
    #[doc(inline)]
    pub use crate::__bytes_regex_set as regex_set;
}

/// What the macros' output refers to. Not part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use prex_macro as macros;
    pub use prex_runtime as runtime;

    pub use crate::__call as call;
}

/// Makes doctests of the Rust in the manual.
#[cfg(all(doctest, feature = "std"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;

    #[doc = include_str!("../docs/dialects.md")]
    struct Dialects;

    #[cfg(feature = "dynamic")]
    #[doc = include_str!("../docs/dynamic.md")]
    struct Dynamic;

    #[doc = include_str!("../docs/lexers.md")]
    struct Lexers;

    #[doc = include_str!("../docs/look-around.md")]
    struct LookAround;

    #[doc = include_str!("../docs/migrating.md")]
    struct Migrating;

    #[doc = include_str!("../docs/parse-trees.md")]
    struct ParseTrees;

    #[doc = include_str!("../docs/patterns.md")]
    struct Patterns;

    #[doc = include_str!("../docs/sets.md")]
    struct Sets;

    #[doc = include_str!("../docs/streams.md")]
    struct Streams;

    #[doc = include_str!("../docs/typed.md")]
    struct Typed;
}
