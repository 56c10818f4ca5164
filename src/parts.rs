//! The macro for named parts.

/// Names pieces of patterns, for other patterns to refer to as `(?&NAME)`.
///
/// ```
/// prex::parts! {
///     OCTET = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]";
///     /// Four numbers with dots between them.
///     pub IPV4 = r"(?&OCTET)(?:\.(?&OCTET)){3}";
/// }
///
/// let peer = prex::regex!(r"^((?&IPV4)):(\d+)$");
/// assert_eq!(&peer.captures("10.0.0.7:443").unwrap()[1], "10.0.0.7");
/// ```
///
/// Every macro and derive takes references, and so does a part itself.
///
/// A part follows `use` and visibility like any item, across modules and crates, and a reference may
/// be a path, as in `(?&net::IPV4)`. The references in a part resolve where it is defined, so a public
/// part can be made of private ones. To rustc a part is a macro: an unknown name is "cannot find
/// macro", and one part cannot hide another of its name. Capitals keep clear of `line!` and its kin.
///
/// A reference acts as the part's text in a group that does not capture. Flags set in the part end
/// with it. Flags that are on at the reference apply to it, except `x`. Groups in the part capture,
/// and are numbered where it is put in. [`as_str`](crate::Regex::as_str) gives the whole text.
///
/// A part is checked where it is defined, and may not contain itself:
///
/// ```compile_fail
/// prex::parts! { NESTED = r"\((?&NESTED)?\)"; }
/// ```
///
/// It is read in the dialect of the pattern that uses it, but checked in the default one unless it
/// names another:
///
/// ```
/// prex::parts! { NAME = r"[\i-[:]][\c-[:]]*", syntax = xsd; }
///
/// assert!(prex::regex!("((?&NAME):)?(?&NAME)", syntax = xsd).is_match("xs:string"));
/// ```
#[macro_export]
macro_rules! parts {
    ($($input:tt)*) => {
        $crate::__private::macros::parts! { $crate, $($input)* }
    };
}
