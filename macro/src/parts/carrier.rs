//! The macros that carry the text of parts, and chains of calls to them.
//!
//! A carrier turns `[next] { input } earlier…` into `next! { input earlier… own… }`. What it adds for
//! each part is a string, or a message in brackets if the part has a fault.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Lit, Result};

use crate::arguments::Prex;

/// The most carriers in a chain. Each is one of the 128 levels to which rustc expands macros, so
/// more are first gathered into carriers of several texts.
const LONGEST_CHAIN: usize = 48;

/// What a carrier adds for a part with this text, or with this fault.
pub(super) fn load(part: &Result<String>) -> TokenStream {
    match part {
        Ok(text) => quote!(#text),
        Err(fault) => {
            let mut message = Literal::string(&fault.to_string());
            message.set_span(fault.span());
            quote!([#message])
        }
    }
}

/// Reads what [`load`] wrote, for a reference at `span`.
///
/// A fault comes back with the message and the place that it first had. rustc shows equal errors
/// once, so the uses of a faulty part add none.
pub(super) fn unload(token: &TokenTree, span: Span) -> Result<String> {
    let string = |token: Option<TokenTree>| match token {
        Some(TokenTree::Literal(literal)) => match Lit::new(literal) {
            Lit::Str(string) => Ok(string),
            _ => Err(not_a_part(span)),
        },
        _ => Err(not_a_part(span)),
    };
    match token {
        TokenTree::Group(fault) => {
            let message = string(fault.stream().into_iter().next())?;
            Err(Error::new(message.span().resolved_at(span), message.value()))
        }
        text => Ok(string(Some(text.clone()))?.value()),
    }
}

pub(super) fn not_a_part(span: Span) -> Error {
    Error::new(span, "this names a macro that `prex::parts!` did not define")
}

/// The definition of a carrier that adds `loads`.
pub(super) fn definition(name: &Ident, loads: &TokenStream) -> TokenStream {
    quote! {
        macro_rules! #name {
            ([$($next:tt)*] { $($input:tt)* } $($earlier:tt)*) => {
                $($next)*! { $($input)* $($earlier)* #loads }
            };
        }
    }
}

/// `carrier!(name loads…)`.
pub(crate) fn define(input: TokenStream) -> Result<TokenStream> {
    let mut tokens = input.into_iter();
    match tokens.next() {
        Some(TokenTree::Ident(name)) => Ok(definition(&name, &tokens.collect())),
        _ => Err(Error::new(Span::call_site(), "expected a name")),
    }
}

/// Calls that end in `callback! { input loads… }`, with the loads of all `carriers` in order.
pub(super) struct Fetch {
    /// Items that must stand before `call`. A short chain needs none.
    pub(super) items: TokenStream,
    pub(super) call: TokenStream,
}

impl Fetch {
    pub(super) fn new(
        prex: &Prex,
        mut carriers: Vec<TokenStream>,
        callback: &str,
        input: TokenStream,
    ) -> Fetch {
        let (mut items, mut count) = (TokenStream::new(), 0);
        while carriers.len() > LONGEST_CHAIN {
            let gather = |some: &[TokenStream]| {
                count += 1;
                let name = unique_name(&format!("{count} {}", some[0]));
                items.extend(chain(some, prex.macro_path("carrier"), quote!(#name)));
                quote!(#name)
            };
            carriers = carriers.chunks(LONGEST_CHAIN).map(gather).collect();
        }
        Fetch { items, call: chain(&carriers, prex.macro_path(callback), input) }
    }
}

fn chain(carriers: &[TokenStream], mut next: TokenStream, mut input: TokenStream) -> TokenStream {
    for carrier in carriers.iter().rev() {
        (next, input) = (carrier.clone(), quote!([#next] { #input }));
    }
    quote!(#next! { #input })
}

/// A name that differs with `salt`, and between macro calls.
pub(super) fn unique_name(salt: &str) -> Ident {
    let mut hasher = DefaultHasher::new();
    // Only the `Debug` form of a span tells apart two expansions of one line.
    (format!("{:?}", Span::call_site()), salt).hash(&mut hasher);
    format_ident!("__prex_carrier_{:016x}", hasher.finish())
}

/// The path `name`, which the compiler has checked, with every token at `span`.
pub(super) fn path(name: &str, span: Span) -> TokenStream {
    let segments = name.split("::").map(|word| match word {
        "crate" | "self" | "Self" | "super" => Ident::new(word, span),
        _ => Ident::new_raw(word, span),
    });
    quote_spanned!(span=> #(#segments)::*)
}
