//! Turns a failure into one compile error.

use std::panic::{AssertUnwindSafe, catch_unwind};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};

/// The output of a macro, or its error.
pub(crate) fn expand(work: &dyn Fn() -> Result<TokenStream>) -> TokenStream {
    guard(Span::call_site(), work).unwrap_or_else(Error::into_compile_error)
}

/// Runs `work`, and reports a panic in it as an error at `span`.
pub(crate) fn guard(span: Span, work: &dyn Fn() -> Result<TokenStream>) -> Result<TokenStream> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        let hint = "hint: this is a bug in prex; please report it with the pattern";
        Err(Error::new(span, format!("internal error: {cause}\n{hint}")))
    })
}

/// An expression of type `of` that raises `error`, so that the code around it still checks.
pub(crate) fn stub(error: Error, of: &TokenStream) -> TokenStream {
    let error = error.into_compile_error();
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
        let error = guard(Span::call_site(), &|| panic!("no state {state}")).unwrap_err();
        assert!(error.to_string().starts_with("internal error: no state 7\n"), "{error}");
    }
}
