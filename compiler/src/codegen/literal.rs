//! Values as tokens.

use prex_automata::program::render::{Field, Render, Renderer, Token};
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// A number whose type the context gives.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A byte string.
pub fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// The items that make `name` a reference to `table`.
pub(super) fn constant<T: Render>(name: &str, table: &T) -> TokenStream {
    stream(&Renderer::constant(name, table))
}

/// The expression for a value in which nothing is shared.
pub(super) fn expression(value: &dyn Field) -> TokenStream {
    stream(&Renderer::expression(value))
}

fn stream(tokens: &[Token]) -> TokenStream {
    let group = |delimiter, inner| TokenTree::Group(Group::new(delimiter, stream(inner)));
    let (mut trees, span) = (Vec::with_capacity(tokens.len()), Span::call_site());
    for token in tokens {
        let tree = match token {
            Token::Word(word) => TokenTree::Ident(Ident::new(word, span)),
            Token::Constant(name) => TokenTree::Ident(Ident::new(name, span)),
            Token::Mark(mark) => TokenTree::Punct(Punct::new(*mark, Spacing::Alone)),
            Token::PathSeparator => {
                trees.push(TokenTree::Punct(Punct::new(':', Spacing::Joint)));
                TokenTree::Punct(Punct::new(':', Spacing::Alone))
            }
            Token::Number(value) => TokenTree::Literal(Literal::u64_unsuffixed(*value)),
            Token::Str(text) => TokenTree::Literal(Literal::string(text)),
            Token::Bytes(data) => TokenTree::Literal(bytes(data)),
            Token::Parentheses(inner) => group(Delimiter::Parenthesis, inner),
            Token::Brackets(inner) => group(Delimiter::Bracket, inner),
            Token::Braces(inner) => group(Delimiter::Brace, inner),
        };
        trees.push(tree);
    }
    TokenStream::from_iter(trees)
}
