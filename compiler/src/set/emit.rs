//! A set as tokens.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{SetPlan, Sieve, Union};
use crate::codegen::data::{self, bytes, option, words};
use crate::codegen::{self, Form};
use crate::limits;
use crate::options::Text;

impl SetPlan {
    /// A constant expression of type `&'static RegexSet`. `runtime` is the path of that crate.
    pub fn emit(&self, runtime: &TokenStream, form: Form) -> TokenStream {
        let aligned = self.options.text == Text::Str;
        let public = if aligned { quote!(RegexSet) } else { quote!(BytesRegexSet) };
        let form = if self.sources.len() > limits::CODE_PATTERNS { Form::Tables } else { form };
        let patterns = self.sources.iter().map(|source| Literal::string(source));
        let union = option(self.union.as_ref().map(union));
        let sieves = self.sieves.iter().map(|one| sieve(one, form));
        quote!({
            use #runtime::emitted::*;
            const PARTS: &Set = &Set {
                patterns: &[#(#patterns),*],
                aligned: #aligned,
                union: #union,
                sieves: &[#(#sieves),*],
            };
            const SET: &#public = &#public::from_parts(PARTS);
            SET
        })
    }
}

fn union(union: &Union) -> TokenStream {
    let (alphabet, dfa) = (data::alphabet(union.machine.alphabet()), data::dfa(&union.dfa));
    let (labels, lists) = (words(&union.labels), words(&union.lists));
    quote!({
        #alphabet
        const UNION: Union = Union { dfa: #dfa, labels: #labels, lists: #lists };
        UNION
    })
}

fn sieve(sieve: &Sieve, form: Form) -> TokenStream {
    let members = sieve.members.iter().map(|plan| {
        let (items, engine) = codegen::engine(plan, form);
        quote!({
            #items
            const MEMBER: &dyn Member = #engine;
            MEMBER
        })
    });
    let (places, openers) = (bytes(&sieve.places), bytes(&sieve.openers));
    let likely = bytes(&sieve.likely());
    let Sieve { short: [one, two, three], ascii_only, either, unsifted, empty, .. } = sieve;
    quote!(Sieve {
        members: &[#(#members),*],
        places: #places,
        openers: #openers,
        short: [#one, #two, #three],
        ascii_only: #ascii_only,
        either: #either,
        unsifted: #unsifted,
        likely: #likely,
        empty: #empty,
    })
}
