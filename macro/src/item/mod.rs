//! Reads the item under a derive.
//!
//! rustc has already parsed it, so cutting it into parts is enough. syn's `derive` feature would
//! add about two seconds to every user's clean build.

#[cfg(test)]
mod tests;

use prex_automata::options::Text;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::arguments::{Arguments, Prex, is_punct, push_visible};
use crate::warning::LintLevels;

/// A struct or an enum.
pub(crate) struct Item {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) parameters: Vec<Parameter>,
    /// What follows `where`, with a comma after each predicate.
    pub(crate) predicates: TokenStream,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    Struct(Vec<Field>),
    Enum(Vec<Variant>),
    Union,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) fields: Vec<Field>,
}

/// A field. `Name { 0: value }` builds a tuple too, so the kind of brackets is not kept.
pub(crate) struct Field {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Option<Ident>,
    pub(crate) ty: Vec<TokenTree>,
}

/// How a field gets its value from a piece of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filling {
    Borrowed,
    Parsed,
}

/// A generic parameter.
pub(crate) struct Parameter {
    /// As an argument: `'a`, `T` or `N`.
    pub(crate) name: TokenStream,
    /// As an `impl` declares it: with its bounds, without its default.
    pub(crate) declaration: TokenStream,
    pub(crate) is_lifetime: bool,
}

/// An attribute whose path is one word.
pub(crate) struct Attribute {
    pub(crate) name: Ident,
    input: Option<Group>,
}

impl Attribute {
    /// What stands between its brackets.
    pub(crate) fn input(&self) -> Result<TokenStream> {
        let missing = || Error::new(self.name.span(), format!("expected `#[{}(…)]`", self.name));
        self.input.as_ref().map(Group::stream).filter(|input| !input.is_empty()).ok_or_else(missing)
    }
}

