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
/// | `#[prex(extras = Type)]` | the enum | The type of [`Tokens::extras`](crate::Tokens::extras). It starts from `Default`, or from `Token::lex_with(text, extras)`. |
/// | `#[prex(error = Type)]` | the enum | The type of errors, which is `From<LexError>` or else `Default`. |
/// | `#[prex(bytes)]` | the enum | The text is `&[u8]`, and rules may be byte strings. |
/// | `#[prex(crate = path)]` | the enum | Where this crate is, if not at `::prex`. |
///
/// The first three are rules, and may repeat. After the string they take the options of
/// [`regex!`](crate::regex), as in `#[token("select", ignore_case = true)]`, and these:
///
/// | option | meaning |
/// |---|---|
/// | `with = callback` | A closure or a path, which gets `&mut Tokens` and makes the field. |
/// | `group = 1`, `group = "name"` | The group whose text fills the field. |
/// | `priority = -1` | Settles matches of equal length. It is 0 by default. |
///
/// The longest match wins, then the highest priority, and then the rule written first. A rule offers
/// its longest match, unless it has a lazy repeat: it then ends where `regex!` would end it, so
/// `/\*.*?\*/` stops at the first `*/`.
///
/// A variant has no field, or one. Without a callback, a reference or a `Cow` borrows the text, and
/// any other type is parsed by [`FromStr`](core::str::FromStr). A failed parse gives a
/// [`LexError`](crate::LexError), and so does each character at which no rule matches. Lexing goes
/// on after either.
///
/// A callback returns the field's value, [`Skip`](crate::Skip) or a [`Filter`](crate::Filter), or an
/// `Option` or a `Result` of one. Where there is no field, it may also return a `bool` or a whole token.
///
/// ```
/// #[derive(prex::Lexer, Debug, PartialEq)]
/// #[prex(extras = usize)]
/// #[skip("\n", with = |lex| lex.extras += 1)]
/// #[skip(".", priority = -1)]
/// enum Token {
///     #[regex("0x[0-9a-f]+", with = |lex| u32::from_str_radix(&lex.slice()[2..], 16))]
///     Hex(u32),
///     #[regex(r"\$([0-9]+)", group = 1)]
///     Argument(u8),
/// }
///
/// let mut tokens = Token::lex("0x1f,\n$3");
/// assert_eq!(tokens.next(), Some(Ok((Token::Hex(31), 0..4))));
/// assert_eq!(tokens.next(), Some(Ok((Token::Argument(3), 6..8))));
/// assert_eq!(tokens.extras, 1);
/// ```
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
