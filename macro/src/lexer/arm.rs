//! The code that makes a token of one rule's match. It stands in a loop, among the variables
//! `__tokens` and `__lexeme`, and returns unless the match is skipped.

use prex_automata::options::Text;
use prex_compiler::codegen::literal::number;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::attribute::Rule;
use super::patterns::{self, Role};
use super::settings::Settings;
use crate::arguments::is_punct;
use crate::item::{Attribute, Field, Filling, Item, inside_option, list, unbracketed, visible};

/// What a rule's match leads to.
pub(super) enum Arm<'a> {
    /// This variant, which has no field.
    Unit(&'a Ident),
    /// An expression, and the attributes of its arm.
    Code { attributes: TokenStream, code: TokenStream },
}

/// Writes arms, and gathers the `where` predicates that they need.
pub(super) struct Arms<'a> {
    pub(super) item: &'a Item,
    pub(super) settings: &'a Settings,
    pub(super) bounds: &'a mut TokenStream,
}

/// A span for the derive's own variables, whose errors show at `place`.
fn at(place: Span) -> Span {
    Span::mixed_site().located_at(place)
}

impl Arms<'_> {
    pub(super) fn arm<'r>(&mut self, rule: &Rule<'r>) -> Result<(Arm<'r>, Role)> {
        let field = match rule.variant.map_or(&[][..], |variant| &variant.fields) {
            [] => None,
            [field] => Some(field),
            [_, second, ..] => {
                let message = "a token has at most one field\n\
                    hint: put the parts in a tuple or a struct, and make that in a callback: `with = …`";
                return Err(Error::new(second.span(), message));
            }
        };
        let plain = |code| Arm::Code { attributes: TokenStream::new(), code };
        Ok(match (&rule.callback, rule.variant, field) {
            (Some(callback), variant, _) => {
                let attributes = lint_attributes(&[&self.item.attributes, rule.attributes()]);
                let role = if variant.is_some() { Role::Token } else { Role::SkipAfterCallback };
                (Arm::Code { attributes, code: self.call(rule, field, callback) }, role)
            }
            (None, None, _) => (plain(quote!({})), Role::Skip),
            (None, Some(variant), None) => (Arm::Unit(&variant.name), Role::Token),
            (None, Some(variant), Some(field)) => {
                let (code, role) = self.fill(rule, &variant.name, field)?;
                (plain(code), role)
            }
        })
    }

    fn call(&self, rule: &Rule<'_>, field: Option<&Field>, callback: &[TokenTree]) -> TokenStream {
        let (runtime, name) = (self.settings.prex.runtime(), rule.name());
        let (own, some) = (Span::mixed_site(), quote!(#runtime::emitted::Option::Some));
        let (ty, wrap) = match (rule.variant.map(|variant| &variant.name), field) {
            (Some(variant), Some(field @ Field { ty, .. })) => {
                let token = construction(variant, field);
                (quote!(#(#ty)*), quote_spanned!(own=> |__value| #some(#token)))
            }
            (Some(variant), None) => (quote!(()), quote!(|()| #some(Self::#variant {}))),
            (None, _) => (quote!(()), quote!(|()| #runtime::emitted::Option::None)),
        };
        let errors = match self.settings.error {
            Some(_) => quote!(ConvertErrors),
            None => quote!(DropErrors),
        };
        // An expression that reaches from the callback's first token to its last, for errors to mark.
        let written = visible(quote!(#(#callback)*));
        let [first, last] = [written.first(), written.last()]
            .map(|token| token.map_or(own, |token| at(token.span())));
        let mut member = number(0);
        member.set_span(last);
        let returned = quote_spanned!(first=> __returned.#member);
        let module = quote!(#runtime::lexer::callback);
        quote_spanned!(first=> {
            let __returned = (#module::call::<Self, _>(__tokens, __lexeme, #(#callback)*),);
            #module::guess::<#ty, _>(&__returned.0).prex_infer();
            if let __next @ #some(_) =
                #module::settle::<#ty, Self, _, _>(__tokens, &#name, #wrap, #module::#errors, #returned)
            {
                return __next;
            }
        })
    }

    /// The code that fills `field` from the text of the match, or of its group.
    fn fill(
        &mut self,
        rule: &Rule<'_>,
        variant: &Ident,
        field: &Field,
    ) -> Result<(TokenStream, Role)> {
        let (name, span, runtime) = (rule.name(), at(field.span()), self.settings.prex.runtime());
        let inner = rule.group.as_ref().and_then(|_| inside_option(&field.ty));
        let ty = inner.as_ref().unwrap_or(&field.ty);
        let refusal = |why| Error::new(field.span(), format!("the field of `{name}` {why}"));
        let (conversion, module) =
            (self.conversion(ty).map_err(refusal)?, quote!(#runtime::lexer::field));
        let function = Ident::new(conversion, span);
        let convert = quote_spanned!(span=> #module::#function::<#(#ty)*, _>);
        let value = match &rule.group {
            None => quote_spanned!(span=> #convert(#module::whole::<Self>(__tokens, __lexeme))),
            Some(group) => {
                let input = patterns::group_entry(rule, group, inner.is_some());
                let find = self.settings.prex.call("lexer_group", self.settings.text, &input);
                let need = if inner.is_some() { quote!(optional) } else { quote!(required) };
                quote_spanned! {span=>
                    #module::#need(#module::group::<Self>(__tokens, __lexeme, #find), #convert)
                }
            }
        };
        let token = construction(variant, field);
        let code = quote_spanned! {span=>
            return #module::filled(__lexeme, &#name, #value, |__value| #token)
        };
        let is_parsed_whole = conversion == "parsed" && rule.group.is_none();
        Ok((code, if is_parsed_whole { Role::ParsedToken } else { Role::Token }))
    }

    /// The function of the runtime that makes a `ty` of a text. An error continues a sentence that
    /// begins with the field.
    fn conversion(&mut self, ty: &[TokenTree]) -> std::result::Result<&'static str, &'static str> {
        let reads_bytes = self.settings.text == Text::Bytes;
        let Some((lifetime, referent)) = borrow(ty) else {
            let (filling, bound) = self.item.filling(ty).map_err(|why| match reads_bytes {
                true => "can borrow the text only as a `&[u8]` or a `&str`",
                false => why,
            })?;
            self.bounds.extend(bound);
            return Ok(if filling == Filling::Parsed { "parsed" } else { "borrowed" });
        };
        self.bounds.extend(lifetime.map(|lifetime| quote!('__text: #(#lifetime)*,)));
        match (referent, reads_bytes) {
            (Text::Bytes, false) => Err("can borrow the text only as a `&str`\n\
                hint: `#[prex(bytes)]` on the enum makes the lexer read `&[u8]`"),
            (Text::Str, true) => Ok("decoded"),
            _ => Ok("borrowed"),
        }
    }
}

/// `variant` with `__value` in its `field`.
fn construction(variant: &Ident, field: &Field) -> TokenStream {
    let member = field.name.as_ref().map_or_else(|| quote!(0), |name| quote!(#name));
    quote_spanned!(at(field.span())=> Self::#variant { #member: __value })
}

/// The lifetime and the kind of text, if `ty` is a reference to text or a `Cow` of it.
fn borrow(ty: &[TokenTree]) -> Option<(Option<&[TokenTree]>, Text)> {
    let (lifetime, referent) = match ty {
        [and, tick, _, referent @ ..] if is_punct(and, '&') && is_punct(tick, '\'') => {
            (Some(&ty[1..3]), referent)
        }
        [and, referent @ ..] if is_punct(and, '&') => (None, referent),
        _ => {
            let open = ty.iter().position(|token| is_punct(token, '<'))?;
            ty[..open]
                .iter()
                .rfind(|token| !is_punct(token, ':'))
                .filter(|name| name.to_string() == "Cow")?;
            match list(ty.get(open + 1..ty.len() - 1)?)[..] {
                [lifetime @ [tick, _], referent] if is_punct(tick, '\'') => {
                    (Some(lifetime), referent)
                }
                _ => return None,
            }
        }
    };
    let is_path_to = |tokens: &[TokenTree], name: &str| {
        tokens.last().is_some_and(|last| last.to_string() == name) && tokens[0].to_string() != "mut"
    };
    match &unbracketed(referent)[..] {
        [TokenTree::Group(slice)] if slice.delimiter() == Delimiter::Bracket => {
            is_path_to(&visible(slice.stream()), "u8").then_some((lifetime, Text::Bytes))
        }
        path => is_path_to(path, "str").then_some((lifetime, Text::Str)),
    }
}

/// The attributes that set lint levels, outer ones first. A derive's output lies beside its item, so
/// they reach a callback only if they are repeated.
fn lint_attributes(attributes: &[&[Attribute]]) -> TokenStream {
    let mut repeated = TokenStream::new();
    for attribute in attributes.iter().copied().flatten() {
        let (name, lints) = (&attribute.name, attribute.input().unwrap_or_default());
        match name.to_string().as_str() {
            "allow" | "expect" => repeated.extend(quote!(#[allow(#lints)])),
            "warn" | "deny" | "forbid" => repeated.extend(quote!(#[#name(#lints)])),
            _ => {}
        }
    }
    repeated
}
