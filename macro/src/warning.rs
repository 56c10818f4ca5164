//! Warnings, on stable Rust.
//!
//! A procedural macro cannot warn, but its output can use a deprecated item at a place in the
//! user's source. So every warning is of the lint `deprecated`, and `#[allow(deprecated)]` silences it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// A message about a place in the user's source.
pub(crate) struct Warning {
    /// The span of a token that the user wrote. rustc hides warnings at a derive's own spans.
    pub(crate) span: Span,
    pub(crate) message: String,
}

impl Warning {
    /// An item that raises the warning, for a module or a block.
    pub(crate) fn item(&self, levels: &LintLevels) -> TokenStream {
        let (name, message) = (Ident::new("PREX_WARNING", self.span), &self.message);
        quote! {
            #levels
            const _: () = {
                #[deprecated(note = #message)]
                const PREX_WARNING: () = ();
                #name
            };
        }
    }
}

/// The user's attributes that decide whether a warning shows.
///
/// An expression macro needs none, as its output lies under those around it. A derive's output lies
/// beside its item, so those of the item and of the variant must be repeated.
#[derive(Clone, Default)]
pub(crate) struct LintLevels(pub(crate) TokenStream);

impl LintLevels {
    /// Takes in `#[name(lints)]`, if it bears on warnings. Outer attributes come first.
    pub(crate) fn add(&mut self, name: &Ident, lints: TokenStream) {
        let level = match name.to_string().as_str() {
            "allow" | "expect" => quote!(allow),
            "warn" | "deny" | "forbid" => quote!(#name),
            _ => return,
        };
        for lint in lints {
            if matches!(&lint, TokenTree::Ident(lint) if lint == "deprecated" || lint == "warnings")
            {
                self.0.extend(quote!(#[#level(#lint)]));
            }
        }
    }
}

impl ToTokens for LintLevels {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}
