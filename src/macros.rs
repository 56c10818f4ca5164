//! The public macros. Each hands `$crate` to a procedural macro, so that its output finds this
//! crate under any name and through any re-export.

/// Compiles a pattern to a `&'static` [`Regex`](crate::Regex).
///
/// The result is a constant, so it fits in a `static`, a `const`, an array or an expression, and
/// costs nothing to evaluate in a loop.
///
/// ```
/// use prex::{Regex, regex};
///
/// static WORD: &Regex = regex!("a(b|c)*");
/// const NUMBERS: [&Regex; 2] = [regex!("[0-9]+"), regex!("0x[0-9a-f]+")];
///
/// assert!(WORD.is_full_match("abcb"));
/// assert!(NUMBERS.iter().any(|number| number.is_full_match("0x1f")));
/// assert!(regex!(r"(?i)\bstraße\b").is_match("STRAẞE 12"));
/// ```
///
/// The pattern is a string literal, or a call of `concat!`, `include_str!`, `env!` or `stringify!`,
/// and may refer to [`parts!`](crate::parts). A file loses its byte-order mark but keeps its last line
/// break, so write `include_str!(…).trim_end()`; the other `trim` methods work too. The syntax is
/// [that of the regex crate](https://docs.rs/regex/1/regex/#syntax), and a mistake is a compile
/// error that shows the place:
///
/// ```compile_fail
/// let unclosed = prex::regex!("a(b|c");
/// ```
///
/// A likely slip, such as `[:space:]` for `[[:space:]]`, is a warning. `#[allow(deprecated)]`
/// silences it.
///
/// # Options
///
/// Options follow the pattern, as in `regex!("…", engine = dfa)`.
///
/// | option | effect |
/// |---|---|
/// | `engine = auto` | The default: DFAs where they fit, and the NFA elsewhere. |
/// | `engine = dfa` | Makes it a compile error if a search would fall back on the NFA. |
/// | `engine = nfa` | Runs every search on the NFA. |
/// | `syntax = rust`, `xsd`, `ere` or `fancy` | The dialect: the default, XML Schema's, POSIX extended, or fancy-regex's. |
/// | `policy = first` or `posix` | Which match wins: the first in the pattern, or the longest. |
/// | `ignore_case = true` | Matches letters in either case. |
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::call! { regex, str, $($input)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => {
        $crate::__private::call! { regex, bytes, $($input)* }
    };
}

/// Calls the procedural macro `$name`, asking for tables alone: they are the cheapest to build.
#[cfg(all(debug_assertions, not(feature = "specialize")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident, $text:ident, $($input:tt)*) => {
        $crate::__private::macros::$name! { $crate, $text, tables, $($input)* }
    };
}

/// Calls the procedural macro `$name`, asking for functions specialised to the pattern.
#[cfg(feature = "specialize")]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident, $text:ident, $($input:tt)*) => {
        $crate::__private::macros::$name! { $crate, $text, code, $($input)* }
    };
}

/// Leaves the choice to the calling crate. The functions are compiled with it, and unless it is
/// optimised too they are far slower than the tables. Unlike a block, a tuple keeps temporaries.
#[cfg(all(not(debug_assertions), not(feature = "specialize")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __call {
    ($name:ident, $text:ident, $($input:tt)*) => {
        (
            #[cfg(debug_assertions)]
            $crate::__private::macros::$name! { $crate, $text, tables, $($input)* },
            #[cfg(not(debug_assertions))]
            $crate::__private::macros::$name! { $crate, $text, code, $($input)* },
        )
            .0
    };
}
