//! `#[prex(bytes)]`.

use std::borrow::Cow;

use prex::Lexer;

use crate::{all, as_code};

macro_rules! in_both_forms {
    ($($module:ident: $prex:path),*) => {$(
        mod $module {
            use super::*;

            #[derive(Lexer, Debug, PartialEq)]
            #[prex(bytes, crate = $prex)]
            #[skip(b"\0+")]
            enum Token<'a> {
                #[token(b"\x89PNG.\\", ignore_case = true)]
                #[token("é")]
                Magic,
                #[regex(b"\xFF[^\xFE]*\xFE")]
                Frame(&'a [u8]),
                #[regex(r"(?-u)<([^>]*)>", group = 1)]
                Tag(Cow<'a, [u8]>),
                #[regex(br"'[^']*'")]
                Text(&'a str),
                #[regex(b"[0-9][0-9\x80]*")]
                Number(u8),
                #[token(b"#", with = counted)]
                Counted(&'a [u8]),
            }

            fn counted<'a>(lex: &mut prex::Tokens<'a, Token<'a>>) -> Option<&'a [u8]> {
                let (&length, rest) = lex.remainder().split_first()?;
                let body = rest.get(..usize::from(length))?;
                lex.bump(1 + body.len());
                Some(body)
            }

            #[test]
            fn any_bytes_make_tokens() {
                use Token::*;
                let text = b"\x89png.\\\0\0\xC3\xA9\xFF\xC3\n\xFE<\x80>'\xC3\xA9'12#\x01\xC3";
                let tag = Tag(Cow::Borrowed(b"\x80"));
                let frame = Frame(b"\xFF\xC3\n\xFE");
                let expected = [Magic, Magic, frame, tag, Text("'é'"), Number(12), Counted(b"\xC3")];
                assert_eq!(all(Token::lex(text)), expected);
            }

            #[test]
            fn an_error_is_one_byte_or_a_field_that_is_not_utf8() {
                let errors = Token::lex(b"\xE2\x98\x83'\x80'1\x80\xF0").map(Result::unwrap_err);
                let errors = Vec::from_iter(errors.map(|error| (error.span(), error.variant())));
                let fields = [(3..6, Some("Text")), (6..8, Some("Number")), (8..9, None)];
                assert_eq!(errors, [[0..1, 1..2, 2..3].map(|span| (span, None)), fields].concat());
            }

            #[test]
            fn unicode_classes_stop_at_invalid_bytes() {
                #[derive(Lexer, Debug, PartialEq)]
                #[prex(bytes, crate = $prex)]
                enum Token<'a> {
                    #[token("if")]
                    If,
                    #[regex(r"\p{L}+")]
                    Word(Cow<'a, str>),
                    #[regex(r#""[^"]*""#)]
                    Text,
                }
                let tokens = Token::lex(b"if\xC3if\xC3\xA9\x80\"\xFF\"").map(|next| next.ok());
                let (first, word) = (Some((Token::If, 0..2)), Some((Token::Word("ifé".into()), 3..7)));
                assert_eq!(Vec::from_iter(tokens), [first, None, word, None, None, None, None]);
            }
        }
    )*};
}

in_both_forms!(tables: prex, code: as_code);
