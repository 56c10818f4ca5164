//! The few pieces of code that depend on which way an automaton reads.

use proc_macro2::TokenStream;
use quote::quote;

/// Where walks start, and which way they go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Forwards, from any offset.
    Anywhere,
    /// Forwards, from offset 0.
    TextStart,
    /// Backwards, from the end of the text.
    TextEnd,
}

impl Origin {
    /// The code for a forward walk, or for a backward one.
    pub(super) fn pick(self, forwards: TokenStream, backwards: TokenStream) -> TokenStream {
        if self == Origin::TextEnd { backwards } else { forwards }
    }

    pub(super) fn has_more(self) -> TokenStream {
        self.pick(quote!(at < text.len()), quote!(at > 0))
    }

    pub(super) fn next_byte(self) -> TokenStream {
        self.pick(quote!(text[at]), quote!(text[at - 1]))
    }

    pub(super) fn advance(self, len: &TokenStream) -> TokenStream {
        self.pick(quote!(at += #len;), quote!(at -= #len;))
    }
}
