//! From a plan to Rust tokens.
//!
//! The output is one block. It imports the runtime's `emitted` module with a glob, which shadows
//! whatever the user's crate means by the names that it uses, `Some` and `usize` included.

mod attempt;
pub mod automaton;
mod byte_test;
mod course;
pub mod data;
mod program;
mod state;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub use course::Course;

use self::data::{number, option};
use crate::options::Text;
use crate::plan::Plan;

/// What a pattern becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Only data, which the runtime's walkers read. It is the quickest to build.
    Tables,
    /// Also functions of its own, with small automata as code. It is the quickest to run.
    Code,
}

/// A constant expression of type `&'static Regex`. `runtime` is the path of the runtime crate.
pub fn regex(plan: &Plan, runtime: &TokenStream, form: Form) -> TokenStream {
    let (items, engine) = engine(plan, form);
    let regex = match plan.options.text {
        Text::Str => quote!(Regex),
        Text::Bytes => quote!(BytesRegex),
    };
    let pattern = Literal::string(&plan.source);
    let names = plan.groups.names.iter().map(|name| {
        option(name.as_deref().map(|name| {
            let name = Literal::string(name);
            quote!(#name)
        }))
    });
    let static_len = option(plan.groups.static_len.map(|len| {
        let len = number(len);
        quote!(#len)
    }));
    quote!({
        use #runtime::emitted::*;
        #items
        const REGEX: &#regex = &#regex::from_parts(
            &Info { pattern: #pattern, names: &[#(#names),*], static_captures_len: #static_len },
            #engine,
        );
        REGEX
    })
}

/// Items, and an expression that coerces to `&'static dyn Engine`, for a block that has imported
/// the runtime's `emitted` module.
pub fn engine(plan: &Plan, form: Form) -> (TokenStream, TokenStream) {
    let mut items = program::items(plan, form);
    match form {
        Form::Tables => (items, quote!(PROGRAM)),
        Form::Code => {
            items.extend(attempt::specialised(plan));
            (items, quote!(&Code::<Pattern>::ENGINE))
        }
    }
}