impl Item {
    pub(crate) fn read(input: TokenStream) -> Result<Item> {
        let tokens = visible(input);
        let (attributes, rest) = preamble(&tokens);
        let [TokenTree::Ident(keyword), TokenTree::Ident(name), rest @ ..] = rest else {
            return Err(unreadable(rest));
        };
        let (generics, mut rest) = match rest {
            [open, rest @ ..] if is_punct(open, '<') => cut(rest, '>'),
            _ => (&[][..], rest),
        };
        // The fields of a tuple struct come before `where`, and all others after it.
        let mut contents = None;
        if let [TokenTree::Group(group), tail @ ..] | [tail @ .., TokenTree::Group(group)] = rest {
            (contents, rest) = (Some(group), tail);
        }
        let mut predicates = TokenStream::new();
        for predicate in list(cut(rest.get(1..).unwrap_or_default(), ';').0) {
            predicates.extend(quote!(#(#predicate)*,));
        }
        let body = match contents {
            Some(group) if keyword == "enum" => Body::Enum(variants(group)?),
            _ if keyword == "union" => Body::Union,
            _ => Body::Struct(fields(contents)),
        };
        let mut parameters = Vec::new();
        for tokens in list(generics) {
            parameters.push(parameter(tokens));
        }
        Ok(Item { attributes, name: name.clone(), parameters, predicates, body })
    }

    /// The path that `#[prex(crate = path)]` gives, or else `::prex`.
    pub(crate) fn prex(&self) -> Result<Prex> {
        let mut found = None;
        for attribute in self.attributes.iter().filter(|attribute| attribute.name == "prex") {
            for argument in Arguments::new(attribute.input()?) {
                let refuse = |message| Err(Error::new(argument.span(), message));
                match &argument.tokens[..] {
                    [TokenTree::Ident(key), equals, path @ ..]
                        if key == "crate" && is_punct(equals, '=') && is_path(path) =>
                    {
                        if found.replace(quote!(#(#path)*)).is_some() {
                            return refuse("`crate` is given twice");
                        }
                    }
                    _ => return refuse("expected `crate =` and the path of prex, without quotes"),
                }
            }
        }
        Ok(Prex(found.unwrap_or_else(|| quote!(::prex))))
    }

    /// The item's type, with its parameters as arguments.
    pub(crate) fn ty(&self) -> TokenStream {
        let (name, arguments) = (&self.name, self.parameters.iter().map(|one| &one.name));
        quote!(#name<#(#arguments),*>)
    }

    /// How a field of type `ty` is filled from a `&'__text str`, and the `where` predicate that this
    /// needs, if any. An error continues a sentence that begins with the field.
    pub(crate) fn filling(
        &self,
        ty: &[TokenTree],
    ) -> std::result::Result<(Filling, TokenStream), &'static str> {
        const NOT_STR: &str = "can borrow the text only as a `&str`";
        let parsed = || {
            let ty = quote!(#(#ty)*);
            let bound = self.is_generic(ty.clone()).then(|| quote!(#ty: ::core::str::FromStr,));
            Ok((Filling::Parsed, bound.unwrap_or_default()))
        };
        let (bound, referent) = match ty {
            [first, ..] if !is_punct(first, '&') => return parsed(),
            [_, tick, lifetime, referent @ ..] if is_punct(tick, '\'') => {
                (quote!('__text: #tick #lifetime,), referent)
            }
            // rustc reports the missing lifetime.
            _ => (TokenStream::new(), ty.get(1..).unwrap_or_default()),
        };
        match &unbracketed(referent)[..] {
            [TokenTree::Ident(word), ..] if word == "dyn" => parsed(),
            [TokenTree::Ident(word), ..] if word == "mut" => Err(NOT_STR),
            [.., TokenTree::Group(_)] => Err(NOT_STR),
            _ => Ok((Filling::Borrowed, bound)),
        }
    }

    /// Whether `ty` names a type or const parameter of the item.
    fn is_generic(&self, ty: TokenStream) -> bool {
        ty.into_iter().any(|token| match token {
            TokenTree::Group(group) => self.is_generic(group.stream()),
            TokenTree::Ident(word) => {
                let mut parameters = self.parameters.iter();
                parameters.any(|one| !one.is_lifetime && word == one.name.to_string())
            }
            _ => false,
        })
    }
}

impl Prex {
    /// A call of the procedural macro `name`, which gets `prex, text, tables | code, input`. A derive
    /// cannot see which form the build wants, so it leaves the automata to such a second stage.
    pub(crate) fn call(&self, name: &str, text: Text, input: &TokenStream) -> TokenStream {
        let (prex, name) = (&self.0, Ident::new(name, Span::call_site()));
        let text = if text == Text::Str { quote!(str) } else { quote!(bytes) };
        quote!(#prex::__private::call! { #name, #text, #input })
    }
}

impl Field {
    /// Where an error about the field points.
    pub(crate) fn span(&self) -> Span {
        let ty = self.ty.first().map_or_else(Span::call_site, TokenTree::span);
        self.name.as_ref().map_or(ty, Ident::span)
    }

    /// The span for code that fills the field. A mistake in its type is then reported at the field,
    /// and lints still see a macro's output.
    pub(crate) fn output_span(&self) -> Span {
        Span::call_site().located_at(self.span())
    }
}

/// `input` without the invisible groups that `macro_rules!` adds.
pub(crate) fn visible(input: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in input {
        push_visible(token, &mut tokens);
    }
    tokens
}

/// `ty` without round brackets that only group.
pub(crate) fn unbracketed(ty: &[TokenTree]) -> Vec<TokenTree> {
    if let [TokenTree::Group(brackets)] = ty
        && brackets.delimiter() == Delimiter::Parenthesis
    {
        let inner = visible(brackets.stream());
        if !inner.is_empty() && cut(&inner, ',').0.len() == inner.len() {
            return unbracketed(&inner);
        }
    }
    ty.to_vec()
}

/// `T`, if `ty` is written `Option<T>`, after any path.
pub(crate) fn inside_option(ty: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let (path, arguments) = ty.split_at(ty.iter().position(|token| is_punct(token, '<'))?);
    let name = path.iter().rfind(|token| !is_punct(token, ':'))?;
    let inner = match arguments {
        [_, inner @ .., comma, _] if is_punct(comma, ',') => inner,
        [_, inner @ .., close] if is_punct(close, '>') => inner,
        _ => return None,
    };
    (name.to_string() == "Option" && !is_punct(&path[0], '&')).then(|| unbracketed(inner))
}

/// `name` without any `r#`.
pub(crate) fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// The lint levels of an item, and then of what is inside it, from the `attributes` of each.
pub(crate) fn lint_levels(attributes: &[&[Attribute]]) -> LintLevels {
    let mut levels = LintLevels::default();
    for attribute in attributes.iter().copied().flatten() {
        if let Some(input) = &attribute.input {
            levels.add(&attribute.name, input.stream());
        }
    }
    levels
}

fn unreadable(tokens: &[TokenTree]) -> Error {
    Error::new(tokens.first().map_or_else(Span::call_site, TokenTree::span), "expected a name")
}

pub(crate) fn is_path(tokens: &[TokenTree]) -> bool {
    matches!(tokens.last(), Some(TokenTree::Ident(_)))
        && tokens.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'))
}

/// The attributes at the front of `tokens`, and what follows them and any visibility.
fn preamble(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(brackets), rest @ ..] = tokens
        && is_punct(hash, '#')
    {
        match &visible(brackets.stream())[..] {
            [TokenTree::Ident(name), TokenTree::Group(input)] => {
                attributes.push(Attribute { name: name.clone(), input: Some(input.clone()) });
            }
            [TokenTree::Ident(name), rest @ ..]
                if !rest.first().is_some_and(|next| is_punct(next, ':')) =>
            {
                attributes.push(Attribute { name: name.clone(), input: None });
            }
            _ => {}
        }
        tokens = rest;
    }
    if let [TokenTree::Ident(word), rest @ ..] = tokens
        && word == "pub"
    {
        // Brackets with nothing after them are a tuple type.
        tokens = match rest {
            [TokenTree::Group(_), after @ ..] if !after.is_empty() => after,
            _ => rest,
        };
    }
    (attributes, tokens)
}

/// What comes before and after the first `stop` outside angle brackets.
fn cut(tokens: &[TokenTree], stop: char) -> (&[TokenTree], &[TokenTree]) {
    cut_as(tokens, stop, false)
}

/// [`cut`], in a type or in an expression.
pub(crate) fn cut_as(
    tokens: &[TokenTree],
    stop: char,
    in_expression: bool,
) -> (&[TokenTree], &[TokenTree]) {
    let mut depth = 0_usize;
    let mut before: Option<(char, Spacing)> = None;
    // Whether this is the type after `as`, which lasts until an operator.
    let mut in_cast = false;
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Punct(punct) = token else {
            in_cast = match token {
                TokenTree::Ident(word) => in_cast || (depth == 0 && word == "as"),
                _ => false,
            };
            before = None;
            continue;
        };
        // In an expression, `<` after an operand compares or shifts.
        let follows_operand = matches!(before, None | Some(('?', _) | ('<', Spacing::Joint)));
        let compares = matches!(tokens.get(index + 1), Some(next) if is_punct(next, '='));
        let is_operator = in_expression && follows_operand && (!in_cast || compares);
        match punct.as_char() {
            '>' if before == Some(('-', Spacing::Joint)) => {}
            found if found == stop && depth == 0 => {
                return (&tokens[..index], &tokens[index + 1..]);
            }
            '<' if depth > 0 || !is_operator => depth += 1,
            '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
        in_cast &= punct.as_char() == ':';
        before = Some((punct.as_char(), punct.spacing()));
    }
    (tokens, &[])
}

/// `tokens`, cut at the commas outside angle brackets.
pub(crate) fn list(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let (part, rest) = cut(tokens, ',');
        parts.push(part);
        tokens = rest;
    }
    parts
}

fn parameter(tokens: &[TokenTree]) -> Parameter {
    let declaration = cut(preamble(tokens).1, '=').0;
    let name = match cut(declaration, ':').0 {
        [TokenTree::Ident(word), name @ ..] if word == "const" => name,
        name => name,
    };
    Parameter {
        is_lifetime: name.first().is_some_and(|first| is_punct(first, '\'')),
        name: quote!(#(#name)*),
        declaration: quote!(#(#declaration)*),
    }
}

fn variants(braces: &Group) -> Result<Vec<Variant>> {
    let (tokens, mut variants) = (visible(braces.stream()), Vec::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (variant, after) = cut_as(rest, ',', true);
        let (attributes, variant) = preamble(variant);
        let (name, contents) = match variant {
            [TokenTree::Ident(name), TokenTree::Group(contents), ..] => (name, Some(contents)),
            [TokenTree::Ident(name), ..] => (name, None),
            _ => return Err(unreadable(variant)),
        };
        variants.push(Variant { attributes, name: name.clone(), fields: fields(contents) });
        rest = after;
    }
    Ok(variants)
}

fn fields(contents: Option<&Group>) -> Vec<Field> {
    let Some(contents) = contents else { return Vec::new() };
    let mut fields = Vec::new();
    for tokens in list(&visible(contents.stream())) {
        let (attributes, tokens) = preamble(tokens);
        let (name, ty) = match (contents.delimiter(), tokens) {
            (Delimiter::Brace, [TokenTree::Ident(name), _, ty @ ..]) => (Some(name.clone()), ty),
            _ => (None, tokens),
        };
        fields.push(Field { attributes, name, ty: unbracketed(ty) });
    }
    fields
}
