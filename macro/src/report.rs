//! Turns a failure into one compile error.

use std::panic::{AssertUnwindSafe, catch_unwind};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Lit, Result};

const NO_SOURCE_FILE: &str = "prex cannot tell where this path starts, as the source is in no file; \
    start it with `env!(\"CARGO_MANIFEST_DIR\")`";

/// What a macro's `work` makes of its arguments, or its error.
pub(crate) fn expand(
    input: proc_macro::TokenStream,
    work: &dyn Fn(TokenStream) -> Result<TokenStream>,
) -> proc_macro::TokenStream {
    match refused_string(input.clone().into()) {
        Some(failure) => failure.into(),
        None => derive(input, work),
    }
}

/// [`expand`] for a derive, which must write its `impl`s even if a string is bad.
pub(crate) fn derive(
    input: proc_macro::TokenStream,
    work: &dyn Fn(TokenStream) -> Result<TokenStream>,
) -> proc_macro::TokenStream {
    let output = guard(Span::call_site(), &mut || work(input.clone().into()));
    output.unwrap_or_else(raise).into()
}

/// The error for a relative path at a `span` with no file, as all are in some editors.
pub(crate) fn no_source_file(span: Span) -> Error {
    Error::new(span, NO_SOURCE_FILE)
}

/// An expression that makes the build fail with `error`.
pub(crate) fn raise(error: Error) -> TokenStream {
    if error.to_string() == NO_SOURCE_FILE {
        // The program may be sound. An editor does not evaluate constants, but rustc does.
        // The type is left open, so the editor allows whatever is done with the value.
        return quote!(const { ::core::option::Option::None.expect(#NO_SOURCE_FILE) });
    }
    error.into_compile_error()
}

/// If `input` holds a string that rustc has refused, such as `"\d"`, a failure with no second
/// message: `compile_error!` says nothing of a literal that is already reported.
pub(crate) fn refused_string(input: TokenStream) -> Option<TokenStream> {
    for token in input {
        let failure = match token {
            TokenTree::Group(group) => refused_string(group.stream()),
            TokenTree::Literal(literal) if literal.to_string().starts_with('"') => {
                let is_refused = matches!(Lit::new(literal.clone()), Lit::Verbatim(_));
                is_refused.then(|| quote!(::core::compile_error! { #literal }))
            }
            _ => None,
        };
        if failure.is_some() {
            return failure;
        }
    }
    None
}

/// Runs `work`, and reports a panic in it as an error at `span`.
pub(crate) fn guard(
    span: Span,
    work: &mut dyn FnMut() -> Result<TokenStream>,
) -> Result<TokenStream> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        let hint = "hint: this is a bug in prex; please report it with the pattern";
        Err(Error::new(span, format!("internal error: {cause}\n{hint}")))
    })
}

/// An expression of type `of` that raises `error`, so that the code around it still checks.
pub(crate) fn stub(error: Error, of: &TokenStream) -> TokenStream {
    let error = raise(error);
    quote!({
        let stub: #of = #error;
        stub
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_that_names_its_cause() {
        let state = 7;
        let error = guard(Span::call_site(), &mut || panic!("no state {state}")).unwrap_err();
        assert!(error.to_string().starts_with("internal error: no state 7\n"), "{error}");
    }
}
