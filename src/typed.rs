//! The macros that take a pattern and a text.

/// Whether a pattern matches anywhere in a `&str`. It works in a `const` and in a `const fn`.
///
/// ```
/// const fn has_digit(text: &str) -> bool {
///     prex::is_match!(r"\d", text)
/// }
///
/// const _: () = assert!(has_digit("route 66"));
/// assert!(prex::is_match!("^route", &String::from("ROUTE 66"), ignore_case = true));
/// ```
///
/// The pattern and the options are those of [`regex!`](crate::regex), and the answer is that of
/// [`Regex::is_match`](crate::Regex::is_match). Options may come before or after the text, which is
/// evaluated once.
///
/// The macro emits one automaton and no vector code: a DFA if it fits, and else an NFA. That makes
/// it the smallest way to test a text, while `regex!` is the fastest.
///
/// In a constant, rustc's lint `long_running_const_eval` stops a DFA at about two million ASCII
/// bytes, and other characters or an NFA sooner. `#[allow(long_running_const_eval)]` on the constant
/// lifts the limit.
#[macro_export]
macro_rules! is_match {
    ($($input:tt)*) => {
        $crate::__private::call! { is_match, str, $($input)* }
    };
}

/// Whether a pattern can match all of a `&str`. It works in a `const` and in a `const fn`.
///
/// The answer is that of [`Regex::is_full_match`](crate::Regex::is_full_match). All else is as for
/// [`is_match!`](crate::is_match).
///
/// ```
/// const VERSION: &str = "1.95";
/// const _: () = assert!(prex::is_full_match!(r"\d+\.\d+", VERSION));
/// ```
///
/// A constant that fails its check stops the build:
///
/// ```compile_fail
/// const _: () = assert!(prex::is_full_match!(r"\d+\.\d+", "1.95-beta"));
/// ```
#[macro_export]
macro_rules! is_full_match {
    ($($input:tt)*) => {
        $crate::__private::call! { is_full_match, str, $($input)* }
    };
}

/// Searches a `&str`, and gives the first match and its groups as an `Option` of a tuple.
///
/// The tuple holds the whole match, then each group in order. A group is an `Option<&str>` if it
/// stands in a branch of `|`, or under a repeat that allows no rounds (`?`, `*`, `{0,n}`). Any other
/// is a `&str`.
///
/// ```
/// let (whole, key, value) = prex::captures!(r"(\w+)=(\d+)?", " k= ").unwrap();
/// assert_eq!((whole, key, value), ("k=", "k", None));
///
/// assert_eq!(prex::captures!("[a-z]+", "12 AB", ignore_case = true), Some(("AB",)));
/// ```
///
/// The pattern and the options are those of [`regex!`](crate::regex). Options may come before or
/// after the text, which is evaluated once.
#[macro_export]
macro_rules! captures {
    ($($input:tt)*) => {
        $crate::__private::call! { captures, str, $($input)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_is_match {
    ($($input:tt)*) => {
        $crate::__private::call! { is_match, bytes, $($input)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_is_full_match {
    ($($input:tt)*) => {
        $crate::__private::call! { is_full_match, bytes, $($input)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_captures {
    ($($input:tt)*) => {
        $crate::__private::call! { captures, bytes, $($input)* }
    };
}
