//! The lexer for JSON, by either derive.

macro_rules! json {
    ($name:ident, $derive:path, $skip:meta) => {
        #[derive($derive)]
        #[$skip]
        pub enum $name<'a> {
            #[token("{")]
            OpenObject,
            #[token("}")]
            CloseObject,
            #[token("[")]
            OpenArray,
            #[token("]")]
            CloseArray,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("null")]
            Null,
            #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
            Number(&'a str),
            #[regex(r#""(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
            String(&'a str),
        }

        impl $name<'_> {
            #[inline]
            pub fn code(self) -> usize {
                match self {
                    Self::OpenObject => 0,
                    Self::CloseObject => 1,
                    Self::OpenArray => 2,
                    Self::CloseArray => 3,
                    Self::Colon => 4,
                    Self::Comma => 5,
                    Self::True => 6,
                    Self::False => 7,
                    Self::Null => 8,
                    Self::Number(text) => 9 + 2 * text.len(),
                    Self::String(text) => 10 + 2 * text.len(),
                }
            }
        }
    };
}

json!(OwnJson, prex::Lexer, skip(r"[ \t\r\n]+"));
json!(PeerJson, logos::Logos, logos(skip r"[ \t\r\n]+"));
