//! The derive for lexers.

/// Makes an enum a lexer: `Token::lex(text)` gives its [`Tokens`](crate::Tokens).
///
/// ```
/// #[derive(prex::Lexer, Debug, PartialEq)]
/// #[skip(r"\s+")]
/// enum Token<'a> {
///     #[token("if")] If,
///     #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name(&'a str),
///     #[regex("[0-9]+")] Number(u32),
/// }
///
/// let mut tokens = Token::lex("if iffy ? 42");
/// assert_eq!(tokens.next(), Some(Ok((Token::If, 0..2))));
/// assert_eq!(tokens.next(), Some(Ok((Token::Name("iffy"), 3..7))));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span(), 8..9);
/// assert_eq!(tokens.next(), Some(Ok((Token::Number(42), 10..12))));
/// assert_eq!(tokens.next(), None);
/// ```
///
/// | attribute | on | meaning |
/// |---|---|---|
/// | `#[token("…")]` | a variant | This very text. |
/// | `#[regex("…")]` | a variant | Text that the pattern matches. |
/// | `#[skip("…")]` | the enum | Text that the pattern matches gives no token. |
/// | `#[prex(crate = path)]` | the enum | Where this crate is, if not at `::prex`. |
///
/// The first three may repeat, and take the options of [`regex!`](crate::regex) after the string,
/// as in `#[token("select", ignore_case = true)]`.
///
/// The longest match wins, and then the rule written first, so skip rules win ties. A rule offers
/// its longest match, unless it has a lazy repeat: it then ends where `regex!` would end it, so
/// `/\*.*?\*/` stops at the first `*/`.
///
/// A variant has no field, or one: a `&str`, or any type that implements
/// [`FromStr`](core::str::FromStr). A failed parse gives a [`LexError`](crate::LexError), and so
/// does each character at which no rule matches. Lexing goes on after either.
///
/// A rule that matches the empty string is a compile error, and so is one that can never win:
///
/// ```compile_fail
/// #[derive(prex::Lexer)]
/// enum Token {
///     #[regex("[a-z]+")] Name,
///     #[token("if")] If, // hidden by `Name`
/// }
/// ```
pub use prex_macro::Lexer;
