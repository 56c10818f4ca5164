//! The parse trees that a [`Parser`](crate::Parser) gives. They need the `alloc` feature.
//!
//! A tree says how each part of the pattern matched, in every round of every repeat. It is the
//! POSIX value of Sulzmann and Lu's "POSIX Regular Expression Parsing with Derivatives": each part
//! takes the longest text it can, earlier parts first, and a tie goes to the earlier branch.
//!
//! | pattern | value |
//! |---|---|
//! | a literal or a class | `Char(c)`, with the character of the text |
//! | the empty pattern, an assertion | `Empty` |
//! | `rst` | `Seq(r, Seq(s, t))` |
//! | `r\|s\|t` | `Left(r)`, `Right(Left(s))` or `Right(Right(t))` |
//! | `r?` | `Left(r)` or `Right(Empty)` |
//! | `r*`, `r+`, `r{m,n}` | `Stars[r, r, …]`, in which only a required round can be empty |
//! | `(r)` | the value of `r` |

#[cfg(feature = "alloc")]
pub use prex_runtime::parser::{Children, Descendants, Node, Rounds, Tree, Value};

/// Compiles a pattern to a `&'static` [`Parser`](crate::Parser), which gives [parse
/// trees](crate::tree).
///
/// Captures keep the last round of a repeated group. A tree keeps them all:
///
/// ```
/// static QUERY: &prex::Parser = prex::parser!(r"(?:(?<key>\w+)=(\w*)&?)*");
///
/// let tree = QUERY.parse("q=tea&page=2").unwrap();
/// let keys: Vec<_> = tree.named_rounds("key").unwrap().map(|key| key.as_str()).collect();
/// assert_eq!(keys, ["q", "page"]);
/// assert_eq!(tree.rounds(2).unwrap().last().unwrap().span(), 11..12);
/// ```
///
/// It takes the patterns and options of [`regex!`](crate::regex). The policy is always POSIX, so
/// `policy = first` and lazy repeats are compile errors.
///
/// ```
/// let parser = prex::parser!("[[:digit:]]x?", syntax = ere, ignore_case = true);
/// assert_eq!(parser.parse("7X").unwrap().to_string(), "Seq(Char(7), Left(Char(X)))");
/// ```
#[macro_export]
macro_rules! parser {
    ($($input:tt)*) => {
        $crate::__private::macros::parser! { $crate, $($input)* }
    };
}
